import { COLLECTION_STYLE, EVENT_ID, getScalarValue, parseEvents, SCALAR_STYLE, YAMLException } from 'js-yaml';
import type { Event, MappingEvent, ScalarEvent, SequenceEvent } from 'js-yaml';
import { LIMITS } from '../../tree/limits';
import { tooDeep, YamlBuilder, YamlFault } from './builder';
import type { Written, YamlFile } from './model';

/** The parser counts keys and scalars as levels, so it gets room and the builder holds the limit. */
const PARSER_DEPTH = LIMITS.yamlDepth + 5;
const BEFORE_CLOSING_BRACKET = /#.*|[\s,:?]+/y;

function eventsOf(text: string): Event[] {
  try {
    return parseEvents(text, { maxDepth: PARSER_DEPTH });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const offset = error.mark?.position ?? 0;
    throw error.reason.includes('maxDepth') ? tooDeep(LIMITS.yamlDepth, offset) : new YamlFault(error.reason, offset);
  }
}

function written(text: string, event: ScalarEvent | MappingEvent | SequenceEvent, start: number, end: number): Written {
  const tag = event.tagStart < 0 ? undefined : text.slice(event.tagStart, event.tagEnd);
  const anchor = event.anchorStart < 0 ? undefined : text.slice(event.anchorStart, event.anchorEnd);
  return { start, end, tag, anchor };
}

function addScalar(builder: YamlBuilder, text: string, event: ScalarEvent): void {
  const { style, valueStart } = event;
  let end = event.valueEnd;
  if (valueStart < 0) {
    const at = Math.max(builder.lastEnd, event.tagEnd, event.anchorEnd);
    builder.scalar('', 'plain', written(text, event, at, at));
  } else if (style === SCALAR_STYLE.PLAIN) {
    builder.scalar(getScalarValue(text, event), 'plain', written(text, event, valueStart, end));
  } else if (style === SCALAR_STYLE.SINGLE_QUOTED || style === SCALAR_STYLE.DOUBLE_QUOTED) {
    builder.scalar(getScalarValue(text, event), 'quoted', written(text, event, valueStart - 1, end + 1));
  } else {
    while (end > valueStart && /\s/.test(text[end - 1])) end--;
    builder.scalar(getScalarValue(text, event), 'block', written(text, event, valueStart, end));
  }
}

/** Closing events carry no offset, so the bracket is looked for after the last child. */
function closingBracketEnd(text: string, from: number, bracket: string): number {
  let at = from;
  BEFORE_CLOSING_BRACKET.lastIndex = at;
  while (BEFORE_CLOSING_BRACKET.test(text)) at = BEFORE_CLOSING_BRACKET.lastIndex;
  return text[at] === bracket ? at + 1 : from;
}

/** Reads well-formed YAML quickly. Structure comes from `parsed`, and values from `text`, which has the same offsets. */
export function readStrictly(text: string, parsed = text): YamlFile {
  const builder = new YamlBuilder(text, LIMITS.yamlDepth);
  const closers: (string | undefined)[] = [];
  for (const event of eventsOf(parsed)) {
    if (event.type === EVENT_ID.SCALAR) {
      addScalar(builder, text, event);
    } else if (event.type === EVENT_ID.POP) {
      const bracket = closers.pop();
      builder.closeCollection((bracket && closingBracketEnd(parsed, builder.lastEnd, bracket)) || undefined);
    } else if (event.type === EVENT_ID.ALIAS) {
      builder.alias(text.slice(event.anchorStart, event.anchorEnd), event.anchorStart - 1, event.anchorEnd);
    } else if (event.type === EVENT_ID.DOCUMENT) {
      builder.startDocument();
    } else {
      const isMap = event.type === EVENT_ID.MAPPING;
      const isBracketed = event.style === COLLECTION_STYLE.FLOW && parsed[event.start] === (isMap ? '{' : '[');
      closers.push(isBracketed ? (isMap ? '}' : ']') : undefined);
      const opened = event.start + Number(isBracketed || !isMap);
      builder.openCollection(isMap ? 'map' : 'sequence', written(text, event, event.start, opened));
    }
  }
  return builder.file;
}
