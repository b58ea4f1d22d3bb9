// Says what an edit of a cell would change, for a table and for a matrix. The edit itself is planned like any other.

import { placeAmong, type Opening } from '../../operations/edit/filling';
import { reachOf } from '../../operations/edit/new-path';
import { isPlainString, typedFormOf } from '../../operations/edit/values';
import { leafIn } from '../../operations/grid/leaf-paths';
import { ROOT, type Version } from '../../protocol/addresses';
import type { CellTarget } from '../../protocol/grid';
import { isMarkup, TEXT_KEY } from '../../tree/elements';
import { failure } from '../../tree/errors';
import type { TreeNode } from '../../tree/node';
import { lineageOf } from '../../tree/path';
import type { Key } from '../../tree/types';
import { addressOf } from '../inputs/addresses';

/** `model` is the cell of the first file or row that has a value. Where that is a string, a new value is a string too. */
export function targetAt(
  place: TreeNode | Opening | Pick<Opening, 'way'>,
  model: TreeNode | undefined,
  version: Version,
): CellTarget {
  const isLikeString = model !== undefined && (isMarkup(model) || isPlainString(model));
  if ('container' in place) {
    const vacancy = { way: place.way, before: place.before && addressOf(place.before, version) };
    return { address: addressOf(place.container, version), vacancy, text: '', isString: isLikeString };
  }
  // An empty file has no container yet.
  if ('way' in place) return { address: ROOT, vacancy: place, text: '', isString: isLikeString };
  const text = typedFormOf(place);
  const isString = isMarkup(place) || (place.type === 'null' && isLikeString);
  return { address: addressOf(place, version), text: place.type === 'null' && isString ? '' : text, isString };
}

/** Returns a record's node in a column, or else where that node would go. `model` is another record's node there. */
export function placeIn(record: TreeNode, keys: Key[], model: TreeNode | undefined): TreeNode | Opening {
  const leaf = leafIn(record, keys);
  if (leaf) return leaf;
  const { node: container, missing } = reachOf(record, keys);
  if (missing.length === 0) return container;
  // An item can only be the next of its array, and a column's keys do not say which of several elements is meant.
  const fits = (key: Key, nth: number): boolean =>
    typeof key === 'string' || (!isMarkup(record) && key === (nth === 0 ? container.childCount() : 0));
  const above = model && lineageOf(model).filter((node) => node.key() !== TEXT_KEY || !isMarkup(node));
  const peer = above?.at(-missing.length);

  if (peer?.key() !== missing[0] || !missing.every(fits))
    throw failure('edit', 'this cell has no place in its record, so add it in the text');
  const siblings = [...(peer.parent?.children() ?? [])].map((it) => container.child(it.key() ?? ''));
  const way = missing.map((key) => ({ name: typeof key === 'string' ? key : undefined }));
  return { container, before: placeAmong(siblings, peer.index), way };
}
