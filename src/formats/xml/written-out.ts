import { lastAtMost } from '../../tree/sorted';
import type { Entities } from './entities';

/** A reference to an entity that holds markup. Such an entity must be expanded before the text can be scanned. */
export interface MarkupReference {
  start: number;
  end: number;
  name: string;
}

/** A copy of a text with the entities that hold markup expanded. It can map its offsets back to the file. */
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

  /** Converts an offset in `text` to an offset in the file. Text from an entity maps to that entity's reference. */
  inFile(offset: number, edge: 'start' | 'end'): number {
    const { starts, ends } = this;
    if (starts.length === 0) return offset;
    const nth = lastAtMost(starts.length, (index) => starts[index], edge === 'start' ? offset : offset - 1);
    if (nth < 0) return offset;
    return offset < ends[nth] ? this.references[nth][edge] : this.references[nth].end + offset - ends[nth];
  }
}
