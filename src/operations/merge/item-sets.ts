import { matchByKey } from './array-keys';
import { dataItems, directiveOf, incoming } from './directives';
import { Fingerprints } from './fingerprints';
import { listOf, type Routine } from './routine';
import type { Value } from './value';

/** How many of an array's items have no equal in the value that replaces it. */
export function* countLost(base: Value, replacement: Value): Routine<number> {
  if (replacement.type !== 'array') return base.node.childCount();
  const prints = new Fingerprints();
  const kept = new Set(yield* prints.of(replacement.items()));
  let lost = 0;
  for (const item of base.items()) if (!kept.has(yield* prints.lookUp(item))) lost++;
  return lost;
}

/** The base's items that have the key of an unwanted one, or else are equal to it. */
function* itemsLike(base: Value, unwanted: Value[], keys: string[][]): Routine<Value[]> {
  if (unwanted.length === 0) return [];
  const items = yield* listOf(base.items());
  const keyed = yield* matchByKey(items, unwanted, keys);
  const prints = new Fingerprints();
  const identities =
    keyed && 'base' in keyed ? keyed : { base: yield* prints.of(items), overlay: yield* prints.of(unwanted) };
  const doomed = new Set(identities.overlay);
  return items.filter((_, index) => doomed.has(identities.base[index]));
}

/** What joining two arrays does to the first, when their items are not matched by key. */
export function* joined(
  base: Value,
  overlay: Value,
  mode: 'union' | 'append',
  keys: string[][],
): Routine<{ removed: Value[]; added: Value[] }> {
  const [unwanted, wanted]: Value[][] = [[], []];
  for (const item of dataItems(overlay)) {
    (directiveOf(item) === 'delete' ? unwanted : wanted).push(incoming(item, false));
    yield;
  }
  const removed = yield* itemsLike(base, unwanted, keys);
  if (mode === 'append') return { removed, added: wanted };
  const prints = new Fingerprints();
  const missing = new Map<string, Value>();
  for (const [index, print] of (yield* prints.of(wanted)).entries()) {
    if (!missing.has(print)) missing.set(print, wanted[index]);
  }
  const gone = new Set(removed.map(({ node }) => node.index));
  for (const item of base.items()) if (!gone.has(item.node.index)) missing.delete(yield* prints.lookUp(item));
  return { removed, added: [...missing.values()] };
}
