import * as vscode from 'vscode';
import { outsideSecrets, ROOT, type Address } from '../../protocol/addresses';
import type { ReadOptions } from '../../protocol/sources';
import { NodeRef } from './node-ref';
import { inOwnFile } from './old-string-nodes';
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

export function fromStored(node: StoredNode, sources: Sources): NodeRef {
  const { uri, options, address } = inOwnFile(node);
  return new NodeRef(sources.get(vscode.Uri.parse(uri), options), address);
}
