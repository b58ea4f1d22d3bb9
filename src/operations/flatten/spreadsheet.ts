import { copyTextAt, isUntyped } from '../../tree/capabilities';
import type { Maybe } from '../../tree/maybe';
import type { TreeNode, View } from '../../tree/node';
import { looksLikeNumber } from '../../tree/numbers';
import type { Output } from '../output/output';

const [TAB, LF, CR, QUOTE, COMMA] = [0x09, 0x0a, 0x0d, 0x22, 0x2c];

function startsFormula(code: number): boolean {
  // Most text starts with a letter, which is quicker to see than to look up.
  return code <= 0x40 && '=+-@\t\r'.includes(String.fromCharCode(code));
}

/** Writes CSV or TSV, with quotes as in RFC 4180. */
export class Spreadsheet {
  private readonly delimiter: number;

  constructor(
    private readonly out: Output,
    format: 'csv' | 'tsv',
  ) {
    this.delimiter = format === 'csv' ? COMMA : TAB;
  }

  /** Keeps a spreadsheet from running text as a formula. */
  readonly textCell = (text: string): string => {
    if (!startsFormula(text.charCodeAt(0))) return text;
    this.out.guardedCells++;
    return `'${text}`;
  };

  valueCell(at: View, text: string): string {
    const isNumber = at.type === 'number' || (looksLikeNumber(text) && isUntyped(at.node()));
    return isNumber ? text : this.textCell(text);
  }

  add(cells: string[]): Maybe<void> {
    const { out } = this;
    for (let nth = 0; nth < cells.length; nth++) {
      if (nth > 0) out.writeByte(this.delimiter);
      const start = out.length;
      out.write(cells[nth]);
      if (!this.needsQuotes(start)) continue;
      out.length = start;
      out.write(`"${cells[nth].replaceAll('"', '""')}"`);
    }
    // Unquoted, a lone empty cell would be a blank line, which readers skip.
    out.write(cells.length === 1 && cells[0] === '' ? '""\n' : '\n');
    return out.drain();
  }

  /** Adds a row of a record's members straight from its bytes. If any needs more care, it adds nothing and gives false. */
  copy(record: TreeNode, members: string[][]): boolean {
    const { out } = this;
    const rowStart = out.length;
    for (let nth = 0; nth < members.length; nth++) {
      if (nth > 0) out.writeByte(this.delimiter);
      const start = out.length;
      const type = copyTextAt(record, members[nth], out);
      if (type === 'null') out.length = start;
      const isText = type === 'string' && out.length > start;
      if (!type || (isText && (startsFormula(out.bytes[start]) || this.needsQuotes(start)))) {
        out.length = rowStart;
        return false;
      }
    }
    out.write(out.length === rowStart ? '""\n' : '\n');
    return true;
  }

  /** Looks at the cell that was just written, as bytes are quicker to search than short strings. */
  private needsQuotes(start: number): boolean {
    const { bytes, length } = this.out;
    for (let at = start; at < length; at++) {
      const byte = bytes[at];
      if (byte <= COMMA && (byte === this.delimiter || byte === QUOTE || byte === LF || byte === CR)) return true;
    }
    return false;
  }
}
