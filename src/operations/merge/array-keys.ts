import { isScalarType } from '../../tree/types';
import { leafJson } from '../output/json-scalars';
import { signatureOf } from './equality';
import type { Routine } from './routine';
import { Value } from './value';

const REFERENCE = '$ref';

/** The identity of each item of two arrays. Items with the same identity are merged. */
export interface Matching {
  by: string;
  base: string[];
  overlay: string[];
}

export interface RepeatedKey {
  by: string;
  item: Value;
  shown: string;
}

/** The member in any letter case, the given one first. */
function scalarNamed({ source, node }: Value, name: string): Value | undefined {
  let member = node.child(name);
  if (!member) {
    const folded = name.toLowerCase();
    for (const child of node.children()) if (String(child.key()).toLowerCase() === folded) member = child;
  }
  return member && isScalarType(member.type) ? new Value(source, member) : undefined;
}

function keyOf(item: Value, names: string[]): { parts: Value[]; isReference: boolean } | undefined {
  if (item.type !== 'object') return undefined;
  const reference = item.node.child(REFERENCE);
  if (reference && isScalarType(reference.type))
    return { parts: [new Value(item.source, reference)], isReference: true };
  const parts = names.map((name) => scalarNamed(item, name));
  return parts.every((part) => part !== undefined) ? { parts, isReference: false } : undefined;
}

function* tryCandidate(sides: Value[][], names: string[]): Routine<Matching | RepeatedKey | undefined> {
  const identities: string[][] = [];
  let repeated: RepeatedKey | undefined;
  let by: string | undefined;
  for (const items of sides) {
    const seen = new Set<string>();
    for (const item of items) {
      const key = keyOf(item, names);
      if (!key) return undefined;
      const nameOfKey = (): string => key.parts.map(({ name }) => name).join('+');
      const identity = JSON.stringify([key.isReference, ...key.parts.map(signatureOf)]);
      if (!key.isReference) by ??= nameOfKey();
      if (seen.has(identity)) {
        repeated ??= { by: nameOfKey(), item, shown: key.parts.map(({ node }) => leafJson(node)).join('+') };
      }
      seen.add(identity);
      yield;
    }
    identities.push([...seen]);
  }
  return repeated ?? { by: by ?? REFERENCE, base: identities[0], overlay: identities[1] };
}

/** The first candidate that fits, or else the first that fails only by being repeated. */
export function* matchByKey(
  base: Value[],
  overlay: Value[],
  candidates: string[][],
): Routine<Matching | RepeatedKey | undefined> {
  if (base.length === 0 || overlay.length === 0) return undefined;
  let repeated: RepeatedKey | undefined;
  for (const names of candidates) {
    const outcome = yield* tryCandidate([base, overlay], names);
    if (outcome && 'base' in outcome) return outcome;
    repeated ??= outcome;
  }
  return repeated;
}
