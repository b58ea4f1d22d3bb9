import { CellReader, compileColumns, type Cell } from '../../operations/find/columns/columns';
import type { Arrangement, Match } from '../../protocol/find';
import type { Format } from '../../tree/hierarchy';
import type { TreeNode } from '../../tree/node';
import type { Task } from '../../tree/task';
import { oneLine, shortened } from '../../tree/wording';
import { describeRow } from '../sidebar/rows';

const LONGEST_CELL = 200;
const ABSENT = '–';

function previewOf(cell: Cell): string {
  if (!cell) return ABSENT;
  if (cell.node) return describeRow(cell.node, []).detail;
  if (cell.type === 'instant') return new Date(cell.number ?? 0).toISOString();
  return oneLine(shortened(cell.text, LONGEST_CELL)) || '""';
}

/** Adds the chosen columns to the rows of the Results view. If none are chosen, a row shows its sort values. */
export class ShownColumns {
  private readonly reader?: CellReader;

  constructor(
    private readonly arrangement: Arrangement,
    source: Format,
    private readonly task: Task,
  ) {
    const text = arrangement.columns ?? arrangement.sortDown ?? arrangement.sort;
    if (text !== undefined) this.reader = new CellReader(compileColumns(text, 'the columns', source, task));
  }

  async addTo(match: Match, node: TreeNode): Promise<void> {
    if (!this.reader) return;
    const { columns } = this.reader;
    // A row has no room for every leaf, so the column `*` shows the row's usual summary.
    const cells = (await this.reader.cellsOf(node)).map((cell, nth) =>
      columns[nth].read ? previewOf(cell) : match.row.detail,
    );
    const detail = cells.map((text, nth) => (columns[nth].read ? `${oneLine(columns[nth].heading)}: ${text}` : text));
    match.row = { ...match.row, detail: detail.join(' · ') };
    if (this.arrangement.columns !== undefined) match.cells = cells;
  }

  warnOfEmpty(): void {
    if (this.arrangement.columns !== undefined) this.reader?.warnOfEmpty('that column is empty', this.task);
  }
}
