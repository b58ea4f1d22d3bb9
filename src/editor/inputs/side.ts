import * as vscode from 'vscode';
import { areTables, formatByName, isDocumentFormat } from '../../formats/registry';
import type { MergeSide } from '../../protocol/merge';
import { inert } from '../common/inert';
import { isResult } from '../common/result-documents';
import { allTabs, baseName, beside, isSameUri, openDocumentOf, uriOfTab } from '../common/uris';
import { fileInputOf } from './content';
import type { Sources } from './sources';

const MOST_CANDIDATES = 50;

/** One input of a merge or a comparison: a file or folder, or the subtree of a file at a path. */
export interface Side {
  uri: vscode.Uri;
  at?: string;
}

/** Returns a side's name, and adds its folder if another side has the same name. */
export function nameOf({ uri, at }: Side, others: Side[] = []): string {
  const isAmbiguous = others.some((other) => !isSameUri(uri, other.uri) && baseName(uri) === baseName(other.uri));
  return (isAmbiguous ? uri.path.split('/').slice(-2).join('/') : baseName(uri)) + (at ? `:${at}` : '');
}

/** Reads the side's file as it is now, unsaved edits included. */
export async function readSide({ uri }: Side, sources: Sources): Promise<MergeSide> {
  return {
    ...(await fileInputOf(uri, sources.chosenOptions(uri))),
    as: sources.chosenOptions(uri).as,
    languageId: openDocumentOf(uri)?.languageId,
  };
}

function formatOf(uri: vscode.Uri): ReturnType<typeof formatByName> {
  return formatByName(baseName(uri), openDocumentOf(uri)?.languageId);
}

async function candidatesFor(base: vscode.Uri): Promise<vscode.Uri[]> {
  const open = allTabs().flatMap((tab) => uriOfTab(tab) ?? []);
  const folder = beside(base, '.');
  const entries = folder ? await vscode.workspace.fs.readDirectory(folder).then(undefined, () => []) : [];
  const siblings = entries.flatMap(([name]) => (folder ? vscode.Uri.joinPath(folder, name) : []));
  const isDocument = (uri: vscode.Uri): boolean =>
    areTables([{ name: baseName(base) }]) ? areTables([{ name: baseName(uri) }]) : isDocumentFormat(formatOf(uri));
  const usable = [...open, ...siblings].filter((uri) => !isResult(uri) && !isSameUri(uri, base) && isDocument(uri));
  // values-production.yaml is the likeliest overlay of values.yaml, and any other YAML file comes next.
  const stem = baseName(base).replace(/(?<=.)[.-].*/, '');
  const likeness = (uri: vscode.Uri): number =>
    2 * Number(baseName(uri).startsWith(stem)) + Number(formatOf(uri) === formatOf(base));
  const distinct = [...new Map(usable.map((uri) => [uri.toString(), uri])).values()];
  return distinct.sort((a, b) => likeness(b) - likeness(a)).slice(0, MOST_CANDIDATES);
}

/** Lists the likeliest other sides for a picker: the open documents, and the documents in the same folder. */
export async function fileItemsNear(base: vscode.Uri): Promise<(vscode.QuickPickItem & { uri: vscode.Uri })[]> {
  return (await candidatesFor(base)).map((uri) => {
    const folder = vscode.workspace.asRelativePath(uri).replace(/[/\\]?[^/\\]*$/, '');
    return { label: `$(file) ${inert(baseName(uri))}`, description: inert(folder), uri };
  });
}
