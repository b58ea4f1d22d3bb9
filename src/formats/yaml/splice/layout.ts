import type { TextLines } from '../../../text/text-lines';
import { lastAtMost } from '../../../tree/sorted';
import type { YamlEntry, YamlMap, YamlSequence, YamlValue } from '../model';
import { lastWrittenIn } from '../packed';

const PROPERTY = /!<[^>]*>|[!&][^\s,[\]{}]*/y;
const EXPLICIT_KEY = /\?(?=[\s,[\]{}]|$)/y;
const BLOCK_HEADER = /[|>][\d+-]*/y;
const DOCUMENT_MARKER = /(?:---|\.\.\.)(?=\s|$)/y;
const SPACES = / */y;
/** This many values at the start of a file get their slots at once, because the file's style is learnt from them. */
const PLACED_AT_ONCE = 5000;

/** `pair` is a map without braces in a flow sequence, and `text` a block scalar. */
export type Form = 'empty' | 'inline' | 'text' | 'block' | 'brackets' | 'pair';

/** The body of a block scalar. Every following line that is indented at least as far becomes part of it. */
export interface Body {
  indent: number;
  keepsBlankLines: boolean;
}

/** Where a value and its entry are written. The offsets are listed in the order in which they occur in the text. */
export interface Slot {
  /** Where the lines between the previous entry and this entry begin. */
  gapStart: number;
  /** The start of the dash, or of the key with its `?`, anchor and tag. For a document, of its directives or `---`. */
  start: number;
  /** The offset after the dash or the colon, if there is either. */
  indicatorEnd: number | undefined;
  /** The start of the value's anchor or tag, or else of its content. */
  head: number;
  contentStart: number;
  end: number;
  /**
   * The range of the comment lines below that are indented deeper than the entry, and belong to none of its children.
   */
  belowStart: number;
  belowEnd: number;
  /** The entry's column, or -1 for a document. In flow style, the column of the enclosing block entry. */
  column: number;
  inFlow: boolean;
  form: Form;
  body: Body | undefined;
}

/** A collection whose entries get their slots only on request, with the state that the scan had at its start. */
interface Postponed {
  collection: YamlMap | YamlSequence;
  at: number;
  claimed: number;
  /** The postponed collections within this collection, in order. It is set once this collection has been scanned. */
  inside?: Postponed[];
}

/**
 * Whether the model alone tells where a collection ends. It does not if a block scalar or an empty value comes last.
 */
export function endsPlainly(collection: YamlMap | YamlSequence): boolean {
  const last = lastWrittenIn(collection);
  return last.kind !== 'scalar' || last.style === 'quoted' || (last.style === 'plain' && last.text !== '');
}

type Opening = Pick<Slot, 'gapStart' | 'start' | 'indicatorEnd' | 'column' | 'inFlow'>;

/**
 * Finds the `Slot` of each value. The model knows where scalars and brackets are. Between those there are only
 * whitespace, comments, punctuation, anchors and tags, in an order that follows from the model. One scan finds them
 * all.
 */
export class Layout {
  private readonly slots = new Map<YamlValue, Slot>();
  /** Where the scan is, and where the comment lines end that have been assigned to an entry so far. */
  private at = 0;
  private claimed = 0;
  private readonly outermost: Postponed[] = [];
  private postponed = this.outermost;

  constructor(
    private readonly source: TextLines & { skipTrivia(from: number): number },
    documents: YamlValue[],
    private readonly placedAtOnce = PLACED_AT_ONCE,
  ) {
    this.survey(documents);
  }

  of(value: YamlValue): Slot {
    let around = this.outermost;
    while (!this.slots.has(value)) {
      const list = around;
      const next = list[lastAtMost(list.length, (index) => list[index].collection.start, value.start)] as
        Postponed | undefined;
      if (!next || value.start > next.collection.end) break;
      around = next.inside ?? this.enter(next);
    }
    return this.slots.get(value) as Slot;
  }

  private enter(postponed: Postponed): Postponed[] {
    [this.at, this.claimed, this.postponed] = [postponed.at, postponed.claimed, (postponed.inside = [])];
    this.collection(postponed.collection, this.of(postponed.collection));
    return postponed.inside;
  }

  private postpone(collection: YamlMap | YamlSequence, slot: Slot): void {
    this.postponed.push({ collection, at: this.at, claimed: this.claimed });
    this.at = collection.end;
    if (slot.form !== 'block') return;
    this.claimComments({ ...slot, end: this.at, column: slot.contentStart - this.source.lineStart(slot.contentStart) });
  }

  /** Returns the slots that have been found so far. */
  all(): Iterable<[YamlValue, Slot]> {
    return this.slots;
  }

  /** Returns the number of spaces that begin a line. */
  indentOf(lineStart: number): number {
    return this.source.pass(SPACES, lineStart) - lineStart;
  }

  headerEnd({ contentStart }: Slot): number {
    return this.source.pass(BLOCK_HEADER, contentStart);
  }

  private survey(documents: YamlValue[]): void {
    const { source } = this;
    for (const document of documents) {
      let start: number | undefined;
      let hasDirective = false;
      for (let at = source.skipTrivia(this.at); source.isLineStart(at); at = source.skipTrivia(this.at)) {
        const isDirective = source.text[at] === '%';
        const end = isDirective ? source.lineEnd(at) : source.pass(DOCUMENT_MARKER, at);
        if (end === at) break;
        if (!hasDirective) start = source.text[at] === '.' ? undefined : at;
        [this.at, hasDirective] = [end, isDirective];
      }
      const gapStart = (this.claimed = this.at === 0 ? 0 : source.nextLine(this.at));
      start ??= source.spacesBefore(source.skipTrivia(this.at));
      this.value(document, { gapStart, start, indicatorEnd: undefined, column: -1, inFlow: false });
      this.claimComments(this.of(document));
    }
  }

  private value(value: YamlValue, { gapStart, start, indicatorEnd, column, inFlow }: Opening): void {
    const { source } = this;
    // In a text that was read with `isLiteral`, the anchor is a word of the tag.
    const properties = (value.tag?.split(' ').length ?? 0) + Number(value.anchor !== undefined);
    const isEmpty = value.kind === 'scalar' && value.style === 'plain' && value.text === '';
    const head = isEmpty && properties === 0 ? this.at : source.skipTrivia(this.at);
    for (let count = 0; count < properties; count++) this.at = source.pass(PROPERTY, source.skipTrivia(this.at));
    const contentStart = isEmpty ? this.at : source.skipTrivia(this.at);
    const form = isEmpty ? 'empty' : this.formOf(value, contentStart, inFlow);
    // prettier-ignore
    const slot: Slot = {
      gapStart, start, indicatorEnd, head, contentStart, end: 0, belowStart: 0, belowEnd: 0, column, inFlow, form,
      body: undefined,
    };
    this.slots.set(value, slot);
    if (value.kind === 'map' || value.kind === 'sequence') {
      if (this.slots.size > this.placedAtOnce && form !== 'pair' && endsPlainly(value)) this.postpone(value, slot);
      else this.collection(value, slot);
    } else if (form === 'text') slot.body = this.passBody(slot);
    else if (form === 'inline') this.at = value.end;
    slot.end = this.at;
  }

  private formOf(value: YamlValue, start: number, inFlow: boolean): Form {
    if (value.kind === 'alias') return 'inline';
    if (value.kind === 'scalar') return value.style === 'block' ? 'text' : 'inline';
    const key = value.kind === 'map' ? value.entries.at(0)?.key : undefined;
    const bracketIsKeys = key?.kind === 'map' && key.start === start;
    if (this.source.text[start] === (value.kind === 'map' ? '{' : '[') && !bracketIsKeys) return 'brackets';
    return inFlow ? 'pair' : 'block';
  }

  private collection(collection: YamlMap | YamlSequence, slot: Slot): void {
    const { source } = this;
    const inFlow = slot.form !== 'block';
    const column = inFlow ? slot.column : slot.contentStart - source.lineStart(slot.contentStart);
    if (slot.form === 'brackets') this.at = slot.contentStart + 1;
    for (const child of collection.kind === 'map' ? collection.entries : collection.items) {
      const gapStart = Math.max(this.claimed, this.at);
      const start = (this.at = slot.form === 'brackets' ? this.passComma() : source.skipTrivia(this.at));
      const opening: Opening = { gapStart, start, indicatorEnd: undefined, column, inFlow };
      if ('key' in child) this.key(child, opening);
      else if (!inFlow) opening.indicatorEnd = ++this.at;
      const value = 'key' in child ? child.value : child;
      this.value(value, opening);
      if (!inFlow) this.claimComments(this.of(value));
    }
    if (slot.form === 'brackets') this.at = this.passComma() + 1;
  }

  private passComma(): number {
    const at = this.source.skipTrivia(this.at);
    return this.source.text[at] === ',' ? this.source.skipTrivia(at + 1) : at;
  }

  private key({ key }: YamlEntry, opening: Opening): void {
    const { source } = this;
    this.at = source.pass(EXPLICIT_KEY, this.at);
    const isExplicitBlock = this.at > opening.start && !opening.inFlow;
    // Most keys are bare words. No edit needs a slot for those, so they get none.
    const isBare =
      key.kind === 'scalar' && key.start === this.at && key.style !== 'block' && !/^(?:<<)?$/.test(key.text);
    if (isBare) this.at = key.end;
    else this.value(key, opening);
    const colon = source.skipTrivia(this.at);
    if (source.text[colon] !== ':') return;
    const isOwn = (): boolean =>
      /\s/.test(source.text[colon + 1] ?? ' ') && colon - source.lineStart(colon) >= opening.column;
    if (!isExplicitBlock || isOwn()) opening.indicatorEnd = this.at = colon + 1;
  }

  private passBody(slot: Slot): Body {
    const { source } = this;
    this.at = this.headerEnd(slot);
    const header = source.text.slice(slot.contentStart, this.at);
    const keepsBlankLines = header.includes('+');
    const given = /\d/.exec(header);
    let indent = given ? slot.column + Number(given[0]) : undefined;
    for (let line = source.nextLine(this.at); line < source.text.length; line = source.nextLine(line)) {
      const spaces = this.indentOf(line);
      const isBlank = source.isLineEnd(line + spaces);
      if (!isBlank && (spaces < (indent ?? slot.column + 1) || source.pass(DOCUMENT_MARKER, line) > line)) break;
      if (!isBlank) indent ??= spaces;
      // A blank last line without a line end counts only in a scalar that has no text.
      const isKept = keepsBlankLines && (line + spaces < source.text.length || indent === undefined);
      if (!isBlank || isKept || spaces > (indent ?? Infinity)) this.at = source.lineEnd(line);
    }
    return { indent: indent ?? slot.column + 1, keepsBlankLines };
  }

  private claimComments(slot: Slot): void {
    const { source } = this;
    slot.belowStart = slot.belowEnd = this.claimed > slot.end ? this.claimed : source.nextLine(slot.end);
    for (let line = slot.belowStart; line < source.text.length; line = source.nextLine(line)) {
      const first = source.spacesAfter(line);
      if (source.isLineEnd(first)) continue;
      if (source.text[first] !== '#' || first - line <= slot.column) break;
      slot.belowEnd = source.nextLine(line);
    }
    this.claimed = slot.belowEnd;
  }
}
