import type { KnownPath } from '../../tree/shortcuts';
import { NODE_TYPES, type NodeType } from '../../tree/types';
import { ownCopy } from '../../tree/wording';
import { NumberRange } from './number-range';

/** An object with more distinct names than this at one path is a map. */
export const MOST_NAMES = 100;
/** A path whose first values are alike may well have no others, and is not read for ever to find some. */
export const VALUES_SAMPLED = 200;
const MOST_EXAMPLES = 3;
const LONGEST_EXAMPLE = 200;

/** What is known of all the nodes at one path. */
export class PathShape implements KnownPath {
  // The six types of JSON have a field each, as a walk adds to one for every node.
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
  /** Whether its strings are from a source without types, and all look like numbers so far. */
  hasNumericText = true;
  /** Whether a value of a Kubernetes Secret was seen here, so that the range must not be shown. */
  hasSecrets = false;

  constructor(
    readonly parent: PathShape | undefined,
    /** Undefined for `[*]`, and for the top. */
    readonly name: string | undefined,
    /** Orders the paths by their first appearance. */
    public ordinal: number,
  ) {}

  get count(): number {
    return this.types().reduce((sum, [, count]) => sum + count, 0);
  }

  /** The number of parent objects without it. */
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

  /** Takes over the figures of another path, but not its children. */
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

/** A path and all below it, each before its children. `depth` counts from `top`. */
export function* inPreOrder(top: PathShape): Generator<{ path: PathShape; depth: number }, void> {
  const pending = [{ path: top, depth: 0 }];
  for (let next; (next = pending.pop());) {
    yield next;
    for (const path of next.path.children().reverse()) pending.push({ path, depth: next.depth + 1 });
  }
}
