import { posix } from 'node:path';
import * as vscode from 'vscode';
import { dataTitles } from '../../formats/registry';
import { keysOf } from '../../protocol/addresses';
import type { Asked } from '../../protocol/find';
import { failure } from '../../tree/errors';
import { isDocument } from '../../tree/hierarchy';
import { pointerOf } from '../../tree/references';
import { shortenedInTheMiddle } from '../../tree/wording';
import { pathWithin } from '../common/uris';
import { NodeRef } from '../inputs/node-ref';
import type { Sources } from '../inputs/sources';

interface Planned {
  top: NodeRef;
  asked: Asked;
}

const LONGEST_REFERENCE = 10_000;

/** What to find references to, and its name: the target if the node is a `$ref`, and otherwise the node itself. */
async function targetOf(given: NodeRef): Promise<{ name: string; referencesTo: Asked['referencesTo'] }> {
  const { node, path, row } = await given.current();
  const [{ source }, keys] = [node, keysOf(node.address)];
  if (node.key !== '$ref' || row.type !== 'string') return { name: path, referencesTo: { file: source.name, keys } };
  const { text } = await node.call('value', { most: LONGEST_REFERENCE, plain: true });
  const pointer = pointerOf(text);
  if (typeof pointer === 'string') throw failure('usage', `this $ref has no target, as ${pointer}`, source.name);
  const file = pointer.file ? posix.normalize(pointer.file) : source.name;
  // In a file of several documents, `#` means the document that holds the reference.
  const document = !pointer.file && (await source.state()).isSeries ? keys.slice(0, 1) : [];
  return { name: text, referencesTo: { file, keys: [...document, ...pointer.keys] } };
}

/** The search of a node's file for what points to the node, or to the same target if the node is a `$ref`. */
export async function referenceSearch(sources: Sources, given: NodeRef): Promise<Planned> {
  const { file } = await given.call('whereabouts', {});
  const inFile = file ? new NodeRef(sources.get(vscode.Uri.joinPath(given.source.uri, file.path)), file.inside) : given;
  const { source } = inFile;
  if (!isDocument((await source.state()).format ?? '')) {
    throw failure('usage', `only ${dataTitles('and')} have references`, source.name);
  }
  const { name, referencesTo } = await targetOf(inFile);
  return {
    top: new NodeRef(source),
    asked: { query: `References to ${shortenedInTheMiddle(name, 100)}`, referencesTo },
  };
}

/** The same search in every file of the workspace folder. That may take long, so it is only offered. */
export function widerSearch(sources: Sources, { source }: NodeRef, asked: Asked): Planned | undefined {
  const folder = asked.referencesTo && !asked.inside && vscode.workspace.getWorkspaceFolder(source.uri);
  if (!folder || !asked.referencesTo) return undefined;
  const file = posix.join(pathWithin(source.uri, folder.uri), '..', asked.referencesTo.file);
  const referencesTo = { ...asked.referencesTo, file };
  const query = `${asked.query} of ${source.name}`;
  return {
    top: sources.withInside(sources.rootOf(folder.uri)),
    asked: { ...asked, query, referencesTo, inside: true },
  };
}
