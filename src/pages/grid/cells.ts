// How a cell and a header look. grid.css gives each mark a sign and a colour.
import type { FormatterResultWithText } from 'slickgrid';
import type { GridColumn, GridMark, GridRow } from '../../protocol/grid';
import { element } from '../elements';

/** A shorter text fits its cell, and needs no tooltip. */
const LONGEST_WITHOUT_TOOLTIP = 8;

function withMark(classes: string, mark: GridMark | undefined): string {
  return mark ? `${classes} marked ${mark}` : classes;
}

/** `place` is the column's index in `GridState.columns`, or -1 for the column of row headings. */
export function formatted(row: GridRow, place: number): FormatterResultWithText {
  if (place < 0) return { text: row.heading, addClasses: withMark('heading', row.mark), toolTip: row.heading };
  const [text, type, mark, toolTip] = row.cells[place] ?? ['', 'absent'];
  if (type === 'string' && text === '') return { text: '""', addClasses: withMark('null', mark), toolTip };
  const whole = text.length > LONGEST_WITHOUT_TOOLTIP ? text : undefined;
  return { text, addClasses: withMark(type, mark), toolTip: toolTip ?? whole };
}

/** Adds a column's mark and note to the header that SlickGrid has drawn. */
export function paintHeader(header: HTMLElement, title: string, { mark, note }: GridColumn): void {
  header.title = `${note?.toolTip ?? title}\nClick to sort`;
  const name = header.querySelector('.slick-column-name');
  if (name) name.className = withMark('slick-column-name', mark);
  header.querySelector('.note')?.remove();
  if (!note) return;
  const line = header.appendChild(element('div', 'note', note.text));
  if (note.share !== undefined)
    line.appendChild(element('div', 'bar')).style.setProperty('--share', `${100 * note.share}%`);
}
