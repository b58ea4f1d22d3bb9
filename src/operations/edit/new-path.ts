import type { Change } from '../../change/change';
import type { Fragment } from '../../change/fragment';
import { madeArray, madeObject } from '../../change/made';
import type { Editable } from '../../change/source-text';
import { holdsDocuments } from '../../tree/documents';
import { wholeNames } from '../../tree/dotted-names';
import { contentKindOf, isElement, isElementKey } from '../../tree/elements';
import type { TreeNode } from '../../tree/node';
import { jsonPathSegment } from '../../tree/path';
import type { Key } from '../../tree/types';
import { counted, shortened } from '../../tree/wording';
import { refusalAt } from './nodes';

/** The deepest existing node on a path, and the keys of the path that remain after it. */
export interface Reach {
  node: TreeNode;
  missing: Key[];
}

export function reachOf(from: TreeNode, path: Key[]): Reach {
  const keys = wholeNames(from, path);
  let [node, depth] = [from, 0];
  for (; depth < keys.length; depth++) {
    const key = keys[depth];
    const child = node.child(typeof key === 'number' && key < 0 ? node.childCount() + key : key);
    if (!child) break;
    node = child;
  }
  return { node, missing: keys.slice(depth) };
}

/**
 * Returns the change that creates the missing part of a path, with the objects and arrays on the way. An array grows
 * only at its end. `isBlank` means that the node is empty, like a bare `resources:`, and may be replaced.
 */
export function creating(source: Editable, { node, missing }: Reach, value: Fragment, isBlank: boolean): Change {
  const refusal = (why: string, mend = ''): Error => {
    const path = shortened(isElement(node) ? missing.join('/') : missing.map(jsonPathSegment).join(''), 200);
    return refusalAt(source, node, `${why}, so ${path} cannot be made in it${mend}`);
  };
  const nested = (path: Key[]): Fragment =>
    path.reduceRight<Fragment>((inner, key) => {
      if (typeof key === 'number' && key !== 0) throw refusal('would get a new array, which starts at 0');
      return typeof key === 'number' ? madeArray([inner]) : madeObject([[key, inner]]);
    }, value);
  if (isBlank) return { kind: 'set', node, value: nested(missing) };
  const [key, ...rest] = missing;
  if (isElement(node) && typeof key === 'string') {
    if (isElementKey(key) && contentKindOf(node) === 'text') throw refusal('holds text');
    // A new element goes after the last element of its name.
    return {
      kind: 'insert',
      at: { container: node, name: key, before: node.child(key)?.nextSibling() },
      value: nested(rest),
    };
  }
  if (node.type === 'object' && typeof key === 'string')
    return { kind: 'insert', at: { container: node, name: key }, value: nested(rest) };
  if (node.type !== 'array') throw refusal(`is ${node.type === 'object' ? 'an' : 'a'} ${node.type}`);
  const count = node.childCount();
  if (key === count) return { kind: 'insert', at: { container: node }, value: nested(rest) };
  if (!holdsDocuments(node)) throw refusal(`has ${counted(count, 'item')}, numbered from 0`);
  throw refusal(`is a list of ${counted(count, 'document')}, of which the first is $[0]`, '; $[*] means each of them');
}
