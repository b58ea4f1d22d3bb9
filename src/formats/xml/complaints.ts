// Rewords the errors of saxes, the XML parser. It writes them for programmers, and reports some far past their cause.
import { NOT_TEXT } from '../../text/encoding';
import { characterName } from '../../tree/wording';
import { readDoctype } from './doctype';
import { Entities } from './entities';
import { afterRemark, afterSpace, Fault, hasAt } from './markup';

/** How far the parser has come. */
export interface Progress {
  text: Buffer;
  /** The end of the last name, attribute, tag or other markup that was valid. */
  sound: number;
  /** The offset just past the character that the parser complains about. */
  position: number;
  isInTag: boolean;
  /** The innermost open element, for a message. */
  element: string | undefined;
}

const [LESS, AMPERSAND] = Buffer.from('<&');
const REFERENCE = /^&#?[\w:.\x80-\xff-]+;/;
const PLAINER: Record<string, string | undefined> = {
  'unquoted attribute value': 'expected a value in quotes',
  'attribute without value': 'expected = and a value after the attribute',
  'disallowed character in attribute name': 'expected an attribute such as a="b", > or />',
  'disallowed character in tag name': 'expected an attribute such as a="b", > or />',
  'no whitespace between attributes': 'expected a space before the attribute',
  'forward-slash in opening tag not followed by >': 'expected > after /',
  'disallowed character in closing tag': 'expected > after the name',
  'weird empty close tag': 'expected the name of the element that this closes',
};

/** Throws at an `&` that starts no reference. The parser would read on to the next semicolon, however far that is. */
export function checkAmpersands({ text, sound, position }: Progress): void {
  for (let at = sound; at < position && text[at] !== LESS; at++) {
    if (text[at] === AMPERSAND && !REFERENCE.test(text.toString('latin1', at, at + 1000)))
      throw new Fault(at, 'this & starts no entity; write &amp;');
  }
}

function checkMarkup(complaint: string, { text, position, element }: Progress, start: number): void {
  const isAtEnd = position > text.length;
  if (complaint.startsWith('The character ?')) throw new Fault(position - 1, 'expected > after ?');
  if (afterRemark(text, start) !== undefined) return;
  if (hasAt(text, start, '<![CDATA[') && element) {
    if (isAtEnd) throw new Fault(start, 'this CDATA section is never closed; end it with ]]>');
  } else if (hasAt(text, start, '<!DOCTYPE') && !complaint.startsWith('inappropriately')) {
    if (!isAtEnd) return;
    // This throws a more exact fault if a declaration inside the DOCTYPE is never closed.
    readDoctype(text, start, new Entities());
    throw new Fault(start, 'this DOCTYPE is never closed; end it with ]>');
  } else if (hasAt(text, start, '</')) {
    if (!element) throw new Fault(start, 'this closes an element that is not open');
    throw new Fault(position - 1, PLAINER[complaint] ?? `the file ends before ${element} is closed`);
  } else if (isAtEnd) throw new Fault(text.length, 'the file ends within a tag');
  else if (hasAt(text, start, '<<<<<<<')) throw new Fault(start, 'a merge conflict marker stands here');
  else throw new Fault(start, 'this < starts no tag, comment or CDATA section here; write &lt;');
}

/**
 * Throws a `Fault` for a complaint of the parser, unless the problem is harmless. A flawed `<?xml` line is harmless,
 * and so is a control character in CDATA or in a comment, which test reports often have.
 */
export function judge(complaint: string, progress: Progress): void {
  const { text, sound, position, isInTag, element } = progress;
  const [at, isAtEnd] = [position - 1, position > text.length];
  const solid = afterSpace(text, sound);
  if (!element && solid < text.length && text[solid] !== LESS)
    throw new Fault(solid, 'text cannot stand outside the outermost element');
  checkAmpersands(progress);
  const markup = isInTag ? -1 : text.indexOf(LESS, sound);
  if (markup >= 0 && markup < at) return checkMarkup(complaint, progress, markup);
  if (isAtEnd) {
    if (element) throw new Fault(text.length, `the file ends before ${element} is closed`);
    return;
  }
  if (complaint.includes(']]>')) throw new Fault(at - 2, 'a text cannot hold ]]>; write ]]&gt;');
  if (complaint !== 'disallowed character') throw new Fault(at, PLAINER[complaint] ?? complaint);
  if (text[at] === LESS) throw new Fault(at, "an attribute's value cannot hold <; close its quote, or write &lt;");
  const code = characterName(text[at]);
  throw new Fault(at, text[at] === 0 ? NOT_TEXT : `XML cannot hold the control character ${code}`);
}
