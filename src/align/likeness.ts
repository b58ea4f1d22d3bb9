// How alike two records are, judged by the values that they hold at the same paths.
//
//   { run: make, env: { A: 1 } }   has the facts   .run = make   .env.A = 1
//   { run: make, env: { A: 2 } }   has the facts   .run = make   .env.A = 2   so their likeness is 1/2

import { isCollectionType } from '../tree/types';
import { signatureOf } from './equality';
import type { AnyValue } from './value';

/**
 * The top of a large record is enough to judge by. The limit also stops nested lists from being read at every level.
 */
const MOST_NODES_READ = 200;
/** The children of a long XML element must leave room for their own attributes, which are the facts. */
const MOST_OF_AN_ELEMENT = 50;

export type Facts = Set<string>;

/** Returns each leaf of a value with its path. Paths omit array indexes, so inserting an item changes no other fact. */
export function factsOf(value: AnyValue): Facts {
  const facts: Facts = new Set();
  const queue: [path: string, value: AnyValue][] = [['', value]];
  for (const [path, part] of queue) {
    if (!isCollectionType(part.type)) {
      facts.add(`${path}\0${signatureOf(part)}`);
      continue;
    }
    const end = Math.min(MOST_NODES_READ, queue.length + (part.type === 'element' ? MOST_OF_AN_ELEMENT : Infinity));
    for (const [name = '', child] of part.entries()) {
      if (queue.length === end) break;
      queue.push([`${path}.${name}`, child]);
    }
  }
  return facts;
}

export function countShared(left: Facts, right: Facts): number {
  let shared = 0;
  for (const fact of left) if (right.has(fact)) shared++;
  return shared;
}

/** Returns the share of the larger record's facts that the other record has too, from 0 to 1. */
export function likeness(left: Facts, right: Facts): number {
  return countShared(left, right) / Math.max(left.size, right.size, 1);
}
