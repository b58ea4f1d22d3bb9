import * as vscode from 'vscode';
import { outsideSecrets, ROOT, type Address, type Step } from '../../protocol/addresses';
import type { ReadOptions } from '../../protocol/sources';
import { NodeRef } from './node-ref';
import type { Sources } from './sources';

/** A deeper address is too large to be written to disk at every change. */
const DEEPEST_STORED = 1000;

/** A node as plain data, which another window can find again. */
export interface StoredNode {
  uri: string;
  options: ReadOptions;
  address: Address;
}

export function toStored({ source, address, depth }: NodeRef): StoredNode {
  return {
    uri: source.uri.toString(),
    options: source.options,
    address: depth > DEEPEST_STORED ? ROOT : outsideSecrets(address),
  };
}

/** Release 0.2 stored JSON in a string as a source of its own, whose Uri has the stored string as its query. */
function inOwnFile(node: StoredNode): StoredNode {
  const { scheme, query } = vscode.Uri.parse(node.uri);
  if (scheme !== 'treewise-string') return node;
  const string = inOwnFile(JSON.parse(query) as StoredNode);
  const { version, steps } = string.address;
  const unfolded = steps.slice(-1).map(([index, key]): Step => [index, key, 'unfolded']);
  return { ...string, address: { version, steps: [...steps.slice(0, -1), ...unfolded, ...node.address.steps] } };
}

export function fromStored(node: StoredNode, sources: Sources): NodeRef {
  const { uri, options, address } = inOwnFile(node);
  return new NodeRef(sources.get(vscode.Uri.parse(uri), options), address);
}
