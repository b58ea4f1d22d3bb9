import * as vscode from 'vscode';
import type { MergeChange } from '../../protocol/merge';
import { counted, oneLine, shortenedInTheMiddle } from '../../tree/wording';
import { changeIcon } from '../rows/change-icons';
import { sentence } from '../rows/notice-item';
import { nameOf } from '../inputs/side';
import type { Preview } from './preview';

function checkbox({ leftOut }: Preview, indexes: number[]): vscode.TreeItemCheckboxState {
  const { Checked, Unchecked } = vscode.TreeItemCheckboxState;
  return indexes.every((index) => leftOut.has(index)) ? Unchecked : Checked;
}

function overlayName({ request: { base, overlays } }: Preview, overlay: number): string {
  return oneLine(nameOf(overlays[overlay], [base, ...overlays]));
}

/** The row of one change. An unticked change is left out of the result. */
export class ChangeItem {
  readonly indexes: number[];
  private readonly change: MergeChange;

  constructor(
    private readonly preview: Preview,
    index: number,
    private readonly label: string,
  ) {
    this.indexes = [index];
    this.change = preview.plan.changes[index];
  }

  treeItem(): vscode.TreeItem {
    const { path, change, matchedBy, before, after, overlay, setBy, overrides = [] } = this.change;
    const values = oneLine([before, after].filter((value) => value !== undefined).join(' → '));
    const from = overlay !== undefined && `from ${overlayName(this.preview, overlay)}`;
    const item = new vscode.TreeItem(this.label);
    // Every change overrides the base, so the row mentions only an overridden overlay.
    const over = overrides.at(0)?.isOverlay && `overrides ${oneLine(overrides[0].setBy)}`;
    item.description = [values, over, from].filter(Boolean).join(' · ');
    const heading = `${sentence(change)}: ${oneLine(shortenedInTheMiddle(path, 500))}`;
    const history = overrides.map((it) => oneLine(`Overrides ${it.value ?? 'the removal'} at ${it.setBy}`));
    const origin = setBy ? oneLine(`From ${setBy}`) : from && sentence(from);
    item.tooltip = [heading, values, origin, ...history, matchedBy && `Matched by ${matchedBy}`]
      .filter(Boolean)
      .join('\n');
    item.accessibilityInformation = { label: `${change} ${shortenedInTheMiddle(path, 120)}, ${item.description}` };
    item.iconPath = changeIcon(change);
    item.checkboxState = checkbox(this.preview, this.indexes);
    item.command = { title: 'Show in the Diff', command: 'treewise.runRow', arguments: [this] };
    return item;
  }

  run(): Promise<void> {
    return this.preview.show(this.change);
  }
}

/** One of several overlays, with its changes below it. Its box ticks or unticks them all. */
export class OverlayItem {
  constructor(
    private readonly preview: Preview,
    private readonly overlay: number,
    readonly indexes: number[],
  ) {}

  treeItem(): vscode.TreeItem {
    const { Expanded, None } = vscode.TreeItemCollapsibleState;
    const { length } = this.indexes;
    const item = new vscode.TreeItem(overlayName(this.preview, this.overlay), length > 0 ? Expanded : None);
    item.description = length > 0 ? counted(length, 'change') : 'changes nothing';
    item.iconPath = new vscode.ThemeIcon('layers');
    if (length > 0) item.checkboxState = checkbox(this.preview, this.indexes);
    return item;
  }
}
