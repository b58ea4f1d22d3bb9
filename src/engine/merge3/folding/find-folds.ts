// Finds, in the base, the runs of entries whose lines both sides still have, and which mean nothing to the rest.
import type { Candidate } from '../../../compare/keys';
import type { Run } from '../../../compare/sequence';
import { extentOf } from '../../../tree/capabilities';
import type { Hierarchy } from '../../../tree/hierarchy';
import type { TreeNode } from '../../../tree/node';
import { lastAtMost } from '../../../tree/sorted';
import type { Task } from '../../../tree/task';
import { DOCUMENTS, MARK, MEMBERS, namingOfItems, type Naming } from './naming';

export interface Fold {
  /** Its lines in the base. `end` is where the next entry starts. */
  start: number;
  end: number;
  /** Those of the entries that it hides. */
  names: string[];
  mark: string;
  /** The line that takes its place, up to the end of the entry. */
  standIn: string;
}

/** A map, a list or the file's documents. Only maps lead to it, since an item may be known by what it holds. */
export interface FoldedContainer {
  path: string[];
  naming: Naming;
  folds: Fold[];
}

interface Entry {
  node: TreeNode;
  /** From 0. */
  line: number;
  /** What stands before it there, if that is only its indentation, and its dash or its `---`. */
  lead: string | undefined;
}

/** The lines that stay in view around a change, so that the line merge sees what it would have. */
const MARGIN = 3;
const DEEPEST = 16;
const LEAD = /^[ \t]*(?:- +)?$/;
const SEPARATOR = /^---\s*$/;
const NO_CONTENT = /^\s*(?:#|$)/;
/** An anchor, an alias, a tag, `<<` or a directive, which may mean something far away. */
const REACHES_OUT = /(?:^|[-:?]\s|["'\]}]\s*:|[[{,])[ \t]*[&*!]\S|<<\s*:|^%/m;

export function runAt(runs: Run[], line: number): Run | undefined {
  return runs[lastAtMost(runs.length, (index) => runs[index].left, line)];
}

export function areDistinct(names: (string | undefined)[]): names is string[] {
  return !names.includes(undefined) && new Set(names).size === names.length;
}

export class FoldFinder {
  private readonly mayReachOut: boolean;

  constructor(
    private readonly base: Hierarchy,
    private readonly lines: string[],
    /** For each side, the lines that it shares with the base. */
    private readonly shared: Run[][],
  ) {
    this.mayReachOut = /[&*!<%]/.test(lines.join(''));
  }

  async containers(keys: Candidate[], task: Task): Promise<FoldedContainer[]> {
    const found: FoldedContainer[] = [];
    const waiting = [{ container: this.base.root(), path: [] as string[] }];
    for (const { container, path } of waiting) {
      if (!container.hasChildren() || path.length > DEEPEST) continue;
      const isMap = container.type === 'object';
      const naming = isMap ? MEMBERS : this.base.isSeries ? DOCUMENTS : await namingOfItems(container, keys, task);
      const { folds, inView } = this.foldsAmong(this.entriesOf(container), naming);
      if (folds.length > 0) found.push({ path, naming, folds });
      for (const member of isMap ? inView : [])
        waiting.push({ container: member, path: [...path, String(member.key())] });
    }
    return found;
  }

  private foldsAmong(entries: Entry[], { nameOf, standIn }: Naming): { folds: Fold[]; inView: TreeNode[] } {
    const [folds, inView]: [Fold[], TreeNode[]] = [[], []];
    // Among items that repeat, the lines do not tell which of them a side has kept.
    const names = entries.map(({ node, line }, index) =>
      nameOf ? nameOf(node) : this.lines.slice(line, entries[index + 1]?.line ?? line + 1).join(''),
    );
    if (!areDistinct(names)) return { folds, inView: entries.map(({ node }) => node) };
    entries.forEach(({ node, line, lead }, index) => {
      const next = entries.at(index + 1);
      if (lead === undefined || lead !== next?.lead || !this.isFoldable(line, next.line)) return void inView.push(node);
      if (folds.at(-1)?.end !== line) {
        const mark = MARK + String(line);
        folds.push({ start: line, end: line, names: [], mark, standIn: lead + standIn(node, mark) });
      }
      const fold = folds[folds.length - 1];
      fold.end = next.line;
      fold.names.push(names[index]);
    });
    return { folds, inView };
  }

  private isFoldable(start: number, end: number): boolean {
    for (const runs of this.shared) {
      const run = runAt(runs, start);
      if (!run || start < run.left + MARGIN || end + MARGIN >= run.left + run.count) return false;
    }
    return !(this.mayReachOut && REACHES_OUT.test(this.lines.slice(start, end).join('')));
  }

  /** Those that stand in the container's own text, in its order. An alias and `<<` show entries from elsewhere. */
  private entriesOf(container: TreeNode): Entry[] {
    const { locator, isSeries } = this.base;
    const entries: Entry[] = [];
    let least = extentOf(container)?.start ?? 0;
    for (const node of container.children()) {
      const offset = extentOf(node)?.entryStart ?? -1;
      if (!locator || offset < least) continue;
      const { line, column } = locator.placeOf((least = offset));
      const lead = this.lines[line - 1].slice(0, column - 1);
      entries.push(isSeries ? this.documentAt(node, line - 1) : { node, line: line - 1, lead: LEAD.exec(lead)?.[0] });
    }
    return entries;
  }

  private documentAt(node: TreeNode, firstLine: number): Entry {
    let line = firstLine - 1;
    while (line > 0 && NO_CONTENT.test(this.lines[line])) line--;
    return SEPARATOR.test(this.lines[line]) ? { node, line, lead: '--- ' } : { node, line: firstLine, lead: undefined };
  }
}
