import * as vscode from 'vscode';
import type { Engine } from '../../engine/engine';
import type { DiffTreeRow, RowId } from '../../protocol/diff';
import { CHANGE_KINDS, type DiffRow, type SideName } from '../../protocol/diff-options';
import { LARGEST_DOCUMENT } from '../../protocol/sources';
import { failure } from '../../tree/errors';
import { MB } from '../../tree/limits';
import { messageOf } from '../common/commands';
import { applyEdits } from '../common/edits';
import { parseRow } from '../common/parse-row';
import { Debounced, IGNORING_WARNINGS, work, type WorkOptions } from '../common/work';
import { contentOf } from '../inputs/content';
import type { Workbench } from '../workbench';
import { isWritable, read, stampOf, titleOf, watchOperand, type DiffRequest } from './operands';

const QUIET_MS = 300;
const LONGEST_ANSWER = 256 * MB;

export function totalOf({ counts }: DiffTreeRow): number {
  return CHANGE_KINDS.reduce((sum, kind) => sum + counts[kind], 0);
}

/** Two sides and their differences, which follow edits of either side. Each comparison has a worker of its own. */
export class Comparison implements vscode.Disposable {
  readonly engine: Engine;
  /** The root of the differences, from the last texts that could be compared. */
  top?: DiffTreeRow;
  /** Why the current texts could not be compared. */
  problem?: string;
  onChange?: () => void;
  private stamp?: string;
  private running: Promise<unknown> = Promise.resolve();
  private isDisposed = false;
  private readonly watchers: vscode.Disposable;

  constructor(
    readonly request: DiffRequest,
    private readonly workbench: Workbench,
  ) {
    this.engine = workbench.sources.newEngine();
    const soon = new Debounced(QUIET_MS, () => void this.update());
    const watchers = [request.left, request.right].map((operand) => watchOperand(operand, () => soon.trigger()));
    this.watchers = vscode.Disposable.from(soon, ...watchers);
  }

  /** Compares for the first time. Unlike `update`, this rejects on a failure, and the caller shows the error. */
  async start(): Promise<DiffTreeRow> {
    const starting = this.compare();
    this.running = starting.catch(() => undefined);
    await starting;
    return this.top as DiffTreeRow;
  }

  /** Compares again if a side has changed, after any comparison that is under way. */
  async update(): Promise<void> {
    await (this.running = this.running.then(async () => {
      const { top, problem } = this;
      this.problem = await this.compare(IGNORING_WARNINGS).then(() => undefined, messageOf);
      if (this.problem) this.stamp = undefined;
      if (top !== this.top || problem !== this.problem) this.onChange?.();
    }));
  }

  async rows(): Promise<DiffRow[]> {
    const args = { job: { diff: { format: 'jsonl' as const } }, most: LONGEST_ANSWER };
    const { text, isCut } = await work('Comparing', (hooks) => this.engine.call('toText', args, hooks));
    if (isCut) throw failure('limit', 'the changes are past the limit of 256 MB for one answer; export them instead');
    return text.split('\n').flatMap((line) => (line ? [parseRow(line) as DiffRow] : []));
  }

  /** Brings the differences up to date, and throws if the current texts cannot be compared. */
  async requireCurrent(): Promise<void> {
    await this.update();
    if (this.problem) throw failure('changed', this.problem);
  }

  /** Copies a row's changes as one edit of that side's document, which stays unsaved, so one Undo takes them back. */
  async copy(row: RowId, to: SideName): Promise<void> {
    const [operand, name] = [this.request[to], titleOf(this.request, to)];
    if (!isWritable(operand)) throw failure('usage', 'this side cannot be changed', name);
    await this.requireCurrent();
    if ((await contentOf(operand.uri)).size > LARGEST_DOCUMENT) {
      throw failure('limit', 'a file over 50 MB cannot be edited here; export a patch instead', name);
    }
    const document = await vscode.workspace.openTextDocument(operand.uri);
    const { version } = document;
    const edits = await work('Copying', (hooks) =>
      this.engine.call('copyChanges', { row, to, shown: document.getText() }, hooks),
    );
    if (!edits || document.version !== version) {
      throw failure('changed', 'the editor shows other text than was compared, perhaps in another encoding', name);
    }
    if (!(await applyEdits(operand.uri, edits))) throw failure('file', 'the editor refused the edit', name);
    await this.update();
  }

  dispose(): void {
    this.isDisposed = true;
    this.onChange = undefined;
    this.watchers.dispose();
    this.engine.stop();
  }

  private async compare(workOptions?: WorkOptions): Promise<void> {
    const { request, workbench, engine } = this;
    const stamp = `${engine.generation} ${await stampOf(request.left)} ${await stampOf(request.right)}`;
    if (stamp === this.stamp) return;
    const [left, right] = [await read(request.left, workbench), await read(request.right, workbench)];
    const options = { ...request.options, leftAt: request.left.at, rightAt: request.right.at };
    if (this.isDisposed) return;
    this.top = await work(
      'Comparing',
      (hooks) => engine.callOrStop('compare', { left, right, options }, hooks),
      workOptions,
    );
    this.stamp = stamp;
  }
}
