// Lays out TOML afresh, one statement at a time, so that every statement and every comment line keeps its place. The
// values go through the emitter and the layout that write new values into a file.
import { Written } from '../../change/fragment';
import type { Editable } from '../../change/source-text';
import { withSingleBlanks, type LayoutOptions } from '../../text/layout';
import { run, type Routine } from '../../tree/routine';
import type { Task } from '../../tree/task';
import type { Range } from '../../tree/types';
import { withLineFeeds } from '../../tree/wording';
import { isWrittenOut, type Value } from './model';
import { Layout, PLAIN } from './print/layout';
import { TomlEmitter } from './splice/emitter';
import { statementOf, statementsIn } from './splice/statements';
import type { TomlText } from './splice/toml-text';
import type { TomlNode } from './toml-node';

const SPACE_OR_QUOTED = /\s+|("(?:[^"\\]|\\.)*"|'[^']*')/g;

function withoutSpaces(key: string): string {
  return key.replace(SPACE_OR_QUOTED, '$1');
}

class TomlLayout {
  private readonly emitter: TomlEmitter;
  private readonly layout: Layout;

  constructor(
    private readonly source: TomlText,
    options: LayoutOptions,
  ) {
    this.emitter = new TomlEmitter(source, { donor: undefined, warn: () => undefined });
    const own = this.emitter.layout.style;
    const unit = options.unit ?? (own.unit || own.pairIndentation || PLAIN.unit);
    const pairIndentation = own.pairIndentation && unit;
    this.layout = new Layout({ ...PLAIN, unit, pairIndentation, endsWithComma: own.endsWithComma });
  }

  *text(): Routine<string> {
    const { source } = this;
    const lines: string[] = [];
    let [done, margin] = [0, ''];
    for (const value of statementsIn(source.hierarchy.file.root)) {
      const [start, end] = statementOf(value) as Range;
      const isPair = isWrittenOut(value);
      const indentation = isPair ? margin : '';
      const statement = isPair ? this.pair(value, margin) : withoutSpaces(source.decoded([start, end]));
      for (const line of this.linesIn([done, source.lineStart(start)])) lines.push(line && indentation + line);
      lines.push(indentation + statement + source.decoded([end, source.lineEnd(end)]).trimEnd());
      if (!isPair) margin = this.layout.style.pairIndentation;
      done = source.nextLine(end);
      yield;
    }
    const text = lines.concat(this.linesIn([done, source.text.length])).join('\n');
    return `${text.trim()}\n`.replaceAll('\n', source.eol);
  }

  private linesIn(range: Range): string[] {
    const lines = this.source.decoded(range).split(/\r\n?|\n/);
    if (lines.at(-1) === '') lines.pop();
    return withSingleBlanks(lines.map((line) => line.trim()));
  }

  private pair(value: Value, indentation: string): string {
    const key = withoutSpaces(this.source.decoded([value.entryStart, value.start])).slice(0, -1);
    return key + PLAIN.equals + this.value(value, indentation);
  }

  /** A value stays as it is written if the layout has no place for one of its comments. */
  private value(value: Value, indentation: string): string {
    const { source } = this;
    const old = withLineFeeds(source.decoded([value.start, value.end]));
    if (value.form === 'scalar') return old;
    const node = source.hierarchy.root().descendant(value);
    const at = { container: node.parent as TomlNode, key: node.key() ?? 0 };
    const homeless: string[] = [];
    const text = this.layout.value(this.emitter.sketch(new Written(node, source), at), indentation, homeless);
    const comments = source.commentsIn([value.start, value.end]);
    const isInlineTableOnLines = value.form === 'inline' && !source.isInline(node);
    const keepsAll = homeless.length === 0 && comments.every((comment) => text.includes(comment.trim()));
    return keepsAll && !isInlineTableOnLines ? text : old;
  }
}

export function layOutToml(text: Editable, options: LayoutOptions, task: Task): Promise<string> {
  return run(new TomlLayout(text as Editable & TomlText, options).text(), task);
}
