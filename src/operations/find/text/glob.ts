import { ANY, fitsWildcards, withoutBraces } from '../../../tree/wildcards';

const PIECE = /\[[!^]?[^\]]+\]|[^]/gu;

/** One piece of a glob: `*`, or a test of one character. */
type Piece = typeof ANY | ((character: string) => boolean);

export function isGlob(text: string): boolean {
  return /[*?]/.test(text);
}

function pieceOf(written: string): Piece {
  if (written === '*') return ANY;
  if (written === '?') return () => true;
  const [, negation, members] = /^\[([!^]?)(.+)\]$/s.exec(written) ?? [];
  if (!members) return (character) => character === written;
  const ranges = Array.from(members.matchAll(/(.)(?:-(.))?/gsu), ([, first, last = first]) => [first, last]);
  return (character) => ranges.some(([first, last]) => first <= character && character <= last) === !negation;
}

/** Tests a whole name against a pattern with `*`, `?`, `[a-z]` and `{this,that}`. */
export function compileGlob(pattern: string): (name: string) => boolean {
  const alternatives = withoutBraces(pattern).map((spelling) => (spelling.match(PIECE) ?? []).map(pieceOf));
  return (name) => {
    const characters = /[\ud800-\udbff]/.test(name) ? [...name] : name;
    return alternatives.some((pieces) => fitsWildcards(pieces, characters, (test, character) => test(character)));
  };
}
