import type { GridColumn } from '../../protocol/grid';

const CELL_PADDING = 18;
const SIGN_WIDTH = 14;
/** These are in characters. */
const WIDEST_AT_FIRST = 40;
const WIDEST_HEADING = 70;
const NARROWEST_NOTE = 6;

/** The widths of the columns, by name. A column is fitted to its first loaded cells, until the user resizes it. */
export class Widths {
  /** Whether the cells have room for a mark's sign. */
  hasSigns = false;
  private readonly chosen = new Map<string, number>();
  /** The length of the longest text that each column was fitted to. */
  private readonly lengths = new Map<string, number>();
  private readonly settled = new Set<string>();
  private readonly characterWidth: number;

  constructor(container: HTMLElement) {
    const pen = document.createElement('canvas').getContext('2d');
    if (pen) pen.font = getComputedStyle(container).font;
    this.characterWidth = pen?.measureText('0').width ?? 8;
  }

  choose(name: string, width: number): void {
    this.chosen.set(name, width);
  }

  /** The row headings tell the rows apart, so their column keeps growing. Other columns would jump during a scroll. */
  fit(name: string, isHeading: boolean, longest: () => number): void {
    const known = this.lengths.get(name) ?? 0;
    if (this.settled.has(name)) return;
    const length = Math.max(known, Math.min(longest(), isHeading ? WIDEST_HEADING : WIDEST_AT_FIRST));
    this.lengths.set(name, length);
    if (!isHeading && length > 0) this.settled.add(name);
  }

  /** Lets each column grow once more, as an edit or a filter may bring longer texts. */
  unsettle(): void {
    this.settled.clear();
  }

  of({ name, note }: GridColumn, title: string): number {
    const ofHeader = Math.min(
      Math.max(title.length + 2, note ? Math.max(note.text.length, NARROWEST_NOTE) : 0),
      WIDEST_AT_FIRST,
    );
    const characters = Math.max(this.lengths.get(name) ?? 0, ofHeader);
    return (
      this.chosen.get(name) ??
      Math.ceil(characters * this.characterWidth) + CELL_PADDING + (this.hasSigns ? SIGN_WIDTH : 0)
    );
  }
}
