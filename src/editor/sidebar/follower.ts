import * as vscode from 'vscode';
import { formatByName, isDocumentFormat } from '../../formats/registry';
import { isResult, STRING_SCHEME } from '../common/result-documents';
import { setContext } from '../common/settings';
import { Stored } from '../common/stored';
import { activeTab, baseName, isSameUri, isWithin, openDocumentOf, uriOfTab } from '../common/uris';
import type { Jumper } from '../inputs/jump';
import type { NodeRef } from '../inputs/node-ref';
import type { Source } from '../inputs/source';
import type { Sources } from '../inputs/sources';
import { fromStored, toStored, type StoredNode } from '../inputs/stored-node';
import type { Sidebar } from './sidebar';

function isOwnTab(tab: vscode.Tab | undefined): boolean {
  if (tab?.input instanceof vscode.TabInputWebview) return /treewise\.(?:report|grid)$/.test(tab.input.viewType);
  return isResult(uriOfTab(tab));
}

/** What the sidebar showed, for the next window. */
interface Choice {
  root: StoredNode;
  isPinned: boolean;
  /** Set if the person opened the source on purpose: the tab that was active then, or `''` for none. */
  overruledTab?: string;
}

/** Decides which source the sidebar shows: the active tab's, unless one is pinned. */
export class Follower implements vscode.Disposable {
  private isPinned = false;
  /** The tab that was active when the person opened a source. That source stays shown until another tab is chosen. */
  private overruled?: { uri: vscode.Uri | undefined };
  /** The file that a click in the shown folder or table opens. The tree must not follow that file's tab. */
  private clicked?: { uri: vscode.Uri; hasOpened: boolean };
  private readonly stored: Stored<Choice | undefined>;
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly sidebar: Sidebar,
    private readonly sources: Sources,
    jumper: Jumper,
    memento: vscode.Memento,
  ) {
    this.stored = new Stored(memento, 'sidebar', undefined);
    this.restore();
    const follow = (): void => this.follow();
    this.subscriptions = vscode.Disposable.from(
      vscode.window.tabGroups.onDidChangeTabs(follow),
      vscode.window.tabGroups.onDidChangeTabGroups(follow),
      vscode.workspace.onDidOpenTextDocument(follow),
      vscode.workspace.onDidChangeWorkspaceFolders(follow),
      sidebar.onDidChangeRoot(() => this.save()),
      sources.onDidRename(
        () => sidebar.root,
        (moved) => this.showNode(moved),
      ),
      jumper.onWillOpen((uri) => this.expect(uri)),
    );
    follow();
  }

  /** What a palette command acts on: the active tab's source, unless the person has since opened another. */
  get current(): Source | undefined {
    const shown = this.sidebar.root?.source;
    const uri = uriOfTab(activeTab());
    if (this.overruled || isOwnTab(activeTab()) || isSameUri(uri, shown?.uri)) return shown;
    return uri && (this.isDocument(uri) || formatByName(baseName(uri))) ? this.sources.get(uri) : shown;
  }

  open(source: Source): void {
    this.overruled = { uri: uriOfTab(activeTab()) };
    this.sidebar.show(source);
    this.setPinned(false);
  }

  pin(): void {
    this.setPinned(true);
  }

  unpin(): void {
    this.overruled = this.clicked = undefined;
    this.setPinned(false);
    this.follow();
  }

  isDocument(uri: vscode.Uri): boolean {
    const format = this.sources.chosenOptions(uri).as ?? formatByName(baseName(uri), openDocumentOf(uri)?.languageId);
    return isDocumentFormat(format);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private setPinned(isPinned: boolean): void {
    this.isPinned = isPinned;
    setContext('isPinned', isPinned);
    this.save();
  }

  private save(): void {
    const { isPinned, overruled, sidebar } = this;
    const overruledTab = overruled && (overruled.uri?.toString() ?? '');
    const choice = sidebar.root && { root: toStored(sidebar.root), isPinned, overruledTab };
    if (JSON.stringify(choice) !== JSON.stringify(this.stored.get())) void this.stored.set(choice);
  }

  /** Restores the last window's source and pin. `follow` runs next, and decides as it would have in that window. */
  private restore(): void {
    const choice = this.stored.get();
    if (!choice) return;
    const { root, isPinned, overruledTab } = choice;
    if (overruledTab !== undefined) this.overruled = { uri: overruledTab ? vscode.Uri.parse(overruledTab) : undefined };
    this.showNode(fromStored(root, this.sources));
    this.setPinned(isPinned);
  }

  private showNode(node: NodeRef): void {
    if (node.depth > 0) this.sidebar.focusOn(node);
    else this.sidebar.show(node.source);
  }

  private expect(uri: vscode.Uri): void {
    const shown = this.sidebar.root?.source.uri;
    this.clicked =
      shown && (isWithin(uri, shown) || (isSameUri(uri, shown) && !this.isDocument(uri)))
        ? { uri, hasOpened: isSameUri(uri, uriOfTab(activeTab())) }
        : undefined;
  }

  private isShownFileVisible(): boolean {
    const shown = this.sidebar.root?.source.uri;
    return (
      shown !== undefined && vscode.window.tabGroups.all.some((group) => isSameUri(uriOfTab(group.activeTab), shown))
    );
  }

  private follow(): void {
    const tab = activeTab();
    const uri = uriOfTab(tab);
    if (isOwnTab(tab) && this.sidebar.root) return;
    // A script that was opened from a string has no tree of its own, so the tree of its file stays.
    if (uri?.scheme === STRING_SCHEME && !this.isDocument(uri) && this.sidebar.root) return;
    // Settings or a welcome page beside the shown file is no reason to leave it.
    if (tab && !uri && this.isShownFileVisible()) return;
    if (this.overruled && !tab) this.overruled.uri = undefined;
    if (this.overruled && isSameUri(uri, this.overruled.uri)) return;
    this.overruled = undefined;
    if (this.clicked && isSameUri(uri, this.clicked.uri)) return void (this.clicked.hasOpened = true);
    if (this.clicked?.hasOpened) this.clicked = undefined;
    if (this.isPinned || (uri && isSameUri(uri, this.sidebar.root?.source.uri) && this.isDocument(uri))) return;
    const folder = (uri && vscode.workspace.getWorkspaceFolder(uri)) ?? vscode.workspace.workspaceFolders?.[0];
    const followed = uri && !isOwnTab(tab) && this.isDocument(uri) ? uri : folder?.uri;
    this.sidebar.show(followed && this.sources.get(followed));
  }
}
