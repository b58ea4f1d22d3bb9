import * as vscode from 'vscode';
import type { Engine } from '../../engine/engine';
import type { MergeChange, MergeReport } from '../../protocol/merge';
import { LARGEST_DOCUMENT } from '../../protocol/sources';
import { failure } from '../../tree/errors';
import { applyEdits } from '../common/edits';
import { MERGE_SCHEME, type ResultDocuments } from '../common/result-documents';
import { saving } from '../common/saving';
import { baseName, beside, isSameFile, openDocumentOf } from '../common/uris';
import { IGNORING_WARNINGS, Latest, work } from '../common/work';
import { contentOf, fileInputOf } from '../inputs/content';
import { nameOf } from '../inputs/side';
import type { Workbench } from '../workbench';
import { readSides, type MergeRequest } from './merge-inputs';
import { Preview } from './preview';
import { showDiff } from './show-diff';

export class FilePreview extends Preview {
  private readonly rendering = new Latest();

  constructor(
    request: MergeRequest,
    plan: MergeReport,
    engine: Engine,
    private readonly results: ResultDocuments,
    private readonly baseSize: number,
  ) {
    super(request, plan, engine);
  }

  static async of(request: MergeRequest, engine: Engine, { sources, results }: Workbench): Promise<FilePreview> {
    const { base, overlays, options } = request;
    const args = {
      ...(await readSides(request, sources)),
      options: { ...options, baseAt: base.at, overlayAt: overlays[0].at },
    };
    const plan = await work('Merging', (hooks) => engine.callOrStop('planMerge', args, hooks), IGNORING_WARNINGS);
    return new FilePreview(request, plan, engine, results, (await contentOf(base.uri)).size);
  }

  async show(change?: MergeChange): Promise<void> {
    if (this.baseSize > LARGEST_DOCUMENT) return;
    const { base, overlays } = this.request;
    // The result's text is dropped when its diff is closed, so a diff that opens again needs a new document.
    if (!this.resultUri || !openDocumentOf(this.resultUri))
      this.resultUri = this.results.add(baseName(base.uri), await this.text([...this.leftOut]), MERGE_SCHEME);
    const title = `${nameOf(base)} ↔ merged with ${overlays.map((overlay) => nameOf(overlay, [base, ...overlays])).join(', ')}`;
    await showDiff(base.uri, this.resultUri, title, change, { preview: false });
  }

  async update(): Promise<void> {
    if (this.resultUri) this.results.update(this.resultUri, await this.text([...this.leftOut], this.rendering.next()));
  }

  askWhereToSave(): Thenable<vscode.Uri | undefined> {
    const { uri } = this.request.base;
    return vscode.window.showSaveDialog({ defaultUri: beside(uri, baseName(uri).replace(/(\.[^.]+)?$/, '.merged$1')) });
  }

  async saveAs(output: vscode.Uri): Promise<void> {
    if (await isSameFile(output, this.request.base.uri)) await this.requireUnchangedBase();
    const leftOut = [...this.leftOut];
    await saving(output, async (hooks) => {
      if (output.scheme === 'file') return this.engine.call('saveMerged', { leftOut, path: output.fsPath }, hooks);
      return vscode.workspace.fs.writeFile(output, await this.engine.call('mergedBytes', { leftOut }, hooks));
    });
  }

  /** Makes the merge one edit of the base's document and leaves that unsaved, so a single Undo takes the merge back. */
  async applyToBase(): Promise<void> {
    const { uri } = this.request.base;
    await this.requireUnchangedBase();
    const document = await vscode.workspace.openTextDocument(uri);
    const { version } = document;
    const args = { leftOut: [...this.leftOut], shown: document.getText() };
    const edits = await work('Merging', (hooks) => this.engine.call('mergeAsEdits', args, hooks));
    if (!edits || document.version !== version) {
      throw failure(
        'merge',
        'the editor shows other text than was merged, perhaps in another encoding; use Save As',
        baseName(uri),
      );
    }
    if (await applyEdits(uri, edits)) return;
    throw failure('merge', 'the editor refused the edit; use Save As', baseName(uri));
  }

  protected documents(): vscode.Uri[] {
    return this.resultUri ? [this.resultUri] : [];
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
