import { hasNamedChildren, isElement, TEXT_KEY } from '../tree/elements';
import { failure } from '../tree/errors';
import type { TreeNode } from '../tree/node';
import type { Routine } from '../tree/routine';
import type { NodeType } from '../tree/types';
import { Anchored } from './anchored';
import type { Change, Position } from './change';
import { Derived, Verbatim, Written, type Entry, type Fragment, type Origin, type Source } from './fragment';
import { madeString } from './made';

/**
 * The changes to one node of the base (the text being changed) and to its descendants. An unchanged node has no patch.
 */
export class Patch {
  isRemoved = false;
  /** Whether the comment lines next to a removed entry are removed too. */
  takesComments = false;
  replacement?: Fragment;
  name?: string;
  /** The new anchor, or `''` for none. */
  anchor?: string;
  /** The new value whose comments are added to this entry's comments. */
  commented?: Fragment;
  /** New entries that go before this entry. */
  inserted?: Entry[];
  appended?: Entry[];
  /** The patches of the children, by each child's index. */
  children?: Map<number, Patch>;

  /** Returns the patch of a child, and creates that patch if there is none. */
  reach(index: number): Patch {
    let child = this.children?.get(index);
    if (!child) (this.children ??= new Map()).set(index, (child = new Patch()));
    return child;
  }

  get changesValue(): boolean {
    return (this.replacement ?? this.appended ?? this.children) !== undefined;
  }

  get isIdle(): boolean {
    return !this.isRemoved && !this.changesValue && (this.name ?? this.commented ?? this.inserted) === undefined;
  }
}

function indexOf({ before }: Position): number {
  return before?.index ?? Number.MAX_SAFE_INTEGER;
}

type Replace = (patch: Patch, old: Written, value: Fragment) => Routine | void;

/** Sorts changes into a tree of patches. The top patch stands for the list of the base's documents. */
export class PatchBuilder {
  private readonly top = new Patch();
  /** A cache of the patches of the containers that hold the changes so far. */
  private readonly known = new Map<TreeNode, Patch>();
  private readonly insertions: [at: Position, value: Fragment, moved?: Patch][] = [];
  /** For each object, the removed keys whose duplicates must be removed too. */
  private readonly purged = new Map<Patch, { object: TreeNode; names: Set<unknown> }>();

  constructor(
    private readonly base: Source,
    private readonly documentDepth: number,
    private readonly replace: Replace,
  ) {}

  *build(changes: Change[]): Routine<Patch> {
    for (const change of changes) yield this.add(change) ?? undefined;
    for (const [patch, { object, names }] of this.purged) {
      for (const child of object.children()) if (names.has(child.key())) patch.reach(child.index).isRemoved = true;
      yield;
    }
    for (const [at, value, moved] of this.insertions.sort(([a], [b]) => indexOf(a) - indexOf(b))) {
      if (moved?.name !== undefined)
        throw failure('internal', 'an entry cannot be moved and renamed at once', this.base.name);
      // A moved entry that is also changed cannot keep its old text, so it is written anew. turns.ts avoids this case.
      this.insert(at, moved?.changesValue ? patched(value as Written, moved) : value);
    }
    return this.top;
  }

  private add(change: Change): Routine | void {
    if (change.kind === 'comment' || (change.kind === 'relabel' && change.label !== 'anchor')) return;
    if (change.kind === 'insert') return void this.insertions.push([change.at, change.value]);
    const { node } = change;
    if (node.depth < this.documentDepth) {
      throw failure(
        'edit',
        '$ is the list of the documents of this file; name one of them, such as $[0]',
        this.base.name,
      );
    }
    const patch = this.reach(node);
    if (change.kind === 'set') return this.replace(patch, new Written(node, this.base), change.value);
    if (change.kind === 'rename') return void (patch.name = change.name);
    if (change.kind === 'relabel') return void (patch.anchor = change.text);
    patch.isRemoved = true;
    patch.takesComments = change.kind === 'move' || change.takesComments === true;
    if (change.kind === 'move') this.insertions.push([change.to, new Verbatim(node, this.base), patch]);
    else if (!change.sparesDuplicates && node.parent?.type === 'object') this.purge(node.parent, node.key());
  }

  private purge(object: TreeNode, name: unknown): void {
    const patch = this.reach(object);
    const names = this.purged.get(patch)?.names ?? new Set();
    this.purged.set(patch, { object, names: names.add(name) });
  }

  private insert({ container, before, name }: Position, value: Fragment): void {
    const parent = this.reach(container);
    // An insertion before a removed entry goes before the next entry that stays.
    let next = before;
    while (next && parent.children?.get(next.index)?.isRemoved) next = next.nextSibling();
    const list = next ? (parent.reach(next.index).inserted ??= []) : (parent.appended ??= []);
    list.push([hasNamedChildren(container) ? name : undefined, value]);
  }

  private reach(node: TreeNode | undefined): Patch {
    if (!node || node.depth < this.documentDepth) return this.top;
    const unknown: TreeNode[] = [];
    let at = node.parent;
    for (; at && at.depth >= this.documentDepth && !this.known.has(at); at = at.parent) unknown.push(at);
    let patch = (at && this.known.get(at)) ?? this.top;
    for (const step of unknown.reverse()) this.known.set(step, (patch = patch.reach(step.index)));
    return patch.reach(node.index);
  }
}

/** Yields the children that a collection will have after the patch. */
export function* patchedEntries(children: Iterable<Written>, patch: Patch, areNamed: boolean): Generator<Entry, void> {
  for (const child of children) {
    const own = patch.children?.get(child.node.index);
    if (own?.inserted) yield* own.inserted;
    if (!own?.isRemoved) yield [areNamed ? (own?.name ?? String(child.node.key())) : undefined, patched(child, own)];
  }
  yield* patch.appended ?? [];
}

class Patched extends Derived {
  constructor(
    private readonly old: Written,
    private readonly patch: Patch,
  ) {
    super(old);
  }

  /** An empty container has no layout to keep, so it copies the layout of the container that its entries come from. */
  override get model(): Origin | undefined {
    if (!this.old.isEmpty()) return super.model;
    const first = this.patch.appended?.[0][1].model;
    return first?.node.parent && { source: first.source, node: first.node.parent };
  }

  override members(): Map<string, Fragment> {
    return new Map(patchedEntries(this.old.items(), this.patch, true) as Iterable<[string, Fragment]>);
  }

  override *items(): Generator<Fragment, void> {
    for (const [, item] of patchedEntries(this.old.items(), this.patch, false)) yield item;
  }
}

/** An XML element that holds only text is a string until it gains a child. Its text then becomes a child too. */
class PatchedElement extends Derived {
  constructor(
    private readonly old: Written,
    private readonly patch: Patch,
  ) {
    super(old);
  }

  override get type(): NodeType {
    return 'element';
  }

  override *entries(): Generator<Entry, void> {
    if (this.old.text) yield [TEXT_KEY, madeString(this.old.text)];
    yield* patchedEntries(this.old.items(), this.patch, true);
  }
}

/** Returns the value that `old` will have after the patch. */
export function patched(old: Written, patch: Patch | undefined): Fragment {
  const value =
    patch?.replacement ??
    (patch?.changesValue ? new (isElement(old.node) ? PatchedElement : Patched)(old, patch) : old);
  return patch?.anchor === undefined ? value : new Anchored(value, patch.anchor);
}
