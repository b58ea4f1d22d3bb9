// Compares a wanted element with the element that was read back. The two may differ in ways that only the tree shows: an
// element that loses its last attribute becomes a string, two texts that meet become one, and indentation comes and goes.

import { withAttributesSorted, type Comparison, type Pairs } from '../../../align/equality';
import type { Fragment, Written } from '../../../change/fragment';
import { isAttributeKey, isSpace, TEXT_KEY } from '../../../tree/elements';

/** An attribute or a run of text with its value, or else a child element. */
type Piece<Value> = [name: string | undefined, content: string | Value];

function piecesOf<Value extends Fragment>(element: Value): Piece<Value>[] {
  const pieces: Piece<Value>[] = [];
  const entries = element.type === 'element' ? withAttributesSorted(element.entries()) : [[TEXT_KEY, element] as const];
  for (const [name, child] of entries) {
    const [last, text] = [pieces.at(-1), child.text ?? ''];
    if (name !== TEXT_KEY) pieces.push([name, isAttributeKey(name) ? text : (child as Value)]);
    else if (last?.[0] === TEXT_KEY) last[1] = (last[1] as string) + text;
    else if (text !== '') pieces.push([name, text]);
  }
  const hasText = pieces.some(([name, text]) => name === TEXT_KEY && !isSpace(text as string));
  return hasText ? pieces : pieces.filter(([name]) => name !== TEXT_KEY);
}

function* childPairs(wanted: Fragment, found: Written): Pairs<Fragment, Written> {
  const [ours, theirs] = [piecesOf(wanted), piecesOf(found)];
  if (ours.length !== theirs.length) return yield undefined;
  for (const [index, [name, our]] of ours.entries()) {
    const [otherName, their] = theirs[index];
    if (name !== otherName) yield undefined;
    else if (typeof our !== 'string' && typeof their !== 'string') yield [our, their];
    else if (our !== their) yield undefined;
  }
}

function isAlike(wanted: Fragment, found: Written): boolean {
  if (wanted.type === 'element') return true;
  const isOnlyLayout = isSpace(wanted.text) && wanted.text?.includes('\n');
  return found.type === 'string' && (isOnlyLayout ? isSpace(found.text) : wanted.text === found.text);
}

export const READS_BACK_AS: Comparison<Fragment, Written> = { isAlike, childPairs };
