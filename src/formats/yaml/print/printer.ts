import { asFirst, linesOf, NO_COMMENTS, type Comments } from '../../../text/comments';
import { DEEPEST_INDENT, type Piece, type Printer, type TextSink } from '../../../text/printer';
import { yamlBlock, type Block } from './blocks';
import { wrappedLines, yamlKey, yamlLeaf } from './scalars';

/** YAML allows 1,024 characters for a key without `?`. */
const LONGEST_IMPLICIT_KEY = 1000;

export interface YamlStyle {
  eol: string;
  /** How far a map is indented under its key. */
  step: number;
  /** How far a sequence's dashes are indented under its key. */
  listStep: number;
  /** The distance from a dash to its item. */
  dashWidth: number;
  /** The number of spaces inside the braces of a flow map. */
  padding: number;
}

const USUAL: YamlStyle = { eol: '\n', step: 2, listStep: 2, dashWidth: 2, padding: 0 };

/** Takes a printer's output. A wrapped scalar comes in a single `write`, as nothing may be put between its lines. */
export interface LineSink extends TextSink {
  newLine(): void;
}

/** The block scalar at the end of the output so far: how many lines it has, and how far they are indented. */
export interface Tail extends Pick<Block, 'keepsBlankLines' | 'isPinned'> {
  length: number;
  indent: number;
}

/**
 * Where the top piece goes: as an entry on a line of its own, within brackets, or as the value after a key, after a
 * dash or at the top of a document. `column` is the entry's column, or -1 for a document.
 */
export interface Start {
  as: 'entry' | 'flow' | 'key' | 'dash' | 'document';
  column: number;
}

interface Collection {
  form: 'block' | 'lines' | 'one line';
  isMap: boolean;
  /** The column of the collection's entries, and the column of its closing bracket. */
  column: number;
  closing: number;
  comments: Comments;
  previous: Comments | undefined;
  /** Whether the first entry may go on the same line as the dash before the collection. */
  sharesLine: boolean;
}

function spaced(...words: (string | undefined)[]): string {
  return words.filter(Boolean).join(' ');
}

/** Puts a space before a comment that has none, as YAML requires. */
function apart(comment: string): string {
  return comment.startsWith('#') ? ` ${comment}` : comment;
}

function propertiesOf({ anchor, tag }: Piece): string {
  return spaced(anchor && `&${anchor}`, tag);
}

/** Prints YAML in block style. Collections that ask for brackets, or are 100 or more levels deep, get flow style. */
export class YamlPrinter implements Printer {
  tail: Tail | undefined;
  /** Comments that wait for the end of the current line. If the caller writes that end, it must take them from here. */
  readonly strays: string[] = [];
  private readonly collections: Collection[] = [];

  constructor(
    private readonly out: LineSink,
    private readonly style: YamlStyle,
    private readonly start: Start,
    /** Whether a block scalar may be written. If not, the string is quoted. */
    private readonly allows: (block: Block) => boolean = () => true,
  ) {}

  open(piece: Piece): void {
    const { as, column } = this.lead(piece);
    const { step, listStep, dashWidth } = this.style;
    const [isMap, comments] = [piece.type === 'object', piece.comments ?? NO_COMMENTS];
    const parent = this.collections.at(-1);
    const isConfined = as === 'flow' && parent?.form !== 'lines';
    const brackets = isConfined || this.collections.length >= DEEPEST_INDENT ? 'one line' : piece.brackets;
    const form = brackets === 'one line' ? brackets : (brackets ?? as === 'flow') ? 'lines' : 'block';
    const properties = propertiesOf(piece);
    const collection: Collection = {
      form,
      isMap,
      column,
      closing: column,
      comments,
      previous: undefined,
      sharesLine: false,
    };
    this.collections.push(collection);
    if (form === 'block') {
      const remark = apart(comments.opening + comments.beside);
      this.out.write((properties && ` ${properties}`) + remark);
      collection.column = as === 'document' ? 0 : column + (as === 'dash' ? dashWidth : isMap ? step : listStep);
      collection.sharesLine = as === 'dash' && !properties && !remark;
      return;
    }
    const margin = as === 'dash' ? column + dashWidth : Math.max(column, 0);
    collection.column = margin + step;
    collection.closing = as === 'key' && brackets === 'lines' ? margin + step : margin;
    const remark = form === 'lines' ? apart(comments.opening) : '';
    this.out.write((as === 'flow' ? '' : ' ') + spaced(properties, isMap ? '{' : '[') + remark);
  }

  close(): void {
    const { form, isMap, column, closing, comments, previous } = this.collections.pop() as Collection;
    if (form === 'block') return this.endEntry(comments, '');
    if (form === 'lines') {
      this.endFlowLine(previous, column);
      this.line(closing, '');
    }
    this.out.write((form === 'one line' && isMap ? ' '.repeat(this.style.padding) : '') + (isMap ? '}' : ']'));
    this.endEntry(comments, form === 'lines' ? comments.beside : comments.opening + comments.beside);
  }

  leaf(piece: Piece): void {
    const { as, column } = this.lead(piece);
    const comments = piece.comments ?? NO_COMMENTS;
    const indent = Math.max(column, 0) + this.style.step;
    const written =
      as === 'flow' || piece.alias ? undefined : yamlBlock(piece, as === 'document' ? undefined : this.style.step);
    const block = written && this.allows(written) ? written : undefined;
    const wrapped = as === 'flow' ? undefined : wrappedLines(piece);
    const value =
      block?.header ??
      wrapped?.map((line, index) => (line && index > 0 ? ' '.repeat(indent) + line : line)).join(this.style.eol) ??
      yamlLeaf(piece, as === 'flow', as === 'key' || as === 'dash');
    const text = piece.alias ? `*${piece.alias}` : spaced(propertiesOf(piece), value);
    this.out.write(as === 'flow' || text === '' || wrapped?.[0] === '' ? text : ` ${text}`);
    this.endEntry(comments, comments.opening + comments.beside, block && { ...block, indent });
  }

  private line(column: number, text: string): void {
    this.out.newLine();
    this.out.write(' '.repeat(column) + text);
    this.tail = undefined;
  }

  private commentLines(lines: string[], column: number): void {
    for (const line of lines) {
      if (line) this.line(column, line);
      else if (!this.tail?.keepsBlankLines) this.out.newLine();
    }
  }

  /** Writes everything that comes before the piece's value, and returns where that value goes. */
  private lead(piece: Piece): Start {
    const parent = this.collections.at(-1);
    const { as, column } = parent
      ? ({ as: parent.form === 'block' ? 'entry' : 'flow', column: parent.column } as const)
      : this.start;
    if (as !== 'entry' && as !== 'flow') return this.start;
    const own = piece.comments ?? NO_COMMENTS;
    const [previous, above] = [parent?.previous, (parent?.previous ? own : asFirst(own)).above];
    if (parent) parent.previous = own;
    const { name, nameSpelling, writtenKey } = piece;
    const key = writtenKey ?? (name === undefined ? undefined : yamlKey(name, nameSpelling, as === 'flow'));
    const isLong = key !== undefined && key.length > LONGEST_IMPLICIT_KEY;
    if (as === 'flow') {
      if (parent) this.separate(parent, previous, own, above);
      if (key !== undefined) this.out.write(`${isLong ? '? ' : ''}${key}: `);
      return { as, column };
    }
    const lead = key === undefined ? '-' : isLong ? `? ${key}` : `${key}:`;
    this.commentLines(above, column);
    if (parent?.sharesLine && !previous && above.length === 0)
      this.out.write(' '.repeat(this.style.dashWidth - 1) + lead);
    else this.line(column, lead);
    if (isLong) this.line(column, ':');
    return { as: key === undefined ? 'dash' : 'key', column };
  }

  private separate(parent: Collection, previous: Comments | undefined, own: Comments, above: string[]): void {
    if (parent.form === 'one line') {
      if (own !== NO_COMMENTS) this.strays.push(...linesOf(own));
      return this.out.write(previous ? ', ' : ' '.repeat(parent.isMap ? this.style.padding : 0));
    }
    if (previous) this.out.write(',');
    this.endFlowLine(previous, parent.column);
    this.commentLines(above, parent.column);
    this.line(parent.column, '');
  }

  private endFlowLine(comments: Comments | undefined, column: number): void {
    this.flushStrays();
    this.commentLines(comments?.below ?? [], column);
  }

  private flushStrays(): void {
    for (const comment of this.strays.splice(0)) this.out.write(comment.replace(/^(?=\S)/, ' '));
  }

  /** Ends an entry. `remark` is the comment for its last line. In brackets it is held back, as a comma may follow. */
  private endEntry(comments: Comments, remark: string, block?: Block & { indent: number }): void {
    const parent = this.collections.at(-1);
    if (parent ? parent.form === 'one line' : this.start.as === 'flow') return;
    if (remark) this.strays.push(remark);
    if (parent?.form === 'lines') return;
    this.flushStrays();
    if (block) {
      for (const line of block.lines) this.line(line ? block.indent : 0, line);
      this.tail = { ...block, length: block.lines.length };
    }
    const column = parent?.column ?? this.start.column;
    const step = parent?.isMap === false ? this.style.dashWidth : this.style.step;
    this.commentLines(comments.below, this.tail ? column : column + step);
  }
}

/** Returns a printer that writes a whole document, without a final line end. */
export function yamlDocument(out: TextSink, style = USUAL): Printer {
  // The printer writes as if after a `---`. No `---` is written here, so drop the leading space or line end.
  let hasBegun = false;
  const write = (text: string): void => {
    out.write(hasBegun ? text : text.trimStart());
    hasBegun ||= text.trim() !== '';
  };
  return new YamlPrinter(
    { write, newLine: () => write('\n') },
    { ...style, eol: '\n' },
    { as: 'document', column: -1 },
  );
}
