import { isAscii } from 'node:buffer';
import { SaxesParser } from 'saxes';
import type { Locator } from '../../tree/hierarchy';
import { LIMITS } from '../../tree/limits';
import { grouped, shortened } from '../../tree/wording';
import { checkAmpersands, judge, type Progress } from './complaints';
import { readDoctype } from './doctype';
import { Entities } from './entities';
import { afterRemark, afterSpace, Fault } from './markup';
import { Names } from './names';
import { ATTRIBUTE, ELEMENT, LEAF, MIXED, NodeIndex, TEXT } from './node-index';
import type { MarkupReference } from './written-out';

const [LESS, AMPERSAND] = Buffer.from('<&');

/**
 * Maps each byte to one character, so that the parser's positions count bytes. A non-ASCII byte becomes some letter.
 */
function asCharacters(bytes: Buffer): string {
  if (isAscii(bytes)) return bytes.toString('latin1');
  const units = new Uint16Array(bytes);
  for (let at = 0; at < units.length; at++) units[at] += (units[at] & 0x80) << 1;
  return Buffer.from(units.buffer).toString('utf16le');
}

/**
 * This subclass exists for speed: V8 gives the objects of a subclass room for more properties. Without that room,
 * adding the handlers turns the parser into a dictionary object, which is five times as slow.
 */
class Parser extends SaxesParser {
  constructor() {
    super({ position: false, defaultXMLVersion: '1.0', forceXMLVersion: true });
  }
}

/** A control character, a reference to such a character, and a flawed `<?xml` line. */
export type Flaws = Partial<Record<'character' | 'reference' | 'declaration', number>>;

/** Fills the index of a text's nodes from the events of the saxes parser. Throws a `Fault` at the first error. */
export class Scanner {
  readonly index: NodeIndex;
  readonly names: Names;
  readonly entities = new Entities();
  readonly markupReferences: MarkupReference[] = [];
  /**
   * The starts of elements in which text was found after whitespace had been dropped. A second scan keeps that space.
   */
  readonly lateMixed = new Set<number>();
  /** Everything before this offset has been given to the parser. */
  at = 0;
  private readonly parser = new Parser();
  /** The end of the last markup that was valid. */
  private sound = 0;
  /** The value of `sound` at the last harmless complaint. It saves judging each of a comment's control characters. */
  private excused = -1;
  private isInTag = false;
  /** Where the current stretch of text began. CDATA is part of the text around it. */
  private textStart = 0;
  /** Maps the start of each empty CDATA section or empty reference to its end. */
  private readonly empties = new Map<number, number>();
  /** The open elements, and how many stretches of text each has had. As in XPath, whitespace alone counts too. */
  private readonly open: number[] = [];
  private readonly stretches: number[] = [];
  /** For each open element: what happens to whitespace-only text, and whether `xml:space="preserve"` applies. */
  private readonly spaces: ('dropped' | 'kept' | 'missed' | undefined)[] = [];
  private readonly preserves: boolean[] = [];
  /** The offset of the first flaw of each kind that the scanner has passed over as harmless. */
  readonly flaws: Flaws = {};
  private lastOpened = -1;
  private lastClosed = -1;
  private lastWithAttribute = -1;
  /** For each name's number, the last element that had an attribute of that name. */
  private readonly owners: number[] = [];

  constructor(
    readonly text: Buffer,
    private readonly locator: Pick<Locator, 'placeOf'>,
    /** The `lateMixed` of an earlier scan of this text. */
    private readonly knownMixed?: Set<number>,
  ) {
    this.index = new NodeIndex(text.length);
    this.names = new Names(text);
    const { parser } = this;
    parser.ENTITIES = new Proxy({}, { get: (_, name: string) => this.reference(name.length) });
    parser.on('opentagstart', ({ name }) => this.startTag(name));
    parser.on('attribute', ({ name, value }) => this.attribute(name, value));
    parser.on('opentag', () => this.passMarkup(parser.position));
    parser.on('closetag', ({ isSelfClosing }) => this.endTag(isSelfClosing));
    parser.on('cdata', (content) => this.cdata(content));
    parser.on('comment', () => this.remark());
    parser.on('processinginstruction', () => this.remark());
    parser.on('xmldecl', () => this.remark());
    parser.on('doctype', () => this.passMarkup(readDoctype(text, text.indexOf(LESS, this.sound), this.entities)));
    parser.on('error', ({ message }) => this.complain(message.replace(/\.$/, '')));
  }

  /** Parses the text up to an offset. */
  scan(until: number): void {
    try {
      this.parser.write(asCharacters(this.text.subarray(this.at, until)));
    } catch (error) {
      if (!(error instanceof RangeError && error.message === 'Invalid string length')) throw error;
      throw new Fault(this.sound, 'a comment, CDATA section or attribute is past the limit of 512 MB', 'limit');
    }
    this.at = until;
    if (until === this.text.length) this.parser.close();
  }

  /** Closes the open elements after a fault. An open leaf is dropped, as only a part of its value is known. */
  breakOff(): void {
    const { index, open } = this;
    if (this.isInLeaf()) index.count = open.pop() ?? index.count;
    while (open.length > 0) this.close(this.sound);
  }

  private passMarkup(end: number): void {
    this.sound = this.textStart = end;
    this.isInTag = false;
  }

  private startOfTag(): number {
    let at = this.parser.position - 2;
    while (this.text[at] !== LESS) at--;
    return at;
  }

  private startTag(seen: string): void {
    const { index, open } = this;
    const start = this.startOfTag();
    if (open.length === 0 && index.count > 0)
      throw new Fault(start, 'a file has one outermost element, and this is a second; put one around them all');
    if (open.length > LIMITS.xmlDepth)
      throw new Fault(start, `elements are nested past the limit of ${grouped(LIMITS.xmlDepth)} levels`, 'limit');
    this.addText(start, false);
    open.push((this.lastOpened = index.add(LEAF, this.names.numberOf(seen, start + 1), start, start)));
    const level = open.length - 1;
    this.stretches[level] = 0;
    this.spaces[level] = this.knownMixed?.has(start) ? 'kept' : undefined;
    this.preserves[level] = level > 0 && this.preserves[level - 1];
    this.sound = start + 1 + seen.length;
    this.isInTag = true;
  }

  /** Adds an attribute. Duplicates are caught here, since the parser notices them only at the end of the tag. */
  private attribute(seen: string, value: string): void {
    const { names, owners } = this;
    if (seen === 'xml:space') this.preserves[this.open.length - 1] = value === 'preserve';
    const start = afterSpace(this.text, this.sound);
    const name = names.numberOf(seen, start);
    while (owners.length <= name) owners.push(-1);
    if (owners[name] === this.lastOpened) throw new Fault(start, `the attribute ${names.spelled(name)} is repeated`);
    this.index.add(ATTRIBUTE, name, start, (this.sound = this.parser.position));
    this.lastWithAttribute = owners[name] = this.lastOpened;
  }

  private endTag(isSelfClosing: boolean): void {
    if (!isSelfClosing) this.addText(this.startOfTag(), true);
    this.close(this.parser.position);
    this.passMarkup(this.parser.position);
  }

  private cdata(content: string): void {
    this.sound = this.parser.position;
    if (content === '') this.empties.set(this.sound - '<![CDATA[]]>'.length, this.sound);
  }

  private remark(): void {
    const start = this.text.indexOf(LESS, this.sound);
    this.addText(start, false);
    this.passMarkup(afterRemark(this.text, start) ?? start);
  }

  /** Checks an entity reference. Values are decoded later from the bytes, so the parser is told that it is empty. */
  private reference(length: number): string {
    const end = this.parser.position;
    const start = end - length - 2;
    const name = this.text.toString('utf8', start + 1, end - 1);
    if (this.text[start] !== AMPERSAND || /[^\w:.\x80-\uffff-]/.test(name.replace(/^#/, '')))
      checkAmpersands(this.progress());
    const { bytes, hasMarkup } = this.entities.use(name, start);
    if (hasMarkup && this.isInTag) throw new Fault(start, "this entity holds a <, which an attribute's value cannot");
    if (hasMarkup) this.markupReferences.push({ start, end, name });
    if (bytes === 0) this.empties.set(start, end);
    return '';
  }

  private addText(end: number, isLast: boolean): void {
    const { open, text, textStart: start } = this;
    if (end === start || open.length === 0) return;
    let solid = afterSpace(text, start);
    let hasSpace = solid > start;
    for (let at; solid < end && this.empties.size > 0 && (at = this.empties.get(solid));) {
      solid = afterSpace(text, at);
      hasSpace ||= solid > at;
    }
    if (solid === end && !hasSpace) return;
    const { spaces } = this;
    const level = open.length - 1;
    const position = ++this.stretches[level];
    if (solid < end) {
      spaces[level] = spaces[level] === 'dropped' ? 'missed' : (spaces[level] ?? 'kept');
    } else if (spaces[level] !== 'kept' && !this.preserves[level]) {
      // In an element without text, whitespace counts only if it is the whole content and has no line break.
      const isAll = isLast && position === 1 && this.lastOpened === open[level];
      if (!isAll || /[\r\n]/.test(text.toString('latin1', start, end))) return void (spaces[level] ??= 'dropped');
    }
    this.index.add(TEXT, 0, start, end, position);
  }

  private isInLeaf(): boolean {
    return this.open[this.open.length - 1] === this.lastOpened && this.lastWithAttribute !== this.lastOpened;
  }

  private close(end: number): void {
    const { index, open } = this;
    const element = (this.lastClosed = open[open.length - 1]);
    const kind = this.isInLeaf() ? LEAF : this.stretches[open.length - 1] > 1 ? MIXED : ELEMENT;
    // A leaf's text is its value, and not a node of its own.
    if (kind === LEAF) index.count = element + 1;
    else if (this.spaces[open.length - 1] === 'missed') this.lateMixed.add(index.start(element));
    index.close(element, kind, end);
    open.pop();
  }

  private complain(complaint: string): void {
    const { text, parser } = this;
    if (complaint === 'unexpected close tag') {
      const start = this.startOfTag();
      const found = shortened(text.toString('utf8', start + 2, parser.position - 1).trim(), 60);
      throw new Fault(start, `</${found}> does not close ${this.describe(this.lastClosed)}`);
    }
    if (complaint === 'malformed character entity') {
      // XML 1.1 allows a reference to a control character, so `reference` checks the number instead of the parser.
      checkAmpersands(this.progress());
      this.reference(parser.position - 2 - text.lastIndexOf(AMPERSAND, parser.position - 1));
      if (parser.xmlDecl.version !== '1.1') this.flaws.reference ??= text.lastIndexOf(AMPERSAND, parser.position - 1);
    } else if (complaint !== 'disallowed character' || this.excused !== this.sound) {
      judge(complaint, this.progress());
      this.excused = this.sound;
      if (complaint === 'disallowed character') this.flaws.character ??= parser.position - 1;
      else this.flaws.declaration ??= text.indexOf(LESS, this.sound);
    }
  }

  private progress(): Progress {
    const { text, sound, isInTag, parser, open } = this;
    const position = this.at === text.length ? text.length + 1 : parser.position;
    return {
      text,
      sound,
      position,
      isInTag,
      element: open.length > 0 ? this.describe(open[open.length - 1]) : undefined,
    };
  }

  private describe(element: number): string {
    const { line } = this.locator.placeOf(this.index.start(element));
    return `<${this.names.spelled(this.index.name(element))}> of line ${grouped(line)}`;
  }
}
