import type { Change } from '../../change/change';
import type { Fragment, Written } from '../../change/fragment';
import { failure, type TreewiseError } from '../../tree/errors';
import type { TreeNode } from '../../tree/node';
import type { Key } from '../../tree/types';

/** One change that an overlay asks for. */
export interface Step {
  change: Extract<Change, { kind: 'set' | 'insert' | 'remove' | 'move' }>;
  /** The overlay's node that asks for the change. */
  cause: TreeNode | undefined;
  /** The key that an added or moved node will have. */
  key?: Key;
  /** The name of the key, such as `name`, by which the nearest enclosing array item was matched. */
  matchedBy: string | undefined;
}

export interface Conflict {
  base: Written;
  value: Fragment;
}

export interface Warning {
  /** The base's node that the warning is about, if any. */
  node?: TreeNode;
  message: string;
}

/** What one overlay will do to the base. Any subset of its steps can be taken. */
export class Plan {
  readonly steps: Step[] = [];
  readonly conflicts: Conflict[] = [];
  readonly warnings: Warning[] = [];

  set({ node }: Written, value: Fragment, matchedBy: string | undefined): void {
    this.steps.push({ change: { kind: 'set', node, value }, cause: value.origin?.node, matchedBy });
  }

  /** Adds a member or an item. If there is no container, the value is a new document. */
  add(
    container: Written | undefined,
    key: Key,
    value: Fragment,
    matchedBy: string | undefined,
    before?: TreeNode,
  ): void {
    const at = { container: container?.node, before, name: String(key) };
    this.steps.push({ change: { kind: 'insert', at, value }, cause: value.origin?.node, key, matchedBy });
  }

  move({ node }: Written, key: number, cause: Fragment, matchedBy: string | undefined, before?: TreeNode): void {
    const to = { container: node.parent, before };
    this.steps.push({ change: { kind: 'move', node, to }, cause: cause.origin?.node, key, matchedBy });
  }

  remove({ node }: Written, order: Fragment, matchedBy: string | undefined, sparesDuplicates = false): void {
    this.steps.push({ change: { kind: 'remove', node, sparesDuplicates }, cause: order.origin?.node, matchedBy });
  }

  warn(base: Written | undefined, message: string): void {
    this.warnings.push({ node: base?.node, message });
  }
}

/** Returns an error that stops the merge, and points to where the value is written. */
export function refusal(cause: string, { origin }: Fragment): TreewiseError {
  return failure('merge', cause, origin?.source.name, origin?.source.placeOf(origin.node));
}
