import { compareNumbers, numberValue, standardSpelling } from '../../tree/numbers';
import type { KnownPath } from '../../tree/shortcuts';
import { NODE_TYPES, type NodeType } from '../../tree/types';
import { ownCopy } from '../../tree/wording';

/** If the objects at one path have more distinct keys than this, they are treated as maps. */
export const MOST_NAMES = 100;
/** Examples are taken from only this many strings of a path. If those are all alike, the rest probably are too. */
export const VALUES_SAMPLED = 200;
const MOST_EXAMPLES = 3;
const LONGEST_EXAMPLE = 200;

/** Tracks the least and the greatest of some numbers. They are compared exactly, and keep their spelling. */
class NumberRange {
  min: string | undefined = undefined;
  max: string | undefined = undefined;
  /** Whether any number is written with a point or an exponent, like `5.0`. */
  hasFractions = false;
  /** Whether any number is NaN or an infinity, which JSON output writes as a string. */
  hasNonFinite = false;
  least = Infinity;
  greatest = -Infinity;

  add(spelling: string): void {
    const value = numberValue(spelling);
    if (!Number.isFinite(value)) this.hasNonFinite ||= /[Ny]$/.test(standardSpelling(spelling));
    this.hasFractions ||= !/^[+-]?(?:[\d_]+$|0[xob])/i.test(spelling);
    if (value < this.least || (value === this.least && (!this.min || compareNumbers(spelling, this.min) < 0))) {
      this.least = value;
      this.min = ownCopy(spelling);
    }
    if (value > this.greatest || (value === this.greatest && (!this.max || compareNumbers(spelling, this.max) > 0))) {
      this.greatest = value;
      this.max = ownCopy(spelling);
    }
  }

  absorb(other: NumberRange): void {
    for (const spelling of [other.min, other.max]) if (spelling !== undefined) this.add(spelling);
    this.hasFractions ||= other.hasFractions;
    this.hasNonFinite ||= other.hasNonFinite;
  }
}

/** The figures gathered about all the nodes at one path. */
export class PathShape implements KnownPath {
  // Each of JSON's six types has its own counter field, for speed: the walk increments one for every node.
  objects = 0;
  arrays = 0;
  strings = 0;
  numbers = 0;
  booleans = 0;
  nulls = 0;
  others: Map<NodeType, number> | undefined = undefined;

  holders = 0;
  lastHolder = 0;

  members: Map<string, PathShape> | undefined = undefined;
  items: PathShape | undefined = undefined;
  isMap = false;
  isInObject = false;
  firstMember: PathShape | undefined = undefined;
  nextMember: PathShape | undefined = undefined;
  spelling: Int32Array | undefined = undefined;

  range: NumberRange | undefined = undefined;
  examples: string[] | undefined = undefined;
  /** Whether the strings come from a source without types, such as CSV, and have all looked like numbers so far. */
  hasNumericText = true;
  /** Whether a value of a Kubernetes Secret was seen here, so that the range must not be shown. */
  hasSecrets = false;

  constructor(
    readonly parent: PathShape | undefined,
    /** The member's name. It is undefined for `[*]` and for the top of the shape. */
    readonly name: string | undefined,
    /** Orders the paths by their first appearance. */
    public ordinal: number,
  ) {}

  get count(): number {
    return this.types().reduce((sum, [, count]) => sum + count, 0);
  }

  /** The number of objects at the parent path that lack this member. */
  get missing(): number {
    return this.parent && this.name !== undefined ? this.parent.objects - this.holders : 0;
  }

  types(): [NodeType, number][] {
    const { objects: object, arrays: array, strings: string, numbers: number, booleans: boolean } = this;
    const counts: Partial<Record<NodeType, number>> = { object, array, string, number, boolean, null: this.nulls };
    return NODE_TYPES.flatMap((type): [NodeType, number][] => {
      const count = counts[type] ?? this.others?.get(type);
      return count ? [[type, count]] : [];
    });
  }

  children(): PathShape[] {
    return [...(this.members?.values() ?? []), ...(this.items ? [this.items] : [])].sort(byAppearance);
  }

  addOther(type: NodeType, count = 1): void {
    (this.others ??= new Map()).set(type, (this.others.get(type) ?? 0) + count);
  }

  addNumber(spelling: string): void {
    (this.range ??= new NumberRange()).add(spelling);
  }

  get wantsText(): boolean {
    return this.strings < VALUES_SAMPLED || this.hasNumericText;
  }

  get wantsExamples(): boolean {
    return (this.examples?.length ?? 0) < MOST_EXAMPLES;
  }

  addExample(text: string): void {
    const example = text.slice(0, LONGEST_EXAMPLE);
    if (this.wantsExamples && !this.examples?.includes(example)) (this.examples ??= []).push(ownCopy(example));
  }

  /** Adds another path's figures to this path's. Its children are not merged. */
  absorb(other: PathShape): void {
    for (const figure of ['objects', 'arrays', 'strings', 'numbers', 'booleans', 'nulls', 'holders'] as const) {
      this[figure] += other[figure];
    }
    for (const [type, count] of other.others ?? []) this.addOther(type, count);
    if (other.range) (this.range ??= new NumberRange()).absorb(other.range);
    for (const example of other.examples ?? []) this.addExample(example);
    this.hasSecrets ||= other.hasSecrets;
    this.hasNumericText &&= other.hasNumericText;
    this.ordinal = Math.min(this.ordinal, other.ordinal);
  }
}

export function byAppearance(a: PathShape, b: PathShape): number {
  return a.ordinal - b.ordinal;
}

/** Yields a path and all the paths below it, each before its children. `depth` counts from `top`. */
export function* inPreOrder(top: PathShape): Generator<{ path: PathShape; depth: number }, void> {
  const pending = [{ path: top, depth: 0 }];
  for (let next; (next = pending.pop());) {
    yield next;
    for (const path of next.path.children().reverse()) pending.push({ path, depth: next.depth + 1 });
  }
}
