import * as vscode from 'vscode';
import { isReadOnlyName } from '../../formats/registry';
import { oneLine, shortenedInTheMiddle } from '../../tree/wording';
import { inert } from '../common/inert';
import { isResult } from '../common/result-documents';
import { setContext, setting } from '../common/settings';
import { Debounced, Latest } from '../common/work';
import type { Jumper } from '../inputs/jump';
import { NodeRef } from '../inputs/node-ref';
import type { Source } from '../inputs/source';
import type { Sources } from '../inputs/sources';
import type { Follower } from './follower';
import type { Sidebar } from './sidebar';

const QUIET_MS = 120;
const LONGEST_SHOWN_PATH = 70;

/** Shows the path at the cursor in the status bar, and reveals its node in the sidebar. */
export class CursorSync implements vscode.Disposable {
  private readonly status = vscode.window.createStatusBarItem('treewise.path', vscode.StatusBarAlignment.Left, -10);
  private readonly quiet = new Debounced(QUIET_MS, () => void this.update());
  private readonly latest = new Latest();
  private held?: { source: Source; hold: vscode.Disposable };
  /** True if the person moved the cursor in the text, and false if a click in a view moved it. */
  private shouldReveal = false;
  private ownEdits = 0;
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly sidebar: Sidebar,
    private readonly follower: Follower,
    private readonly sources: Sources,
    jumper: Jumper,
  ) {
    this.status.name = 'Treewise Path';
    this.subscriptions = vscode.Disposable.from(
      vscode.window.onDidChangeActiveTextEditor(() => this.editorChanged()),
      // A change of language opens the document anew.
      vscode.workspace.onDidOpenTextDocument(() => this.editorChanged()),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor !== vscode.window.activeTextEditor) return;
        // A look-up that is still under way would reveal the node that the cursor has just left.
        this.latest.next();
        this.shouldReveal = this.ownEdits === 0 && !jumper.lastSelection?.isEqual(textEditor.selection);
        this.quiet.trigger();
      }),
    );
    this.editorChanged();
  }

  /** The innermost node around the selection of the active editor. */
  async nodeAtCursor(signal?: AbortSignal): Promise<{ node: NodeRef; path: string } | undefined> {
    const source = this.activeSource();
    const editor = vscode.window.activeTextEditor;
    if (!source || !editor) return undefined;
    const { start, end } = editor.selection;
    // A cursor in a line's indent means the node that starts on that line.
    const indentEnd = start.with({ character: editor.document.lineAt(start).firstNonWhitespaceCharacterIndex });
    const [from, to] = [start, end]
      .map((at) => (at.isBefore(indentEnd) ? indentEnd : at))
      .map(({ line, character }) => ({
        line: line + 1,
        column: character + 1,
      }));
    const found = await new NodeRef(source).call('nodeAt', { from, to }, { signal }).catch(() => undefined);
    return found && { node: new NodeRef(source, found.address), path: found.path };
  }

  /** Runs an edit from the tree. The edit shifts the text cursor, and the tree must not follow that move. */
  async unfollowed<Result>(edit: () => Promise<Result>): Promise<Result> {
    this.ownEdits++;
    this.shouldReveal = false;
    return edit().finally(() => this.ownEdits--);
  }

  dispose(): void {
    for (const part of [this.subscriptions, this.status, this.quiet, this.latest, this.held?.hold]) part?.dispose();
  }

  private activeSource(): Source | undefined {
    const uri = vscode.window.activeTextEditor?.document.uri;
    return uri && !isResult(uri) && this.follower.isDocument(uri) ? this.sources.get(uri) : undefined;
  }

  private editorChanged(): void {
    const source = this.activeSource();
    setContext('isDocumentActive', source !== undefined);
    setContext('isReadOnlyActive', source !== undefined && isReadOnlyName(source.name));
    this.sidebar.picks.noteMove('cursor');
    this.quiet.trigger();
  }

  private async update(): Promise<void> {
    const source = this.activeSource();
    if (source !== this.held?.source) {
      this.held?.hold.dispose();
      this.held = source && { source, hold: source.hold(() => this.quiet.trigger()) };
    }
    if (this.shouldReveal) this.sidebar.picks.noteMove('cursor');
    const signal = this.latest.next();
    const found = await this.nodeAtCursor(signal);
    if (signal.aborted) return;
    if (!found) return this.status.hide();
    const path = oneLine(shortenedInTheMiddle(found.path, LONGEST_SHOWN_PATH));
    this.status.text = `$(list-tree) ${inert(path)}`;
    this.status.command = { title: 'Copy Path', command: 'treewise.copyPathAs', arguments: [found.node.source.uri] };
    this.status.tooltip = 'Copy Path…';
    this.status.accessibilityInformation = { label: `Path at the cursor: ${path}` };
    this.status.show();
    if (!this.shouldReveal || !setting('followCursor')) return;
    this.shouldReveal = false;
    // The node may be gone again by the time its row is looked for.
    await this.sidebar.reveal(found.node, { quietly: true }).catch(() => undefined);
  }
}
