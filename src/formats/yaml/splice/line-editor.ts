import type { Edit } from '../../../text/edits';
import type { Block } from '../print/blocks';
import type { Body, Slot } from './layout';
import type { YamlText } from './yaml-text';

/** New lines, with their indentation. */
export interface Draft {
  lines: string[];
  /** The block scalar that ends the lines, if any: the index of its first line, and its indentation. */
  tail?: { from: number; indent: number } & Pick<Block, 'keepsBlankLines' | 'isPinned'>;
}

interface OpenBody extends Body {
  /** The start of the line after the block scalar. */
  end: number;
  /** Indents the block scalar further, so that it does not absorb the following line. Only a new scalar has this. */
  indentFor?: (followingLine: number) => void;
}

/**
 * Inserts and removes whole lines of block YAML, from the top of the text down. A block scalar absorbs any following
 * line that is indented as far, so the editor remembers when the result so far ends in a block scalar.
 */
export class LineEditor {
  readonly edits: Edit[] = [];
  /** Set if the lines after a new block scalar would change its meaning, so that it must be quoted instead. */
  hasMisfit = false;
  private reached = 0;
  private open?: OpenBody;
  /** Whether the result's last line lacks its line end. */
  private endsMidLine: boolean;
  /** The removal of an entry that shared a dash's line. What comes next must move up into its place. */
  private vacancy?: Edit;

  constructor(private readonly base: YamlText) {
    this.endsMidLine = !base.isLineStart(base.text.length);
  }

  put(start: number, end: number, text: string): void {
    if (start < end || text) this.edits.push({ start, end, text });
  }

  /** Call this for each entry that stays, before any edit of that entry. */
  keep({ start }: Slot): void {
    if (this.vacancy && this.base.spacesAfter(this.vacancy.end) === start) this.vacancy.end = start;
    this.vacancy = undefined;
  }

  keepBody({ body, end }: Slot): void {
    this.open = body && { ...body, end: this.base.nextLine(end) };
  }

  /** Inserts lines at `wanted`, which must be the start of a line or the end of the text. */
  insert(wanted: number, { lines, tail }: Draft): void {
    if (lines.length === 0) return;
    const { base } = this;
    const at = (this.reached = Math.max(wanted, this.reached));
    const isMidLine = at === base.text.length && this.endsMidLine;
    const movesUp = this.vacancy?.end === at;
    const skipsBlankLines = this.open?.keepsBlankLines && this.open.end === at;
    const splice = { start: at, end: at, text: '' };
    let extra = 0;
    const write = (followingLine: number): void => {
      if (tail) extra = Math.max(extra, this.indentNeededAt(followingLine) - tail.indent);
      const isBlankNext = followingLine < base.text.length && base.isLineEnd(base.spacesAfter(followingLine));
      if ((tail?.isPinned && extra > 0) || (tail?.keepsBlankLines && isBlankNext)) this.hasMisfit = true;
      const padded = lines.map((line, index) => (tail && line && index >= tail.from ? ' '.repeat(extra) + line : line));
      const joined = padded.join(base.eol);
      const text = movesUp ? joined.trimStart() : skipsBlankLines ? joined.replace(/^[\r\n]+/, '') : joined;
      splice.text = (isMidLine ? base.eol : '') + text + (isMidLine && !tail ? '' : base.eol);
    };
    write(at);
    this.edits.push(splice);
    if (isMidLine && tail) this.endsMidLine = false;
    this.vacancy = undefined;
    this.open = tail && { indent: tail.indent, keepsBlankLines: tail.keepsBlankLines, end: at, indentFor: write };
  }

  /** Inserts lines before an entry that shares its line with a dash. */
  insertWithin({ start, column }: Slot, { lines }: Draft): void {
    this.put(start, start, [...lines, ' '.repeat(column)].join(this.base.eol).trimStart());
  }

  /** Removes the text from the offset `first` to the end of the line that holds the offset `last`. */
  remove(first: number, last: number): void {
    const { base, open, vacancy } = this;
    const isWhole = base.beginsLine(first);
    const start = Math.max(isWhole ? base.spacesBefore(first) : first, this.reached);
    const end = (this.reached = Math.max(start, base.nextLine(last)));
    const splice = vacancy?.end === start ? vacancy : { start, end, text: '' };
    if (splice === vacancy) vacancy.end = end;
    else this.edits.push(splice);
    if (!isWhole) this.vacancy = splice;
    if (end === base.text.length) this.endsMidLine = false;
    if (open && base.pass(/[ \t\r\n]*/y, open.end) >= start) this.shield(open, end);
  }

  /** Returns the least indentation at which a block scalar would absorb none of the lines from `at` on. */
  private indentNeededAt(at: number): number {
    const { base } = this;
    let needed = 0;
    for (let line = at; line < base.text.length; line = base.nextLine(line)) {
      const indent = base.layout.indentOf(line);
      const first = base.spacesAfter(line);
      if (!base.isLineEnd(first)) return base.text[first] === '#' ? Math.max(needed, indent + 1) : needed;
      needed = Math.max(needed, indent + Number(first > line + indent));
    }
    return needed;
  }

  /** Keeps lines out of a block scalar when a removal has brought them directly under it. */
  private shield(open: OpenBody, from: number): void {
    const { base } = this;
    if (open.indentFor) return open.indentFor((open.end = from));
    for (open.end = from; open.end < base.text.length; open.end = base.nextLine(open.end)) {
      const line = open.end;
      const first = base.spacesAfter(line);
      if (!base.isLineEnd(first)) {
        if (base.text[first] !== '#' || first - line < open.indent) return;
        this.put(line + Math.max(0, open.indent - 2), first, '');
        [this.reached, this.open] = [base.nextLine(line), undefined];
        return;
      }
      if (!open.keepsBlankLines && first - line <= open.indent) continue;
      this.put(line, open.keepsBlankLines ? base.nextLine(line) : first, '');
      this.reached = base.nextLine(line);
    }
  }
}
