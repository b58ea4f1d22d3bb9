// Finds, in the base, the runs of whole entries that lie within quiet lines.
import { extentOf } from '../../../change/source-text';
import type { Candidate } from '../../../compare/keys';
import { TextLocator } from '../../../text/text-locator';
import type { Hierarchy } from '../../../tree/hierarchy';
import type { TreeNode } from '../../../tree/node';
import { lastAtMost } from '../../../tree/sorted';
import type { Task } from '../../../tree/task';
import type { Range } from '../../../tree/types';
import { areDistinct, DOCUMENTS, MARK, MEMBERS, namingOfItems, type Naming } from './naming';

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

interface Start {
  /** From 0. */
  line: number;
  /** What stands before the entry there, if that is only its indentation, and its dash or its `---`. */
  lead?: string;
}

const DEEPEST = 16;
const LEAD = /^[ \t]*(?:- +)?$/;
const SEPARATOR = /^---\s*$/;
const NO_CONTENT = /^\s*(?:#|$)/;

/** Those that stand in the container's own text, in its order. An alias and `<<` show entries from elsewhere. */
function ownEntries(container: TreeNode): TreeNode[] {
  let least = extentOf(container).start;
  return [...container.children()].filter((entry) => {
    const offset = extentOf(entry).entryStart;
    least = Math.max(least, offset);
    return offset === least;
  });
}

export class FoldFinder {
  private readonly locator: TextLocator;

  constructor(
    private readonly base: Hierarchy,
    /** Its offsets are those of the nodes' extents. */
    private readonly text: string,
    private readonly lines: string[],
    private readonly quiet: Range[],
  ) {
    this.locator = new TextLocator(text);
  }

  async containers(keys: Candidate[], task: Task): Promise<FoldedContainer[]> {
    const found: FoldedContainer[] = [];
    const waiting = [{ container: this.base.root(), path: [] as string[] }];
    for (const { container, path } of waiting) {
      const [entries, isMap] = [ownEntries(container), container.type === 'object'];
      const { runs, inView } = this.quietRuns(entries);
      for (const member of isMap && path.length < DEEPEST ? inView : []) {
        if (member.hasChildren()) waiting.push({ container: member, path: [...path, String(member.key())] });
      }
      if (runs.length === 0) continue;
      const naming = isMap ? MEMBERS : this.base.isSeries ? DOCUMENTS : await namingOfItems(container, keys, task);
      const names = entries.map((entry) => naming.nameOf(entry, this.text));
      if (!areDistinct(names)) continue;
      const folds = runs.map(([first, next]): Fold => {
        const [{ line: start, lead = '' }, { line: end }] = [this.startOf(entries[first]), this.startOf(entries[next])];
        const mark = MARK + String(start);
        return {
          start,
          end,
          mark,
          names: names.slice(first, next),
          standIn: lead + naming.standIn(entries[first], mark),
        };
      });
      found.push({ path, naming, folds });
    }
    return found;
  }

  /** Each run is a range of the entries. The last entry is in none, as it may end otherwise than a stand-in does. */
  private quietRuns(entries: TreeNode[]): { runs: Range[]; inView: TreeNode[] } {
    const { quiet } = this;
    const [runs, inView]: [Range[], TreeNode[]] = [[], []];
    for (let index = 0; index < entries.length; index++) {
      const { line, lead } = this.startOf(entries[index]);
      const [, end] = quiet[lastAtMost(quiet.length, (nth) => quiet[nth][0], line)] ?? [0, 0];
      const next = line < end ? lastAtMost(entries.length, (nth) => this.startOf(entries[nth]).line, end) : index;
      if (next > index && lead !== undefined && lead === this.startOf(entries[next]).lead) {
        runs.push([index, next]);
        index = next;
      }
      inView.push(entries[index]);
    }
    return { runs, inView };
  }

  private startOf(entry: TreeNode): Start {
    const { line, column } = this.locator.placeOf(extentOf(entry).entryStart);
    if (!this.base.isSeries) return { line: line - 1, lead: LEAD.exec(this.lines[line - 1].slice(0, column - 1))?.[0] };
    let above = line - 2;
    while (above > 0 && NO_CONTENT.test(this.lines[above])) above--;
    return above >= 0 && SEPARATOR.test(this.lines[above]) ? { line: above, lead: '--- ' } : { line: line - 1 };
  }
}
