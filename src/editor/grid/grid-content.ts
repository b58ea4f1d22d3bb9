import type * as vscode from 'vscode';
import type { Version } from '../../protocol/addresses';
import type { EditedCell, Editing, PageView } from '../../protocol/grid-page';
import type { CellTarget, GridColumn, GridJob, GridRow, GridState, OfGrid } from '../../protocol/grid';
import type { Job } from '../../protocol/texts';
import type { TaskHooks } from '../../tree/task';
import type { Delivery } from '../flatten/deliver';
import type { JumpOptions } from '../inputs/jump';
import type { Source } from '../inputs/source';

/** A cell to show in its text. If `opens` is false, the text is shown only if its file is already visible. */
export interface Revealed extends OfGrid {
  row: number;
  column: GridColumn;
  opens: boolean;
}

/** What cell-edits.ts needs in order to edit a grid's cells. */
export interface EditableCells {
  /** Undefined while no cell can be edited. */
  readonly editing: Editing | undefined;
  readonly files: vscode.Uri[];
  sourceOf(column: GridColumn): Source;
  /** `version` is that of the current text of the cell's file. */
  targetOf(cell: OfGrid & EditedCell, version: Version): Promise<CellTarget>;
}

/** What a `GridPanel` shows, such as the records of a file or a matrix of several files. */
export interface GridContent {
  /** The tab's title. */
  readonly title: string;
  /** What a progress message calls the content. */
  readonly name: string;
  /** What the tab needs to come back after a reload. The panel adds `view`. */
  readonly saved: object;
  /** A read-only grid has none. */
  readonly cells?: EditableCells;
  /** True if hiding a column can change which rows are shown. */
  readonly heedsHidden?: boolean;
  /** Asks which column the others are to be compared with. */
  chooseFirst?(): Promise<void>;
  /** Calls `onChange` whenever the rows may be outdated. The result is disposed when the tab closes. */
  follow(grid: number, onChange: () => void): vscode.Disposable;
  /** Reads the current text, and filters and sorts its rows. */
  arrange(view: OfGrid & PageView, hooks: TaskHooks): Promise<GridState>;
  /** Is asked again and again while a state is not settled. */
  state(args: OfGrid): Promise<GridState>;
  rows(args: OfGrid & { first: number }): Promise<{ rows: GridRow[]; state: GridState }>;
  reveal(cell: Revealed, beside: JumpOptions): Promise<void>;
  /** Returns the job that copies or exports the rows. */
  job(job: GridJob): Job;
  /** Returns who runs that job, and the start of an exported file's name. */
  exported(): Promise<Pick<Delivery, 'service' | 'from' | 'alsoFrom' | 'origin'> & { stem: string }>;
}
