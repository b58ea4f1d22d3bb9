import type { TextSink } from '../../../text/printer';
import type { Routine } from '../../../tree/routine';
import { oneLine, unicodeEscape } from '../../../tree/wording';
import type { Difference } from '../difference';
import { Paths } from './paths';
import { hasValue, type JsonValues } from './values';
import type { DiffWriter } from './writer';

/** Formats text as code for a table's cell, so that no character is taken for markup. */
export function code(text: string): string {
  const longestRun = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const fence = '`'.repeat(longestRun + 1);
  // Renderers disagree on a `|` after a backslash, so it gets a Unicode escape, which JSON and JSONPath both read.
  const escaped = oneLine(text).replace(/\|/g, (bar, at: number, all: string) =>
    all[at - 1] === '\\' ? unicodeEscape(bar) : '\\|',
  );
  return longestRun > 0 ? `${fence} ${escaped} ${fence}` : fence + escaped + fence;
}

export class MarkdownWriter implements DiffWriter {
  private readonly paths = new Paths();
  private hasHeader = false;

  constructor(
    private readonly out: TextSink,
    private readonly values: JsonValues,
  ) {}

  *write(difference: Difference): Routine {
    if (!this.hasHeader) this.out.write('| Change | Path | Left | Right |\n| --- | --- | --- | --- |\n');
    this.hasHeader = true;
    const { change, left, right, lines } = difference;
    const cells = [change, code(this.paths.named(difference))];
    if (change === 'moved') cells.push(`at ${code(this.paths.from(difference))}`, '');
    for (const sign of lines ? ['-', '+'] : []) {
      cells.push(lines?.flatMap(([own, line]) => (own === sign && line.trim() ? code(line) : [])).join('<br>') ?? '');
    }
    for (const value of change === 'moved' || lines ? [] : [left, right]) {
      let text = '';
      if (hasValue(value) && difference.column === undefined)
        yield* this.values.tagged(value, difference, { write: (part) => void (text += part) });
      cells.push(text && code(text));
    }
    this.out.write(`| ${cells.join(' | ')} |\n`);
  }
}
