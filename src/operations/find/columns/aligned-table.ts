import type { Maybe } from '../../../tree/maybe';
import { looksLikeNumber } from '../../../tree/numbers';
import { oneLine } from '../../../tree/wording';
import type { Output } from '../../output/output';

/** Column widths are measured on the rows in this many characters. In a later row, a longer cell shifts the rest. */
const CHARACTERS_MEASURED = 1_000_000;
/** A cell wider than this does not widen its column, which would make every other row wrap. */
const WIDEST = 200;
const WIDE = /[\p{Script=Han}\p{Emoji_Presentation}\u3000-\u30ff\uac00-\ud7a3\uff01-\uff60]/gu;

/** Returns how many terminal cells the text takes up. */
function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return [...text.replace(/[\p{Mn}\p{Cf}]/gu, '').replace(WIDE, '  ')].length;
}

/** Prints padded columns for a person to read. Text is aligned left and numbers are aligned right. */
export class AlignedTable {
  private held: string[][] = [];
  private characters = 0;
  private layout?: { width: number; isNumeric: boolean }[];

  constructor(private readonly out: Output) {}

  /** Adds a row. The first row must hold the headings. */
  add(cells: string[]): Maybe<void> {
    this.held.push(cells.map((cell) => oneLine(cell).replaceAll('\t', '\\t')));
    for (const cell of cells) this.characters += cell.length + 1;
    return this.characters < CHARACTERS_MEASURED ? undefined : this.flush();
  }

  flush(): Maybe<void> {
    const { held, out } = this;
    const layout = (this.layout ??= held[0].map((_, nth) => ({
      width: held
        .map((row) => widthOf(row[nth]))
        .reduce((most, width) => (width > WIDEST ? most : Math.max(most, width)), 0),
      isNumeric: held.every((row, place) => place === 0 || row[nth] === '' || looksLikeNumber(row[nth])),
    })));
    for (const row of held) {
      const padded = row.slice(0, row.findLastIndex(Boolean) + 1).map((cell, nth, { length }) => {
        const padding = ' '.repeat(Math.max(0, layout[nth].width - widthOf(cell)));
        return layout[nth].isNumeric ? padding + cell : nth < length - 1 ? cell + padding : cell;
      });
      out.write(`${padded.join('  ')}\n`);
    }
    this.held = [];
    return out.drain();
  }
}
