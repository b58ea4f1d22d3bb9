// Answers the Compare view. Each comparison has its own worker, so this class holds a single comparison: the two files,
// and their differences as a `ChangeTree`, whose rows the view fetches as it expands them.

import { extentOf } from '../../change/source-text';
import { changesFor } from '../../operations/diff/copying';
import { Differ } from '../../operations/diff/diff';
import { shownOf } from '../../operations/diff/difference';
import type { Output } from '../../operations/output/output';
import { show } from '../../operations/show/show';
import type { DiffCalls, ComparedPlace, RowId } from '../../protocol/diff';
import type { DiffOptions, DiffOutputOptions, SideName } from '../../protocol/diff-options';
import type { GridJob } from '../../protocol/grid';
import { failure } from '../../tree/errors';
import { pathOf } from '../../tree/path';
import { run } from '../../tree/routine';
import type { Task } from '../../tree/task';
import { copiedTo } from './copying';
import { writeDiff } from './files';
import { openSides, type FileSide } from './sides';
import { TableGrid } from './table-grid';
import { cappedText } from '../export/capped-text';
import { editsOfShown, textInputOf } from '../inputs/editor-text';
import { ChangeTree, differencesIn, type Branch } from './change-tree';

interface Comparison extends Record<SideName, FileSide> {
  options: DiffOptions;
  tree: ChangeTree;
  grid?: TableGrid;
}

/** Returns where a side has the branch's node, or else the entry next to which that node would stand. */
function placeOf({ pair, difference }: Branch, name: SideName, { hierarchy, top }: FileSide): ComparedPlace {
  const [change] = difference && !pair[name] ? changesFor(name, top, [difference]) : [];
  const { container = top.node, before } = change?.kind === 'insert' ? change.at : {};
  const last = change && container.childAt(container.childCount() - 1);
  const { entryStart, end } = extentOf(pair[name]?.node ?? before ?? last ?? container);
  const offsets = !change ? [entryStart, end] : before ? [entryStart, entryStart] : [end, end];
  const [from, to] = offsets.map((offset) => hierarchy.locator?.placeOf(offset) ?? { line: 1, column: 1 });
  return { start: from, end: to, gap: change && (before ? 'above' : 'below') };
}

export class DiffService implements DiffCalls {
  private last?: Comparison;

  compare: DiffCalls['compare'] = async ({ left, right, options: given }, task) => {
    const options = { ...given, embedded: true, countsLayoutInStrings: true };
    const sides = await openSides([left, right].map(textInputOf), options, task);
    const tree = new ChangeTree(Math.max(Date.now(), (this.last?.tree.version ?? 0) + 1));
    await run(new Differ(options, (difference) => tree.add(difference)).sides(...sides), task);
    await run(tree.count(), task);
    const { tables } = sides[0];
    this.last = { left: sides[0], right: sides[1], options, tree, grid: tables && new TableGrid(tables) };
    if (!tables) return tree.topRow();
    const shared = tables.columns.flatMap(({ name, change }) => (change ? [] : name));
    return {
      ...tree.topRow(),
      tables: { shared, otherColumns: tables.columns.length - shared.length, key: tables.key },
    };
  };

  arrangeTables: DiffCalls['arrangeTables'] = (view, task) => this.grid().arrange(view, task);

  tableRows: DiffCalls['tableRows'] = async ({ first }, task) => {
    const grid = this.grid();
    return { rows: await grid.rows(first, task), state: grid.state };
  };

  tableLine: DiffCalls['tableLine'] = ({ row, column }, task) => this.grid().lineAt(row, column, task);

  comparedRows: DiffCalls['comparedRows'] = ({ parent, most }) => {
    const { children } = this.branchAt(parent);
    const rows = children.slice(0, most).map((child) => this.current().tree.rowOf(child));
    return Promise.resolve({ rows, unlisted: children.length - rows.length });
  };

  comparedPath: DiffCalls['comparedPath'] = ({ row }) => Promise.resolve(pathOf(shownOf(this.branchAt(row).pair).node));

  comparedPlaces: DiffCalls['comparedPlaces'] = ({ row }) => {
    const [branch, { left, right }] = [this.branchAt(row), this.current()];
    return Promise.resolve({ left: placeOf(branch, 'left', left), right: placeOf(branch, 'right', right) });
  };

  comparedValue: DiffCalls['comparedValue'] = ({ row, side, most }, task) => {
    const [value, { format }] = [this.branchAt(row).pair[side], this.current()[side].hierarchy];
    return cappedText(most, (out) => value && show(value.node, format, { format: 'json' }, out, task));
  };

  copyChanges: DiffCalls['copyChanges'] = async ({ row, to, shown }, task) => {
    const { left, right, options } = this.current();
    const revision = await copiedTo(to, [left, right], differencesIn(this.branchAt(row)), options, task);
    for (const warning of revision.warnings) task.warn(warning);
    return editsOfShown(revision, shown);
  };

  /** Writes the comparison for an export. */
  async write(output: DiffOutputOptions, out: Output, task: Task): Promise<void> {
    const { left, right, options } = this.current();
    await writeDiff([left, right], { ...options, ...output }, out, task);
  }

  writeTables(job: GridJob, out: Output, task: Task): Promise<void> {
    return this.grid().write(job, out, task);
  }

  private grid(): TableGrid {
    const { grid } = this.current();
    if (grid) return grid;
    throw failure('changed', 'the two sides are no longer tables');
  }

  private current(): Comparison {
    if (this.last) return this.last;
    throw failure('changed', 'this comparison was lost when its worker stopped; compare again');
  }

  private branchAt({ version, index }: RowId): Branch {
    const { tree } = this.current();
    if (version === tree.version) return tree.branches[index];
    throw failure('changed', 'the files have changed since that row was listed; try again');
  }
}
