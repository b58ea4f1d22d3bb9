const MOST_NODES = 250_000;

/** Caches lists of children. When they hold too many nodes in all, the least recently used list is dropped. */
export class ChildCache<List extends { length: number }> {
  private readonly lists = new Map<unknown, { list: List; weight: number }>();
  /** This iterator stays at the oldest entry. A new iterator would have to step over every deleted entry again. */
  private readonly oldest = this.lists.keys();
  private weight = 0;

  constructor(private readonly capacity = MOST_NODES) {}

  get(key: unknown): List | undefined {
    const list = this.lists.get(key)?.list;
    if (list) this.set(key, list);
    return list;
  }

  /** Adds a list. Call this again when the list has grown, so that its new length counts. */
  set(key: unknown, list: List): void {
    this.delete(key);
    const weight = list.length + 1;
    this.lists.set(key, { list, weight });
    this.weight += weight;
    while (this.weight > this.capacity && this.lists.size > 1) this.delete(this.oldest.next().value);
  }

  private delete(key: unknown): void {
    this.weight -= this.lists.get(key)?.weight ?? 0;
    this.lists.delete(key);
  }
}
