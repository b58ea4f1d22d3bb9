import { asFirst, linesOf, NO_COMMENTS, type Comments } from '../../../text/comments';
import { DEEPEST_INDENT, type Piece, type Printer, type TextSink } from '../../../text/printer';
import { jsonString, scalarJson } from './scalars';

export interface JsonStyle {
  eol: string;
  /** One level of indentation. */
  unit: string;
  colon: string;
  /** The space after a comma within a line. */
  gap: string;
  /** The space inside the brackets of a container that is on one line. */
  objectPadding: string;
  arrayPadding: string;
  endsWithComma: boolean;
}

const PLAIN: JsonStyle = {
  eol: '\n',
  unit: '  ',
  colon: ': ',
  gap: '',
  objectPadding: '',
  arrayPadding: '',
  endsWithComma: false,
};
const COMPACT: JsonStyle = { ...PLAIN, colon: ':' };

/** Spells keys and scalars. A file may allow more than standard JSON does, or its encoding may lack some characters. */
export interface Speller {
  key(name: string): string;
  scalar(piece: Piece): string;
}

const STANDARD: Speller = { key: jsonString, scalar: ({ type, text }) => scalarJson(type, text) };

interface Container {
  isObject: boolean;
  /** The indentation of the closing bracket, and that of the entries. Undefined for a container on one line. */
  indentation: [outer: string, inner: string] | undefined;
  comments: Comments;
  /** The comments of the latest entry. They are held back until it is known whether a comma goes before them. */
  previous: Comments | undefined;
}

/** Joins comments into a single block comment that can stand within a line, followed by a space. */
export function withinLine(comments: string[]): string {
  const words = comments
    .map((line) => line.replace(/^\s*(?:\/\/|\/\*+|\*(?!\/))|\*+\/\s*$/g, '').trim())
    .filter(Boolean);
  return words.length === 0 ? '' : `/* ${words.join(' / ').replaceAll('*/', '* /')} */ `;
}

export class JsonPrinter implements Printer {
  private readonly containers: Container[] = [];

  constructor(
    private readonly out: TextSink,
    private readonly style: JsonStyle,
    /** The indentation of the line on which the value starts. If it is undefined, the value is printed on one line. */
    private readonly indentation: string | undefined,
    private readonly speller: Speller = STANDARD,
  ) {}

  open(piece: Piece): void {
    const { containers } = this;
    const isObject = piece.type === 'object';
    const around = containers.length === 0 ? this.indentation : containers[containers.length - 1].indentation?.[1];
    const outer = piece.brackets === 'one line' ? undefined : around;
    this.out.write(this.lead(piece) + (isObject ? '{' : '['));
    const unit = containers.length < DEEPEST_INDENT ? this.style.unit : '';
    const indentation: Container['indentation'] = outer === undefined ? undefined : [outer, outer + unit];
    containers.push({ isObject, indentation, comments: piece.comments ?? NO_COMMENTS, previous: undefined });
  }

  close(): void {
    const { isObject, indentation, previous } = this.containers.pop() as Container;
    const { style } = this;
    const end = indentation
      ? (style.endsWithComma ? ',' : '') + this.after(previous, indentation[1]) + style.eol + indentation[0]
      : this.padding(isObject);
    this.out.write(end + (isObject ? '}' : ']'));
  }

  leaf(piece: Piece): void {
    this.out.write(this.lead(piece) + this.speller.scalar(piece));
  }

  /** Returns the text between the previous piece and the value of this piece. */
  private lead({ name, comments = NO_COMMENTS }: Piece): string {
    const parent = this.containers.at(-1);
    if (!parent) return '';
    const { indentation, previous } = parent;
    const key = parent.isObject ? this.speller.key(name ?? '') + this.style.colon : '';
    parent.previous = comments;
    if (!indentation) {
      const remark = comments === NO_COMMENTS ? '' : withinLine(linesOf(comments));
      return (previous ? `,${this.style.gap}` : this.padding(parent.isObject)) + remark + key;
    }
    const [, inner] = indentation;
    const start = previous ? `,${this.after(previous, inner)}` : parent.comments.opening;
    return start + this.lines((previous ? comments : asFirst(comments)).above, inner) + this.style.eol + inner + key;
  }

  private after(comments: Comments | undefined, indentation: string): string {
    return comments ? comments.beside + this.lines(comments.below, indentation) : '';
  }

  private lines(lines: string[], indentation: string): string {
    return lines.length === 0 ? '' : lines.map((line) => this.style.eol + (line && indentation + line)).join('');
  }

  private padding(isObject: boolean): string {
    return isObject ? this.style.objectPadding : this.style.arrayPadding;
  }
}

export function indentedJson(out: TextSink): Printer {
  return new JsonPrinter(out, PLAIN, '');
}

export function compactJson(out: TextSink): Printer {
  return new JsonPrinter(out, COMPACT, undefined);
}
