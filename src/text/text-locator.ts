import type { Place } from '../tree/errors';
import type { Locator } from '../tree/hierarchy';
import { lastAtMost } from '../tree/sorted';

/** Converts between offsets in a string, which count UTF-16 units, and lines and columns. */
export class TextLocator implements Locator {
  private starts?: number[];

  constructor(private readonly text: string) {}

  placeOf(offset: number): Place {
    const starts = this.lineStarts();
    const line = lastAtMost(starts.length, (index) => starts[index], Math.max(0, offset));
    return { line: line + 1, column: Math.max(0, offset) - starts[line] + 1 };
  }

  offsetOf({ line, column }: Place): number {
    return Math.min((this.lineStarts()[line - 1] ?? Infinity) + column - 1, this.text.length);
  }

  private lineStarts(): number[] {
    if (this.starts) return this.starts;
    this.starts = [0];
    for (const lineEnd = /\r\n?|\n/g; lineEnd.test(this.text);) this.starts.push(lineEnd.lastIndex);
    return this.starts;
  }
}
