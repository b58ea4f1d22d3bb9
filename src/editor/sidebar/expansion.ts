import * as vscode from 'vscode';
import { Stored } from '../common/stored';
import { activeTab, afterRenames, columnShowing, uriOfTab } from '../common/uris';
import { Debounced } from '../common/work';
import { isBranch, type Branch, type Item, type RowNames } from './items';

const MOST_SOURCES = 20;
const MOST_ROUTES = 1000;
const MOST_IDS = 10_000;
const QUIET_MS = 300;

/** The routes of one source's open rows, the latest last. */
interface OpenRows {
  uri: string;
  routes: string[];
}

/** Remembers which rows are open. VS Code forgets that when the view shows another source, or the window reloads. */
export class Expansion implements vscode.Disposable {
  private readonly stored: Stored<OpenRows[]>;
  /** The routes of the open rows, by the Uri of their source. The source that was shown last comes last. */
  private readonly routes: Map<string, Set<string>>;
  /** Whether each row is open, by id. An edit may change a row's routes, but not its id, so this is asked first. */
  private readonly isOpen = new Map<string, boolean>();
  private shownUri = '';
  private readonly saving = new Debounced(QUIET_MS, () => this.save());
  private readonly subscriptions: vscode.Disposable;

  constructor(view: vscode.TreeView<Item>, memento: vscode.Memento) {
    this.stored = new Stored(memento, 'openRows', []);
    this.routes = new Map(this.stored.get().map(({ uri, routes }) => [uri, new Set(routes)]));
    const toggled = (item: Item, isOpen: boolean): void => {
      if (isBranch(item)) this.remember(item, isOpen);
      this.save();
    };
    this.subscriptions = vscode.Disposable.from(
      view.onDidExpandElement(({ element }) => toggled(element, true)),
      view.onDidCollapseElement(({ element }) => toggled(element, false)),
      // The tab of the new name may be followed before the rename is reported as done.
      vscode.workspace.onWillRenameFiles(({ files }) => {
        for (const uri of [...this.routes.keys()].map((key) => vscode.Uri.parse(key)))
          this.copy(uri, afterRenames(uri, files));
      }),
      // Save As has no event of its own. It saves a document that has no tab yet, while the original is active.
      vscode.workspace.onDidSaveTextDocument(({ uri }) => {
        const original = uriOfTab(activeTab());
        if (original && columnShowing(uri) === undefined && !this.routes.has(uri.toString())) this.copy(original, uri);
      }),
    );
  }

  /** Call this when the view turns to another tree. */
  turnTo(uri: vscode.Uri | undefined): void {
    this.shownUri = uri?.toString() ?? '';
  }

  /** VS Code sends no event for a row that is expanded during a refresh, but it does ask for that row's children. */
  childrenAskedOf(branch: Branch): void {
    if (this.isOpen.has(branch.id)) return;
    this.remember(branch, true);
    this.save();
  }

  treeItemOf(item: Item): vscode.TreeItem {
    const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
    const treeItem = item.treeItem();
    if (!isBranch(item) || treeItem.collapsibleState !== Collapsed) return treeItem;
    const wasOpen = Object.values(item.routes).some((route) => this.routes.get(this.shownUri)?.has(route));
    if (!(this.isOpen.get(item.id) ?? wasOpen)) return treeItem;
    this.remember(item, true);
    this.saving.trigger();
    return Object.assign(treeItem, { collapsibleState: Expanded });
  }

  dispose(): void {
    this.subscriptions.dispose();
    this.saving.dispose();
  }

  private remember({ id, routes: { exact, likely } }: RowNames, isOpen: boolean): void {
    const routes = this.routes.get(this.shownUri) ?? new Set();
    this.isOpen.set(id, isOpen);
    dropOldest(this.isOpen, MOST_IDS);
    for (const route of [exact, likely]) {
      routes.delete(route);
      if (isOpen) routes.add(route);
    }
    dropOldest(routes, MOST_ROUTES);
    this.keep(this.shownUri, routes);
  }

  private copy(from: vscode.Uri, to: vscode.Uri | undefined): void {
    const routes = this.routes.get(from.toString());
    if (routes && to) this.keep(to.toString(), new Set(routes));
  }

  private keep(uri: string, routes: Set<string>): void {
    this.routes.delete(uri);
    this.routes.set(uri, routes);
    dropOldest(this.routes, MOST_SOURCES);
  }

  private save(): void {
    void this.stored.set([...this.routes].map(([uri, routes]) => ({ uri, routes: [...routes] })));
  }
}

function dropOldest(collection: Set<string> | Map<string, unknown>, most: number): void {
  for (const oldest of collection.keys()) {
    if (collection.size <= most) return;
    collection.delete(oldest);
  }
}
