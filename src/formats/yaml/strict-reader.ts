import { COLLECTION_STYLE, EVENT_ID, getScalarValue, parseEvents, SCALAR_STYLE, YAMLException } from 'js-yaml';
import type { DocumentEvent, Event, MappingEvent, ScalarEvent, SequenceEvent } from 'js-yaml';
import { LIMITS } from '../../tree/limits';
import { tooDeep, YamlBuilder, YamlFault } from './builder';
import { shortTag } from './core-schema';
import { withTagHandlesHidden } from './mends';
import type { Written, YamlFile } from './model';
import { BrokenPiece, eventsInPieces } from './pieces';

/**
 * The parser also counts keys and scalars as levels. So its limit is higher, and the builder enforces the real limit.
 */
const SPARE_LEVELS = 5;
const PIECE_LENGTH = 32 * 1024;
const SPACE = /#.*|\s+/y;
const PUNCTUATION = /#.*|[\s,:?]+/y;
const BEFORE_BLOCK_HEADER = /[#%].*|[\s:?.-]+/y;

function eventsOf(text: string, maxDepth: number): Event[] {
  try {
    return parseEvents(text, { maxDepth: maxDepth + SPARE_LEVELS });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const offset = error.mark?.position ?? 0;
    throw error.reason.includes('maxDepth') ? tooDeep(maxDepth, offset) : new YamlFault(error.reason, offset);
  }
}

function soundEvents(text: string, maxDepth: number): Event[] | undefined {
  try {
    return eventsOf(text, maxDepth);
  } catch (error) {
    if (error instanceof YamlFault) return undefined;
    throw error;
  }
}

/** Passes the parser's events to the builder, and looks in the text for the offsets that the events lack. */
class EventReader {
  private readonly closers: (string | undefined)[] = [];
  private directives: DocumentEvent['directives'] = [];

  constructor(
    private readonly builder: YamlBuilder,
    private readonly text: string,
    /** Whether the events come from a mended copy, in which a quoted scalar may have lost its line ends. */
    private readonly isMended: boolean,
  ) {}

  read(event: Event): void {
    const { builder, text } = this;
    if (event.type === EVENT_ID.SCALAR) {
      this.addScalar(event);
    } else if (event.type === EVENT_ID.POP) {
      const bracket = this.closers.pop();
      builder.closeCollection(bracket === undefined ? undefined : this.past(bracket, PUNCTUATION));
    } else if (event.type === EVENT_ID.ALIAS) {
      builder.alias(text.slice(event.anchorStart, event.anchorEnd), event.anchorStart - 1, event.anchorEnd);
    } else if (event.type === EVENT_ID.DOCUMENT) {
      // In YAML 1.1 a document without directives has those of the one before.
      const isOld = this.directives.some((directive) => directive.kind === 'yaml' && directive.version === '1.1');
      if (!isOld || event.directives.length > 0) this.directives = event.directives;
      builder.startDocument();
    } else {
      const isMap = event.type === EVENT_ID.MAPPING;
      const isBracketed = event.style === COLLECTION_STYLE.FLOW && text[event.start] === (isMap ? '{' : '[');
      this.closers.push(isBracketed ? (isMap ? '}' : ']') : undefined);
      const opened = event.start + Number(isBracketed || !isMap);
      builder.openCollection(isMap ? 'map' : 'sequence', this.written(event, event.start, opened));
    }
  }

  private addScalar(event: ScalarEvent): void {
    const { builder, text } = this;
    const { style, valueStart } = event;
    let end = event.valueEnd;
    const afterProperties = Math.max(builder.lastEnd, event.tagEnd, event.anchorEnd);
    if (valueStart < 0) {
      const at = builder.awaitsLaterItem ? Math.max(afterProperties, this.past('-', SPACE)) : afterProperties;
      builder.scalar('', 'plain', this.written(event, at, at));
    } else if (style === SCALAR_STYLE.PLAIN) {
      builder.scalar(getScalarValue(text, event), 'plain', this.written(event, valueStart, end));
    } else if (style === SCALAR_STYLE.SINGLE_QUOTED || style === SCALAR_STYLE.DOUBLE_QUOTED) {
      const value = getScalarValue(text, this.isMended ? { ...event, fast: false } : event);
      builder.scalar(value, 'quoted', this.written(event, valueStart - 1, end + 1));
    } else {
      const header = this.skipped(BEFORE_BLOCK_HEADER, afterProperties);
      while (end > header + 1 && /\s/.test(text[end - 1])) end--;
      builder.scalar(getScalarValue(text, event), 'block', this.written(event, header, end));
    }
  }

  private written(event: ScalarEvent | MappingEvent | SequenceEvent, start: number, end: number): Written {
    const tag = event.tagStart < 0 ? undefined : this.standalone(this.text.slice(event.tagStart, event.tagEnd));
    const anchor = event.anchorStart < 0 ? undefined : this.text.slice(event.anchorStart, event.anchorEnd);
    return { start, end, tag, anchor };
  }

  private standalone(tag: string): string {
    if (tag === '!') return tag;
    if (tag.startsWith('!<')) return shortTag(tag.slice(2, -1));
    const handle = /^![\w-]*!/.exec(tag)?.[0] ?? '!';
    for (const directive of this.directives) {
      if (directive.kind === 'tag' && directive.handle === handle)
        return shortTag(directive.prefix + tag.slice(handle.length));
    }
    return tag;
  }

  /** Returns the offset after `character` if only `gap` separates it from the last node, or else that node's end. */
  private past(character: string, gap: RegExp): number {
    const at = this.skipped(gap, this.builder.lastEnd);
    return this.text[at] === character ? at + 1 : this.builder.lastEnd;
  }

  private skipped(gap: RegExp, from: number): number {
    let at = (gap.lastIndex = from);
    while (gap.test(this.text)) at = gap.lastIndex;
    return at;
  }
}

/** Reads valid YAML quickly, or throws. `masked` is as in `Readable`, and `mended` is a copy of it from mends.ts. */
export function readStrictly(
  text: string,
  masked = text,
  mended = masked,
  maxDepth: number = LIMITS.yamlDepth,
): YamlFile {
  const read = (pieces: Iterable<Event[]>): YamlFile => {
    const builder = new YamlBuilder(text, masked, maxDepth);
    const reader = new EventReader(builder, masked, mended !== masked);
    for (const events of pieces) {
      // Release each event once it is read, because the events take more memory than the model does.
      events.reverse();
      for (let event = events.pop(); event; event = events.pop()) reader.read(event);
    }
    return builder.file;
  };
  const parsable = withTagHandlesHidden(mended);
  try {
    if (text.length > PIECE_LENGTH)
      return read(eventsInPieces(parsable, PIECE_LENGTH, (piece) => soundEvents(piece, maxDepth)));
  } catch (error) {
    // Only parsing the whole text shows whether there really is a fault, and which fault comes first.
    if (!(error instanceof BrokenPiece || error instanceof YamlFault)) throw error;
  }
  return read([eventsOf(parsable, maxDepth)]);
}
