import { nuanceInFormat } from '../../change/spelling';
import { digestOfText, ownDigest, withItem, withMember } from '../../align/digest';
import { isPlainlySame, quickDigestOf } from '../../tree/capabilities';
import { isAttributeKey } from '../../tree/elements';
import type { Routine } from '../../tree/routine';
import { isCollectionType } from '../../tree/types';
import type { Compared } from './compared';
import type { List, Lists } from './item-list';

/** A subtree that took this many steps keeps its digest, so that nested lists are not digested at every level. */
const LARGE = 32;

const NEARBY = 32;

/** Returns a nearby index that holds the digest, or else the given index. */
function nearby(digests: number[], digest: number, index: number): number {
  for (let distance = 1; distance <= NEARBY && digests[index] !== digest; distance++) {
    if (digests[index + distance] === digest) return index + distance;
    if (digests[index - distance] === digest) return index - distance;
  }
  return index;
}

/** Computes the digests of items, leaving out whatever the diff ignores. */
export class Digester {
  private steps = 0;

  /** Whether the two files have one format, so that `3.1` and `3.10` may be different values. */
  countsNuances = false;

  constructor(readonly ignoresOrder: boolean) {}

  /** Returns the digests of some items of an array. */
  *of(items: List, array: Compared): Routine<number[]> {
    const digests: number[] = [];
    for (const item of items) {
      if (!this.isSettled(item)) yield* this.child(item, array);
      if (digests.push(item.digest as number) % 64 === 0) yield;
    }
    return digests;
  }

  /**
   * Returns the digests of both lists. Most right items have a twin: the next left item, with the same bytes. Seeing
   * that is quicker than making a digest. `twins` has the index of each right item's twin, or -1.
   */
  *ofBoth([ours, theirs]: Lists, [left, right]: Compared[]): Routine<{ digests: number[][]; twins: Int32Array }> {
    const digests = [yield* this.of(ours, left), []];
    const twins = new Int32Array(theirs.length).fill(-1);
    for (let index = 0, likely = 0; index < theirs.length; index++, likely++) {
      const [twin, item] = [ours.at(likely), theirs.at(index) as Compared];
      if (twin && !twin.mask && !item.mask && isPlainlySame(twin.node, item.node)) {
        digests[1].push(digests[0][(twins[index] = likely)]);
      } else {
        if (!this.isSettled(item)) yield* this.child(item, right);
        digests[1].push(item.digest as number);
        likely = nearby(digests[0], item.digest as number, likely);
      }
      if (index % 64 === 63) yield;
    }
    return { digests, twins };
  }

  /** Sets the value's digest if that needs no walk, and returns whether the value has a digest. */
  private isSettled(value: Compared): boolean {
    const nuance = this.countsNuances ? nuanceInFormat(value) : '';
    if (!isCollectionType(value.type))
      value.digest = ownDigest(value.type, value.text, nuance ? `${value.tag} ${nuance}` : value.tag);
    else if (!value.mask) value.digest ??= quickDigestOf(value.node, this.ignoresOrder);
    return value.digest !== undefined;
  }

  private *child(child: Compared, parent: Compared): Routine {
    const before = this.steps;
    yield this.container(child);
    if (this.steps - before >= LARGE) (parent.kept ??= new Map()).set(child.node.index, child);
  }

  /** An attribute is digested like a member, and any other child of an element like an item with a name. */
  private withPart(digest: number, name: string, own: number): number {
    if (isAttributeKey(name)) return withMember(digest, digestOfText(name), own);
    return withItem(digest, withMember(0, digestOfText(name), own), this.ignoresOrder);
  }

  private *container(value: Compared): Routine {
    let digest = ownDigest(value.type, '', value.tag);
    for (const [name, child] of value.entries()) {
      if (++this.steps % 64 === 0) yield;
      if (child.isIgnored) continue;
      if (!this.isSettled(child)) yield* this.child(child, value);
      const own = child.digest as number;
      if (value.type === 'element') {
        digest = this.withPart(digest, String(child.node.key()), own);
        continue;
      }
      digest =
        name === undefined ? withItem(digest, own, this.ignoresOrder) : withMember(digest, digestOfText(name), own);
    }
    value.digest = digest;
  }
}
