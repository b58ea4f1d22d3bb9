import * as vscode from 'vscode';
import { outsideSecrets, ROOT, type Address } from '../../protocol/addresses';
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

export function fromStored({ uri, options, address }: StoredNode, sources: Sources): NodeRef {
  const { scheme, query } = vscode.Uri.parse(uri);
  // Release 0.2 stored JSON in a string as a source of its own, whose query is the stored node of that string.
  if (scheme === 'treewise-string') return fromStored(JSON.parse(query) as StoredNode, sources);
  return new NodeRef(sources.get(vscode.Uri.parse(uri), options), address);
}
