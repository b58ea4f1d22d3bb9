// Which rows a command is for. VS Code marks two things in a tree: the selected rows, which are highlighted, and the
// row that the keyboard is on, which is outlined. The arrow keys move only the outline, and revealing the node at the
// text cursor moves only the selection. The mark that moved last is the one that the person sees, so that one counts.

import * as vscode from 'vscode';
import { setContext } from '../common/settings';
import { NodeElement } from '../rows/node-element';
import { NodeItem, type Item } from './items';

/**
 * The API reports only the selection. So this toggles the selection of the outlined row twice, and sees which row
 * changes. Gives nothing if the view has no outline, or if another list had the keyboard last.
 */
export async function outlinedRow<Row>(view: vscode.TreeView<Row>): Promise<Row | undefined> {
  const selections: (readonly Row[])[] = [];
  const listener = view.onDidChangeSelection(({ selection }) => selections.push(selection));
  await vscode.commands.executeCommand('runCommands', { commands: ['list.toggleSelection', 'list.toggleSelection'] });
  listener.dispose();
  const [toggled = [], restored = []] = selections.slice(-2);
  return [...toggled, ...restored].find((row) => toggled.includes(row) !== restored.includes(row));
}

export class Picks {
  private movedLast: 'outline' | 'selection' | 'cursor' = 'outline';
  private selectionChanges = 0;
  private isFindingOutline = false;
  /** Keys are handled in the order in which they were pressed. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly view: vscode.TreeView<Item>) {
    view.onDidChangeSelection(({ selection }) => {
      if (this.isFindingOutline || selection.length === 0) return;
      this.selectionChanges++;
      this.noteMove('outline');
    });
  }

  get selected(): NodeElement[] {
    return this.view.selection.filter((item) => item instanceof NodeElement);
  }

  isSelected({ id }: NodeItem): boolean {
    return this.view.visible && this.view.selection.some((item) => item instanceof NodeItem && item.id === id);
  }

  /** A click selects a row and outlines it too, so it counts as a move of the outline. */
  noteMove(mark: typeof this.movedLast): void {
    if (mark !== 'cursor' || this.movedLast === 'outline') this.movedLast = mark;
    setContext('isOutlineBehind', this.movedLast !== 'outline');
  }

  /** The row of a menu, with the rest of the selection if the row is part of it. */
  around(row: unknown): NodeElement[] {
    if (!(row instanceof NodeElement)) return [];
    return this.selected.includes(row) ? this.selected : [row];
  }

  /** The rows for a key that was pressed in the tree. */
  forKey(): Promise<NodeElement[]> {
    return this.afterCatchingUp(async (wasBehind) => (wasBehind ? this.selected : this.around(await this.outlined())));
  }

  /** The outlined row, if the arrow keys have taken it away from the selection and the text cursor has not moved since. */
  async reachedByKeyboard(): Promise<NodeElement | undefined> {
    if (!this.view.visible || this.movedLast !== 'outline') return undefined;
    const row = await this.inTurn(() => this.outlined());
    return row instanceof NodeElement && !this.selected.includes(row) ? row : undefined;
  }

  /** While the outline is behind, the list's own keys come here, so that they go on from the highlighted row. */
  navigate(listCommand: string): Promise<unknown> {
    return this.afterCatchingUp(() => vscode.commands.executeCommand(listCommand));
  }

  /** Gives a test of whether something else has been selected since now. */
  watch(): () => boolean {
    const { selectionChanges } = this;
    return () => selectionChanges !== this.selectionChanges;
  }

  private outlined(): Promise<Item | undefined> {
    this.isFindingOutline = true;
    return outlinedRow(this.view).finally(() => (this.isFindingOutline = false));
  }

  /** The API moves the outline only along with the keyboard's focus, so that has to wait for a key in the tree. */
  private afterCatchingUp<Result>(job: (wasBehind: boolean) => Thenable<Result>): Promise<Result> {
    return this.inTurn(async () => {
      const [row, isBehind] = [this.view.selection.at(0), this.movedLast === 'selection'];
      if (isBehind)
        await (row
          ? this.view.reveal(row, { select: false, focus: true })
          : vscode.commands.executeCommand('list.clear'));
      this.noteMove('outline');
      return job(isBehind);
    });
  }

  private inTurn<Result>(job: () => Promise<Result>): Promise<Result> {
    const turn = this.queue.then(job);
    this.queue = turn.catch(() => undefined);
    return turn;
  }
}
