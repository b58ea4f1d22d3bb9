import { SlickGrid, type Column } from 'slickgrid';
import { HEADINGS, type GridColumn, type GridRow, type GridState } from '../../protocol/grid';
import type { Editing, PageView, ToGridPage } from '../../protocol/grid-page';
import { oneLine } from '../../tree/wording';
import { CellBox, type BoxedCell } from './cell-box';
import { formatted, paintHeader } from './cells';
import { send } from './editor';
import { chordOf, isTyping } from './keys';
import { RowCache } from './row-cache';
import { Selection, type Spot } from './selection';
import { Widths } from './widths';

const ROW_HEIGHT = 22;
const ROWS_AHEAD = 30;
const NO_ROW: GridRow = { heading: '', cells: {} };
const NONCE = document.currentScript?.nonce;

type Shown = Extract<ToGridPage, { kind: 'state' }>;
/** `place` is the column's index in `GridState.columns`, or -1 for the column of row headings. */
type ShownColumn = GridColumn & { place: number };

/** Draws the rows and their headers. SlickGrid's HTML rendering is off, so data is never read as markup. */
export class Sheet {
  private readonly grid: SlickGrid<GridRow>;
  private readonly cache = new RowCache();
  private readonly selection = new Selection(() => ({
    rows: this.state?.count ?? 0,
    cells: this.columns.length,
    rowsInView: Math.max(1, Math.floor(this.container.clientHeight / ROW_HEIGHT) - 2),
  }));
  readonly box = new CellBox({
    returnTo: (cell) => this.returnTo(cell),
    onClosed: (rows, cells) => {
      const { row, cell } = this.selection.active;
      // After a click on a button or in the filter, the focus is already on its way there.
      if (document.activeElement?.matches('body, .cell-box')) this.container.focus();
      this.grid.invalidate();
      this.moveTo({ row: row + rows, cell: cell + cells }, false);
    },
  });
  private editing?: Editing;
  private state?: GridState;
  private view: PageView = { hidden: [] };
  private columns: ShownColumn[] = [];
  private readonly widths: Widths;
  private layout = '';

  constructor(private readonly container: HTMLElement) {
    const rows = {
      getLength: () => this.state?.count ?? 0,
      getItem: (place: number) => this.cache.shownRow(place) ?? NO_ROW,
      getItemMetadata: () => null,
    };
    this.grid = new SlickGrid<GridRow>(container, rows, [{ id: -1, field: 'heading' }], {
      nonce: NONCE,
      rowHeight: ROW_HEIGHT,
      enableHtmlRendering: false,
      enableCellNavigation: false,
      enableColumnReorder: false,
      enableMouseWheelScrollHandler: true,
      invalidColumnFreezeWidthCallback: () => undefined,
      invalidColumnFreezePickerCallback: () => undefined,
    });
    this.widths = new Widths(container);
    this.listen();
  }

  show({ serial, state, view, editing }: Shown): void {
    const orderOf = ({ filter, sort, only }: PageView): string => JSON.stringify([filter, sort, only]);
    const isRearranged = orderOf(view) !== orderOf(this.view);
    [this.state, this.view, this.editing] = [state, view, editing];
    this.container.ariaReadOnly = String(!editing);
    const areRowsNew = this.cache.turnTo(serial);
    if (areRowsNew) this.widths.unsettle();
    this.layOut();
    this.grid.updateRowCount();
    if (isRearranged) {
      if (state.columns.length > 0) this.selection.moveTo({ ...this.selection.active, row: 0 });
      this.grid.scrollRowToTop(0);
    }
    this.selection.keepWithin();
    // The old rows stay on the screen until the new ones come, so that an edit does not make the table flash.
    if (!areRowsNew || state.count === 0) this.grid.render();
    this.container.ariaRowCount = String(state.count + 1);
    this.fetch();
  }

  receive({ serial, first, rows }: Extract<ToGridPage, { kind: 'rows' }>): void {
    if (!this.cache.add(serial, first, rows)) return;
    this.fitTo(rows);
    this.layOut();
    this.grid.invalidate();
    if (this.box.cell) this.returnTo(this.box.cell);
    if (rows.length > 0) this.fetch();
  }

  private fetch(): void {
    const { top, bottom } = this.grid.getViewport();
    this.cache.want(Math.max(0, top - ROWS_AHEAD), Math.min(bottom + ROWS_AHEAD, (this.state?.count ?? 0) - 1));
  }

  private titleOf({ name }: GridColumn): string {
    const heading = this.state?.headingName ?? this.state?.heading.replace('index', '#') ?? '';
    return oneLine(name === HEADINGS.name ? heading : name);
  }

  private fitTo(rows: GridRow[]): void {
    for (const { name, place } of this.columns)
      this.widths.fit(name, place < 0, () => Math.max(0, ...rows.map((row) => formatted(row, place).text.length)));
  }

  /** Passes the column definitions to SlickGrid, if they have changed. */
  private layOut(): void {
    const { state, view, container } = this;
    const all = [HEADINGS, ...(state?.columns ?? [])].map((column, nth) => ({ ...column, place: nth - 1 }));
    this.columns = all.filter(({ name }) => !view.hidden.includes(name));
    this.widths.hasSigns = state?.subsets !== undefined;
    if (state?.heading === 'index') this.widths.fit(HEADINGS.name, true, () => String(state.total).length);
    const definitions = this.columns.map((column): Column<GridRow> => {
      const { name, place } = column;
      const order = view.sort?.name !== name ? 'none' : view.sort.isDown ? 'descending' : 'ascending';
      const width = this.widths.of(column, this.titleOf(column));
      return {
        id: place,
        // SlickGrid requires a field name, although the formatter reads the whole row.
        field: 'heading',
        name: this.titleOf(column),
        // The row headings are always visible, so they must leave room for the other columns.
        width: place < 0 ? Math.min(width, Math.floor(container.clientWidth / 2)) : width,
        headerCellAttrs: { 'aria-sort': order },
        formatter: (_row, _cell, _value, _column, row) => formatted(row, place),
      };
    });
    const layout = JSON.stringify(definitions);
    if (layout !== this.layout) this.define(definitions);
    this.layout = layout;
    for (const [nth, header] of container.querySelectorAll<HTMLElement>('.slick-header-column').entries())
      paintHeader(header, this.titleOf(this.columns[nth]), this.columns[nth]);
  }

  private define(definitions: Column<GridRow>[]): void {
    const { container, columns } = this;
    container.classList.toggle(
      'with-notes',
      columns.some(({ note }) => note),
    );
    container.classList.toggle('with-marks', this.state?.subsets !== undefined);
    const { leftPx } = this.grid.getViewport();
    this.grid.setOptions({ frozenColumn: -1 }, true, true);
    this.grid.setColumns(definitions);
    if (definitions.length > 1) this.grid.setOptions({ frozenColumn: 0 });
    this.grid.resizeCanvas();
    // Freezing a column scrolls the others back to the start.
    container.querySelector('.slick-viewport-top.slick-viewport-right')?.scrollTo({ left: leftPx });
    container.ariaColCount = String(definitions.length);
  }

  /** Marks the selection on the drawn cells, and tells screen readers each cell's position. */
  private paint(): void {
    const { container, selection } = this;
    const [from, to] = selection.corners;
    container.removeAttribute('aria-activedescendant');
    for (const element of container.querySelectorAll<HTMLElement>('.slick-cell')) {
      const { row, cell } = this.spotOf(element);
      element.id = `cell-${row}-${cell}`;
      element.ariaRowIndex = String(row + 2);
      element.ariaColIndex = String(cell + 1);
      element.ariaSelected = String(row >= from.row && row <= to.row && cell >= from.cell && cell <= to.cell);
      if (element.classList.toggle('current', row === selection.active.row && cell === selection.active.cell)) {
        container.setAttribute('aria-activedescendant', element.id);
        this.box.placeOver(element.getBoundingClientRect());
      }
    }
  }

  private spotOf(element: HTMLElement): Spot {
    return { row: Number(element.parentElement?.dataset.row), cell: Number(/\bl(\d+)/.exec(element.className)?.[1]) };
  }

  private moveTo(spot: Spot, extending: boolean): void {
    this.selection.moveTo(spot, extending);
    this.box.problem.textContent = '';
    this.grid.scrollCellIntoView(this.selection.active.row, this.selection.active.cell, false);
    this.paint();
  }

  /** Selects a cell by its row's id, as an edit may have moved the row. */
  private returnTo({ row: { id }, column }: BoxedCell): boolean {
    const [row, cell] = [this.cache.placeOf(id), this.columns.findIndex(({ name }) => name === column.name)];
    if (row === undefined || cell < 0) return false;
    const { active } = this.selection;
    if (row !== active.row || cell !== active.cell) this.moveTo({ row, cell }, false);
    this.paint();
    return true;
  }

  /** Starts to edit the active cell, and returns whether that cell can be edited. */
  private edit(typed?: string): boolean {
    const { active } = this.selection;
    const [row, column] = [this.cache.shownRow(active.row), this.columns.at(active.cell)];
    if (!row || !column || column.place < 0) return false;
    this.moveTo(active, false);
    if (!this.editing) {
      this.box.request({ row, column });
      return false;
    }
    this.box.open({ row, column }, typed);
    this.paint();
    return true;
  }

  private reveal(opens: boolean): void {
    const { row, cell } = this.selection.active;
    if (this.state?.count) send({ kind: 'reveal', row, column: this.columns[cell], opens });
  }

  /** Switches a column to its next sort order: ascending, then descending, then file order. */
  private sortBy({ name, keys }: GridColumn): void {
    const sort = this.view.sort?.name === name ? this.view.sort : undefined;
    if (sort?.isDown) send({ kind: 'unsort' });
    else send({ kind: 'arrange', change: { sort: { name, keys, isDown: sort !== undefined } } });
  }

  private copy(): void {
    const [from, to] = this.selection.corners;
    const columns = this.columns.slice(from.cell, to.cell + 1).map(({ name }) => name);
    if (this.state?.count) send({ kind: 'copy', range: { first: from.row, last: to.row, columns } });
  }

  /** Returns whether the table has handled the key. */
  private press(event: KeyboardEvent): boolean {
    const column = this.columns.at(this.selection.active.cell);
    if (!column) return false;
    const chord = chordOf(event);
    // The key goes on into the box that opens.
    if (this.editing === 'onTyping' && isTyping(event) && this.edit('')) return false;
    const { key, ctrlKey, metaKey, shiftKey, altKey } = event;
    const spot = altKey ? undefined : this.selection.spotAfter(key, ctrlKey || metaKey);
    const beside = this.selection.active.cell + (shiftKey ? -1 : 1);
    if (spot) this.moveTo(spot, shiftKey);
    // Past either end of the row, Tab leaves the grid.
    else if (this.editing === 'onTyping' && /^(?:shift\+)?tab$/.test(chord) && this.columns[beside])
      this.moveTo({ ...this.selection.active, cell: beside }, false);
    else if (chord === 'enter') this.reveal(true);
    else if (chord === 's' || chord === 'alt+s') this.sortBy(column);
    else if ((chord === 'h' || chord === 'alt+h') && column.place >= 0) send({ kind: 'hide', name: column.name });
    else if (chord === 'f2') this.edit();
    else if ((chord === 'delete' || chord === 'backspace') && this.edit('')) this.box.clear();
    else if (chord === 'ctrl+z') send({ kind: 'undo' });
    else if (chord === 'ctrl+y' || chord === 'ctrl+shift+z') send({ kind: 'redo' });
    else if (chord === 'ctrl+c') this.copy();
    else if (chord === 'ctrl+a') this.selection.selectAll();
    else return false;
    this.paint();
    return true;
  }

  private listen(): void {
    const { grid, container } = this;
    // The table is a single Tab stop. The container keeps the focus, because scrolling creates and removes cells.
    for (const part of container.querySelectorAll<HTMLElement>('[tabindex]')) part.tabIndex = -1;
    Object.assign(container, { tabIndex: 0, ariaLabel: 'Records', ariaMultiSelectable: 'true' });
    container.addEventListener('focusin', () => container.focus({ preventScroll: true }));
    container.addEventListener('keydown', (event) => {
      if (!this.press(event)) return;
      event.preventDefault();
      event.stopPropagation();
    });
    document.addEventListener('copy', () => document.activeElement === container && this.copy());

    document.addEventListener('paste', (event) => {
      // A spreadsheet ends a copied cell with a line break.
      const text = event.clipboardData?.getData('text/plain').replace(/\r?\n$/, '');
      if (document.activeElement === container && text && this.edit(text)) event.preventDefault();
    });

    const onCell = (
      type: 'mousedown' | 'mouseover' | 'click' | 'dblclick',
      act: (spot: Spot, event: MouseEvent) => void,
    ): void =>
      container.addEventListener(type, (event) => {
        const element = (event.target as HTMLElement).closest<HTMLElement>('.slick-cell');
        if (element) act(this.spotOf(element), event);
      });
    let isDragging = false;
    onCell('mousedown', (spot, { button, shiftKey }) => (isDragging = button === 0) && this.moveTo(spot, shiftKey));
    onCell('mouseover', (spot, { buttons }) => (isDragging &&= buttons === 1) && this.moveTo(spot, true));
    window.addEventListener('mouseup', () => (isDragging = false));
    onCell('click', (_, { shiftKey, detail }) => !shiftKey && detail === 1 && this.reveal(false));
    onCell('dblclick', () => (this.editing === 'onTyping' && this.edit()) || this.reveal(true));

    grid.onHeaderClick.subscribe((event, { column }) => {
      const isResizing = (event.target as HTMLElement | null)?.classList.contains('slick-resizable-handle');
      const clicked = this.columns.find(({ place }) => place === column.id);
      if (clicked && !isResizing) this.sortBy(clicked);
    });
    grid.onColumnsResized.subscribe(() => {
      for (const [nth, { width }] of grid.getColumns().entries())
        this.widths.choose(this.columns[nth].name, width ?? 0);
    });
    grid.onViewportChanged.subscribe(() => this.fetch());
    grid.onScroll.subscribe(() => this.box.cell && this.paint());
    grid.onRendered.subscribe(() => this.paint());
    let width = container.clientWidth;
    new ResizeObserver(() => {
      grid.resizeCanvas();
      if (this.state && container.clientWidth > 0) {
        this.layOut();
        // Revealing a cell opens its text beside the grid, which must not push that cell out of view.
        if (container.clientWidth < width) grid.scrollColumnIntoView(this.selection.active.cell);
        width = container.clientWidth;
      }
      this.fetch();
    }).observe(container);
  }
}
