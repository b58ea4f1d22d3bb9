/**
 * Numbers distinct values from 0, in order of first appearance. A second list mostly has the first list's order, so
 * `of` tries the number after its last answer before it looks in the map. On long lists, look-ups take most of the
 * time.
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
