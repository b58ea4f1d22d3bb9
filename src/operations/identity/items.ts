// Decides which members identify an array's item across two versions of a file. Merge and diff share these rules.

import type { Candidate } from '../../align/keys';
import { failure } from '../../tree/errors';
import type { TreeNode } from '../../tree/node';
import { Task } from '../../tree/task';
import { walk } from '../../tree/walk';
import { listed } from '../../tree/wording';

const DEFAULT_KEYS = 'mountPath,containerPort,id,name,key';
const REFERENCE = '$ref';
const MOST_MEMBERS_NAMED = 12;

/** Returns the keys to try on an array's items: those in a list such as `id,port+protocol`, or else the defaults. */
export function keyCandidates(given: string | undefined): Candidate[] {
  const keys = (given ?? DEFAULT_KEYS).split(',').map((key) => key.split('+').map((name) => name.trim()));
  if (keys.flat().includes('')) throw failure('usage', 'a key is a list of names, such as id,name or port+protocol');
  if (given === undefined) return keys.map((names) => ({ names, standIn: { name: REFERENCE, when: 'present' } }));
  // A key that the user named comes first. A `$ref` identifies only the items that lack that key.
  const withReferences = keys.map((names): Candidate => ({ names, standIn: { name: REFERENCE, when: 'needed' } }));
  return [...keys.map((names) => ({ names })), ...withReferences];
}

/** Throws if the trees have lists of records but no record has the key that the user named, which must be misspelt. */
export async function checkKey(given: string | undefined, tops: TreeNode[], task: Task): Promise<void> {
  if (given === undefined) return;
  const keys = keyCandidates(given).map(({ names }) => names.map((name) => name.toLowerCase()));
  const seen = new Map<string, string>();
  const isFound = (): boolean => keys.some((names) => names.every((name) => seen.has(name)));
  const quietly = new Task({ ...task.hooks, onWarning: undefined });
  for (const top of tops) {
    const reachedEnd = await walk(top.cursor(quietly), (at) => {
      const [key, record] = [at.key(), at.parentNode()];
      const name = String(key).replace(/^@/, '');
      if (typeof key !== 'string' || seen.has(name.toLowerCase())) return;
      if (record?.type === 'element' || typeof record?.key() === 'number') seen.set(name.toLowerCase(), name);
      return isFound() ? 'stop' : undefined;
    });
    if (!reachedEnd) return;
  }
  if (seen.size === 0) return;
  const names = [...seen.values()];
  const members = listed([
    ...names.slice(0, MOST_MEMBERS_NAMED),
    ...(names.length > MOST_MEMBERS_NAMED ? ['more'] : []),
  ]);
  throw failure('usage', `no item of any list has the key ${JSON.stringify(given)}; the items have ${members}`);
}
