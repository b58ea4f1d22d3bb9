// Decides which files a matrix compares, given a folder or a single file.

import * as vscode from 'vscode';
import { formatByName, isComparable, readableTitles } from '../../formats/registry';
import { isLockFile } from '../../protocol/edit';
import { inFolderOrder } from '../../protocol/matrix-names';
import { failure } from '../../tree/errors';
import { addTo } from '../../tree/groups';
import { counted, oneLine, shortened } from '../../tree/wording';
import { inert } from '../common/inert';
import { baseName, exists, isSameUri } from '../common/uris';
import { work } from '../common/work';
import { answered } from '../edit/boxes';
import type { Sources } from '../inputs/sources';

/** A folder whose files a matrix follows. `set` is the label of the chosen set. Without `set`, all the files count. */
export interface FolderChoice {
  uri: vscode.Uri;
  set?: string;
}

/** Puts the file that the others are likely made from first. */
export function inUsualOrder(uris: vscode.Uri[]): vscode.Uri[] {
  const byPath = new Map(uris.map((uri) => [uri.path, uri]));
  return inFolderOrder([...byPath.keys()]).flatMap((path) => byPath.get(path) ?? []);
}

/** A file may belong with the others of its folder, or with the others of its name. */
function setsOf(path: string): string[] {
  const slash = path.lastIndexOf('/');
  return [
    slash < 0 ? 'The files of this folder' : `The files of ${path.slice(0, slash)}`,
    `Each ${path.slice(slash + 1)}`,
  ];
}

/** Returns the sets of several files, the largest first. */
function setsIn(paths: string[]): { label: string; paths: string[] }[] {
  const sets = new Map<string, string[]>();
  for (const path of paths) for (const label of setsOf(path)) addTo(sets, label, path);
  const all = [...sets].flatMap(([label, own]) => (own.length > 1 ? { label, paths: own } : []));
  return all.sort((a, b) => b.paths.length - a.paths.length);
}

async function pathsIn(folder: vscode.Uri, sources: Sources): Promise<string[]> {
  const name = baseName(folder);
  const paths = await work(`Reading ${name}`, (hooks) => sources.rootOf(folder).call('documentsIn', {}, hooks));
  if (paths.length === 0) throw failure('usage', `this folder has no ${readableTitles('or')} file to compare`, name);
  return paths;
}

/** If a folder's files make several sets, as in Android's `res`, asks which set is meant. */
export async function chooseSet(uri: vscode.Uri, sources: Sources): Promise<FolderChoice> {
  const all = await pathsIn(uri, sources);
  const sets = setsIn(all);
  if (sets.length === 0 || sets[0].paths.length === all.length) return { uri, set: sets.at(0)?.label };
  const items = [...sets, { label: undefined, paths: all }].map(({ label: set, paths }) => ({
    label: inert(oneLine(set ?? 'All the files')),
    description: counted(paths.length, 'file'),
    detail: inert(oneLine(shortened(paths.join(', '), 120))),
    set,
  }));
  const title = inert(`Compare as Matrix: ${baseName(uri)}`);
  return { uri, set: answered(await vscode.window.showQuickPick(items, { title })).set };
}

/** Returns the chosen files at any depth of a folder. */
export async function filesOfFolder({ uri, set }: FolderChoice, sources: Sources): Promise<vscode.Uri[]> {
  const paths = (await pathsIn(uri, sources)).filter((path) => set === undefined || setsOf(path).includes(set));
  return inUsualOrder(paths.map((path) => vscode.Uri.joinPath(uri, path)));
}

async function entriesOf(folder: vscode.Uri, type: vscode.FileType): Promise<vscode.Uri[]> {
  const entries = await vscode.workspace.fs.readDirectory(folder).then(undefined, () => []);
  return entries.flatMap(([name, own]) => ((own & type) === 0 ? [] : vscode.Uri.joinPath(folder, name)));
}

/** Offers the documents beside a file, and the file's namesakes in the folders beside its folder. */
export async function filesLike(file: vscode.Uri): Promise<vscode.Uri[]> {
  const [folder, name] = [vscode.Uri.joinPath(file, '..'), baseName(file)];
  const above = vscode.Uri.joinPath(folder, '..');
  const cousins = vscode.workspace.getWorkspaceFolder(above) ? await entriesOf(above, vscode.FileType.Directory) : [];
  const namesakes: vscode.Uri[] = [];
  for (const uri of cousins.map((cousin) => vscode.Uri.joinPath(cousin, name)))
    if (!isSameUri(uri, file) && (await exists(uri))) namesakes.push(uri);
  const siblings = (await entriesOf(folder, vscode.FileType.File)).filter(
    (uri) => !isSameUri(uri, file) && isComparable(uri.path) && !isLockFile(uri.path),
  );
  const likely =
    namesakes.length > 0 ? namesakes : siblings.filter((uri) => formatByName(uri.path) === formatByName(name));
  const items = [file, ...namesakes, ...siblings].map((uri) => ({
    label: inert(oneLine(vscode.workspace.asRelativePath(uri))),
    picked: uri === file || likely.includes(uri),
    uri,
  }));
  if (items.length < 2)
    throw failure('usage', 'no other document is beside this file; select the files in the Explorer', name);
  const options = { title: 'Compare as Matrix', placeHolder: 'Which files?', canPickMany: true } as const;
  return inUsualOrder(answered(await vscode.window.showQuickPick(items, options)).map(({ uri }) => uri));
}
