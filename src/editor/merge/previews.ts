import * as vscode from 'vscode';
import type { Engine } from '../../engine/engine';
import type { MergePlan } from '../../engine/service/merging';
import { failure } from '../../tree/errors';
import { MERGE_SCHEME, type ResultDocuments } from '../common/result-documents';
import { saving } from '../common/saving';
import { baseName, beside, isSameUri, LARGEST_DOCUMENT, uriOfTab } from '../common/uris';
import { Latest, work } from '../common/work';
import { fileInputOf } from '../sources/content';
import { nameOf } from './merge-inputs';
import type { MergeRequest } from './preset-picker';

/** A planned merge that a person looks over. It owns its worker. */
export abstract class Preview {
  /** Indexes of the changes that are unticked. */
  readonly leftOut = new Set<number>();
  /** The result, as a document. A folder or a very large file has none. */
  resultUri?: vscode.Uri;

  constructor(
    readonly request: MergeRequest,
    readonly plan: MergePlan,
    protected readonly engine: Engine,
  ) {}

  abstract askWhereToSave(): Thenable<vscode.Uri | undefined>;
  abstract saveAs(output: vscode.Uri): Promise<void>;

  /** `line` is one of the base's to scroll to. */
  async show(_line?: number): Promise<void> {}

  /** Call it after changing `leftOut`. */
  async update(): Promise<void> {}

  async close(): Promise<void> {
    this.engine.stop();
    const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
    const ours = tabs.filter((tab) => this.resultUri && isSameUri(uriOfTab(tab), this.resultUri));
    await vscode.window.tabGroups.close(ours).then(undefined, () => undefined);
  }
}

export class FolderPreview extends Preview {
  async askWhereToSave(): Promise<vscode.Uri | undefined> {
    const { uri } = this.request.base;
    return vscode.window.showSaveDialog({
      title: 'Name a new folder for the result',
      defaultUri: beside(uri, `${baseName(uri)}-merged`),
    });
  }

  async saveAs(output: vscode.Uri): Promise<void> {
    const args = { ...folderArguments(this.request), output: output.fsPath, leftOut: [...this.leftOut] };
    await saving(output, (hooks) => this.engine.call('mergeFolders', args, hooks), {
      onWarning: () => undefined,
    });
  }
}

export function folderArguments({ base, overlays, options }: MergeRequest): {
  base: string;
  overlays: string[];
  options: MergeRequest['options'];
} {
  return { base: base.uri.fsPath, overlays: overlays.map(({ uri }) => uri.fsPath), options };
}

const withoutLineEnds = (text: string): string => text.replace(/\r\n?/g, '\n');

/** The one edit that turns the document into the text, so that cursors and folds outside it stay. */
function editInto(document: vscode.TextDocument, text: string): vscode.TextEdit {
  const before = document.getText();
  const after = withoutLineEnds(text).replaceAll('\n', document.eol === vscode.EndOfLine.CRLF ? '\r\n' : '\n');
  let [start, fromEnd] = [0, 0];
  while (start < before.length && before[start] === after[start]) start++;
  while (start > 0 && before[start - 1] !== '\n') start--;
  const mostShared = Math.min(before.length, after.length) - start;
  while (fromEnd < mostShared && before.at(-1 - fromEnd) === after.at(-1 - fromEnd)) fromEnd++;
  while (fromEnd > 0 && before.at(-1 - fromEnd) !== '\n') fromEnd--;
  const range = new vscode.Range(document.positionAt(start), document.positionAt(before.length - fromEnd));
  return vscode.TextEdit.replace(range, after.slice(start, after.length - fromEnd));
}

export class FilePreview extends Preview {
  private readonly rendering = new Latest();

  constructor(
    request: MergeRequest,
    plan: MergePlan,
    engine: Engine,
    private readonly results: ResultDocuments,
    private readonly baseSize: number,
  ) {
    super(request, plan, engine);
  }

  override async show(line?: number): Promise<void> {
    if (this.baseSize > LARGEST_DOCUMENT) return;
    const { base, overlays } = this.request;
    this.resultUri ??= this.results.add(baseName(base.uri), await this.text([]), MERGE_SCHEME);
    const title = `${nameOf(base)} ↔ merged with ${overlays.map((overlay) => nameOf(overlay, base)).join(', ')}`;
    const options = { preview: false, preserveFocus: line !== undefined };
    await vscode.commands.executeCommand('vscode.diff', base.uri, this.resultUri, title, options);
    // Both sides scroll together, and the line is known only in the base.
    const baseSide = vscode.window.visibleTextEditors.findLast(({ document }) => isSameUri(document.uri, base.uri));
    if (line) baseSide?.revealRange(new vscode.Range(line - 1, 0, line - 1, 0), vscode.TextEditorRevealType.InCenter);
  }

  override async update(): Promise<void> {
    if (this.resultUri) this.results.update(this.resultUri, await this.text([...this.leftOut], this.rendering.next()));
  }

  askWhereToSave(): Thenable<vscode.Uri | undefined> {
    const { uri } = this.request.base;
    return vscode.window.showSaveDialog({ defaultUri: beside(uri, baseName(uri).replace(/(\.[^.]+)?$/, '.merged$1')) });
  }

  async saveAs(output: vscode.Uri): Promise<void> {
    if (isSameUri(output, this.request.base.uri)) await this.requireUnchangedBase();
    const leftOut = [...this.leftOut];
    await saving(output, async (hooks) => {
      if (output.scheme === 'file') return this.engine.call('saveMerged', { leftOut, path: output.fsPath }, hooks);
      return vscode.workspace.fs.writeFile(output, await this.engine.call('mergedBytes', { leftOut }, hooks));
    });
  }

  /** One edit of the base's document, which stays unsaved, so one Undo takes it back. */
  async applyToBase(): Promise<void> {
    const { uri } = this.request.base;
    const merged = await this.text([...this.leftOut]);
    await this.requireUnchangedBase();
    const original = await this.text(this.plan.changes.map((_, index) => index));
    const document = await vscode.workspace.openTextDocument(uri);
    if (withoutLineEnds(document.getText()) !== withoutLineEnds(original)) {
      throw failure(
        'merge',
        'the editor shows other text than was merged, perhaps in another encoding; use Save As',
        baseName(uri),
      );
    }
    const edit = new vscode.WorkspaceEdit();
    edit.set(uri, [editInto(document, merged)]);
    if (!(await vscode.workspace.applyEdit(edit)))
      throw failure('merge', 'the editor refused the edit; use Save As', baseName(uri));
  }

  private async requireUnchangedBase(): Promise<void> {
    const { uri } = this.request.base;
    if (await this.engine.call('isMergeBase', { base: await fileInputOf(uri) })) return;
    throw failure('changed', 'it has changed since this preview, so nothing was written; merge again', baseName(uri));
  }

  private text(leftOut: number[], signal?: AbortSignal): Promise<string> {
    return work('Merging', (hooks) => this.engine.call('mergedText', { leftOut }, hooks), { signal });
  }
}
