import { Verbatim, type Entry, type Fragment } from '../../../change/fragment';
import { printFragment } from '../../../change/print-fragment';
import { extentOf, SourceText, type Circumstances } from '../../../change/source-text';
import { NO_COMMENTS, translated, type Comments } from '../../../text/comments';
import { DEEPEST_INDENT, type Piece, type TextSink } from '../../../text/printer';
import type { TreeNode } from '../../../tree/node';
import { standardSpelling } from '../../../tree/numbers';
import type { Routine } from '../../../tree/routine';
import { isCollectionType } from '../../../tree/types';
import { JsonPrinter, type JsonStyle } from '../print/printer';
import { lossesInJson, quotedLike, scalarJson } from '../print/scalars';
import { JsonText } from './json-text';
import { jsonStyleOf } from './style';

const PIECES_JOINED = 4096;

/** Millions of small strings would take many times the memory of their text, so they are joined as they come. */
class TextCollector implements TextSink {
  private readonly pieces: string[] = [];
  private joined = '';

  write(piece: string): void {
    if (this.pieces.push(piece) === PIECES_JOINED) this.joined += this.pieces.splice(0).join('');
  }

  get text(): string {
    return this.joined + this.pieces.join('');
  }
}

/** Writes new values for one file: in its style, its encoding and its dialect of JSON. */
export class JsonEmitter {
  readonly style: JsonStyle;
  private readonly takesComments: boolean;
  private readonly takesJson5: boolean;
  /** Whether the file that gives the new values has a layout worth copying. A file that is all on one line has none. */
  private readonly donorHasLayout: boolean;
  private readonly sharesIndentation: boolean;

  constructor(
    private readonly base: JsonText,
    private readonly circumstances: Circumstances,
  ) {
    const { donor } = circumstances;
    this.style = jsonStyleOf(base, donor);
    this.sharesIndentation = donor instanceof JsonText && jsonStyleOf(donor, base).unit === this.style.unit;
    this.takesComments = base.whyNoComments(donor) === undefined;
    this.takesJson5 = base.takesJson5From(donor);
    const isSeries = donor instanceof JsonText && donor.isSeries;
    this.donorHasLayout = donor instanceof SourceText && !isSeries && !donor.isInline(donor.hierarchy.root());
  }

  commentsOf(value: Fragment): Comments {
    return this.takesComments ? translated(value.comments, '//') : NO_COMMENTS;
  }

  /** Spells a string with the quotes of the text that it replaces, whose first character is `first`. */
  string(text: string, first = '"'): string {
    return quotedLike(first, this.base.encoding.escaped(JSON.stringify(text)));
  }

  /** Spells a member with its key, or an item. */
  *entry([name, value]: Entry, indentation: string | undefined): Routine<string> {
    const text = yield* this.value(value, indentation);
    if (name === undefined) return text;
    const own = this.verbatimOf(value);
    if (own?.node.key() !== name) return this.string(name) + this.style.colon + text;
    return own.source.decoded(own.source.keyOf(own.node)) + this.style.colon + text;
  }

  /** `indentation` is that of the line where the value starts. Without it, the value takes one line. */
  *value(value: Fragment, indentation: string | undefined): Routine<string> {
    const copy = this.copyOf(value, indentation);
    if (copy !== undefined) return copy;
    const out = new TextCollector();
    const printer = new JsonPrinter(out, this.style, indentation, {
      key: (name) => this.string(name),
      scalar: (piece) => this.scalar(piece),
    });
    yield printFragment(printer, [undefined, value], (entry, level) => this.dress(entry, level));
    return out.text;
  }

  private verbatimOf(value: Fragment): { source: JsonText; node: TreeNode } | undefined {
    if (!(value instanceof Verbatim) || !(value.source instanceof JsonText)) return undefined;
    const { source, node } = value;
    return this.base.takesJson5From(source) ? { source, node } : undefined;
  }

  /** Returns the value's original text with a new indentation, or undefined if that text cannot be used here. */
  private copyOf(value: Fragment, indentation: string | undefined): string | undefined {
    const own = this.verbatimOf(value);
    if (!own) return undefined;
    const { source, node } = own;
    const { entryStart, start, end } = extentOf(node);
    const [first, ...others] = source.decoded([start, end]).split(/\r\n?|\n/);
    if (!this.base.encoding.canWrite(first + others.join(''))) return undefined;
    if (others.length === 0) return first;
    // In JSON5 a string may go on over a line end, and then the next line's indentation is part of it.
    if (indentation === undefined || [first, ...others].some((line) => line.endsWith('\\'))) return undefined;
    if (source !== this.base && !this.sharesIndentation) return undefined;
    const line = source.lineStart(entryStart);
    const old = source.text.slice(line, source.spacesAfter(line));
    const moved = others.map((text) => (text && text.startsWith(old) ? indentation + text.slice(old.length) : text));
    return [first, ...moved].join(this.base.eol);
  }

  private scalar({ type, text }: Piece): string {
    return type === 'number' && this.takesJson5
      ? standardSpelling(text ?? '')
      : this.base.encoding.escaped(scalarJson(type, text));
  }

  private dress([name, value]: Entry, level: number): Piece {
    const { type, text, tag } = value;
    for (const loss of lossesInJson(type, text, tag)) this.circumstances.warn(loss, value);
    if (type === 'number' && !this.takesJson5 && /[Ny]$/.test(standardSpelling(text ?? ''))) {
      this.circumstances.warn(
        { kind: 'number', message: 'JSON has no such number, so it was written as a string' },
        value,
      );
    }
    const model = this.donorHasLayout && isCollectionType(type) ? value.model : undefined;
    const isInline = level >= DEEPEST_INDENT || model?.source.isInline(model.node);
    return { name, type, text, comments: this.commentsOf(value), brackets: isInline ? 'one line' : undefined };
  }
}
