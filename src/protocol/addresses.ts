// How the editor names a node to the service.

import type { Place } from '../tree/errors';
import type { Key, NodeType } from '../tree/types';

/** One level of the path to a node. The index finds the child at once, and tells duplicate keys apart. */
export type Step = [index: number, key: Key, shownAs?: StringForm];

/** A step to a string may mean the document that the string holds, or the decoded content of a Secret's base64. */
export type StringForm = 'unfolded' | 'decoded';

/** Identifies a file's text. Equal texts have equal versions, in any window and under any file name. */
export type Version = string;

/** The version of folders and providers, which have no text. Their nodes are found by key, as keys never shift. */
export const UNVERSIONED: Version = '';

/**
 * The path to a node, in one version of its text. Given an address from an earlier version, the service adjusts the
 * address for the edits made since, or throws a `path` error. An address never resolves to a different node. So you may
 * keep an address for as long as you like, but never join steps from two versions.
 */
export interface Address {
  version: Version;
  steps: Step[];
}

export const ROOT: Address = { version: UNVERSIONED, steps: [] };

/** `steps` must come from the same version as the address. */
export function addressBelow(address: Address, steps: Step[]): Address {
  return { version: address.version, steps: address.steps.concat(steps) };
}

/** Returns whether the node is a revealed secret or lies in such a secret. Its keys may then be secret too. */
export function isInSecret({ steps }: Address): boolean {
  return steps.some(([, , form]) => form === 'decoded');
}

/** Returns the address of the secret that a node lies in, no longer revealed. Any other address stays as it is. */
export function outsideSecrets(address: Address): Address {
  const depth = address.steps.findIndex(([, , form]) => form === 'decoded');
  if (depth < 0) return address;
  const [index, key] = address.steps[depth];
  return { version: address.version, steps: [...address.steps.slice(0, depth), [index, key]] };
}

export function keysOf({ steps }: Address): Key[] {
  return steps.map(([, key]) => key);
}

/** Returns whether a node is `ancestor` or lies below `ancestor`. Both addresses must have the same version. */
export function isAtOrBelow({ steps, version }: Address, ancestor: Address): boolean {
  // In a text, siblings may share a key, so their indexes are compared too.
  const isInText = version !== UNVERSIONED && version === ancestor.version;
  const isShared = ([index, key]: Step, depth: number): boolean =>
    steps[depth][1] === key && (!isInText || steps[depth][0] === index);
  return ancestor.steps.length <= steps.length && ancestor.steps.every(isShared);
}

/** A node of a source that the service holds. */
export interface Target {
  source: number;
  address: Address;
}

export interface Located {
  address: Address;
  path: string;
}

/** Where a node is written. In a folder, `file` names the file, and `inside` is the node's address in that file. */
export interface Whereabouts {
  file?: { path: string; type: NodeType; inside: Address };
  entryStart?: Place;
  end?: Place;
  /** True if the current text has errors, so the positions refer to the last valid text. */
  isStale?: boolean;
}
