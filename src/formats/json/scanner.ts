import { LIMITS } from '../../tree/limits';
import { grouped } from '../../tree/wording';
import type { Enclosing, Layout, Scanned, ScanState } from './scan-state';
import { scanPlainStart } from './simd/plain-scan';
import {
  ARRAY,
  DEPTH,
  EMPTY_ARRAY,
  EMPTY_OBJECT,
  END,
  FIELDS,
  KEY_END,
  KEY_START,
  KIND,
  NEXT,
  OBJECT,
  START,
  STRING,
} from './slots';
import { FAILED, type Fault, type Tokens } from './tokens';

// Keep the constants at the top: the bundler inlines them in the hot loop only if no other statement comes first.
export const MORE_VALUES = 'more follows the first value; if this is a series of values, use --as jsonl';
/** A fault this close to the window's end may be only a token that is cut short, so more bytes are read first. */
const LOOKAHEAD = 8;
/** A container that opens past this share of a page, and is still open at its end, starts the next page instead. */
const LATE = 3 / 4;
const TOP = 0;
const COMMA = 0x2c;
const COLON = 0x3a;
const QUOTE = 0x22;
const APOSTROPHE = 0x27;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;
const OPEN_ARRAY = 0x5b;
const CLOSE_ARRAY = 0x5d;

const TOO_DEEP = `nesting is past the limit of ${grouped(LIMITS.jsonDepth)} levels`;

const ROOT_ARRAY = Int32Array.from({ length: FIELDS }, (_, field) => (field === KIND ? ARRAY : 0));

/** Shared by all scans, which never overlap. */
let scratch = new Int32Array(FIELDS * 4096);

/** Scans one page. It stops only between entries, so that the next page can start from a small `ScanState`. */
export class PageScanner {
  // `Scanned` describes these six fields.
  private consumed = 0;
  private ended = false;
  private readonly faults: Fault[] = [];
  private readonly closings: number[] = [];
  private depth: number;
  private afterValue: boolean;

  private enclosing: Enclosing | undefined;
  private used = 0;
  /** Slots of the containers opened in this page and not yet closed. */
  private readonly open: number[] = [];
  private readonly topDepth: number;

  constructor(
    readonly tokens: Tokens,
    private readonly layout: Layout,
    private readonly isLast: boolean,
    from: ScanState,
  ) {
    this.enclosing = from.enclosing;
    this.depth = from.depth;
    this.afterValue = from.afterValue;
    this.topDepth = layout === 'single' ? 0 : 1;
  }

  /** The nodes are valid until the next scan. With `checksLines`, a line that is not UTF-8 is a bad line. */
  scan(pageSize: number, withSimd: boolean, checksLines = false): Int32Array {
    const opensRoot = this.depth < this.topDepth;
    if (opensRoot) this.openRootArray();
    if (withSimd && !checksLines) this.takePlainStart(pageSize);
    if (opensRoot) scratch.set(ROOT_ARRAY);
    if (this.layout === 'lines') this.scanLines(pageSize, checksLines);
    else this.scanValues(pageSize);
    if (!this.ended) this.leaveLateContainer();
    if (this.ended && this.depth === 1 && this.topDepth === 1) this.close(this.consumed);
    this.open.forEach((slot, nth) => (scratch[slot + NEXT] = ~nth));
    return scratch.subarray(0, this.used);
  }

  outcome(): Scanned {
    const { consumed, ended, faults, closings, depth, afterValue } = this;
    return { consumed, ended, faults, closings, depth, afterValue };
  }

  /** A container that crosses a page's end stays in memory as a `Span`, so a late container moves to the next page. */
  private leaveLateContainer(): void {
    const nth = this.open.findIndex((slot) => scratch[slot + KEY_START] > this.consumed * LATE);
    if (nth < 0) return;
    [this.used] = this.open.splice(nth);
    this.consumed = scratch[this.used + KEY_START];
    this.depth = scratch[this.used + DEPTH];
    this.afterValue = false;
  }

  private openRootArray(): void {
    this.open.push(0);
    this.used = FIELDS;
    this.depth = 1;
  }

  private takePlainStart(pageSize: number): void {
    const { tokens, layout, enclosing, used, depth, afterValue } = this;
    const safeEnd = tokens.length - LOOKAHEAD;
    const plain = scanPlainStart(tokens.bytes, { layout, enclosing, used, depth, afterValue, pageSize, safeEnd });
    if (!plain) return;
    ({ nodes: scratch, consumed: this.consumed, used: this.used, depth: this.depth } = plain);
    this.afterValue = plain.afterValue;
    for (const slot of plain.open) this.open.push(slot);
    for (const number of plain.closings) this.closings.push(number);
    for (let closed = 0; closed < plain.closings.length; closed += 2) this.enclosing = this.enclosing?.parent;
  }

  private scanValues(pageSize: number): void {
    const { tokens } = this;
    while (this.consumed < pageSize) {
      const at = this.depth === this.topDepth ? this.topValue(this.consumed) : this.entries(this.consumed, pageSize);
      if (at === FAILED) {
        this.ended = this.recordFault();
        return;
      }
      this.consumed = at;
      if (at === tokens.length && this.depth === this.topDepth) {
        this.ended = this.isLast;
        return;
      }
    }
  }

  /** A line is taken whole or not at all, so a page never ends inside one. */
  private scanLines(pageSize: number, checksEncoding: boolean): void {
    const { tokens } = this;
    while (this.consumed < pageSize && this.consumed < tokens.length) {
      const { consumed: start, used } = this;
      const openBefore = this.open.length;
      let at = start;
      while (at !== FAILED && (this.depth > 1 || (at < tokens.length && !tokens.isLineEnd(at)))) {
        at = this.depth > 1 ? this.entries(at, Infinity) : this.topValue(at);
      }
      const end = at === FAILED ? tokens.lineEnd(start) : at;
      const whole = end < tokens.length || this.isLast;
      if (checksEncoding && whole && tokens.findsMisfit(start, end)) at = FAILED;
      if (at === FAILED || !whole) {
        [this.consumed, this.used, this.open.length, this.depth] = [start, used, openBefore, 1];
        if (!whole || !this.recordFault()) return;
      }
      this.consumed = Math.min(end + 1, tokens.length);
    }
    this.ended = this.isLast && this.consumed === tokens.length;
  }

  /** Returns false, and records nothing, if the end of the window may have caused the fault. */
  private recordFault(): boolean {
    const { fault, length } = this.tokens;
    if (!fault || (!this.isLast && fault.reach + LOOKAHEAD >= length)) return false;
    this.faults.push(fault);
    return true;
  }

  private topValue(from: number): number {
    const { tokens } = this;
    const at = tokens.skipSpace(from);
    if (at === FAILED || at === tokens.length || tokens.isLineEnd(at)) return at;
    if (this.layout !== 'single' || !this.afterValue) return this.value(at, at, at);
    const startsValue = /[[{"'\w.+-]/.test(String.fromCharCode(tokens.bytes[at]));
    return startsValue ? tokens.fail(at, MORE_VALUES) : tokens.expected('the end of the file', at);
  }

  /** The hot loop: reads until the top level or `stop`, keeping `consumed` at the last whole entry. */
  private entries(from: number, stop: number): number {
    const { tokens } = this;
    const { bytes } = tokens;
    let closer = this.closer();
    let at = from;
    while (at < stop && closer !== TOP) {
      this.consumed = at;
      at = tokens.skipSpace(at);
      if (at === FAILED) return FAILED;
      const byte = bytes[at];
      if (byte === closer) {
        this.close(++at);
        closer = this.closer();
      } else if (this.afterValue) {
        if (byte !== COMMA) return tokens.expected(`',' or '${String.fromCharCode(closer)}'`, at);
        this.afterValue = false;
        at++;
      } else {
        at = closer === CLOSE_OBJECT ? this.member(at) : this.value(at, at, at);
        if (at === FAILED) return FAILED;
        if (!this.afterValue) {
          closer = this.closer();
        } else if (bytes[at] === COMMA) {
          // Taking the comma at once saves a turn of the loop.
          this.afterValue = false;
          at++;
        }
      }
    }
    return at;
  }

  private closer(): number {
    if (this.depth === this.topDepth) return TOP;
    const { open } = this;
    const isObject = open.length > 0 ? scratch[open[open.length - 1] + KIND] === OBJECT : this.enclosing?.isObject;
    return isObject ? CLOSE_OBJECT : CLOSE_ARRAY;
  }

  private member(keyStart: number): number {
    const { tokens } = this;
    const byte = tokens.bytes[keyStart];
    const keyEnd = byte === QUOTE || byte === APOSTROPHE ? tokens.string(keyStart) : tokens.bareKey(keyStart);
    if (keyEnd === FAILED) return FAILED;
    const colon = tokens.bytes[keyEnd] === COLON ? keyEnd : tokens.skipSpace(keyEnd);
    if (colon === FAILED) return FAILED;
    if (tokens.bytes[colon] !== COLON) return tokens.expected("':'", colon);
    const start = tokens.skipSpace(colon + 1);
    return start === FAILED ? FAILED : this.value(keyStart, keyEnd, start);
  }

  private value(keyStart: number, keyEnd: number, start: number): number {
    const { tokens } = this;
    const byte = tokens.bytes[start];
    if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) return this.container(keyStart, keyEnd, start);
    const isString = byte === QUOTE || byte === APOSTROPHE;
    const end = isString ? tokens.string(start) : tokens.word(start);
    if (end === FAILED) return FAILED;
    this.add(isString ? STRING : tokens.wordKind, keyStart, keyEnd, start, end);
    this.afterValue = true;
    return end;
  }

  /** Looks past the bracket, so that a node's kind says whether it has children. */
  private container(keyStart: number, keyEnd: number, start: number): number {
    const { tokens } = this;
    const isObject = tokens.bytes[start] === OPEN_OBJECT;
    const first = tokens.skipSpace(start + 1);
    if (first === FAILED) return FAILED;
    if (tokens.bytes[first] === (isObject ? CLOSE_OBJECT : CLOSE_ARRAY)) {
      this.add(isObject ? EMPTY_OBJECT : EMPTY_ARRAY, keyStart, keyEnd, start, first + 1);
      this.afterValue = true;
      return first + 1;
    }
    if (!this.isLast && first + LOOKAHEAD >= tokens.length) return tokens.fail(start, 'cut', first);
    if (this.depth >= LIMITS.jsonDepth) return tokens.fail(start, TOO_DEEP, start, 'limit');
    this.add(isObject ? OBJECT : ARRAY, keyStart, keyEnd, start, first);
    this.open.push(this.used - FIELDS);
    this.depth++;
    this.afterValue = false;
    return first;
  }

  private add(kind: number, keyStart: number, keyEnd: number, start: number, end: number): void {
    const slot = this.used;
    if (slot === scratch.length) {
      const larger = new Int32Array(slot * 2);
      larger.set(scratch);
      scratch = larger;
    }
    const nodes = scratch;
    nodes[slot + KIND] = kind;
    nodes[slot + DEPTH] = this.depth;
    nodes[slot + KEY_START] = keyStart;
    nodes[slot + KEY_END] = keyEnd;
    nodes[slot + START] = start;
    nodes[slot + END] = end;
    nodes[slot + NEXT] = this.used = slot + FIELDS;
  }

  private close(end: number): void {
    const slot = this.open.pop();
    if (slot === undefined) {
      this.closings.push(end, this.used);
      this.enclosing = this.enclosing?.parent;
    } else {
      scratch[slot + END] = end;
      scratch[slot + NEXT] = this.used;
      // Only a root array can close with nothing in it: every line was bad.
      if (this.used === slot + FIELDS) scratch[slot + KIND] = EMPTY_ARRAY;
    }
    this.depth--;
    this.afterValue = true;
  }
}
