import * as vscode from 'vscode';
import { isBranch, RangeItem, type Branch, type Item } from './items';

const MOST_REMEMBERED = 5000;

/** A long list at the top opens down to its first rows, so that the view never shows only ranges. */
function opensByItself(branch: Branch | undefined): boolean {
  return !branch || (branch instanceof RangeItem && branch.range.first === 0 && opensByItself(branch.parent));
}

/** Remembers which rows are open. VS Code forgets that as soon as the view shows another source. */
export class Expansion implements vscode.Disposable {
  private readonly isOpen = new Map<string, boolean>();
  private readonly subscriptions: vscode.Disposable;

  constructor(view: vscode.TreeView<Item>) {
    this.subscriptions = vscode.Disposable.from(
      view.onDidExpandElement(({ element }) => this.remember(element, true)),
      view.onDidCollapseElement(({ element }) => this.remember(element, false)),
    );
  }

  treeItemOf(item: Item): vscode.TreeItem {
    const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
    const treeItem = item.treeItem();
    if (
      isBranch(item) &&
      treeItem.collapsibleState === Collapsed &&
      (this.isOpen.get(item.id) ?? opensByItself(item))
    ) {
      treeItem.collapsibleState = Expanded;
    }
    return treeItem;
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private remember(item: Item, isOpen: boolean): void {
    if (this.isOpen.size >= MOST_REMEMBERED) this.isOpen.clear();
    if (isBranch(item)) this.isOpen.set(item.id, isOpen);
  }
}
