/** Braces that would expand to more globs than this are taken literally. */
const MOST_ALTERNATIVES = 256;
const BRACES = /\{([^{},]*(?:,[^{},]*)+)\}/;

/** Expands braces, so that `*.{yml,yaml}` becomes `*.yml` and `*.yaml`. */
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
 * Whether the parts match all the items, where each part other than `ANY` matches one item. On a mismatch, only the
 * latest `ANY` takes one more item. So, unlike a regular expression, this never takes exponential time.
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
