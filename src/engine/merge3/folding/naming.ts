// What the merge knows the entries of a container by. A stand-in takes the name of the first entry that it hides.
import { Written } from '../../../change/fragment';
import { extentOf } from '../../../change/source-text';
import { findKey, type Candidate } from '../../../compare/keys';
import { resourceOf, titleOf } from '../../../operations/identity/documents';
import type { TreeNode } from '../../../tree/node';
import { run } from '../../../tree/routine';
import type { Task } from '../../../tree/task';

export const MARK = 'treewise-fold-';

export interface Naming {
  /** `text` is that of the entry's file. Undefined if the entry lacks a name. */
  nameOf(entry: TreeNode, text: string): string | undefined;
  /** Then new entries are never sorted in. */
  isByContent?: boolean;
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

/** Where such items repeat, the lines do not tell which of them a side has kept, so they count as names too. */
const UNKEYED_ITEMS: Naming = {
  nameOf: (item, text) => text.slice(extentOf(item).start, extentOf(item).end),
  isByContent: true,
  // A scalar keeps the few items in view from seeming to have a key.
  standIn: (_first, mark) => `"${mark}"`,
};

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
