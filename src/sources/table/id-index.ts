/** Ids up to this many times the number of rows are looked up in an array. */
const SPREAD = 4;

/** The value of an id that is a whole number in its shortest spelling, and else -1. */
function wholeNumberIn(id: string): number {
  if (id.length > 9 || (id.length > 1 && id.charCodeAt(0) === 0x30)) return -1;
  let value = 0;
  for (let at = 0; at < id.length; at++) {
    const digit = id.charCodeAt(at) - 0x30;
    if (digit < 0 || digit > 9) return -1;
    value = 10 * value + digit;
  }
  return value;
}

/** Finds the row of an id, which is never empty. Most ids are numbers, which are far quicker to look up than text. */
export class IdIndex {
  /** For each small numeric id, its row plus one. Zero means that no row has the id. */
  private readonly small: Int32Array;
  private readonly others = new Map<string | number, number>();

  constructor(rowCount: number) {
    this.small = new Int32Array(SPREAD * rowCount);
  }

  get(id: string): number | undefined {
    const number = wholeNumberIn(id);
    if (number < 0 || number >= this.small.length) return this.others.get(number < 0 ? id : number);
    return this.small[number] === 0 ? undefined : this.small[number] - 1;
  }

  set(id: string, row: number): void {
    const number = wholeNumberIn(id);
    if (number < 0 || number >= this.small.length) this.others.set(number < 0 ? id : number, row);
    else this.small[number] = row + 1;
  }
}
