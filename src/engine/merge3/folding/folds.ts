// Most of a long file is the same in all three versions. Each run of entries that no side has touched is read once, in
// the base, and then folded: one entry stands in for it during the merge, and the run is put back afterwards.
import { isUtf8 } from 'node:buffer';
import type { Candidate } from '../../../compare/keys';
import { commonRuns, type Run } from '../../../compare/sequence';
import { descriptorOf, formatByName } from '../../../formats/registry';
import { orderOf } from '../../../operations/merge3/keyed';
import { TextLocator } from '../../../text/text-locator';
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

/** `entries` are those of one container in the folded base, ours and theirs. */
function hideNothing({ folds, naming: { nameOf } }: FoldedContainer, entries: TreeNode[][]): boolean {
  const hidden = new Map<string | undefined, string[]>(folds.map(({ mark, names }) => [mark, names]));
  if (entries.some((list) => list.filter((entry) => hidden.has(markIn(entry))).length < folds.length)) return false;
  if (!nameOf) return true;
  const shown = entries.map((list) => list.map(nameOf));
  const whole = entries.map((list) => list.flatMap((entry) => hidden.get(markIn(entry)) ?? [nameOf(entry)]));
  if (!shown.every(areDistinct) || !whole.every(areDistinct)) return false;
  // Where both sides add entries, it counts whether the container is sorted.
  const old = new Set(shown[0]);
  const haveBothAdded = shown.slice(1).every((names) => names.some((name) => !old.has(name)));
  return !haveBothAdded || orderOf(shown.slice(1)) === orderOf(whole.slice(1));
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
    const tree = await openTree(base, Buffer.from(text, 'latin1'), task, { verb: VERB }).catch(() => undefined);
    if (!tree) return undefined;
    // A locator of bytes scans them for each place, and in the plain text a character is a byte.
    const locator = (tree.bytesBetween && tree.locator) ?? new TextLocator(text);
    const found = await new FoldFinder(tree, locator, lines, quietLines(lines, [ours, theirs])).containers(keys, task);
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

  /** Whether each stand-in is an entry of its container in the folded base, ours and theirs, and hides nothing that counts. */
  holdIn(roots: (TreeNode | undefined)[]): boolean {
    return this.containers.every((container) => {
      const nodes = roots.map((root) => container.path.reduce((map, name) => map?.child(name), root));
      return hideNothing(
        container,
        nodes.map((node) => [...(node?.children() ?? [])]),
      );
    });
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
