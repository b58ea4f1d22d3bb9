import { isAttributeKey } from '../tree/elements';
import { canonicalNumber } from '../tree/numbers';
import type { Routine } from '../tree/routine';
import { isCollectionType } from '../tree/types';
import type { AnyValue, Value } from './value';

/** The children of two containers in pairs, with undefined for a child that has no partner. */
export type Pairs<Left, Right> = Generator<[Left, Right] | undefined, void>;

export interface Comparison<Left, Right> {
  /** Compares two values without their children. */
  isAlike?: (left: Left, right: Right) => boolean;
  /** A shortcut. If it returns true, the children of the two containers are not compared. */
  isKnownSame?: (left: Left, right: Right) => boolean;
  /** Replaces the usual pairing of two containers' children. */
  childPairs?: (left: Left, right: Right) => Pairs<Left, Right>;
}

/** Returns a text that two values share exactly when they are equal, ignoring their children. */
export function signatureOf({ type, tag = '', text = '' }: AnyValue): string {
  return `${tag} ${type} ${type === 'number' ? canonicalNumber(text) : text}`;
}

export function isAlike(left: AnyValue, right: AnyValue): boolean {
  if (left.type !== right.type || left.tag !== right.tag) return false;
  return left.text === right.text || (left.type === 'number' && signatureOf(left) === signatureOf(right));
}

/** Puts an XML element's attributes first, sorted by name, since their order means nothing. The rest keep their order. */
export function withAttributesSorted<Child>(
  entries: Iterable<[string | undefined, Child]>,
): [string | undefined, Child][] {
  const all = [...entries];
  const attributes = all.filter(([name]) => isAttributeKey(name)).sort(([a = ''], [b = '']) => (a < b ? -1 : 1));
  return [...attributes, ...all.filter(([name]) => !isAttributeKey(name))];
}

function* childPairs<Left extends Value<Left>, Right extends Value<Right>>(
  left: Left,
  right: Right,
): Pairs<Left, Right> {
  if (left.type === 'element') {
    const [ours, theirs] = [withAttributesSorted(left.entries()), withAttributesSorted(right.entries())];
    if (ours.length !== theirs.length) yield undefined;
    for (const [index, [name, child]] of ours.entries())
      yield name === theirs[index][0] ? [child, theirs[index][1]] : undefined;
    return;
  }
  if (left.type === 'object') {
    const [ours, theirs] = [left.members(), right.members()];
    if (ours.size !== theirs.size) yield undefined;
    for (const [name, member] of ours) {
      const partner = theirs.get(name);
      yield partner && [member, partner];
    }
    return;
  }
  const theirs = right.items();
  for (const item of left.items()) {
    const partner = theirs.next();
    yield partner.done ? undefined : [item, partner.value];
  }
  if (!theirs.next().done) yield undefined;
}

/** Returns the pairs on the way down to the first difference, or `[]` if the values are equal. Key order is ignored. */
export function* firstDifference<Left extends Value<Left>, Right extends Value<Right>>(
  left: Left,
  right: Right,
  comparison: Comparison<Left, Right> = {},
): Routine<[Left, Right][]> {
  const alike = comparison.isAlike ?? isAlike;
  const trail: [Left, Right][] = [];
  const pending: Iterator<[Left, Right] | undefined, void>[] = [[[left, right] as [Left, Right]].values()];
  for (let steps = 1; pending.length > 0; steps++) {
    if (steps % 16 === 0) yield;
    const next = pending[pending.length - 1].next();
    if (next.done) {
      pending.pop();
      trail.pop();
      continue;
    }
    const pair = next.value;
    if (!pair) return trail;
    if (!alike(pair[0], pair[1])) return [...trail, pair];
    if (!isCollectionType(pair[0].type) || comparison.isKnownSame?.(pair[0], pair[1])) continue;
    trail.push(pair);
    pending.push((comparison.childPairs ?? childPairs)(pair[0], pair[1]));
  }
  return [];
}

export function* isSame<Left extends Value<Left>, Right extends Value<Right>>(
  left: Left,
  right: Right,
  comparison?: Comparison<Left, Right>,
): Routine<boolean> {
  return (yield* firstDifference(left, right, comparison)).length === 0;
}
