import { ownCopy, shortened } from '../../tree/wording';
import { Fault } from './markup';

/** The parser sees every byte outside ASCII as a letter, so such names are checked here. */
const NAME =
  /^[:A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u1fff\u2070-\u218f\u2c00-\u2fef\u3001-\u{effff}][^\x80-\xb6\xb8-\xbf\xd7\xf7\u2000-\u200b\u2010-\u203e\u3000]*$/u;
/** A JavaScript Map holds only about three times this many entries. */
const MOST_NAMES = 5_000_000;

/** Whether a text that the user gave can be the name of an element or an attribute. */
export function isName(text: string): boolean {
  return NAME.test(text) && /^(?:[\w.\x80-\uffff-]+:(?![\d.-]))?[\w.\x80-\uffff-]+$/.test(text);
}

/** Numbers the distinct names of a text. */
export class Names {
  readonly ofElements: string[] = [];
  readonly ofAttributes: string[] = [];
  private readonly numbers = new Map<string, number>();

  constructor(private readonly text: Buffer) {}

  /** Returns the number of the name at `start`. `seen` is that name as the parser saw it, with a character per byte. */
  numberOf(seen: string, start: number): number {
    return this.numbers.get(seen) ?? this.add(seen, start);
  }

  /** Returns a name, shortened for a message. */
  spelled(name: number): string {
    return shortened(this.ofElements[name], 60);
  }

  private add(seen: string, start: number): number {
    const spelling = this.text.toString('utf8', start, start + seen.length);
    if (!NAME.test(spelling)) throw new Fault(start, `"${shortened(spelling, 60)}" is no name in XML`);
    const name = this.ofElements.push(spelling) - 1;
    if (name === MOST_NAMES) throw new Fault(start, 'the file is past the limit of 5,000,000 distinct names', 'limit');
    this.ofAttributes.push(`@${spelling}`);
    this.numbers.set(ownCopy(seen), name);
    return name;
  }
}
