import assert from 'node:assert/strict';
import { parseEvents } from 'js-yaml';
import { BrokenPiece, eventsInPieces } from '../../../src/formats/yaml/pieces';

export function parse(text) {
  try {
    return parseEvents(text, {});
  } catch {
    return undefined;
  }
}

const unended = (event) => ({ ...event, explicitEnd: undefined });

/** Gives the number of pieces. A fault in them sends the reader to the whole text, so it may come without need. */
export function assertPiecesJoinUp(text, pieceLength) {
  try {
    const pieces = [...eventsInPieces(text, pieceLength, parse)];
    assert.deepEqual({ text, events: pieces.flat().map(unended) }, { text, events: parse(text)?.map(unended) });
    return pieces.length;
  } catch (error) {
    if (error instanceof BrokenPiece) return 0;
    throw error;
  }
}
