import * as vscode from 'vscode';
import type { Engine } from '../../engine/engine';
import type { Answer, ListedConflict, Stages } from '../../protocol/merge3';
import { failure } from '../../tree/errors';
import { counted, oneLine, shortenedInTheMiddle } from '../../tree/wording';
import { textArgument, uriArgument } from '../common/arguments';
import { isArgumentObject } from '../common/commands';
import type { GitFile } from '../common/git';
import { inert } from '../common/inert';
import { setContext } from '../common/settings';
import { baseName } from '../common/uris';
import { sentence, WARNING_COLOUR } from '../rows/notice-item';
import { labelsOfPaths } from '../rows/path-labels';
import { FileInConflict } from './conflicted-file';

class ConflictItem extends vscode.TreeItem {
  constructor(
    label: string,
    readonly conflict: ListedConflict,
    readonly file: FileInConflict,
  ) {
    super(label);
    const reason = conflict.reason.replaceAll(/\bours\b/g, 'current').replaceAll(/\btheirs\b/g, 'incoming');
    this.id = `${file.uri.toString()} ${conflict.id}`;
    this.description = reason;
    this.tooltip = `${oneLine(shortenedInTheMiddle(conflict.path ?? '', 500))}\n${sentence(reason)}`;
    this.iconPath = new vscode.ThemeIcon('git-merge', WARNING_COLOUR);
    this.contextValue = conflict.canKeepBoth ? 'conflict bothAdded' : 'conflict';
    this.command = { title: 'Go to Conflict', command: 'treewise.runRow', arguments: [this] };
  }

  run(): Promise<void> {
    return this.file.reveal(this.conflict.id);
  }
}

class FileItem extends vscode.TreeItem {
  constructor(readonly file: FileInConflict) {
    const { Expanded, None } = vscode.TreeItemCollapsibleState;
    super(file.uri, file.refusal ? None : Expanded);
    this.id = file.uri.toString();
    this.iconPath = vscode.ThemeIcon.File;
    this.description = oneLine(file.refusal ?? counted(file.conflicts.length, 'conflict'));
    this.tooltip = `${vscode.workspace.asRelativePath(file.uri)}\n${sentence(this.description)}`;
    if (file.refusal) this.command = { title: 'Open', command: 'treewise.runRow', arguments: [this] };
  }

  run(): Promise<void> {
    return this.file.reveal(undefined);
  }
}

type Item = ConflictItem | FileItem;

/** The conflicts that are left, by path, and under their files if there are several. It is hidden while there are none. */
export class ConflictsView implements vscode.TreeDataProvider<Item>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view = vscode.window.createTreeView('treewise.conflicts', { treeDataProvider: this });
  /** A file without conflicts stays here, unlisted, until git has none in it, since Undo may bring them back. */
  private readonly files = new Map<string, FileInConflict>();
  private latest?: FileInConflict;
  private drawn = '';

  constructor(private readonly engine: Engine) {}

  /** Starts to follow a file, unless it is followed already. */
  follow(uri: vscode.Uri, origin: GitFile | Stages): FileInConflict {
    const key = uri.toString();
    const onChange = (isOver: boolean): void => {
      if (isOver) this.forget(key);
      this.refresh();
    };
    this.latest = this.files.get(key) ?? new FileInConflict(uri, origin, this.engine, onChange);
    this.files.set(key, this.latest);
    return this.latest;
  }

  async show(): Promise<void> {
    this.refresh();
    if (this.listed().length > 0) await vscode.commands.executeCommand('treewise.conflicts.focus');
  }

  /** Settles the conflict of a row. A caller may name a `uri` and a `path`, or gets the last file and all its conflicts. */
  async take(take: Answer['take'], argument: unknown): Promise<{ remaining: number }> {
    const args = isArgumentObject(argument) ? argument : {};
    const [uri, path] = [uriArgument(args, 'uri'), textArgument(args, 'path')];
    const row = argument instanceof ConflictItem ? argument : undefined;
    const file = row?.file ?? (uri ? this.files.get(uri.toString()) : this.latest);
    const meant = row ? [row.conflict] : (file?.conflicts.filter((it) => (path ?? it.path) === it.path) ?? []);
    const ids = meant.filter(({ canKeepBoth }) => take !== 'both' || canKeepBoth).map(({ id }) => id);
    if (!file || ids.length === 0) throw failure('usage', 'There is no such conflict. Choose Resolve by Key first.');
    await file.resolve({ answer: { ids, take } });
    return { remaining: file.conflicts.length };
  }

  getChildren(parent?: Item): Item[] {
    const file = parent?.file ?? this.onlyFile();
    if (!file) return this.listed().map((listed) => new FileItem(listed));
    const labels = labelsOfPaths(file.conflicts.map(({ path }) => path ?? '$'));
    return file.conflicts.map((conflict, index) => new ConflictItem(labels[index], conflict, file));
  }

  getTreeItem(item: Item): vscode.TreeItem {
    return item;
  }

  dispose(): void {
    for (const key of this.files.keys()) this.forget(key);
    vscode.Disposable.from(this.view, this.changed).dispose();
  }

  private forget(key: string): void {
    if (this.latest === this.files.get(key)) this.latest = undefined;
    this.files.get(key)?.dispose();
    this.files.delete(key);
    if (this.files.size === 0) this.engine.stop();
  }

  private listed(): FileInConflict[] {
    return [...this.files.values()].filter(({ conflicts, refusal }) => conflicts.length > 0 || refusal);
  }

  /** The conflicts of a single file need no row for the file. */
  private onlyFile(): FileInConflict | undefined {
    const [first, second] = this.listed();
    return second || first?.refusal ? undefined : first;
  }

  private refresh(): void {
    const [files, only] = [this.listed(), this.onlyFile()];
    setContext('hasConflicts', files.length > 0);
    this.view.description = only
      ? inert(oneLine(`${counted(only.conflicts.length, 'conflict')} in ${baseName(only.uri)}`))
      : counted(files.length, 'file');
    // A redraw loses the click that it meets, and most changes of a document leave the list as it is.
    const drawing = JSON.stringify(files.map(({ uri, conflicts, refusal }) => [uri.toString(), conflicts, refusal]));
    if (drawing !== this.drawn) this.changed.fire();
    this.drawn = drawing;
  }
}
