import type { GridColumn, GridRow } from '../../protocol/grid';
import type { ToGridPage } from '../../protocol/grid-page';
import { MASK } from '../../tree/secrets';
import { button, element } from '../elements';
import { send } from './editor';
import { chordOf } from './keys';

const NARROWEST = 180;
const TALLEST = 200;

export interface BoxedCell {
  row: GridRow;
  column: GridColumn & { place: number };
}

interface Edit extends BoxedCell {
  ticket: number;
  /** Whether the box starts with the cell's text, and does not replace that text with what is typed. */
  keepsText: boolean;
  isTouched: boolean;
  text?: string;
}

/** What the box needs from the grid around it. */
interface Surroundings {
  /** Selects the cell again. Returns false if its row is no longer in view. */
  returnTo(cell: BoxedCell): boolean;
  /** The box has closed. The selection moves by `rows` and `cells`. */
  onClosed(rows: number, cells: number): void;
}

/** The text box that lies over the cell that is being edited. It is outside the grid, which redraws its cells at will. */
export class CellBox {
  readonly problem = Object.assign(element('div', 'problem'), { role: 'alert' });
  readonly losses = Object.assign(element('div', 'losses'), { role: 'alert' });
  private readonly box = element('textarea', 'cell-box');
  private edit?: Edit;
  /** The edits that were committed, in case one is refused. */
  private readonly committed = new Map<number, Edit>();
  private lastTicket = 0;
  private around?: DOMRect;

  constructor(private readonly surroundings: Surroundings) {
    const { box } = this;
    Object.assign(box, { hidden: true, spellcheck: false, rows: 1, dir: 'auto' });
    document.body.append(box);
    box.addEventListener('keydown', (event) => this.press(event));
    box.addEventListener('input', () => {
      if (this.edit) this.edit.isTouched = true;
      this.placeOver(this.around);
    });
    // A click elsewhere in the page ends the edit, as in a spreadsheet. A look at another tab does not.
    box.addEventListener('blur', () => document.hasFocus() && this.close(true, 0, 0));
  }

  get cell(): BoxedCell | undefined {
    return this.edit;
  }

  /** Without `typed`, the box starts with the cell's text. */
  open({ row, column }: BoxedCell, typed?: string): void {
    const { box } = this;
    const [shown, , mark] = row.cells[column.place] ?? [''];
    const [ticket, keepsText] = [++this.lastTicket, typed === undefined];
    this.edit = { row, column, ticket, keepsText, isTouched: Boolean(typed) };
    this.problem.textContent = '';
    // A cell shows a long text cut short, a line break as an escape, and some strings in quotes. The whole text is on its way.
    Object.assign(box, {
      hidden: false,
      ariaBusy: 'true',
      placeholder: '',
      readOnly: keepsText && /\\|…$|^"/.test(shown),
    });
    box.value = typed ?? (mark === 'missing' || shown === MASK ? '' : shown);
    box.ariaLabel = `${column.name} of ${row.heading}`;
    box.focus();
    this.request({ row, column }, ticket);
  }

  /** Asks the editor for a cell's text. In a read-only grid, the answer is a refusal that says why. */
  request({ row, column }: BoxedCell, ticket = ++this.lastTicket): void {
    send({ kind: 'open', ticket, id: row.id ?? '', column: { name: column.name, keys: column.keys } });
  }

  /** Lets the empty box replace the cell's value, as Delete does in a spreadsheet. A missing value stays missing. */
  clear(): void {
    const { edit } = this;
    if (edit) edit.isTouched = (edit.row.cells[edit.column.place]?.[1] ?? 'null') !== 'null';
  }

  focus(): boolean {
    if (this.edit) this.box.focus();
    return this.edit !== undefined;
  }

  /** Lays the box over its cell, and lets the box grow with its text. A cell that has scrolled away has no rectangle. */
  placeOver(cell: DOMRect | undefined): void {
    const { box } = this;
    this.around = cell ?? this.around;
    if (!this.edit || !this.around) return;
    const { left, top, width, height } = this.around;
    const wide = Math.min(innerWidth, Math.max(width, NARROWEST));
    Object.assign(box.style, {
      width: `${wide}px`,
      height: '0',
      left: `${Math.max(0, Math.min(left, innerWidth - wide))}px`,
    });
    const tall = Math.min(TALLEST, Math.max(height, box.scrollHeight + 2));
    Object.assign(box.style, { height: `${tall}px`, top: `${Math.max(0, Math.min(top, innerHeight - tall))}px` });
  }

  receive(message: Extract<ToGridPage, { kind: 'opened' | 'refused' }>): void {
    const { box, edit } = this;
    if (message.kind === 'refused') return this.refuse(message);
    if (edit?.ticket !== message.ticket) return;
    Object.assign(box, { readOnly: false, ariaBusy: 'false' });
    if (message.text === undefined) box.placeholder = 'Type a new secret';
    if (edit.keepsText && !edit.isTouched && box.value !== (message.text ?? '')) box.value = message.text ?? '';
    this.placeOver(undefined);
  }

  private refuse({ ticket, why, mayRetry }: Extract<ToGridPage, { kind: 'refused' }>): void {
    const refused = this.committed.get(ticket);
    if (this.edit?.ticket === ticket) this.close(false, 0, 0);
    const isOffered = mayRetry && refused && !this.edit && this.surroundings.returnTo(refused);
    if (isOffered) {
      this.open(refused, refused.text);
      this.surroundings.returnTo(refused);
    }
    if (why === undefined) return;
    if (!refused || isOffered) this.problem.textContent = `${why}.`;
    else this.reportLoss(`${refused.column.name}, ${refused.row.heading}: "${refused.text}" was not written. ${why}. `);
  }

  /** The user has moved on to other cells, so this message stays until it is dismissed. */
  private reportLoss(message: string): void {
    const line = this.losses.appendChild(element('div', 'problem', message));
    line.append(button('link', '', () => line.remove(), 'Dismiss'));
  }

  private close(commits: boolean, rows: number, cells: number): void {
    const { edit, box } = this;
    if (!edit) return;
    this.edit = undefined;
    if (commits && edit.isTouched) {
      const { row, column, ticket } = edit;
      this.committed.set(ticket, { ...edit, text: box.value });
      // The typed text shows at once. The true rows follow when the file has changed.
      if (row.cells[column.place]?.[0] !== MASK)
        row.cells[column.place] = [box.value.replaceAll('\n', '\\n'), 'string'];
      send({ kind: 'commit', ticket, text: box.value });
    }
    Object.assign(box, { hidden: true, value: '' });
    this.surroundings.onClosed(rows, cells);
  }

  private press(event: KeyboardEvent): void {
    const { key, shiftKey, altKey, isComposing } = event;
    const { box, edit } = this;
    if (isComposing || !edit) return;
    // While a cell's text is being replaced, the up and down arrows leave the cell, as in a spreadsheet.
    const leaves = !edit.keepsText && !shiftKey && !box.value.includes('\n');
    const chord = chordOf(event);
    if (key === 'Enter' && (shiftKey || altKey)) document.execCommand('insertText', false, '\n');
    else if (key === 'Enter' || (key === 'ArrowDown' && leaves)) this.close(true, 1, 0);
    else if (key === 'ArrowUp' && leaves) this.close(true, -1, 0);
    else if (key === 'Tab') this.close(true, 0, shiftKey ? -1 : 1);
    else if (key === 'Escape') this.close(false, 0, 0);
    // The editor would run these a moment later, on whatever has been typed by then.
    else if (chord === 'ctrl+a') box.select();
    else if (chord === 'ctrl+z') document.execCommand('undo');
    else if (chord === 'ctrl+y' || chord === 'ctrl+shift+z') document.execCommand('redo');
    else return void (chord === 'ctrl+s' && this.close(true, 0, 0));
    event.preventDefault();
    event.stopPropagation();
  }
}
