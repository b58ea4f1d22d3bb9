import { jsonString } from '../../../formats/json/print/scalars';
import type { TextSink } from '../../../text/printer';
import type { Routine } from '../../../tree/routine';
import { nameOf, type Difference } from '../difference';
import { pairsDownTo, Paths } from './paths';
import { hasValue, type JsonValues } from './values';
import type { DiffWriter } from './writer';

/** Writes each difference as a `DiffRow`. `JSON.stringify` would not keep the spelling of numbers. */
export class RowWriter implements DiffWriter {
  private readonly paths = new Paths();

  constructor(
    private readonly out: TextSink,
    private readonly values: JsonValues,
  ) {}

  *write(difference: Difference): Routine {
    const { out, paths } = this;
    out.write(`{"change":"${difference.change}","path":${jsonString(paths.of(difference))}`);
    if (difference.change === 'moved') out.write(`,"from":${jsonString(paths.from(difference))}`);
    for (const side of ['left', 'right'] as const) {
      const value = difference[side];
      if (difference.change === 'moved' || difference.column !== undefined || !hasValue(value)) continue;
      out.write(`,"${side}":`);
      yield* this.values.plain(value, out);
    }
    if (difference.lines) out.write(`,"lines":${JSON.stringify(difference.lines.map((line) => line.join('')))}`);
    const named = pairsDownTo(difference).filter((pair) => nameOf(pair) !== undefined);
    const matchedBy = named.at(-1)?.parent?.layout?.key?.by;
    if (matchedBy) out.write(`,"matchedBy":${jsonString(matchedBy)},"names":${JSON.stringify(named.map(nameOf))}`);
    out.write('}\n');
  }
}
