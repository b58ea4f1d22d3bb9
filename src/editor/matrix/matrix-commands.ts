// Compare as Matrix. The tab is a `GridPanel`, as in Open as Table, and matrix-content.ts supplies its rows. This file
// finds the files that a command means.

import * as vscode from 'vscode';
import { isComparable } from '../../formats/registry';
import { MATRIX_SUBSETS } from '../../protocol/matrix';
import { failure } from '../../tree/errors';
import { choiceArgument, listArgument, textArgument, uriArgument } from '../common/arguments';
import { command, isArgumentObject } from '../common/commands';
import { activeTab, isFolder, openDocumentOf, uriOfTab } from '../common/uris';
import { answered } from '../edit/boxes';
import { GridTabs } from '../grid/grid-tabs';
import type { Workbench } from '../workbench';
import { chooseSet, filesLike, filesOfFolder, inUsualOrder, type FolderChoice } from './choose-files';
import { MatrixContent, type SavedMatrix } from './matrix-content';

/** The Explorer passes the clicked entry and the selection. The palette passes nothing. */
async function chosenBy(clicked: unknown, selected: unknown): Promise<vscode.Uri[]> {
  const several = Array.isArray(selected) ? selected.filter((it) => it instanceof vscode.Uri) : [];
  // A selection that is not in the order of the names was clicked in an order that the user means.
  const isInNameOrder = several.every((uri, nth) => nth === 0 || several[nth - 1].path.localeCompare(uri.path) < 0);
  if (several.length > 1) return isInNameOrder ? inUsualOrder(several) : several;
  const single = clicked instanceof vscode.Uri ? clicked : uriOfTab(activeTab());
  if (single && (await isFolder(single))) return [single];
  if (single && isComparable(single.path, openDocumentOf(single)?.languageId)) return filesLike(single);
  const dialog = { title: 'Compare as Matrix', openLabel: 'Compare', canSelectFolders: true, canSelectFiles: false };
  return answered(await vscode.window.showOpenDialog(dialog));
}

export function registerMatrixCommands(workbench: Workbench): vscode.Disposable[] {
  const tabs = new GridTabs(workbench, 'treewise.matrix', (saved: Partial<SavedMatrix>) => {
    const files = saved.uris?.map((uri) => vscode.Uri.parse(uri));
    const folder = saved.folder && { ...saved.folder, uri: vscode.Uri.parse(saved.folder.uri) };
    return files && new MatrixContent(workbench, files, folder);
  });

  async function compare(argument: unknown, selected: unknown): Promise<unknown> {
    const args = isArgumentObject(argument) ? argument : undefined;
    const given = args ? (listArgument(args, 'uris', uriArgument) ?? []) : await chosenBy(argument, selected);
    if (args && given.length === 0) throw failure('usage', 'the argument "uris" must name some files or a folder');
    const view = args && { filter: textArgument(args, 'filter'), only: choiceArgument(args, 'only', MATRIX_SUBSETS) };
    const found = new Map<string, vscode.Uri>();
    let folder: FolderChoice | undefined;
    if (given.length === 1 && (await isFolder(given[0])))
      folder = args ? { uri: given[0] } : await chooseSet(given[0], workbench.sources);
    for (const uri of given) {
      const files = (await isFolder(uri)) ? await filesOfFolder(folder ?? { uri }, workbench.sources) : [uri];
      for (const file of files) found.set(file.toString(), file);
    }
    if (found.size === 0) return undefined;
    let grid = tabs.find(({ saved }) => saved.uris.join() === [...found.keys()].join());
    grid?.panel.reveal();
    grid ??= tabs.add(new MatrixContent(workbench, [...found.values()], folder));
    const arranging = grid.arrange(view ?? {});
    // The user sees a failure in the tab.
    if (!args) return arranging.catch(() => undefined).then(() => undefined);
    const { count, columns } = await arranging;
    return { rows: count, columns: columns.map(({ name }) => name) };
  }

  return [command('matrix', compare), tabs];
}
