import type { ChangeKind, DiffOutputOptions } from '../../../protocol/diff-options';
import type { TextSink } from '../../../text/printer';
import type { Routine } from '../../../tree/routine';
import { oneLine } from '../../../tree/wording';
import type { Compared } from '../compared';
import type { Difference } from '../difference';
import { lineDiff } from './line-diff';
import { Paths } from './paths';
import { hasValue, type JsonValues } from './values';
import type { DiffWriter } from './writer';

const SIGNS: Record<ChangeKind, string> = { added: '+', removed: '-', changed: '~', moved: '>' };
const COLOURS: Record<string, string | undefined> = {
  '+': '\x1b[32m',
  '-': '\x1b[31m',
  '~': '\x1b[33m',
  '>': '\x1b[36m',
};
const PLAIN = '\x1b[39m';

function areTexts(left: Compared, right: Compared): boolean {
  const areStrings = left.type === 'string' && right.type === 'string' && left.tag === right.tag;
  return areStrings && [left, right].some(({ text = '' }) => text.trimEnd().includes('\n'));
}

export class LineWriter implements DiffWriter {
  private readonly paths = new Paths();
  /** Receives all text from the data. In colour, control characters are escaped, since the terminal would obey them. */
  private readonly data: TextSink;

  constructor(
    private readonly out: TextSink,
    private readonly values: JsonValues,
    private readonly options: DiffOutputOptions,
  ) {
    this.data = options.colour ? { write: (text) => out.write(oneLine(text)) } : out;
  }

  *write(difference: Difference): Routine {
    const { change, left, right } = difference;
    const { data, paths, options } = this;
    const isText =
      options.lineDiffs &&
      left &&
      right &&
      areTexts(left, right) &&
      ![left, right].some((it) => this.values.isMasked(it));
    const lines = isText ? lineDiff(left.text ?? '', right.text ?? '') : difference.lines;
    this.start(SIGNS[change]);
    data.write(oneLine(options.names ? paths.named(difference) : paths.of(difference)));
    if (change === 'moved') {
      data.write(` from ${oneLine(paths.from(difference))}`);
    } else if (lines) {
      for (const [sign, line] of lines) {
        this.finish();
        this.start(sign, '    ');
        this.out.write(line.split('\t').map(oneLine).join('\t'));
      }
    } else if (difference.column === undefined) {
      for (const [nth, value] of [left, right].filter(hasValue).entries()) {
        data.write(nth === 0 ? ' = ' : ' -> ');
        yield* this.values.tagged(value, difference, data);
      }
    }
    this.finish();
  }

  private start(sign: string, indentation = ''): void {
    this.out.write(`${indentation}${(this.options.colour && COLOURS[sign]) || ''}${sign} `);
  }

  private finish(): void {
    this.out.write(this.options.colour ? `${PLAIN}\n` : '\n');
  }
}
