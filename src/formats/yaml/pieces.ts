// The parser returns all of a text's events at once, and they take more memory than the model does. So a long text is
// parsed in pieces, each cut before an entry of a block collection. A piece gets a preamble: a few made-up lines that
// reopen the collections around it. The preamble's events are dropped, so the rest join up as for the whole text.
import { COLLECTION_STYLE, EVENT_ID, SCALAR_STYLE, type Event } from 'js-yaml';

/** A line that looks like the start of an item, or of a member with an ordinary key. */
const ENTRY_LINE = /\n( *)(?:(-)\s|[\w"'][^\n:]{0,200}:\s)/g;
/** Of this many such lines, the cut is tried at the least indented, which is the least likely to be inside a scalar. */
const LINES_CONSIDERED = 40;
/** If a piece cannot end at its cut, it is made this many times as long and parsed again. */
const GROWTH = 16;

/** An open block collection. */
interface Level {
  column: number;
  isMap: boolean;
}

interface Cut extends Level {
  offset: number;
}

function cutAfter(text: string, from: number): Cut | undefined {
  let best: Cut | undefined;
  ENTRY_LINE.lastIndex = from;
  for (let count = 0, line; count < LINES_CONSIDERED && (line = ENTRY_LINE.exec(text)); count++) {
    if (!best || line[1].length < best.column)
      best = { offset: line.index + 1, column: line[1].length, isMap: !line[2] };
    ENTRY_LINE.lastIndex--;
  }
  return best;
}

/** Returns the column of a block collection's first entry, or undefined if an anchor, a tag or a `?` obscures it. */
function columnOf(piece: string, collection: Event, first: Event): number | undefined {
  let start = -1;
  if (collection.type === EVENT_ID.SEQUENCE && collection.style === COLLECTION_STYLE.BLOCK) {
    if (piece[collection.start] === '-') start = collection.start;
  } else if (collection.type === EVENT_ID.MAPPING && collection.style === COLLECTION_STYLE.BLOCK) {
    if (first.type === EVENT_ID.SCALAR) start = first.valueStart - Number(first.style !== SCALAR_STYLE.PLAIN);
    if (start !== collection.start) return undefined;
  }
  const before = piece.slice(piece.lastIndexOf('\n', start) + 1, start);
  return start >= 0 && /^[ -]*$/.test(before) ? before.length : undefined;
}

/** Returns the collections that stay open across the cut, if the next line can only be an entry of the innermost. */
function levelsAt(cut: Cut, piece: string, events: Event[]): Level[] | undefined {
  let last = events.length - 1;
  while (last >= 0 && events[last].type === EVENT_ID.POP) last--;
  const open: number[] = [];
  const children: number[] = [];
  for (let nth = 0; nth <= last; nth++) {
    const { type } = events[nth];
    if (type === EVENT_ID.POP) {
      open.pop();
      continue;
    }
    if (open.length > 0) children[open.length - 1]++;
    if (type !== EVENT_ID.SCALAR && type !== EVENT_ID.ALIAS) children[open.push(nth) - 1] = 0;
  }
  const document = events.at(open[0]);
  if (document?.type !== EVENT_ID.DOCUMENT || document.explicitEnd) return undefined;
  const levels: Level[] = [];
  for (const nth of open.slice(1)) {
    const [column, isMap] = [columnOf(piece, events[nth], events[nth + 1]), events[nth].type === EVENT_ID.MAPPING];
    if (column === undefined || column > cut.column) return undefined;
    levels.push({ column, isMap });
    // In a map, an odd count means that the next level is a key, which a preamble cannot express.
    if (isMap && children[levels.length] % 2 === 1) return undefined;
    if (column === cut.column && isMap === cut.isMap) return levels;
  }
  return undefined;
}

/** Returns lines that open the collections and give the innermost an entry, and the number of events in those lines. */
function preambleOf(levels: Level[]): { preamble: string; eventCount: number } {
  const lines = levels.map(({ column, isMap }) => ' '.repeat(column) + (isMap ? 'k:' : '-'));
  if (lines.length === 0) return { preamble: '', eventCount: 0 };
  return {
    preamble: `${lines.join('\n')} ""\n`,
    eventCount: 2 + levels.length + levels.filter(({ isMap }) => isMap).length,
  };
}

function shift(event: Event, by: number): void {
  if (event.type === EVENT_ID.POP || event.type === EVENT_ID.DOCUMENT) return;
  if (event.anchorStart >= 0) [event.anchorStart, event.anchorEnd] = [event.anchorStart + by, event.anchorEnd + by];
  if (event.type === EVENT_ID.ALIAS) return;
  if (event.tagStart >= 0) [event.tagStart, event.tagEnd] = [event.tagStart + by, event.tagEnd + by];
  if (event.type !== EVENT_ID.SCALAR) {
    event.start += by;
  } else if (event.valueStart >= 0) {
    event.valueStart += by;
    event.valueEnd += by;
  }
}

/** Is thrown if the text's last piece has a fault, or cannot be parsed apart from the other pieces. */
export class BrokenPiece extends Error {}

/**
 * Yields the events of a text, a piece at a time. `parse` must return undefined for a text with a fault, such as a cut
 * inside quotes or brackets. Do not rely on a document's `explicitEnd`, as its end may be in a later piece.
 */
export function* eventsInPieces(
  text: string,
  pieceLength: number,
  parse: (text: string) => Event[] | undefined,
): Generator<Event[], void> {
  let open: Level[] = [];
  for (let start = 0, length = pieceLength; start < text.length;) {
    const cut = cutAfter(text, start + length);
    const { preamble, eventCount } = preambleOf(open);
    const piece = preamble + text.slice(start, cut?.offset);
    const events = parse(piece);
    const levels = cut && events && levelsAt(cut, piece, events);
    if (!events && !cut) throw new BrokenPiece();
    if (!events || (cut && !levels)) {
      length *= GROWTH;
      continue;
    }
    const own = events.slice(eventCount, levels ? -1 - levels.length : undefined);
    for (const event of own) shift(event, start - preamble.length);
    yield own;
    [start, length, open] = [cut?.offset ?? text.length, pieceLength, levels ?? []];
  }
}
