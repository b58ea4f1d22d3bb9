import { ManyNames } from '../../../tree/many-names';
import type { Page } from '../page';
import { DEPTH, FIELDS, KEY_END, KEY_START, KIND, NEXT, OBJECT } from '../slots';

const TABLE_SIZE = 4096;

/** Finds the duplicate keys of a file, given its pages in order. */
export class RepeatedKeyFinder {
  /** The keys so far of each object that runs over a page's end, by the depth of its members. */
  private readonly open = new Map<number, ManyNames>();
  /** For each hash of a key, the number of the last object that had such a key. */
  private readonly lastOwners = new Float64Array(TABLE_SIZE);
  private objects = 0;

  constructor(private readonly found: (name: string, offset: number) => void) {}

  read(page: Page): void {
    const { nodes } = page;
    // This visits only the nodes whose parents are not whole in this page.
    for (let slot = 0; slot < nodes.length;) {
      const [depth, next] = [nodes[slot + DEPTH], nodes[slot + NEXT]];
      const hasKey = nodes[slot + KEY_END] > nodes[slot + KEY_START];
      if (hasKey) this.add(this.open.get(depth), page, slot);
      if (next < 0 && nodes[slot + KIND] === OBJECT) this.open.set(depth + 1, new ManyNames());
      for (let inner = slot; inner < next; inner += FIELDS) {
        if (nodes[inner + KIND] === OBJECT && this.mayRepeat(page, inner)) this.compareKeys(page, inner);
      }
      slot = next < 0 ? slot + FIELDS : next;
    }
  }

  private add(names: ManyNames | undefined, page: Page, slot: number): void {
    const name = page.name(slot);
    if (names?.add(name) === false) this.found(name, page.offset + page.nodes[slot + KEY_START]);
  }

  private compareKeys(page: Page, object: number): void {
    const [names, { nodes }] = [new ManyNames(), page];
    for (let slot = object + FIELDS; slot < nodes[object + NEXT]; slot = nodes[slot + NEXT])
      this.add(names, page, slot);
  }

  /** Rules out most objects without decoding their keys. A key with an escape may spell any other key. */
  private mayRepeat({ nodes, bytes }: Page, object: number): boolean {
    const owner = ++this.objects;
    for (let slot = object + FIELDS, last = nodes[object + NEXT]; slot < last; slot = nodes[slot + NEXT]) {
      let [hash, at] = [0, nodes[slot + KEY_START]];
      if (bytes[at] !== 0x22) return true;
      for (const end = nodes[slot + KEY_END] - 1; ++at < end;) {
        if (bytes[at] === 0x5c) return true;
        hash = (Math.imul(hash, 31) + bytes[at]) | 0;
      }
      if (this.lastOwners[hash & (TABLE_SIZE - 1)] === owner) return true;
      this.lastOwners[hash & (TABLE_SIZE - 1)] = owner;
    }
    return false;
  }
}
