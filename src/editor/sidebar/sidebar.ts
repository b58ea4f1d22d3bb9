// The sidebar shows one source as a tree. `Follower` decides which source that is, and `Sidebar`, below, owns the view
// and the node that it is focused on. `TreeModel` fetches the rows (items.ts) from the service as they are expanded,
// with the rows that say what is wrong (notices.ts). `Expansion` remembers which are open, and `CursorSync` ties them to
// the editor's cursor. `Picks` and `Dragging` tell which rows a person means.
// The files named *-commands.ts hold the commands on all of these.

import { setTimeout as delay } from 'node:timers/promises';
import * as vscode from 'vscode';
import { isDocumentFormat } from '../../formats/registry';
import { isAtOrBelow, ROOT, type Address, type Step } from '../../protocol/addresses';
import { problemOf } from '../../tree/errors';
import { grouped, oneLine, shortenedInTheMiddle } from '../../tree/wording';
import { inert } from '../common/inert';
import { setContext } from '../common/settings';
import { isWithin, pathWithin } from '../common/uris';
import { withTooltip, type NodeElement } from '../rows/node-element';
import { sentence } from '../rows/notice-item';
import type { Jumper } from '../inputs/jump';
import { NodeRef } from '../inputs/node-ref';
import type { Source } from '../inputs/source';
import type { Sources } from '../inputs/sources';
import { isEditable } from '../inputs/writable';
import { BackgroundReader } from './background-reader';
import { Dragging } from './dragging';
import { Expansion } from './expansion';
import { isBranch, NodeItem, type Item } from './items';
import { Notices } from './notices';
import { Picks } from './picks';
import { TreeModel } from './tree-model';

/** VS Code takes seconds to reveal a row much deeper than this, so the view's root moves down instead. */
const DEEPEST_REVEAL = 25;
const LEVELS_ABOVE_DEEP_NODE = 5;
const ROWS_IN_VIEW = 20;
/** How long to wait for the rows to be drawn. A view that is hidden meanwhile never draws them. */
const PATIENCE_MS = 3000;

/** Adds to the rows what another feature knows of them. */
export interface RowDecorator {
  topRows(): Item[];
  decorate(item: Item, treeItem: vscode.TreeItem): void;
  tooltipLines(item: Item): string[];
}

/** The tree view: which source it shows, from which node, and revealing a node in it. */
export class Sidebar implements vscode.TreeDataProvider<Item>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly rootChanged = new vscode.EventEmitter<void>();
  /** The view has turned to another node, or has drawn its root anew after a change. */
  readonly onDidChangeRoot = this.rootChanged.event;
  readonly view: vscode.TreeView<Item>;
  readonly picks: Picks;
  readonly dragging = new Dragging();
  decorator?: RowDecorator;
  private model?: TreeModel;
  /** Earlier roots, for Back. */
  private trail: Address[] = [];
  /** The person chose the root, so following the cursor must not change the root. */
  private isRootChosen = false;
  private lastReveal = 0;
  /** The tree whose rows VS Code has. VS Code skips a tree that is left again before its turn to be drawn. */
  private onScreen?: TreeModel;
  private isBlankNext = false;
  /** Settles when VS Code has fetched the current top rows. */
  private drawn = Promise.resolve();
  private markDrawn?: () => void;
  private readonly reader = new BackgroundReader();
  private readonly notices: Notices;
  private readonly expansion: Expansion;

  constructor(
    private readonly sources: Sources,
    jumper: Jumper,
    memento: vscode.Memento,
  ) {
    this.notices = new Notices(sources, jumper);
    this.view = vscode.window.createTreeView('treewise.tree', {
      treeDataProvider: this,
      showCollapseAll: true,
      canSelectMany: true,
      dragAndDropController: this.dragging,
    });
    this.picks = new Picks(this.view);
    this.expansion = new Expansion(this.view, memento);
    this.view.onDidCollapseElement(
      ({ element }) => element instanceof NodeItem && element.row.type === 'file' && this.model?.refresh(),
    );
  }

  get root(): NodeRef | undefined {
    return this.model?.root;
  }

  get selected(): NodeElement | undefined {
    return this.picks.selected.at(0);
  }

  show(source: Source | undefined): void {
    if (source === this.root?.source) return;
    this.reader.dispose();
    this.trail = [];
    this.setRoot(source && new NodeRef(source), false);
  }

  focusOn(node: NodeRef, isChosen = true): void {
    this.show(node.source);
    if (this.root) this.trail.push(this.root.address);
    this.setRoot(node, isChosen && node.depth > 0);
  }

  back(): void {
    const address = this.trail.pop() ?? ROOT;
    if (this.root) this.setRoot(this.root.at(address), address.steps.length > 0);
  }

  /** Selects a node's row. `quietly` is for following the cursor, which never opens the view or leaves a chosen root. */
  async reveal(given: NodeRef, { quietly = false, takeFocus = false } = {}): Promise<void> {
    const { source } = given;
    if (quietly && (!this.view.visible || source !== this.root?.source)) return;
    this.show(source);
    const request = ++this.lastReveal;
    const isWanted = (): boolean => request === this.lastReveal && source === this.root?.source;
    const [{ node }, top] = await Promise.all([given.current(), this.root?.current().catch(() => undefined)]);
    if (!isWanted()) return;
    if (!top || !isAtOrBelow(node.address, top.node.address) || node.depth - top.node.depth > DEEPEST_REVEAL) {
      if (quietly && this.isRootChosen) return;
      this.focusOn(node.ancestor(node.depth > DEEPEST_REVEAL ? -LEVELS_ABOVE_DEEP_NODE : 0), false);
    }
    if (!this.view.visible) await vscode.commands.executeCommand('treewise.tree.focus', { preserveFocus: true });
    const isRevealed = await this.revealRow(node.address, (item) =>
      isWanted() ? { select: takeFocus || !this.picks.isSelected(item), focus: takeFocus } : undefined,
    );
    if (isRevealed) this.picks.noteMove(takeFocus ? 'outline' : 'selection');
  }

  /**
   * Selects and outlines a node of the current text, if it is in the tree, which may be that of its folder. If it is the
   * row that was edited and is still selected, it is only brought into view, so that an arrow key pressed meanwhile is not taken back.
   */
  async followEdit({ source, address }: NodeRef, hasMovedOn: () => boolean, isSameRow: boolean): Promise<void> {
    const { root } = this;
    if (!root || !this.view.visible || (source !== root.source && !isWithin(source.uri, root.source.uri))) return;
    const names = pathWithin(source.uri, root.source.uri).split('/').filter(Boolean);
    const inTree = { ...address, steps: [...names.map((name): Step => [0, name]), ...address.steps] };
    if (!isAtOrBelow(inTree, root.address)) return;
    const request = ++this.lastReveal;
    await this.revealRow(inTree, (item) => {
      if (request !== this.lastReveal || root.source !== this.root?.source || hasMovedOn()) return undefined;
      const select = !isSameRow || !this.picks.isSelected(item);
      return { select, focus: select };
    });
  }

  /** Shows the decoded text of these rows of a Secret, or hides that text again. */
  showSecrets(rows: NodeItem[], isShown: boolean): void {
    for (const { id } of rows.map(({ row }) => row)) if (id) this.model?.revealed[isShown ? 'add' : 'delete'](id);
    this.model?.refresh();
  }

  getChildren(parent?: Item): Promise<Item[]> | Item[] {
    if (!parent) return this.topRows();
    if (!isBranch(parent) || !this.model) return [];
    if (this.model.owns(parent)) this.expansion.childrenAskedOf(parent);
    return this.model.children(parent);
  }

  getParent(item: Item): Item | undefined {
    return item.parent;
  }

  resolveTreeItem(treeItem: vscode.TreeItem, item: Item): Promise<vscode.TreeItem> {
    return withTooltip(treeItem, item, this.decorator?.tooltipLines(item));
  }

  getTreeItem(item: Item): vscode.TreeItem {
    const treeItem = this.expansion.treeItemOf(item);
    this.decorator?.decorate(item, treeItem);
    return treeItem;
  }

  dispose(): void {
    for (const part of [
      this.model,
      this.reader,
      this.expansion,
      this.dragging,
      this.view,
      this.changed,
      this.rootChanged,
    ])
      part?.dispose();
  }

  /** VS Code drops a reveal during a refresh, so this waits for the refresh and retries. False if it revealed nothing. */
  private async revealRow(
    address: Address,
    howFor: (item: NodeItem) => { select: boolean; focus: boolean } | undefined,
  ): Promise<boolean> {
    for (let attempt = 0; attempt < 3; attempt++) {
      await Promise.race([this.drawn, delay(PATIENCE_MS)]);
      const item = await this.model?.itemAt(address);
      const how = item && howFor(item);
      if (!how) return attempt > 0;
      const { drawn } = this;
      await this.view.reveal(item, how).then(undefined, () => undefined);
      if (drawn === this.drawn) break;
    }
    return true;
  }

  private setRoot(root: NodeRef | undefined, isChosen: boolean): void {
    const previous = this.model;
    const { sources, notices, reader } = this;
    this.model = root && new TreeModel(root, { sources, notices, reader }, () => this.redraw());
    previous?.dispose();
    this.expansion.turnTo(root?.source.uri);
    this.isRootChosen = isChosen;
    // The name goes in the title, because VS Code hides the description of a container's only view.
    this.view.title = root && oneLine(root.source.name);
    this.view.message = undefined;
    setContext('hasSource', root !== undefined);
    setContext('canGoBack', this.trail.length > 0);
    setContext('showsRecords', root?.source.options.rows);
    setContext('isFocused', (root?.depth ?? 0) > 0);
    // VS Code keeps the scroll position from one tree to the next. Drawing an empty tree in between resets it.
    const leftRows = this.onScreen?.id === this.model?.id ? 0 : (this.onScreen?.rowsFetched ?? 0);
    this.isBlankNext = this.view.visible && leftRows > ROWS_IN_VIEW;
    this.redraw();
    this.rootChanged.fire();
  }

  redraw(): void {
    if (!this.markDrawn) this.drawn = new Promise((resolve) => (this.markDrawn = resolve));
    this.changed.fire();
  }

  private async topRows(): Promise<Item[]> {
    const { model, markDrawn } = this;
    this.onScreen = this.isBlankNext ? undefined : model;
    if (this.isBlankNext) {
      this.isBlankNext = false;
      setTimeout(() => this.changed.fire());
      // If VS Code drops that refresh, the tree must not stay empty.
      setTimeout(() => this.markDrawn === markDrawn && this.changed.fire(), PATIENCE_MS);
      return [];
    }
    this.markDrawn = undefined;
    void this.describeRoot();
    const rows = (await model?.children()) ?? [];
    setTimeout(() => markDrawn?.());
    this.rootChanged.fire();
    return [...(this.decorator?.topRows() ?? []), ...rows];
  }

  private async describeRoot(): Promise<void> {
    const { root, model } = this;
    const state = await root?.source.state();
    const message = root?.depth ? await focusMessage(root) : state?.table && `Table ${oneLine(state.table)}`;
    const facts = root && (await isEditable(root.source)) ? await root.current().catch(() => undefined) : undefined;
    if (model !== this.model) return;
    setContext('editableRoot', facts?.row.type);
    setContext('takesEditKeys', facts !== undefined || state?.format === 'folder');
    setContext('format', state?.format);
    setContext('holdsDocuments', state?.format === 'folder' || isDocumentFormat(state?.format));
    setContext('canMerge', state?.format === 'folder' || (isDocumentFormat(state?.format) && !state?.isGzip));
    setContext('hasTables', root && (state?.table ?? this.sources.chosenOptions(root.source.uri).table) !== undefined);
    const part = state?.table ?? root?.source.options.rowsAt?.replace(/^\$\.?/, '');
    this.view.title = root && oneLine(part ? `${part} in ${root.source.name}` : root.source.name);
    this.view.message = message && inert(message);
  }
}

async function focusMessage(root: NodeRef): Promise<string> {
  try {
    const { node, path } = await root.current();
    const depth = node.depth > DEEPEST_REVEAL ? ` at depth ${grouped(node.depth)}` : '';
    return `Focused on ${oneLine(shortenedInTheMiddle(path, 36))}${depth}`;
  } catch (error) {
    return sentence(problemOf(error).cause);
  }
}
