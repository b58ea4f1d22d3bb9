import * as vscode from 'vscode';
import type { NodeEdit } from '../../protocol/edit';
import type { CellTarget } from '../../protocol/grid';
import type { EditedCell, ToGridPage } from '../../protocol/grid-page';
import { failure } from '../../tree/errors';
import { isCancellation, messageOf } from '../common/commands';
import { columnShowing, isSameUri } from '../common/uris';
import { digestOf, EditHistory } from '../edit/history';
import { apply, editableVersion, plan, type Answers, type Subject } from '../edit/planning';
import type { Workbench } from '../workbench';
import type { EditableCells } from './grid-content';

/** A text box would drop or hide these characters. It keeps tabs and line feeds. */
const UNTYPABLE = /(?![\t\n])[\p{Cc}\p{Cs}\u2028\u2029]/u;

interface Tab {
  panel: vscode.WebviewPanel;
  post(message: ToGridPage): void;
  refresh(): Promise<void>;
}

/**
 * Edits the cells of one grid, one after the other. The page opens a cell, and later commits a text for that cell. The
 * commit is refused if the cell's file has changed in between.
 */
export class CellEdits implements vscode.Disposable {
  private queue: Promise<unknown> = Promise.resolve();
  private opened?: { ticket: number; subject: Subject; target: CellTarget };
  private readonly history = new EditHistory();
  private unsavedCount = 0;
  private readonly subscriptions = vscode.Disposable.from(
    vscode.workspace.onDidChangeTextDocument(() => this.tellUnsaved()),
    vscode.workspace.onDidSaveTextDocument(() => this.tellUnsaved()),
    vscode.workspace.onDidCloseTextDocument(() => this.tellUnsaved()),
  );

  constructor(
    private readonly workbench: Workbench,
    private readonly cells: EditableCells,
    private readonly tab: Tab,
  ) {}

  open(cell: EditedCell, grid: number): Promise<void> {
    return this.inTurn(cell.ticket, false, async () => {
      this.opened = undefined;
      const source = this.cells.sourceOf(cell.column);
      const version = await editableVersion(source, true);
      const target = await this.cells.targetOf({ ...cell, grid }, version ?? '');
      const { text, isMasked, address } = target;
      if (!isMasked && (text === undefined || UNTYPABLE.test(text)))
        throw failure(
          'edit',
          'a cell cannot hold this value as it is; press Enter to edit it in the text',
          source.name,
        );
      this.opened = { ticket: cell.ticket, subject: { source, version, addresses: [address] }, target };
      this.tab.post({ kind: 'opened', ticket: cell.ticket, text });
    });
  }

  commit(ticket: number, text: string): Promise<void> {
    return this.inTurn(ticket, true, async () => {
      try {
        if (this.opened?.ticket === ticket) await this.write(text, this.opened);
      } finally {
        // The page already shows the typed text, so it needs the true rows even if nothing was written.
        await this.tab.refresh();
      }
    });
  }

  /** VS Code's Undo and Redo act on the focused editor, so this focuses the file's editor, and then the grid again. */
  retrace(command: 'undo' | 'redo'): Promise<void> {
    return this.inTurn(0, false, async () => {
      const source = this.history.sourceFor(command, this);
      if (!source) return;
      await this.workbench.jumper.toDocument(source.uri, { takeFocus: true });
      await vscode.commands.executeCommand(command);
      this.tab.panel.reveal();
    });
  }

  save(): Promise<void> {
    return this.inTurn(0, false, async () => void (await Promise.all(this.unsaved().map((it) => it.save()))));
  }

  tellUnsaved(isNewPage = false): void {
    const { length: count } = this.unsaved();
    if (isNewPage || count !== this.unsavedCount) this.tab.post({ kind: 'unsaved', count });
    this.unsavedCount = count;
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private unsaved(): vscode.TextDocument[] {
    const { files } = this.cells;
    return vscode.workspace.textDocuments.filter(
      ({ isDirty, uri }) => isDirty && files.some((it) => isSameUri(it, uri)),
    );
  }

  private async write(text: string, { subject, target }: NonNullable<CellEdits['opened']>): Promise<void> {
    const { vacancy, isString } = target;
    if (!vacancy && text === target.text) return;
    const value = { text, as: isString ? ('string' as const) : undefined };
    const edit: NodeEdit = vacancy ? { verb: 'fill', value, ...vacancy } : { verb: 'set', value };
    const answers: Answers = { mayAsk: true };
    // A dialog does not give the keyboard back to the page.
    const planned = await plan(subject, edit, answers).catch((error: unknown) => {
      if (isCancellation(error)) this.tab.panel.reveal();
      throw error;
    });
    if (answers.aliases ?? answers.agreedTo) this.tab.panel.reveal();
    const { source, document } = planned;
    // Save All saves only tabs, and VS Code waits a moment before it gives an edited file a tab.
    if (columnShowing(source.uri) === undefined)
      await vscode.commands.executeCommand('vscode.open', source.uri, {
        background: true,
        preserveFocus: true,
        preview: false,
      });
    const before = digestOf(document);
    if (await apply([planned])) this.history.add({ tree: this, source, document, before, after: digestOf(document) });
  }

  private async inTurn(ticket: number, mayRetry: boolean, job: () => Promise<void>): Promise<void> {
    await (this.queue = this.queue.then(job).catch((error: unknown) => {
      this.tab.post({ kind: 'refused', ticket, mayRetry, why: isCancellation(error) ? undefined : messageOf(error) });
    }));
  }
}
