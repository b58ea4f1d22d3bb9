// Decides which files a matrix compares, given a folder or a single file.

import * as vscode from 'vscode';
import { formatByName, isDocumentFormat, readableTitles } from '../../formats/registry';
import { isLockFile } from '../../protocol/edit';
import { inFolderOrder } from '../../protocol/matrix-names';
import { failure } from '../../tree/errors';
import { counted, oneLine, shortened } from '../../tree/wording';
import { inert } from '../common/inert';
import { baseName, isSameUri } from '../common/uris';
import { work } from '../common/work';
import { answered } from '../edit/boxes';
import type { Sources } from '../inputs/sources';

/** Puts the file that the others are likely made from first. */
export function inUsualOrder(uris: vscode.Uri[]): vscode.Uri[] {
  const byPath = new Map(uris.map((uri) => [uri.path, uri]));
  return inFolderOrder([...byPath.keys()]).flatMap((path) => byPath.get(path) ?? []);
}

/** Returns the sets of files that may belong together: those of each folder, and those of each name. */
function setsIn(paths: string[]): { label: string; paths: string[] }[] {
  const sets = new Map<string, string[]>();
  for (const path of paths) {
    const slash = path.lastIndexOf('/');
    const labels = [
      slash < 0 ? 'The files of this folder' : `The files of ${path.slice(0, slash)}`,
      `Each ${path.slice(slash + 1)}`,
    ];
    for (const label of labels) if (!sets.get(label)?.push(path)) sets.set(label, [path]);
  }
  const all = [...sets].flatMap(([label, own]) => (own.length > 1 ? { label, paths: own } : []));
  return all.sort((a, b) => b.paths.length - a.paths.length);
}

/** Returns the documents at any depth of a folder. If they make several sets, as in Android's `res`, the user chooses. */
export async function filesOfFolder(folder: vscode.Uri, sources: Sources, mayAsk: boolean): Promise<vscode.Uri[]> {
  const name = baseName(folder);
  let paths = await work(`Reading ${name}`, (hooks) => sources.rootOf(folder).call('documentsIn', {}, hooks));
  if (paths.length === 0) throw failure('usage', `this folder has no ${readableTitles('or')} file to compare`, name);
  const sets = setsIn(paths);
  if (mayAsk && sets.length > 0 && sets[0].paths.length < paths.length) {
    const items = [...sets, { label: 'All the files', paths }].map((set) => ({
      label: inert(oneLine(set.label)),
      description: counted(set.paths.length, 'file'),
      detail: inert(oneLine(shortened(set.paths.join(', '), 120))),
      set,
    }));
    ({ paths } = answered(
      await vscode.window.showQuickPick(items, { title: inert(`Compare as Matrix: ${name}`) }),
    ).set);
  }
  return inUsualOrder(paths.map((path) => vscode.Uri.joinPath(folder, path)));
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
    if (!isSameUri(uri, file) && (await vscode.workspace.fs.stat(uri).then(Boolean, () => false))) namesakes.push(uri);
  const siblings = (await entriesOf(folder, vscode.FileType.File)).filter(
    (uri) => !isSameUri(uri, file) && isDocumentFormat(formatByName(uri.path)) && !isLockFile(uri.path),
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
