import type { MaybeUntyped } from '../../tree/capabilities';
import { TreeNode } from '../../tree/node';
import { isScalarType, NODE_TYPES, type Key, type NodeType } from '../../tree/types';

const RECORDS_A_BLOCK = 256;

// A node is a run of these fields. Its slot is the position of its first field.
/** The index of the node's name times TYPES, plus the index of its type. */
const NAME_AND_TYPE = 0;
const TEXT_END = 1;
/** The slot after the node's subtree. */
const NEXT = 2;
const FIELDS = 3;
const TYPES = NODE_TYPES.length;

/** Records in pre-order, with the text of all their values in one string. */
interface Block {
  owner: PackedRecords;
  starts: Int32Array;
  nodes: Int32Array;
  text: string;
}

class PackedNode extends TreeNode implements MaybeUntyped {
  declare readonly parent: PackedNode | undefined;

  constructor(
    private readonly block: Block,
    private readonly slot: number,
    parent?: PackedNode,
    index = 0,
  ) {
    super(parent, index, NODE_TYPES[block.nodes[slot + NAME_AND_TYPE] % TYPES]);
  }

  key(): Key | undefined {
    return this.parent && (this.parent.type === 'array' ? this.index : this.nameAt(this.slot));
  }

  override text(): string | undefined {
    const { nodes, text } = this.block;
    if (!isScalarType(this.type)) return undefined;
    return text.slice(nodes[this.slot - FIELDS + TEXT_END], nodes[this.slot + TEXT_END]);
  }

  isUntyped(): boolean {
    return this.block.owner.isUntyped && this.type === 'string';
  }

  override hasChildren(): boolean {
    return this.after(this.slot) > this.slot + FIELDS;
  }

  childCount(): number {
    let count = 0;
    for (let slot = this.slot + FIELDS; slot < this.after(this.slot); slot = this.after(slot)) count++;
    return count;
  }

  childAt(index: number): TreeNode | undefined {
    let slot = this.slot + FIELDS;
    for (let passed = 0; passed < index && slot < this.after(this.slot); passed++) slot = this.after(slot);
    return index < 0 ? undefined : this.childIn(slot, index);
  }

  override nextSibling(): TreeNode | undefined {
    return this.parent?.childIn(this.after(this.slot), this.index + 1);
  }

  override child(key: Key): TreeNode | undefined {
    if (this.type !== 'object') return super.child(key);
    let found: TreeNode | undefined;
    for (let slot = this.slot + FIELDS, index = 0; slot < this.after(this.slot); slot = this.after(slot), index++) {
      if (this.nameAt(slot) === key) found = this.childIn(slot, index);
    }
    return found;
  }

  private childIn(slot: number, index: number): TreeNode | undefined {
    return slot < this.after(this.slot) ? new PackedNode(this.block, slot, this, index) : undefined;
  }

  private after(slot: number): number {
    return this.block.nodes[slot + NEXT];
  }

  private nameAt(slot: number): string {
    return this.block.owner.names[Math.floor(this.block.nodes[slot + NAME_AND_TYPE] / TYPES)];
  }
}

/**
 * Holds records at twelve bytes a value, and its text. A tree visits its rows in an order unlike the file's, so
 * reading each from the file again would cost a page a row.
 */
export class PackedRecords {
  readonly names: string[] = [];
  private readonly numberOfName = new Map<string, number>();
  private readonly blocks: Block[] = [];

  // The block being filled.
  private starts: number[] = [];
  private nodes: number[] = [];
  private texts: string[] = [];
  private textLength = 0;
  private readonly open: number[] = [];

  /** `isUntyped` is true of CSV, where a string may stand for a number. */
  constructor(readonly isUntyped = false) {}

  /** Adds nodes in pre-order. A record has level 0, and its columns level 1. */
  add(level: number, name: string, type: NodeType, text = ''): void {
    if (level === 0 && this.starts.length === RECORDS_A_BLOCK) this.finish();
    this.closeTo(level);
    if (level === 0) this.starts.push(this.nodes.length);
    this.open.push(this.nodes.length);
    this.texts.push(text);
    this.nodes.push(this.numberOf(name) * TYPES + NODE_TYPES.indexOf(type), (this.textLength += text.length), 0);
  }

  /** Completes the current block. Call this after the last record. */
  finish(): void {
    this.closeTo(0);
    const [starts, nodes] = [new Int32Array(this.starts), new Int32Array(this.nodes)];
    this.blocks.push({ owner: this, starts, nodes, text: this.texts.join('') });
    [this.starts, this.nodes, this.texts, this.textLength] = [[], [], [], 0];
  }

  record(row: number): TreeNode {
    const block = this.blocks[Math.floor(row / RECORDS_A_BLOCK)];
    return new PackedNode(block, block.starts[row % RECORDS_A_BLOCK]);
  }

  private closeTo(level: number): void {
    while (this.open.length > level) this.nodes[(this.open.pop() ?? 0) + NEXT] = this.nodes.length;
  }

  private numberOf(name: string): number {
    let number = this.numberOfName.get(name);
    if (number === undefined) this.numberOfName.set(name, (number = this.names.push(name) - 1));
    return number;
  }
}
