/** The kinds of node. A LEAF is an element with no attributes or child elements. A MIXED element has several texts. */
export const [LEAF, ATTRIBUTE, TEXT, ELEMENT, MIXED] = [0, 1, 2, 3, 4];

const [START, END, AFTER, NAME_AND_KIND, POSITION, FIELDS] = [0, 1, 2, 3, 4, 5];
const BLOCK_BITS = 16;
const IN_BLOCK = 2 ** BLOCK_BITS - 1;
const KIND_BITS = 3;
const KIND_MASK = 2 ** KIND_BITS - 1;
/** Up to this many children are found by stepping through them. */
const FEW = 32;
const ALONE = -1;

/**
 * Stores five numbers for each node. A node is identified by its ordinal, which is its position in document order. So
 * its first child has the next ordinal, and its next sibling has the first ordinal after its subtree.
 */
export class NodeIndex {
  count = 0;
  private readonly blocks: Int32Array[] = [];
  private readonly childLists = new Map<number, Int32Array>();

  /** A node takes at least two bytes, so `textLength` lets a small file allocate less than a whole block. */
  constructor(private readonly textLength: number) {}

  add(kind: number, name: number, start: number, end: number, position = 0): number {
    const node = this.count++;
    const block = (this.blocks[node >>> BLOCK_BITS] ??= new Int32Array(
      FIELDS * Math.min(IN_BLOCK + 1, 1 + (this.textLength >> 1)),
    ));
    const slot = (node & IN_BLOCK) * FIELDS;
    block[slot + START] = start;
    block[slot + END] = end;
    block[slot + AFTER] = node + 1;
    block[slot + NAME_AND_KIND] = (name << KIND_BITS) | kind;
    block[slot + POSITION] = position;
    return node;
  }

  /** Ends an element. Its subtree is every node that was added after the element itself. */
  close(node: number, kind: number, end: number): void {
    const block = this.blocks[node >>> BLOCK_BITS];
    const slot = (node & IN_BLOCK) * FIELDS;
    block[slot + END] = end;
    block[slot + AFTER] = this.count;
    block[slot + NAME_AND_KIND] |= kind;
  }

  start(node: number): number {
    return this.field(node, START);
  }

  end(node: number): number {
    return this.field(node, END);
  }

  /** Returns the first node after this node's subtree. */
  after(node: number): number {
    return this.field(node, AFTER);
  }

  name(node: number): number {
    return this.field(node, NAME_AND_KIND) >> KIND_BITS;
  }

  kind(node: number): number {
    return this.field(node, NAME_AND_KIND) & KIND_MASK;
  }

  childCount(parent: number): number {
    let count = 0;
    for (let child = parent + 1; child < this.after(parent); child = this.after(child)) {
      if (++count > FEW) return this.childrenOf(parent).length;
    }
    return count;
  }

  childAt(parent: number, index: number): number | undefined {
    if (index > FEW || index < 0) return this.childrenOf(parent)[index];
    const end = this.after(parent);
    let child = parent + 1;
    for (let passed = 0; passed < index && child < end; passed++) child = this.after(child);
    return child < end ? child : undefined;
  }

  /** Returns a node's position among siblings of the same name, from 1 as in XPath. Undefined for a unique name. */
  position(node: number, parent: number): number | undefined {
    const kind = this.kind(node);
    if (kind === ATTRIBUTE) return undefined;
    if (kind === TEXT) return this.kind(parent) === MIXED ? this.field(node, POSITION) : undefined;
    if (this.field(node, POSITION) === 0) this.numberElementsIn(parent);
    const position = this.field(node, POSITION);
    return position === ALONE ? undefined : position;
  }

  private numberElementsIn(parent: number): void {
    const lastOfName = new Map<number, number>();
    for (let child = parent + 1, end = this.after(parent); child < end; child = this.after(child)) {
      const kind = this.kind(child);
      if (kind === ATTRIBUTE || kind === TEXT) continue;
      const last = lastOfName.get(this.name(child));
      if (last !== undefined && this.field(last, POSITION) === ALONE) this.setPosition(last, 1);
      this.setPosition(child, last === undefined ? ALONE : this.field(last, POSITION) + 1);
      lastOfName.set(this.name(child), child);
    }
  }

  private childrenOf(parent: number): Int32Array {
    const known = this.childLists.get(parent);
    if (known) return known;
    const found: number[] = [];
    for (let child = parent + 1, end = this.after(parent); child < end; child = this.after(child)) found.push(child);
    const children = Int32Array.from(found);
    this.childLists.set(parent, children);
    return children;
  }

  private field(node: number, field: number): number {
    return this.blocks[node >>> BLOCK_BITS][(node & IN_BLOCK) * FIELDS + field];
  }

  private setPosition(node: number, position: number): void {
    this.blocks[node >>> BLOCK_BITS][(node & IN_BLOCK) * FIELDS + POSITION] = position;
  }
}
