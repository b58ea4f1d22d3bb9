import * as vscode from 'vscode';
import type { Engine } from '../../engine/engine';
import type { Answer, ConflictedFile, ListedConflict, Stages } from '../../protocol/merge3';
import { failure } from '../../tree/errors';
import { applyEdits } from '../common/edits';
import type { GitFile } from '../common/git';
import { baseName } from '../common/uris';
import { Debounced, work } from '../common/work';
import { watch } from '../inputs/watch';

const QUIET_MS = 200;

/** A file that Resolve by Key has been used on. Its list of conflicts follows its text, whether or not a tab shows it. */
export class FileInConflict implements vscode.Disposable {
  conflicts: ListedConflict[] = [];
  /** Why the file could not be merged by key, if it could not. Such a file is listed until it is staged. */
  refusal?: string;
  private stages?: Stages;
  private turn: Promise<unknown> = Promise.resolve();
  private readonly subscriptions: vscode.Disposable;

  /** `onChange` is called when the list may have changed, or git may no longer have a conflict in the file. */
  constructor(
    readonly uri: vscode.Uri,
    private readonly origin: GitFile | Stages,
    private readonly engine: Engine,
    private readonly onChange: (isOver: boolean) => void,
  ) {
    // While the user types, the text may be broken for a moment, and the last list then stays.
    const follow = new Debounced(QUIET_MS, () => void this.inTurn(() => this.list()).catch(() => undefined));
    this.subscriptions = vscode.Disposable.from(
      follow,
      watch(uri, false, () => this.refusal ?? follow.trigger()),
      ...('stages' in origin ? [origin.onDidChange(() => origin.isInConflict || onChange(true))] : []),
    );
  }

  /** Resolves what is no conflict by key, and what the answer settles, as one edit. Gives the number of changes taken. */
  resolve(request: { answer?: Answer; startsAgain?: boolean } = {}): Promise<number> {
    return this.inTurn(async () => {
      this.stages = undefined;
      const file = await this.read();
      const { edits, resolved } = await work('Merging by key', (hooks) =>
        this.engine.callOrStop('resolveConflicts', { ...file, ...request }, hooks),
      );
      const isUnchanged = (await vscode.workspace.openTextDocument(this.uri)).getText() === file.shown;
      if (!isUnchanged || (edits.length > 0 && !(await applyEdits(this.uri, edits))))
        throw failure('changed', 'it changed meanwhile, so it was left as it is; try again', file.name);
      this.refusal = undefined;
      await this.list();
      return resolved;
    });
  }

  async reveal(id: string | undefined): Promise<void> {
    if (id === undefined) return vscode.commands.executeCommand('vscode.open', this.uri);
    const line = await this.engine.call('conflictLine', { ...(await this.read()), id });
    const selection = line === undefined ? undefined : new vscode.Range(line - 1, 0, line - 1, 0);
    await vscode.window.showTextDocument(this.uri, { selection, preserveFocus: true });
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  /** One piece of work waits for the one before, as each starts from the text that the last has left. */
  private inTurn<Result>(run: () => Promise<Result>): Promise<Result> {
    return (this.turn = this.turn.then(run, run));
  }

  private async list(): Promise<void> {
    this.conflicts = await this.engine.call('listConflicts', await this.read());
    this.onChange(false);
  }

  private async read(): Promise<ConflictedFile> {
    const document = await vscode.workspace.openTextDocument(this.uri);
    this.stages ??= await this.readStages(document);
    return { ...this.stages, name: baseName(this.uri), languageId: document.languageId, shown: document.getText() };
  }

  private async readStages({ encoding }: vscode.TextDocument): Promise<Stages> {
    if (!('stages' in this.origin)) return this.origin;
    const bytes = await this.origin.stages();
    const decoded = (content: Uint8Array): Thenable<string> => vscode.workspace.decode(content, { encoding });
    return { base: await decoded(bytes.base), ours: await decoded(bytes.ours), theirs: await decoded(bytes.theirs) };
  }
}
