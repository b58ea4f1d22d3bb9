// Adds a value that a grid's cell lacks, with the parents that the value needs, where a model has that value.

import type { Change } from '../../change/change';
import type { Entry, Fragment } from '../../change/fragment';
import { made, madeArray, madeElement, madeObject } from '../../change/made';
import type { Editable } from '../../change/source-text';
import type { NewEntry } from '../../protocol/edit';
import { markOf } from '../../tree/capabilities';
import { isAttributeKey, isElement, TEXT_KEY } from '../../tree/elements';
import type { TreeNode } from '../../tree/node';
import { describeType } from '../output/describe';
import { refusalAt } from './nodes';
import { FreeNames } from './placing';

/** Where a missing value goes. Without `before`, the value goes at the end of the container. */
export interface Opening {
  container: TreeNode;
  before?: TreeNode;
  way: NewEntry[];
}

/**
 * Returns the node before which a new entry goes: after the nearest earlier sibling that the container has, or else
 * before the nearest later sibling. `siblings` are in the model's order, and undefined where the container lacks them.
 */
export function placeAmong(siblings: (TreeNode | undefined)[], index: number): TreeNode | undefined {
  const hasPlace = (node: TreeNode | undefined): boolean =>
    node !== undefined &&
    markOf(node) !== 'inherited' &&
    !(isElement(node.parent ?? node) && isAttributeKey(node.key()));
  const previous = siblings.slice(0, index).findLast(hasPlace);
  let next = previous ? previous.nextSibling() : siblings.slice(index + 1).find(hasPlace);
  while (next && !hasPlace(next)) next = next.nextSibling();
  return next;
}

/** Returns the value of the first entry of `way`, with the other entries nested in that value. */
function nested(way: NewEntry[], value: Fragment, isXml: boolean): Fragment {
  return way.reduceRight<Fragment>((inner, { identity = [] }, nth) => {
    const next = way.at(nth + 1);
    const members = identity.map(({ name, type, text }): [string, Fragment] => [name, made({ type, text })]);
    if (!next && members.length === 0) return inner;
    if (isXml) return madeElement([...members, [next?.name ?? TEXT_KEY, inner] satisfies Entry]);
    return next?.name === undefined ? madeArray([inner]) : madeObject([...members, [next.name, inner]]);
  }, value);
}

/** Replaces a node that holds nothing yet by the entries that lead to the value. */
export function starting(node: TreeNode, way: NewEntry[], value: Fragment): Change {
  return { kind: 'set', node, value: nested([{}, ...way], value, false) };
}

export function filling(source: Editable, { container, before, way }: Opening, value: Fragment): Change {
  const [{ name }] = way;
  const isXml = isElement(container);
  if (container.type === 'null') return starting(container, way, value);
  if (!isXml && container.type !== (name === undefined ? 'array' : 'object'))
    throw refusalAt(source, container, `is ${describeType(container.type)} here, so this value has no place in it`);
  if (!isXml && name !== undefined) new FreeNames(source).exactly(container, name);
  const at = { container, before: isXml && isAttributeKey(name) ? undefined : before, name };
  return { kind: 'insert', at, value: nested(way, value, isXml) };
}
