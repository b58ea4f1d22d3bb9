// Most of a long file is the same in all three versions. Each run of entries that no side has touched is read once, in
// the base, and then folded: one entry stands in for it during the merge, and the run is put back afterwards.
import { isUtf8 } from 'node:buffer';
import type { Editable } from '../../../change/source-text';
import type { Candidate } from '../../../compare/keys';
import { commonRuns, type Run } from '../../../compare/sequence';
import { descriptorOf, formatByName } from '../../../formats/registry';
import type { WholeIndex } from '../../../operations/merge3/context';
import { orderOf } from '../../../operations/merge3/keyed';
import type { TreeNode } from '../../../tree/node';
import { lastAtMost } from '../../../tree/sorted';
import type { Task } from '../../../tree/task';
import { openTree } from '../../editable';
import { plainBytes, plainLines } from '../plain-text';
import { each, VERB, type PlainVersion, type Three } from '../versions';
import { FoldFinder, type Fold, type FoldedContainer } from './find-folds';
import { areDistinct, MARK, markIn } from './naming';
import { quietLines } from './quiet-lines';

/** In fewer lines, or in versions that take more comparisons to line up, folding saves less than it costs. */
const LEAST_LINES = 200;
const COMPARISONS_A_LINE = 100;
/** To a parser it ends a line, and to git it does not. */
const LONE_CR = /\r(?!\n)/;

/** Whether a side has its old entries in their old order. After a move, it counts how many entries stayed. */
function keepsOrder(old: string[], side: string[]): boolean {
  const places = new Map(old.map((name, index) => [name, index]));
  return side.flatMap((name) => places.get(name) ?? []).every((place, nth, all) => nth === 0 || all[nth - 1] < place);
}

/** `sources` are the folded base, ours and theirs. */
function hidesNothing({ path, folds, naming }: FoldedContainer, sources: Editable[]): boolean {
  const hidden = new Map<string | undefined, string[]>(folds.map(({ mark, names }) => [mark, names]));
  const [shown, whole]: string[][][] = [[], []];
  for (const { hierarchy, text } of sources) {
    const container = path.reduce<TreeNode | undefined>((map, name) => map?.child(name), hierarchy.root());
    const entries = [...(container?.children() ?? [])];
    if (entries.filter((entry) => hidden.has(markIn(entry))).length < folds.length) return false;
    const groups = entries.map((entry) => hidden.get(markIn(entry)) ?? [naming.nameOf(entry, text)]);
    const names = groups.flat();
    if (!areDistinct(names)) return false;
    whole.push(names);
    shown.push(groups.map(([first = '']) => first));
  }
  const [old, ...sides] = shown;
  if (!sides.every((side) => keepsOrder(old, side))) return false;
  // Where both sides add entries, it counts whether the container is sorted.
  const known = new Set(old);
  const haveBothAdded = !naming.isByContent && sides.every((names) => names.some((name) => !known.has(name)));
  return !haveBothAdded || orderOf(sides) === orderOf(whole.slice(1));
}

export class Folds {
  readonly versions: Three<PlainVersion>;
  /** In the order of the text, by the line that stands in. */
  private readonly folds = new Map<string, Fold>();

  private constructor(
    private readonly whole: Three<PlainVersion>,
    /** The lines that each side shares with the base. The base itself needs none. */
    private readonly runs: Three<Run[]>,
    private readonly containers: FoldedContainer[],
    afterEntry: string,
  ) {
    for (const fold of containers.flatMap(({ folds }) => folds).sort((a, b) => a.start - b.start)) {
      const line = Buffer.from(fold.standIn + afterEntry).toString('latin1');
      this.folds.set(line + (whole.base.lines[fold.start].endsWith('\r\n') ? '\r\n' : '\n'), fold);
    }
    this.versions = each((side) => this.folded(side));
  }

  /** Undefined if nothing can be folded. */
  static async of(whole: Three<PlainVersion>, keys: Candidate[], task: Task): Promise<Folds | undefined> {
    const { lines, ...base } = whole.base;
    const afterEntry = descriptorOf(base.as ?? formatByName(base.name, base.languageId))?.afterEntry;
    const isPlain = ({ content }: PlainVersion): boolean => isUtf8(content) && !content.includes(MARK);
    if (afterEntry === undefined || lines.length < LEAST_LINES) return undefined;
    const text = lines.join('');
    if (LONE_CR.test(text) || !Object.values(whole).every(isPlain)) return undefined;
    const [ours, theirs] = [whole.ours, whole.theirs].map((side) =>
      commonRuns(lines, side.lines, COMPARISONS_A_LINE * lines.length),
    );
    if (!ours || !theirs) return undefined;
    const utf8 = Buffer.from(text, 'latin1');
    const tree = await openTree(base, utf8, task, { verb: VERB }).catch(() => undefined);
    if (!tree) return undefined;
    const countsBytes = !tree.bytesBetween;
    const finder = new FoldFinder(tree, countsBytes ? text : String(utf8), lines, quietLines(lines, [ours, theirs]));
    const found = await finder.containers(keys, task);
    return found.length > 0 ? new Folds(whole, { base: [], ours, theirs }, found, afterEntry) : undefined;
  }

  private folded(side: keyof Three<unknown>): PlainVersion {
    const [version, runs] = [this.whole[side], this.runs[side]];
    const parts: string[][] = [];
    let done = 0;
    for (const [line, { start, end }] of this.folds) {
      const { left = 0, right = 0 } = runs[lastAtMost(runs.length, (index) => runs[index].left, start)] ?? {};
      parts.push(version.lines.slice(done, start + right - left), [line]);
      done = end + right - left;
    }
    const lines = [...parts, version.lines.slice(done)].flat();
    return { ...version, lines, content: plainBytes(lines.join(''), version.content) };
  }

  /** Whether each stand-in is an entry of its container in all three, and hides nothing that counts. */
  holdIn(sources: (Editable | undefined)[]): boolean {
    return sources.every((source) => source !== undefined) && this.containers.every((it) => hidesNothing(it, sources));
  }

  /** For an index in an array of the folded versions, gives the one in the whole version. */
  wholeIndexes(): WholeIndex {
    const sizes = new Map<string | undefined, number>([...this.folds.values()].map((it) => [it.mark, it.names.length]));
    const known = new Map<TreeNode, number[]>();
    return (array, index) => {
      const indexes = known.get(array) ?? [0];
      if (!known.has(array)) {
        for (const item of array.children()) indexes.push(indexes[item.index] + (sizes.get(markIn(item)) ?? 1));
        known.set(array, indexes);
      }
      return indexes[index];
    };
  }

  /** Whether a line was laid out anew, which follows the habits of the whole file. */
  hasNewLayout(merged: Buffer): boolean {
    const { ours, theirs } = this.versions;
    const bare = (line: string): string => line.replace(/,?\r?\n/, '');
    const known = new Set([...ours.lines, ...theirs.lines].map(bare));
    return plainLines(merged, ours.name).some((line) => !known.has(bare(line)));
  }

  /** Undefined unless every stand-in is there once, as it was, before the line that followed it. */
  unfolded(merged: Buffer): Buffer | undefined {
    const { lines: base, name } = this.whole.base;
    const [lines, left] = [plainLines(merged, name), new Map(this.folds)];
    let text = '';
    for (const [index, line] of lines.entries()) {
      const fold = left.get(line);
      if (fold ? lines[index + 1] !== base[fold.end] : line.includes(MARK)) return undefined;
      text += fold ? base.slice(fold.start, fold.end).join('') : line;
      left.delete(line);
    }
    return left.size === 0 ? plainBytes(text, merged) : undefined;
  }
}
