const MOST_NODES = 250_000;

/** Lists of children, the least recently used dropped first once they hold too many nodes in all. */
export class ChildCache<Child> {
  private readonly lists = new Map<unknown, Child[]>();
  /** Stays at the oldest entry. A new iterator would pass over every deleted entry again. */
  private readonly oldest = this.lists.keys();
  private weight = 0;

  constructor(private readonly capacity = MOST_NODES) {}

  get(key: unknown): Child[] | undefined {
    const list = this.lists.get(key);
    if (list) this.set(key, list);
    return list;
  }

  set(key: unknown, list: Child[]): void {
    this.delete(key);
    this.lists.set(key, list);
    this.weight += list.length + 1;
    while (this.weight > this.capacity && this.lists.size > 1) this.delete(this.oldest.next().value);
  }

  private delete(key: unknown): void {
    const list = this.lists.get(key);
    if (list) this.weight -= list.length + 1;
    this.lists.delete(key);
  }
}
