// Most of a long file is the same in all three versions. Each run of members that no side has touched is read once, in
// the base, and then folded: one member stands in for it during the merge, and the run is put back afterwards.
import { isUtf8 } from 'node:buffer';
import { commonRuns, type Run } from '../../compare/sequence';
import { descriptorOf, formatByName } from '../../formats/registry';
import { orderOf } from '../../operations/merge3/keyed';
import { extentOf } from '../../tree/capabilities';
import type { Hierarchy } from '../../tree/hierarchy';
import type { TreeNode } from '../../tree/node';
import { lastAtMost } from '../../tree/sorted';
import type { Task } from '../../tree/task';
import { openTree } from '../editable';
import { plainBytes, plainLines } from './plain-text';
import { each, VERB, type PlainVersion, type Three } from './versions';

/** Its line and column count from 0. */
interface Member {
  node: TreeNode;
  line: number;
  column: number;
}

interface Fold {
  /** Its lines in the base. `end` is where the next member starts. */
  start: number;
  end: number;
  names: string[];
}

/** A map, with folds among its members. Only maps lead to it, since an array's items may be known by what they hold. */
interface FoldedMap {
  path: string[];
  folds: Fold[];
}

const MARK = 'treewise-fold-';
/** In fewer lines, or in versions that take more comparisons to line up, folding saves less than it costs. */
const LEAST_LINES = 200;
const COMPARISONS_A_LINE = 100;
/** The lines that stay in view around a change, so that the line merge sees what it would have. */
const MARGIN = 3;
const DEEPEST = 16;
/** An anchor, an alias, a tag or `<<`, which may mean something far away. */
const REACHES_OUT = /(?:^|[-:?]\s|["'\]}]\s*:|[[{,])[ \t]*[&*!]\S|<<\s*:/m;
/** To a parser it ends a line, and to git it does not. */
const LONE_CR = /\r(?!\n)/;

/** The value of the member that stands in, which has the name of the first that it hides. */
function markOf({ start }: Fold): string {
  return MARK + String(start);
}

function nameOf(member: TreeNode): string {
  return String(member.key());
}

function runAt(runs: Run[], line: number): Run | undefined {
  return runs[lastAtMost(runs.length, (index) => runs[index].left, line)];
}

/** Those that stand in the map's own text, in its order. An alias and `<<` show members from elsewhere. */
function membersOf(map: TreeNode, { locator }: Hierarchy): Member[] {
  const members: Member[] = [];
  let least = extentOf(map)?.start ?? 0;
  for (const node of map.children()) {
    const offset = extentOf(node)?.entryStart ?? -1;
    if (!locator || offset < least) continue;
    const { line, column } = locator.placeOf((least = offset));
    members.push({ node, line: line - 1, column: column - 1 });
  }
  return members;
}

function foldedMaps(base: Hierarchy, lines: string[], runs: Three<Run[]>): FoldedMap[] {
  const mayReachOut = /[&*!<]/.test(lines.join(''));
  const startsLine = ({ line, column }: Member): boolean => lines[line].search(/\S/) === column;
  const isKept = (start: number, end: number, run = { left: 0, count: 0 }): boolean =>
    run.left + MARGIN <= start && end + MARGIN < run.left + run.count;
  const isFoldable = (member: Member, next: Member | undefined): next is Member =>
    next?.column === member.column &&
    startsLine(member) &&
    startsLine(next) &&
    isKept(member.line, next.line, runAt(runs.ours, member.line)) &&
    isKept(member.line, next.line, runAt(runs.theirs, member.line)) &&
    !(mayReachOut && REACHES_OUT.test(lines.slice(member.line, next.line).join('')));
  const maps: FoldedMap[] = [];
  const waiting = [{ map: base.root(), path: [] as string[] }];
  for (const { map, path } of waiting) {
    if (map.type !== 'object' || path.length > DEEPEST) continue;
    const folds: Fold[] = [];
    membersOf(map, base).forEach((member, index, members) => {
      const next = members.at(index + 1);
      if (isFoldable(member, next)) {
        if (folds.at(-1)?.end !== member.line) folds.push({ start: member.line, end: next.line, names: [] });
        const fold = folds[folds.length - 1];
        fold.end = next.line;
        fold.names.push(nameOf(member.node));
      } else waiting.push({ map: member.node, path: [...path, nameOf(member.node)] });
    });
    if (folds.length > 0) maps.push({ path, folds });
  }
  return maps;
}

/** `members` are those of one map in the folded base, ours and theirs. */
function hideNothing(folds: Fold[], members: TreeNode[][]): boolean {
  const hidden = new Map<string | undefined, string[]>(folds.map((fold) => [markOf(fold), fold.names]));
  if (members.some((list) => list.filter((member) => hidden.has(member.text())).length < folds.length)) return false;
  const shown = members.map((list) => list.map(nameOf));
  const whole = members.map((list) => list.flatMap((member) => hidden.get(member.text()) ?? nameOf(member)));
  if (whole.some((names) => new Set(names).size < names.length)) return false;
  // Where both sides add members, it counts whether the map is sorted.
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
    private readonly maps: FoldedMap[],
    standIn: (name: string, value: string) => string,
  ) {
    for (const fold of maps.flatMap(({ folds }) => folds).sort((a, b) => a.start - b.start)) {
      const member = Buffer.from(standIn(JSON.stringify(fold.names[0]), `"${markOf(fold)}"`)).toString('latin1');
      this.folds.set(
        whole.base.lines[fold.start].replace(/[^ \t][^\r\n]*/, () => member),
        fold,
      );
    }
    this.versions = each((side) => this.folded(side));
  }

  /** Undefined if nothing can be folded. */
  static async of(whole: Three<PlainVersion>, task: Task): Promise<Folds | undefined> {
    const { lines, ...base } = whole.base;
    const standIn = descriptorOf(base.as ?? formatByName(base.name, base.languageId))?.standIn;
    const isPlain = ({ content }: PlainVersion): boolean => isUtf8(content) && !content.includes(MARK);
    if (!standIn || lines.length < LEAST_LINES || !Object.values(whole).every(isPlain)) return undefined;
    const text = lines.join('');
    if (LONE_CR.test(text)) return undefined;
    const [ours, theirs] = [whole.ours, whole.theirs].map((side) =>
      commonRuns(lines, side.lines, COMPARISONS_A_LINE * lines.length),
    );
    if (!ours || !theirs) return undefined;
    const runs = { base: [], ours, theirs };
    const tree = await openTree(base, Buffer.from(text, 'latin1'), task, { verb: VERB }).catch(() => undefined);
    const maps = tree ? foldedMaps(tree, lines, runs) : [];
    return maps.length > 0 ? new Folds(whole, runs, maps, standIn) : undefined;
  }

  private folded(side: keyof Three<unknown>): PlainVersion {
    const version = this.whole[side];
    const parts: string[][] = [];
    let done = 0;
    for (const [line, { start, end }] of this.folds) {
      const { left = 0, right = 0 } = runAt(this.runs[side], start) ?? {};
      parts.push(version.lines.slice(done, start + right - left), [line]);
      done = end + right - left;
    }
    const lines = [...parts, version.lines.slice(done)].flat();
    return { ...version, lines, content: plainBytes(lines.join(''), version.content) };
  }

  /** Whether each stand-in is a member of its map in the folded base, ours and theirs, and hides nothing that counts. */
  holdIn(roots: (TreeNode | undefined)[]): boolean {
    return this.maps.every(({ path, folds }) => {
      const members = roots.map((root) => [...(path.reduce((map, name) => map?.child(name), root)?.children() ?? [])]);
      return hideNothing(folds, members);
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
