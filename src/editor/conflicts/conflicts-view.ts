import * as vscode from 'vscode';
import type { ConflictSide, ListedConflict } from '../../protocol/conflicts';
import { failure } from '../../tree/errors';
import { counted, oneLine, shortenedInTheMiddle } from '../../tree/wording';
import { textArgument } from '../common/arguments';
import { isArgumentObject } from '../common/commands';
import { inert } from '../common/inert';
import { setContext } from '../common/settings';
import { baseName } from '../common/uris';
import { sentence, WARNING_COLOUR } from '../rows/notice-item';
import { labelsOfPaths } from '../rows/path-labels';
import type { Resolver } from './resolver';

class ConflictItem extends vscode.TreeItem {
  constructor(
    label: string,
    readonly conflict: ListedConflict,
    private readonly resolver: Resolver,
  ) {
    super(label);
    const reason = conflict.reason.replaceAll('ours', 'current').replaceAll('theirs', 'incoming');
    this.id = conflict.id;
    this.description = reason;
    this.tooltip = `${oneLine(shortenedInTheMiddle(conflict.path ?? '', 500))}\n${sentence(reason)}`;
    this.iconPath = new vscode.ThemeIcon('git-merge', WARNING_COLOUR);
    this.command = { title: 'Go to Conflict', command: 'treewise.runRow', arguments: [this] };
  }

  run(): Promise<void> {
    return this.resolver.reveal(this.conflict.id);
  }
}

/** The conflicts that are left in one document, by path. The view is hidden while there are none. */
export class ConflictsView implements vscode.TreeDataProvider<ConflictItem>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view = vscode.window.createTreeView('treewise.conflicts', { treeDataProvider: this });
  private readonly subscriptions = vscode.Disposable.from(
    this.view,
    this.changed,
    vscode.workspace.onDidChangeTextDocument(({ document }) => document === this.resolver?.document && this.refresh()),
    vscode.workspace.onDidCloseTextDocument((document) => document === this.resolver?.document && this.show(undefined)),
  );
  private drawn = '';
  resolver?: Resolver;

  /** Ends the list before, if there is one. */
  async show(resolver: Resolver | undefined): Promise<void> {
    this.resolver?.dispose();
    [this.resolver, this.drawn] = [resolver, ''];
    this.refresh();
    if (resolver) await vscode.commands.executeCommand('treewise.conflicts.focus');
  }

  /** Settles the conflict of a row, or those at the `path` that a caller gives, or else all that are left. */
  async take(side: ConflictSide, argument: unknown): Promise<{ remaining: number }> {
    const { resolver } = this;
    const path = isArgumentObject(argument) ? textArgument(argument, 'path') : undefined;
    const isMeant = (conflict: ListedConflict): boolean =>
      argument instanceof ConflictItem
        ? conflict.id === argument.conflict.id
        : (path ?? conflict.path) === conflict.path;
    const ids = resolver?.remaining.filter(isMeant).map(({ id }) => id) ?? [];
    if (!resolver || ids.length === 0)
      throw failure('usage', 'There is no such conflict. Choose Resolve by Key first.');
    await resolver.take(side, ids);
    this.refresh();
    return { remaining: resolver.remaining.length };
  }

  getChildren(): ConflictItem[] {
    const { resolver } = this;
    const conflicts = resolver?.remaining ?? [];
    const labels = labelsOfPaths(conflicts.map(({ path }) => path ?? '$'));
    return resolver ? conflicts.map((conflict, index) => new ConflictItem(labels[index], conflict, resolver)) : [];
  }

  getTreeItem(item: ConflictItem): vscode.TreeItem {
    return item;
  }

  dispose(): void {
    this.resolver?.dispose();
    this.subscriptions.dispose();
  }

  private refresh(): void {
    const { resolver } = this;
    resolver?.follow();
    const count = resolver?.remaining.length ?? 0;
    setContext('hasConflicts', count > 0);
    this.view.description =
      resolver && inert(oneLine(`${counted(count, 'conflict')} in ${baseName(resolver.document.uri)}`));
    // A redraw loses the click that it meets, and most changes of the document leave the list as it is.
    const listed = JSON.stringify(resolver?.remaining ?? []);
    if (listed !== this.drawn) this.changed.fire();
    this.drawn = listed;
  }
}
