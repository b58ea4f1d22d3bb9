/**
 * Numbers distinct values from 0, in the order in which they first come. A second list mostly follows the first, so
 * it tries the successor of its last answer before the table, whose look-ups take most of the time on long lists.
 */
export class Numbering<Value extends string | number> {
  readonly values: Value[] = [];
  private readonly numbers = new Map<Value, number>();
  private last = -1;

  of(value: Value): number {
    if (this.values[this.last + 1] === value) return ++this.last;
    let number = this.numbers.get(value);
    if (number === undefined) this.numbers.set(value, (number = this.values.push(value) - 1));
    return (this.last = number);
  }
}
