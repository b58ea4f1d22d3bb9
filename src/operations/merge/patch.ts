import type { TreeNode } from '../../tree/node';
import type { Key } from '../../tree/types';
import type { Change } from './plan';
import type { Routine } from './routine';
import { Value } from './value';

/** What happens to one node of the base and below it. A node that stays as it is has no patch. */
export class Patch {
  isRemoved = false;
  replacement?: Value;
  /** The overlay's value whose comments come here. */
  commented?: Value;
  /** Items that go before this one. */
  inserted?: Value[];
  appended?: Value[];
  children?: Map<Key, Patch>;

  constructor(
    /** Which of duplicate keys is meant. */
    readonly index: number,
  ) {}

  /** The patch of a child, made if need be. */
  reach(key: Key, index: number): Patch {
    const child = this.children?.get(key) ?? new Patch(index);
    (this.children ??= new Map()).set(key, child);
    return child;
  }

  /** A removal takes every duplicate of a key. Anything else is for the last. */
  of(child: TreeNode): Patch | undefined {
    const patch = this.children?.get(child.key() ?? 0);
    return patch && (patch.isRemoved || patch.index === child.index) ? patch : undefined;
  }

  get changesValue(): boolean {
    return (this.replacement ?? this.appended ?? this.children) !== undefined;
  }
}

/** Sorts changes into a tree, whose top stands for the list of the base's documents. */
export function* patchOf(
  changes: Change[],
  documentDepth: number,
  replace: (patch: Patch, base: Value, value: Value) => Routine | void,
): Routine<Patch> {
  const top = new Patch(0);
  const known = new Map<TreeNode, Patch>();
  const reach = (node: TreeNode): Patch => {
    const unknown: TreeNode[] = [];
    let at: TreeNode | undefined = node;
    for (; at && at.depth >= documentDepth && !known.has(at); at = at.parent) unknown.push(at);
    let patch = (at && known.get(at)) ?? top;
    for (const step of unknown.reverse()) known.set(step, (patch = patch.reach(step.key() ?? 0, step.index)));
    return patch;
  };
  for (const change of changes) {
    if (change.change === 'removed') reach(change.base.node).isRemoved = true;
    else if (change.change === 'changed')
      yield replace(reach(change.base.node), change.base, change.value) ?? undefined;
    else ((change.container ? reach(change.container.node) : top).appended ??= []).push(change.value);
  }
  return top;
}

class PatchedValue extends Value {
  constructor(
    { source, node }: Value,
    private readonly patch: Patch,
  ) {
    super(source, node);
  }

  override get isAsWritten(): boolean {
    return false;
  }

  /** An empty container has no style of its own, so it takes that of its new content's. */
  override get isInline(): boolean {
    const first = this.node.hasChildren() ? undefined : this.patch.appended?.[0];
    return first?.origin.parent ? first.source.isInline(first.origin.parent) : super.isInline;
  }

  override members(): Map<string, Value> {
    const members = super.members();
    for (const [name, patch] of this.patch.children ?? []) {
      const member = members.get(String(name));
      if (patch.isRemoved) members.delete(String(name));
      else if (member) members.set(String(name), patched(member, patch));
    }
    for (const member of this.patch.appended ?? []) members.set(member.name, member);
    return members;
  }

  override items(): Generator<Value, void> {
    return patchedItems(super.items(), this.patch);
  }
}

export function* patchedItems(items: Iterable<Value>, list: Patch): Generator<Value, void> {
  for (const item of items) {
    const patch = list.of(item.node);
    if (patch?.inserted) yield* patch.inserted;
    if (!patch?.isRemoved) yield patched(item, patch);
  }
  yield* list.appended ?? [];
}

/** A base's value as it will be. */
export function patched(value: Value, patch: Patch | undefined): Value {
  return patch?.replacement ?? (patch?.changesValue ? new PatchedValue(value, patch) : value);
}
