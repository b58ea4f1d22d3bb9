/** A JavaScript Set holds only about twice this many entries. */
const MOST_IN_A_SET = 8_000_000;

/** The names seen so far in one object, of any size. */
export class ManyNames {
  private readonly sets = [new Set<string>()];

  /** Returns false if the name has been added before. */
  add(name: string): boolean {
    const { sets } = this;
    if (sets.some((set) => set.has(name))) return false;
    if (sets[0].size === MOST_IN_A_SET) sets.unshift(new Set());
    sets[0].add(name);
    return true;
  }
}
