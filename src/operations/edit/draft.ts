import type { Change } from '../../change/change';
import { Derived, Verbatim, Written, type Fragment } from '../../change/fragment';
import { failure } from '../../tree/errors';
import type { TreeNode } from '../../tree/node';

/** One entry of an object or array in a draft. The seat stays when its value is replaced. */
export interface Seat {
  name: string | undefined;
  draft: Draft;
  /** The file's node that originally held this place. It is undefined for a new entry. */
  node?: TreeNode;
  /** Whether `draft` has replaced that node's value. */
  isReplaced?: boolean;
}

/**
 * An in-memory value that the operations of a JSON Patch change one after another. A container lists its entries only
 * when an operation goes into it, so the draft of a large file stays small. The file is edited once, at the end.
 */
export class Draft extends Derived {
  /** Whether anything inside this value has changed. */
  isChanged = false;
  private listed?: Seat[];
  private byName?: Map<string | undefined, Seat>;
  /** The file's nodes that were removed from this container, and whether their comments went with them. */
  private readonly gone: { node: TreeNode; takesComments: boolean }[] = [];

  /** `node` is the file's node that this draft started from. A new value has none. */
  constructor(
    value: Fragment,
    private readonly node?: TreeNode,
    /** If this is the document in a string, the draft of that string. */
    private readonly string?: Draft,
  ) {
    super(value);
  }

  get seats(): Seat[] {
    return (this.listed ??= [...this.inner.entries()].map(([name, value]) => {
      const node = this.node && value.written?.node;
      return { name, draft: new Draft(value, node), node };
    }));
  }

  /** Returns a draft of the document in this string, or undefined. A string that the patch wrote cannot be entered. */
  entered(enter: (string: TreeNode) => TreeNode | undefined): Draft | undefined {
    const inside = this.type === 'string' && this.node ? enter(this.node) : undefined;
    return inside && new Draft(new Written(inside), inside, this);
  }

  seatNamed(name: string): Seat | undefined {
    return (this.byName ??= new Map(this.seats.map((seat) => [seat.name, seat]))).get(name);
  }

  insert(index: number, seat: Seat): void {
    this.seats.splice(index, 0, seat);
    this.byName?.set(seat.name, seat);
  }

  remove(seat: Seat, takesComments: boolean): void {
    this.seats.splice(this.seats.lastIndexOf(seat), 1);
    this.byName?.delete(seat.name);
    if (seat.node) this.gone.push({ node: seat.node, takesComments });
  }

  rename(seat: Seat, name: string): void {
    this.byName?.delete(seat.name);
    this.byName?.set(name, seat);
    seat.name = name;
  }

  /** The value to write when this draft is put in a new place. An unchanged node of the file keeps its exact text. */
  get value(): Fragment {
    if (this.string && this.isChanged)
      throw failure('edit', 'a patch cannot both change a document in a string, and test, copy or move that string');
    if (this.string) return this.string.value;
    if (this.isChanged) return this;
    const { written } = this.inner;
    return this.node && written ? new Verbatim(written.node, written.source) : this.inner;
  }

  /** Returns a copy that later changes to this draft do not affect. */
  copy(): Draft {
    const copyOf = (draft: Draft): Draft => new Draft(draft.isChanged && !draft.string ? draft.inner : draft.value);
    const top = copyOf(this);
    const pending: [Draft, Draft][] = [[this, top]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [original, copy] = next;
      copy.isChanged = original.isChanged;
      if (!original.isChanged) continue;
      copy.listed = original.seats.map(({ name, draft }) => {
        const child = copyOf(draft);
        pending.push([draft, child]);
        return { name, draft: child };
      });
    }
    return top;
  }

  override members(): Map<string, Fragment> {
    return new Map(this.seats.map(({ name = '', draft }) => [name, draft.value]));
  }

  override *items(): Generator<Fragment, void> {
    for (const { draft } of this.seats) yield draft.value;
  }

  /** Returns the changes that turn the file into the draft held by `root`. */
  static changesOf(root: Seat): Change[] {
    const changes: Change[] = [];
    const pending = [root];
    for (let seat = pending.pop(); seat?.node; seat = pending.pop()) {
      const { node, draft, name, isReplaced } = seat;
      if (name !== undefined && name !== node.key()) changes.push({ kind: 'rename', node, name });
      if (isReplaced) changes.push({ kind: 'set', node, value: draft.value });
      if (isReplaced || !draft.isChanged) continue;
      for (const gone of draft.gone) changes.push({ kind: 'remove', ...gone });
      const container = draft.string ? draft.node : node;
      let waiting: Seat[] = [];
      for (const child of [...draft.seats, undefined]) {
        if (child && !child.node) {
          waiting.push(child);
          continue;
        }
        for (const { name, draft } of waiting)
          changes.push({ kind: 'insert', at: { container, before: child?.node, name }, value: draft.value });
        waiting = [];
        if (child) pending.push(child);
      }
    }
    return changes;
  }
}
