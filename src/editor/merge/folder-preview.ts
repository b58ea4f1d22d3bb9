import * as vscode from 'vscode';
import type { Engine } from '../../engine/engine';
import type { FolderRequest, MergeChange, MergeReport } from '../../protocol/merge';
import { failure } from '../../tree/errors';
import { MERGE_SCHEME } from '../common/result-documents';
import { saving } from '../common/saving';
import { allTabs, baseName, beside, isSameUri, isWithin, uriOfTab } from '../common/uris';
import { IGNORING_WARNINGS, work } from '../common/work';
import { contentOf } from '../inputs/content';
import type { Workbench } from '../workbench';
import type { MergeRequest } from './merge-inputs';
import { Preview } from './preview';
import { showDiff } from './show-diff';

function argumentsOf({ base, overlays, options }: MergeRequest): FolderRequest {
  return { base: base.uri.fsPath, overlays: overlays.map(({ uri }) => uri.fsPath), options };
}

async function kindOf(uri: vscode.Uri): Promise<'file' | 'folder' | undefined> {
  const content = await contentOf(uri).catch(() => undefined);
  return content && (content.isFolder ? 'folder' : 'file');
}

function planOf(request: MergeRequest, engine: Engine): Promise<MergeReport> {
  return work('Merging', (hooks) => engine.callOrStop('mergeFolders', argumentsOf(request), hooks), IGNORING_WARNINGS);
}

/** A merge of folders. It has a diff for each file, which opens when one of that file's changes is clicked. */
export class FolderPreview extends Preview {
  /** The merged files that have been shown, by relative path. */
  private readonly shown = new Map<string, vscode.Uri>();

  constructor(
    request: MergeRequest,
    plan: MergeReport,
    engine: Engine,
    private readonly workbench: Workbench,
  ) {
    super(request, plan, engine);
  }

  /** Folders are read from the disk, so unsaved edits in them must be saved first. */
  static async of(request: MergeRequest, engine: Engine, workbench: Workbench): Promise<FolderPreview> {
    const folders = [request.base, ...request.overlays].map(({ uri }) => uri);
    const unsaved = vscode.workspace.textDocuments.find(
      ({ isDirty, uri }) => isDirty && folders.some((folder) => isWithin(uri, folder)),
    );
    if (unsaved) throw failure('merge', 'save this file before merging its folder', baseName(unsaved.uri));
    return new FolderPreview(request, await planOf(request, engine), engine, workbench);
  }

  async show(change?: MergeChange): Promise<void> {
    if (!change) return;
    const { base, overlays } = this.request;
    const { results, sources } = this.workbench;
    const path = change.path.replace(/:\$(?:[.[].*)?$/s, '');
    const [inBase, inOverlay] = [base, overlays[change.overlay ?? 0]].map(({ uri }) => vscode.Uri.joinPath(uri, path));
    const [before, brought] = await Promise.all([inBase, inOverlay].map(kindOf));
    // A folder that arrives whole has no diff, so the tree shows what is in it.
    if (brought === 'folder') return this.workbench.show(sources.get(inOverlay));
    const left = before === 'file' ? inBase : results.add(baseName(inBase), '', MERGE_SCHEME);
    const isWhole = path === change.path;
    const right = isWhole ? inOverlay : (this.shown.get(path) ?? results.add(baseName(inBase), '', MERGE_SCHEME));
    if (!isWhole) {
      this.shown.set(path, right);
      results.update(right, await this.mergedText(path));
    }
    await showDiff(left, right, `${path} ↔ merged`, change, { preview: true });
  }

  async update(): Promise<void> {
    const open = allTabs().map(uriOfTab);
    for (const [path, uri] of this.shown) {
      if (open.some((inTab) => isSameUri(inTab, uri))) this.workbench.results.update(uri, await this.mergedText(path));
    }
  }

  askWhereToSave(): Thenable<vscode.Uri | undefined> {
    const { uri } = this.request.base;
    return vscode.window.showSaveDialog({
      title: 'Name a new folder for the result',
      defaultUri: beside(uri, `${baseName(uri)}-merged`),
    });
  }

  async saveAs(output: vscode.Uri): Promise<void> {
    if (output.scheme !== 'file') throw failure('merge', 'The result must be on the same machine as the folders.');
    const { changes } = await planOf(this.request, this.engine);
    if (JSON.stringify(changes) !== JSON.stringify(this.plan.changes)) {
      throw failure('changed', 'The folders have changed since this preview, so nothing was written. Merge again.');
    }
    const args = { ...argumentsOf(this.request), output: output.fsPath, leftOut: [...this.leftOut] };
    await saving(output, (hooks) => this.engine.call('mergeFolders', args, hooks), IGNORING_WARNINGS);
  }

  protected documents(): vscode.Uri[] {
    return [...this.shown.values()];
  }

  private async mergedText(path: string): Promise<string> {
    const args = { ...argumentsOf(this.request), leftOut: [...this.leftOut], path };
    return work('Merging', (hooks) => this.engine.call('mergedFile', args, hooks), IGNORING_WARNINGS);
  }
}
