import type { Edit } from '../text/edits';
import type { TextLines } from '../text/text-lines';
import type { Range } from '../tree/types';

/** Whole lines, which end in line feeds. */
export interface Block {
  text: string;
  /** Whether a blank line should stand on that side of the block, unless the file starts or ends there. */
  isApartAbove?: boolean;
  isApartBelow?: boolean;
}

/** Insertions at the same offset go in this order, so that each pair stays under its header. */
const TURNS = ['pair after', 'pair before', 'section after', 'section before'] as const;

interface Step {
  start: number;
  end: number;
  /** The lines to insert. Absent for a removal. */
  blocks?: Block[];
  turn: number;
  order: number;
}

const BLANK_LINE = /[ \t]*(?:\r\n?|\n)/y;

/** Adds and removes whole lines. Where that would bring runs of blank lines together, only one run stays. */
export class LineEdits {
  private readonly steps: Step[] = [];

  constructor(private readonly base: TextLines) {}

  remove([start, end]: Range): void {
    this.steps.push({ start, end, turn: TURNS.length, order: 0 });
  }

  /** Inserts lines. Call this for inner tables first, as earlier insertions stay closest to the statement at `at`. */
  insert(at: number, turn: (typeof TURNS)[number], blocks: Block[]): void {
    const order = this.steps.length * (turn.endsWith('after') ? 1 : -1);
    if (blocks.length > 0) this.steps.push({ start: at, end: at, blocks, turn: TURNS.indexOf(turn), order });
  }

  /** Returns these edits with others. New lines come before other edits at one offset, except at the end of the file. */
  editsWith(others: Edit[]): Edit[] {
    const own = this.edits();
    const last = own.at(-1)?.start === this.base.text.length ? own.splice(-1) : [];
    return [...own, ...others, ...last];
  }

  private edits(): Edit[] {
    const steps = this.steps.sort((a, b) => a.start - b.start || a.turn - b.turn || a.order - b.order);
    const edits: Edit[] = [];
    for (let index = 0; index < steps.length;) {
      const cluster = new Cluster(this.base, steps[index].start);
      while (index < steps.length && cluster.reaches(steps[index])) cluster.add(steps[index++]);
      edits.push(cluster.edit());
    }
    return edits;
  }
}

/** Builds one edit from steps that have only blank lines between them, together with the blank lines around them. */
class Cluster {
  private readonly start: number;
  private at: number;
  private text = '';
  /** Blank lines of the old text that are held back until it is known what follows them. */
  private blanks = '';
  private wantsBlank = false;
  private followsRemoval = false;

  constructor(
    private readonly base: TextLines,
    first: number,
  ) {
    let start = first;
    while (start > 0 && base.isLineStart(start) && base.beginsLine(base.previousLineEnd(start)))
      start = base.spacesBefore(base.previousLineEnd(start));
    this.start = this.at = start;
  }

  reaches({ start }: Step): boolean {
    return start <= this.at || start <= this.blanksEnd();
  }

  add({ start, end, blocks }: Step): void {
    this.keepBlanks(start);
    this.at = Math.max(this.at, end);
    if (!blocks) this.followsRemoval = true;
    for (const { text, isApartAbove, isApartBelow } of blocks ?? []) {
      const lines = text.replace(/^\n+/, '');
      this.wantsBlank ||= isApartAbove === true || lines !== text;
      this.flushBlanks();
      this.text += lines.replaceAll('\n', this.base.eol);
      this.wantsBlank = isApartBelow === true;
    }
  }

  edit(): Edit {
    const { base, start } = this;
    this.keepBlanks(this.blanksEnd());
    const isAtEnd = this.at >= base.text.length;
    if (isAtEnd) this.wantsBlank = false;
    if (!isAtEnd || !this.followsRemoval) this.flushBlanks();
    let { text } = this;
    // A file without a final line end does not gain one.
    if (isAtEnd && text && !base.isLineStart(base.text.length))
      text = (base.isLineStart(start) ? '' : base.eol) + text.slice(0, -base.eol.length);
    return this.trimmed({ start, end: this.at, text });
  }

  private blanksEnd(): number {
    return this.base.isLineStart(this.at) ? this.base.passAll(BLANK_LINE, this.at) : this.at;
  }

  private get isAtTop(): boolean {
    return this.start === 0 && this.text === '';
  }

  private keepBlanks(upTo: number): void {
    if (upTo <= this.at) return;
    const blanks = this.base.text.slice(this.at, upTo);
    if (!this.followsRemoval) this.blanks += blanks;
    else if (!this.isAtTop) this.blanks = blanks;
    this.at = upTo;
  }

  private flushBlanks(): void {
    this.text += this.blanks || (this.wantsBlank && !this.isAtTop ? this.base.eol : '');
    [this.blanks, this.wantsBlank, this.followsRemoval] = ['', false, false];
  }

  /** Shrinks an edit so that it leaves out the unchanged blank lines at either end. */
  private trimmed({ start, end, text }: Edit): Edit {
    const old = this.base.text.slice(start, end);
    const [lead] = /^[ \t\r\n]*[\r\n]|^/.exec(old) as RegExpExecArray;
    const head = text.startsWith(lead) ? lead.length : 0;
    const rest = old.slice(head);
    const tail = this.base.text
      .slice(start + head + rest.trimEnd().length, end)
      .replace(/^[ \t]*(?:\r\n?|\n)/, rest.trim() ? '' : '$&');
    const kept = text.length - head >= tail.length && text.endsWith(tail) ? tail.length : 0;
    return { start: start + head, end: end - kept, text: text.slice(head, text.length - kept) };
  }
}
