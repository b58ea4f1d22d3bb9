// The merge knows an entry by a name, so a stand-in must have one too: that of the first entry that it hides.
import { Written } from '../../../change/fragment';
import { findKey, type Candidate } from '../../../compare/keys';
import { resourceOf, titleOf } from '../../../operations/identity/documents';
import type { TreeNode } from '../../../tree/node';
import { run } from '../../../tree/routine';
import type { Task } from '../../../tree/task';

export const MARK = 'treewise-fold-';

export interface Naming {
  /** Absent for items that are known only by what they hold. Undefined for an entry that lacks a name. */
  nameOf?: (entry: TreeNode) => string | undefined;
  /** An entry in JSON's spelling, from which `markIn` gets the mark back. */
  standIn(first: TreeNode, mark: string): string;
}

export function markIn(entry: TreeNode): string | undefined {
  return entry.text() ?? entry.child(MARK)?.text();
}

export function areDistinct(names: (string | undefined)[]): names is string[] {
  return !names.includes(undefined) && new Set(names).size === names.length;
}

export const MEMBERS: Naming = {
  nameOf: (member) => String(member.key()),
  standIn: (first, mark) => `${JSON.stringify(String(first.key()))}: "${mark}"`,
};

export const DOCUMENTS: Naming = {
  nameOf: (document) => titleOf(resourceOf(new Written(document))),
  standIn(first, mark) {
    const { kind, name } = resourceOf(new Written(first));
    return JSON.stringify({ kind, metadata: { name }, [MARK]: mark });
  },
};

/** A scalar among them keeps the few items in view from seeming to have a key. */
const UNKEYED_ITEMS: Naming = { standIn: (_first, mark) => `"${mark}"` };

export async function namingOfItems(array: TreeNode, candidates: Candidate[], task: Task): Promise<Naming> {
  const key = await run(findKey([[...new Written(array).items()]], candidates), task);
  if (!key || !('identities' in key)) return UNKEYED_ITEMS;
  const members = key.by.split('+');
  const nameOf = (item: TreeNode): string | undefined => {
    const parts = members.map((member) => item.child(member)?.text());
    return parts.includes(undefined) ? undefined : parts[0];
  };
  const standIn: Naming['standIn'] = (first, mark) =>
    JSON.stringify({ ...Object.fromEntries(members.map((member) => [member, nameOf(first)])), [MARK]: mark });
  return { nameOf, standIn };
}
