// Compares a wanted element with the element that was read back. The two may differ in ways that only the tree shows: an
// element that loses its last attribute becomes a string, two texts that meet become one, and indentation comes and goes.

import { withAttributesSorted, type Comparison, type Pairs } from '../../../align/equality';
import type { Entry, Fragment, Written } from '../../../change/fragment';
import { isAttributeKey, isOnlyLayout, isSpace, TEXT_KEY } from '../../../tree/elements';

/** An attribute or a run of text with its value, or else a child element. */
type Piece<Value> = [name: string | undefined, content: string | Value];

/** Yields the sorted attributes, and then the content. An element may have millions of children, so none is kept. */
function* piecesOf<Value extends Fragment>(element: Value): Generator<Piece<Value>, void> {
  const entries = (): Iterable<Entry> => (element.type === 'element' ? element.entries() : [[TEXT_KEY, element]]);
  const attributes: Entry[] = [];
  let hasText = false;
  for (const [name, child] of entries()) {
    if (isAttributeKey(name)) attributes.push([name, child]);
    hasText ||= name === TEXT_KEY && !isSpace(child.text ?? '');
  }
  for (const [name, { text = '' }] of withAttributesSorted(attributes)) yield [name, text];
  let text = '';
  for (const [name, child] of entries()) {
    if (name === TEXT_KEY && hasText) text += child.text ?? '';
    if (name === TEXT_KEY || isAttributeKey(name)) continue;
    if (text) yield [TEXT_KEY, text];
    text = '';
    yield [name, child as Value];
  }
  if (text) yield [TEXT_KEY, text];
}

function* childPairs(wanted: Fragment, found: Written): Pairs<Fragment, Written> {
  const theirs = piecesOf(found);
  for (const [name, our] of piecesOf(wanted)) {
    const [otherName, their] = theirs.next().value ?? [];
    if (name !== otherName || their === undefined) yield undefined;
    else if (typeof our !== 'string' && typeof their !== 'string') yield [our, their];
    else if (our !== their) yield undefined;
  }
  if (!theirs.next().done) yield undefined;
}

function isAlike(wanted: Fragment, found: Written): boolean {
  if (wanted.type === 'element') return true;
  return found.type === 'string' && (isOnlyLayout(wanted.text) ? isSpace(found.text) : wanted.text === found.text);
}

export const READS_BACK_AS: Comparison<Fragment, Written> = { isAlike, childPairs };
