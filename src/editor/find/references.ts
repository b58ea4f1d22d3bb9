import * as vscode from 'vscode';
import { writableTitles } from '../../formats/registry';
import { keysOf } from '../../protocol/addresses';
import type { Asked } from '../../protocol/find';
import { failure } from '../../tree/errors';
import { isDocument } from '../../tree/hierarchy';
import { shortenedInTheMiddle } from '../../tree/wording';
import { pathWithin } from '../common/uris';
import { NodeRef } from '../inputs/node-ref';
import type { Sources } from '../inputs/sources';

interface Planned {
  top: NodeRef;
  asked: Asked;
}

/** The search for what points to a node from within its own file. */
export async function referenceSearch(sources: Sources, given: NodeRef): Promise<Planned> {
  const { file } = await given.call('whereabouts', {});
  const inFile = file ? new NodeRef(sources.get(vscode.Uri.joinPath(given.source.uri, file.path)), file.inside) : given;
  const { source } = inFile;
  if (!isDocument((await source.state()).format ?? '')) {
    throw failure('usage', `only ${writableTitles('and')} have references`, source.name);
  }
  const { node, path } = await inFile.current();
  const referencesTo = { file: source.name, keys: keysOf(node.address) };
  return {
    top: new NodeRef(source),
    asked: { query: `References to ${shortenedInTheMiddle(path, 100)}`, referencesTo },
  };
}

/** The same search in every file of the workspace folder. That may take long, so it is only offered. */
export function widerSearch(sources: Sources, { source }: NodeRef, asked: Asked): Planned | undefined {
  const folder = asked.referencesTo && !asked.inside && vscode.workspace.getWorkspaceFolder(source.uri);
  if (!folder || !asked.referencesTo) return undefined;
  const referencesTo = { ...asked.referencesTo, file: pathWithin(source.uri, folder.uri) };
  const query = `${asked.query} of ${source.name}`;
  return {
    top: sources.withInside(sources.rootOf(folder.uri)),
    asked: { ...asked, query, referencesTo, inside: true },
  };
}
