export interface Spot {
  row: number;
  cell: number;
}

export interface Size {
  rows: number;
  cells: number;
  rowsInView: number;
}

/** A rectangle of cells, kept as two corners. SlickGrid's selection stores every cell, too many for millions of rows. */
export class Selection {
  active: Spot = { row: 0, cell: 1 };
  private anchor = this.active;
  private isAll = false;

  constructor(private readonly size: () => Size) {}

  get corners(): [from: Spot, to: Spot] {
    const { rows, cells } = this.size();
    if (this.isAll) return [this.within({ row: 0, cell: 1 }), { row: rows - 1, cell: cells - 1 }];
    const [a, b] = [this.within(this.anchor), this.within(this.active)];
    const corner = (pick: typeof Math.min): Spot => ({ row: pick(a.row, b.row), cell: pick(a.cell, b.cell) });
    return [corner(Math.min), corner(Math.max)];
  }

  moveTo(spot: Spot, extending = false): void {
    this.active = this.within(spot);
    if (!extending) this.anchor = this.active;
    this.isAll = false;
  }

  /** Moves the selection back inside the grid. Call this whenever the grid may have lost rows or columns. */
  keepWithin(): void {
    const { rows, cells } = this.size();
    if (rows > 0 && cells > 1) [this.active, this.anchor] = [this.within(this.active), this.within(this.anchor)];
  }

  selectAll(): void {
    this.isAll = true;
  }

  /** Returns the cell that a key moves to, as in a spreadsheet. `isFar` is true if Ctrl or Cmd is held. */
  spotAfter(key: string, isFar: boolean): Spot | undefined {
    const { row, cell } = this.active;
    const { rowsInView } = this.size();
    const step = isFar ? Infinity : 1;
    const moves: Record<string, [rows: number, cells: number] | false> = {
      ArrowUp: [-step, 0],
      ArrowDown: [step, 0],
      ArrowLeft: [0, -step],
      ArrowRight: [0, step],
      // Ctrl with either of these keys switches to another tab, so the table leaves that to the editor.
      PageUp: !isFar && [-rowsInView, 0],
      PageDown: !isFar && [rowsInView, 0],
      Home: [isFar ? -Infinity : 0, -Infinity],
      End: [isFar ? Infinity : 0, Infinity],
    };
    const move = moves[key];
    return move ? { row: row + move[0], cell: cell + move[1] } : undefined;
  }

  private within({ row, cell }: Spot): Spot {
    const { rows, cells } = this.size();
    return { row: Math.max(0, Math.min(row, rows - 1)), cell: Math.max(0, Math.min(cell, cells - 1)) };
  }
}
