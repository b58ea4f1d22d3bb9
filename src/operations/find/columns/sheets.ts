import { jsonString, scalarJson } from '../../../formats/json/print/scalars';
import type { ColumnFormat } from '../../../protocol/choices';
import { after, type Maybe } from '../../../tree/maybe';
import type { TreeNode } from '../../../tree/node';
import type { RowValues } from '../../flatten/row-values';
import { Spreadsheet } from '../../flatten/spreadsheet';
import type { Output } from '../../output/output';
import { isNumeric, type Value } from '../values';
import { AlignedTable } from './aligned-table';
import type { Cell } from './columns';

/** Writes rows of cells in one format. `spell` turns a cell into text and may read the source; `add` never reads it. */
export interface Sheet {
  spell: (cell: Cell) => Maybe<string>;
  add: (cells: string[]) => Maybe<void>;
  /** See `Spreadsheet.copy`. */
  copy?: (record: TreeNode, members: string[][]) => boolean;
  end?: () => Maybe<void>;
}

/** Returns a cell as plain text: a string without quotes, a container as JSON, and null as the empty string. */
export function plainText(cell: Cell, values: RowValues): Maybe<string> {
  if (!cell || cell.type === 'null') return '';
  if (cell.node) return values.plain(cell.node);
  return cell.type === 'instant' ? new Date(cell.number ?? 0).toISOString() : cell.text;
}

export function jsonOf(cell: Value, values: RowValues): Maybe<string> {
  const { type, text, number } = cell;
  if (type === 'object' || type === 'array' || type === 'element') return plainText(cell, values);
  // An untyped value that has its number set is an array's index, so it is written as a number.
  if (type === 'untyped' && number !== undefined) return text;
  if (type === 'number' || type === 'boolean' || type === 'null') return scalarJson(type, text);
  return after(plainText(cell, values), jsonString);
}

/** Returns the headings as JSON keys. A repeated heading is numbered, since an object cannot hold a key twice. */
function memberNames(headings: string[]): string[] {
  const taken = new Set<string>();
  return headings.map((heading) => {
    let name = heading;
    for (let count = 2; taken.has(name); count++) name = `${heading} (${count})`;
    taken.add(name);
    return jsonString(name);
  });
}

export function sheetOf(format: ColumnFormat, headings: string[], values: RowValues, out: Output): Sheet {
  if (format === 'jsonl') {
    const names = memberNames(headings);
    return {
      spell: (cell) => (cell ? jsonOf(cell, values) : ''),
      add(cells) {
        out.write(`{${cells.flatMap((json, nth) => (json ? `${names[nth]}:${json}` : [])).join(',')}}\n`);
        return out.drain();
      },
    };
  }
  if (format === 'table') {
    const table = new AlignedTable(out);
    void table.add(headings);
    return {
      spell: (cell) => (cell?.type === 'null' ? 'null' : plainText(cell, values)),
      add: (cells) => table.add(cells),
      end: () => table.flush(),
    };
  }
  const spreadsheet = new Spreadsheet(out, format);
  if (headings.length > 0) void spreadsheet.add(headings.map(spreadsheet.textCell));
  return {
    spell: (cell) => (cell && isNumeric(cell) ? cell.text : after(plainText(cell, values), spreadsheet.textCell)),
    add: (cells) => spreadsheet.add(cells),
    copy: (record, members) => spreadsheet.copy(record, members),
  };
}
