/** Past this many spellings, further braces stand for themselves. */
const MOST_ALTERNATIVES = 256;
const BRACES = /\{([^{},]*(?:,[^{},]*)+)\}/;

/** The globs that one with `{this,that}` stands for. */
export function withoutBraces(pattern: string): string[] {
  let spellings = [''];
  for (const [nth, part] of pattern.split(BRACES).entries()) {
    let choices = nth % 2 === 0 ? [part] : part.split(',');
    if (choices.length * spellings.length > MOST_ALTERNATIVES) choices = [`{${part}}`];
    spellings = spellings.flatMap((start) => choices.map((choice) => start + choice));
  }
  return spellings;
}

/** Stands for any number of items, as `*` does for the characters of a name. */
export const ANY = Symbol('any');

export type Wildcarded<Part> = (Part | typeof ANY)[];

/**
 * Whether the parts match all the items, each part but `ANY` taking one. On a mismatch only the latest `ANY` takes one
 * more item, so unlike a regular expression this cannot run away.
 */
export function fitsWildcards<Part, Item>(
  parts: Wildcarded<Part>,
  items: ArrayLike<Item>,
  fits: (part: Part, item: Item) => boolean,
): boolean {
  let [next, at, afterAny, anyEnd] = [0, 0, -1, 0];
  while (at < items.length) {
    const part = parts.at(next++);
    if (part === ANY) {
      afterAny = next;
      anyEnd = at;
    } else if (part !== undefined && fits(part, items[at])) {
      at++;
    } else if (afterAny < 0) {
      return false;
    } else {
      next = afterAny;
      at = ++anyEnd;
    }
  }
  while (parts.at(next) === ANY) next++;
  return next === parts.length;
}
