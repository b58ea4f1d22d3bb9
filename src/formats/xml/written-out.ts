import { lastAtMost } from '../../tree/sorted';
import type { Entities } from './entities';

/** A reference to an entity that holds markup, which has to be written out before it can be scanned. */
export interface MarkupReference {
  start: number;
  end: number;
  name: string;
}

/** A text in which the entities that hold markup are written out, and the way back to offsets in the file. */
export class WrittenOut {
  readonly text: Buffer;
  /** Where each reference's replacement starts and ends in `text`. */
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];

  constructor(
    readonly file: Buffer,
    private readonly references: MarkupReference[] = [],
    entities?: Entities,
  ) {
    const parts: Buffer[] = [];
    let [done, length] = [0, 0];
    for (const { start, end, name } of references) {
      const markup = Buffer.from(entities?.markupOf(name) ?? '');
      parts.push(file.subarray(done, start), markup);
      this.starts.push((length += start - done));
      this.ends.push((length += markup.length));
      done = end;
    }
    this.text = parts.length > 0 ? Buffer.concat([...parts, file.subarray(done)]) : file;
  }

  /** What an entity brought lies where its reference stands. */
  inFile(offset: number, edge: 'start' | 'end'): number {
    const { starts, ends } = this;
    if (starts.length === 0) return offset;
    const nth = lastAtMost(starts.length, (index) => starts[index], edge === 'start' ? offset : offset - 1);
    if (nth < 0) return offset;
    return offset < ends[nth] ? this.references[nth][edge] : this.references[nth].end + offset - ends[nth];
  }
}
