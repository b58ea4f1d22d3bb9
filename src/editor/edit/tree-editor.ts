import * as vscode from 'vscode';
import type { NodeEdit } from '../../protocol/edit';
import { failure } from '../../tree/errors';
import { openDocumentOf } from '../common/uris';
import { NodeRef } from '../inputs/node-ref';
import type { Source } from '../inputs/source';
import type { Workbench } from '../workbench';
import { digestOf, EditHistory } from './history';
import { apply, editableVersion, plan, type Answers, type Planned, type Subject } from './planning';

const MOST_SELECTIONS_KEPT = 200;

/** The nodes that a command is for. `answers.mayAsk` is false if a caller gave arguments, and then no question shows. */
export interface Request {
  nodes: NodeRef[];
  answers: Answers;
  /** Set for rows below a `$ref`. Selecting the edited node would jump to its own row, so the selection is left alone. */
  leavesSelection?: boolean;
}

/** What to do in one document. */
export type Step = [subject: Subject, edit: NodeEdit];

/** The nodes by their documents, as these stand now. It rejects if one of them cannot be edited. */
export async function subjectsOf(nodes: NodeRef[]): Promise<Subject[]> {
  const sources = [...new Set(nodes.map(({ source }) => source))];
  return Promise.all(
    sources.map(async (source) => ({
      source,
      addresses: nodes.filter((node) => node.source === source).map(({ address }) => address),
      version: await editableVersion(source),
    })),
  );
}

/** Carries out edits one after the other, and keeps the tree's selection with them, through Undo and Redo too. */
export class TreeEditor {
  private queue: Promise<unknown> = Promise.resolve();
  private waiting = 0;
  private latest: NodeRef[] = [];
  private readonly history = new EditHistory();
  /** The node that was selected in each text that an edit began or ended with. */
  private readonly selections = new Map<string, NodeRef>();

  constructor(private readonly workbench: Workbench) {}

  /** The nodes of the edit that is under way, or of the last one. */
  get nodesInHand(): NodeRef[] {
    return this.latest;
  }

  get isBusy(): boolean {
    return this.waiting > 0;
  }

  /** `stepsFor` may ask the person. If a text changes meanwhile, the edit is refused. */
  edit(requested: () => Request, stepsFor: (subjects: Subject[], nodes: NodeRef[]) => Promise<Step[]>): Promise<void> {
    return this.inTurn(async () => {
      const request = requested();
      const { nodes, answers } = request;
      this.latest = nodes;
      const plans: Planned[] = [];
      const steps = await stepsFor(await subjectsOf(nodes), nodes);
      const hasMovedOn = this.workbench.sidebar.picks.watch();
      for (const step of steps) plans.push(await plan(...step, answers));
      if (plans.length === 0) return;
      if (answers.mayAsk) return this.applyInView(plans, steps[0], request, hasMovedOn);
      await apply(plans);
    });
  }

  /** VS Code's Undo and Redo act on the focused editor, so this focuses the file's editor, and then the tree again. */
  retrace(command: 'undo' | 'redo', outlined: NodeRef | undefined): Promise<void> {
    return this.inTurn(async () => {
      const { sidebar, jumper, cursor } = this.workbench;
      const [source, hasMovedOn] = [this.sourceToRetrace(command, outlined), sidebar.picks.watch()];
      if (!openDocumentOf(source.uri)) return;
      await cursor.unfollowed(async () => {
        await jumper.toDocument(source.uri, { takeFocus: true });
        await vscode.commands.executeCommand(command);
        await vscode.commands.executeCommand('treewise.tree.focus');
      });
      const node = this.selections.get(source.key + (await source.state()).version);
      if (node && sidebar.view.selection.length < 2) await this.select(node, hasMovedOn);
    });
  }

  private inTurn(job: () => Promise<void>): Promise<void> {
    this.waiting++;
    const turn = this.queue.then(job).finally(() => this.waiting--);
    this.queue = turn.catch(() => undefined);
    return turn;
  }

  private async applyInView(
    plans: Planned[],
    [subject, { verb }]: Step,
    request: Request,
    hasMovedOn: () => boolean,
  ): Promise<void> {
    const { sidebar, jumper, cursor } = this.workbench;
    const [{ source, selected, document }] = plans;
    const [tree, before] = [sidebar.root?.source, digestOf(document)];
    // The editor opens a tab for an edited file in any case, and this way the tree does not turn to it.
    if (!vscode.window.visibleTextEditors.some((it) => it.document === document)) await jumper.toDocument(source.uri);
    if (!(await cursor.unfollowed(() => apply(plans)))) return;
    this.history.add({ tree, source, document, before, after: digestOf(document) });
    const editedVersion = document.version;
    const { version } = await source.state();
    this.remember(subject.version, new NodeRef(source, subject.addresses[0]));
    const areRowsKept = ['set', 'rename', 'moveUp', 'moveDown', 'sortKeys'].includes(verb);
    if (!selected || version === undefined || document.version !== editedVersion) return;
    if (areRowsKept && request.nodes.length > 1) return;
    const node = new NodeRef(source, { version, steps: selected });
    this.latest = [node];
    this.remember(version, node);
    if (!request.leavesSelection) await this.select(node, hasMovedOn, areRowsKept);
  }

  private remember(version: string | undefined, node: NodeRef): void {
    const { selections } = this;
    selections.delete(node.source.key + version);
    selections.set(node.source.key + version, node);
    if (selections.size > MOST_SELECTIONS_KEPT) selections.delete([...selections.keys()][0]);
  }

  /** The node may be gone again by now, which is no fault of the edit. */
  private async select(node: NodeRef, hasMovedOn: () => boolean, isSameRow = false): Promise<void> {
    const { sidebar, jumper } = this.workbench;
    if (node.depth === 0 || hasMovedOn()) return;
    await Promise.allSettled([jumper.toNode(node), sidebar.followEdit(node, hasMovedOn, isSameRow)]);
  }

  /** If the tree has no edit of its own to undo or redo, it is the shown file, or in a folder the outlined row's file. */
  private sourceToRetrace(command: 'undo' | 'redo', outlined: NodeRef | undefined): Source {
    const shown = this.workbench.sidebar.root?.source;
    const source =
      shown && (this.history.sourceFor(command, shown) ?? (shown.content?.isFolder ? outlined?.source : shown));
    if (source) return source;
    throw failure('cancelled', 'cancelled');
  }
}
