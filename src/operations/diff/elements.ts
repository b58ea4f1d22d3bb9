// Pairs the children of two XML elements. A child pairs only with a child of the same name.
//
//   left   <a/> <b id="1"/>      right   <b id="2"/> <b id="1"/> <a/>      the two `a` pair, and the two `b id="1"`

import type { Candidate } from '../../align/keys';
import { digestOfText, withMember } from '../../align/digest';
import { align, type Match } from '../../align/sequence';
import { isAttributeKey } from '../../tree/elements';
import type { Routine } from '../../tree/routine';
import type { Key } from '../../tree/types';
import { haveSameKeys, identifyChildren, type ElementIdentity, type Identities } from '../identity/elements';
import { isDictionary } from '../identity/xml-dialects';
import type { Compared } from './compared';
import type { Digester } from './digester';
import { pairLeftovers } from './leftovers';
import { byContent, matchesOf, type Pairing } from './pairing';

type Both<Item> = [left: Item[], right: Item[]];

/** An element's attributes by name, and its other children in order. */
export function* partsOf(element: Compared): Routine<{ attributes: Map<string, Compared>; content: Compared[] }> {
  const [attributes, content] = [new Map<string, Compared>(), [] as Compared[]];
  for (const child of element.items()) {
    const key = child.node.key();
    if (isAttributeKey(key)) attributes.set(key, child);
    else if (content.push(child) % 256 === 0) yield;
  }
  return { attributes, content };
}

/** Groups positions in the two lists by the name of the child at that position. */
function byName(lists: Both<Compared>, positions: Iterable<number>[]): Iterable<Both<number>> {
  const groups = new Map<Key | undefined, Both<number>>();
  for (const side of [0, 1]) {
    for (const at of positions[side]) {
      const name = lists[side][at].node.key();
      if (!groups.has(name)) groups.set(name, [[], []]);
      groups.get(name)?.[side].push(at);
    }
  }
  return groups.values();
}

function* between(start: number, end: number, isFree: (at: number) => boolean): Generator<number, void> {
  for (let at = start; at < end; at++) if (isFree(at)) yield at;
}

export class ContentPairing {
  private readonly matches: Match[] = [];
  /** The numbers by which the lists are lined up: a digest, or a negative number that only two partners share. */
  private readonly tokens: Both<number>;
  private lastToken = 0;
  /** The identity of each child that has a key. */
  private readonly keys = new Map<Compared, ElementIdentity>();

  constructor(
    private readonly parents: Compared[],
    private readonly lists: Both<Compared>,
    private readonly digester: Digester,
  ) {
    this.tokens = [lists[0].map(() => 0), lists[1].map(() => 0)];
  }

  /** Children pair by their identities, or else by content. */
  *pair(candidates: Candidate[], ignoresOrder: boolean): Routine<Pairing> {
    const { lists, matches, keys } = this;
    let needsLiningUp = false;
    const isOfPairs = isDictionary(this.parents[0].node);
    let identities: Identities[] | undefined;
    for (const namesakes of byName(lists, [lists[0].keys(), lists[1].keys()])) {
      const [ours, theirs] = namesakes.map((all, side) => (all.length === 1 ? lists[side][all[0]].node : undefined));
      // In a plist, the only `<string>` of each side may be the values of two different keys.
      if (ours && theirs && !isOfPairs && haveSameKeys(ours, theirs, candidates)) {
        this.take(namesakes, [[0, 0]]);
        continue;
      }
      identities ??= yield* identifyChildren(
        lists.map((list) => list.map(({ node }) => node)),
        candidates,
      );
      const group = this.pairKnown(namesakes, identities);
      if (group.some(({ length }) => length === 0)) {
        this.take(group, []);
        continue;
      }
      const items = group.map((positions, side) => positions.map((at) => lists[side][at])) as Both<Compared>;
      const digests = [yield* this.digestsOf(items[0], 0), yield* this.digestsOf(items[1], 1)];
      if (ignoresOrder) this.take(group, byContent(items, digests, true).matches);
      else for (const side of [0, 1]) group[side].forEach((at, nth) => (this.tokens[side][at] = digests[side][nth]));
      needsLiningUp ||= !ignoresOrder;
    }
    if (needsLiningUp) this.lineUp();
    const by = keys.values().next().value?.by;
    const key = by === undefined ? undefined : { by, nameOf: (item: Compared) => keys.get(item)?.label };
    return { matches: matches.sort((a, b) => a[1] - b[1]), key };
  }

  /** Pairs the children of one name that have an identity. Returns those that only their content can tell apart. */
  private pairKnown(group: Both<number>, identities: Identities[]): Both<number> {
    const those = (areKnown: boolean): Both<number> =>
      group.map((all, side) => all.filter((at) => (identities[side][at] !== undefined) === areKnown)) as Both<number>;
    const known = those(true);
    const [ours, theirs] = known.map((positions, side) =>
      positions.map((at) => {
        const identity = identities[side][at] as ElementIdentity;
        if (identity.by) this.keys.set(this.lists[side][at], identity);
        return identity.id;
      }),
    );
    this.take(known, matchesOf(ours, theirs));
    return those(false);
  }

  private *digestsOf(items: Compared[], side: number): Routine<number[]> {
    const name = digestOfText(String(items[0].node.key()));
    return (yield* this.digester.of(items, this.parents[side])).map((digest) => withMember(0, name, digest));
  }

  /** Records the pairs, whose indexes count within the group. The group's other children stay unpaired. */
  private take(group: Both<number>, matches: Match[]): void {
    const { tokens } = this;
    for (const side of [0, 1]) for (const at of group[side]) tokens[side][at] = --this.lastToken;
    for (const [ours, theirs] of matches) {
      const match: Match = [group[0][ours], group[1][theirs]];
      tokens[1][match[1]] = tokens[0][match[0]];
      this.matches.push(match);
    }
  }

  /** Pairs equal children in order, and then the children between two such pairs, name by name. */
  private lineUp(): void {
    const { lists, tokens, matches } = this;
    let starts = [0, 0];
    for (const equal of [...align(tokens[0], tokens[1]), [lists[0].length, lists[1].length] as Match]) {
      if (equal[0] > starts[0] && equal[1] > starts[1]) {
        const gap = [0, 1].map((side) => between(starts[side], equal[side], (at) => tokens[side][at] >= 0));
        for (const group of byName(lists, gap)) for (const match of pairLeftovers(lists, ...group)) matches.push(match);
      }
      if (tokens[0][equal[0]] >= 0) matches.push(equal);
      starts = [equal[0] + 1, equal[1] + 1];
    }
  }
}
