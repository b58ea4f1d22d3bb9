// Works out what a node must contain to match a text query, so that a source can skip other nodes without decoding
// them.
import type { Clue, Sieve } from '../../../tree/shortcuts';
import { folded } from './folding';

const [UNKNOWN, HARMLESS, SUSPECT] = [0, 1, 2];
let verdicts: Uint8Array | undefined;

/**
 * Whether folding may give ASCII, as for `ß` and `ﬁ`. A combining mark counts, as it may leave its letter uncomposed.
 */
function mayFoldToAscii(codePoint: number): boolean {
  verdicts ??= new Uint8Array(0x110000);
  if (verdicts[codePoint] === UNKNOWN) {
    verdicts[codePoint] = /[\p{ASCII}\p{M}]/u.test(folded(String.fromCodePoint(codePoint))) ? SUSPECT : HARMLESS;
  }
  return verdicts[codePoint] === SUSPECT;
}

/**
 * Returns a sieve for the nodes that contain one of these folded texts. Each text is looked for by its longest run of
 * ASCII. A text with no ASCII can occur only where the source has non-ASCII characters.
 */
export function sieveFor(parts: Clue[]): Sieve | undefined {
  if (parts.some(({ text }) => text === '')) return undefined;
  const runs = parts.map(({ text, isInKey }) => ({
    text: text.split(/[\u0080-\uffff]/).reduce((best, run) => (run.length > best.length ? run : best)),
    isInKey,
  }));
  const clues = runs.filter(({ text }) => text !== '');
  return { clues, isSuspect: clues.length < runs.length ? () => true : mayFoldToAscii };
}
