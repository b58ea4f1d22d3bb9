import * as vscode from 'vscode';
import type { Engine } from '../../engine/engine';
import type { GridState } from '../../protocol/grid';
import type { MatrixFile } from '../../protocol/matrix';
import { headingsOf } from '../../protocol/matrix-names';
import { failure, problemOf } from '../../tree/errors';
import { Task, type TaskHooks } from '../../tree/task';
import { counted, oneLine, shortened } from '../../tree/wording';
import { rangeOf } from '../common/edits';
import { inert } from '../common/inert';
import { afterRenames, isInView, isSameUri } from '../common/uris';
import { Debounced } from '../common/work';
import type { EditableCells, GridContent } from '../grid/grid-content';
import { contentOf } from '../inputs/content';
import { readSide } from '../inputs/side';
import { watch } from '../inputs/watch';
import type { Workbench } from '../workbench';
import { filesOfFolder, type FolderChoice } from './choose-files';

const QUIET_MS = 200;
const MOST_NAMED_IN_TITLE = 3;

export interface SavedMatrix {
  uris: string[];
  folder?: { uri: string; set?: string };
}

/** The content of Compare as Matrix. Each matrix has its own worker, which is sent only the files that have changed. */
export class MatrixContent implements GridContent, EditableCells {
  readonly cells: EditableCells = this;
  readonly heedsHidden = true;
  readonly editing = 'onTyping';
  private readonly engine: Engine;
  /** The stamp of each file as the worker has that file, by name. */
  private sent = new Map<string, string>();
  private loading: Promise<unknown> = Promise.resolve();
  private lastState?: GridState;
  private isClosed = false;
  /** This file returns to the front if it leaves its folder and comes back, as when a branch is switched. */
  private first: vscode.Uri;

  constructor(
    private readonly workbench: Workbench,
    public files: vscode.Uri[],
    private folder?: FolderChoice,
  ) {
    this.first = files[0];
    this.engine = workbench.sources.newEngine();
  }

  get name(): string {
    const headings = headingsOf(this.names());
    const rest = headings.length > MOST_NAMED_IN_TITLE ? headings.splice(MOST_NAMED_IN_TITLE - 1) : [];
    return (
      oneLine(shortened(headings.join(', '), 50)) + (rest.length > 0 ? ` and ${counted(rest.length, 'other')}` : '')
    );
  }

  get title(): string {
    return `Matrix: ${this.name}`;
  }

  get saved(): SavedMatrix {
    const { files, folder } = this;
    return { uris: files.map(String), folder: folder && { ...folder, uri: folder.uri.toString() } };
  }

  follow: GridContent['follow'] = (_, onChange) => {
    const { sources } = this.workbench;
    const soon = new Debounced(QUIET_MS, onChange);
    const watchAll = (): vscode.Disposable =>
      vscode.Disposable.from(
        ...this.files.map((uri) => watch(uri, false, () => soon.trigger())),
        ...(this.folder ? [sources.get(this.folder.uri).hold(() => void relist())] : []),
      );
    let watchers = watchAll();
    const turnTo = (files: vscode.Uri[]): void => {
      const old = watchers;
      this.files = files;
      watchers = watchAll();
      old.dispose();
      soon.trigger();
    };
    // If the folder is gone or empty, its old files stay, and their columns say that they cannot be read.
    const relist = async (): Promise<void> => {
      const found = this.folder ? await filesOfFolder(this.folder, sources).catch(() => []) : [];
      const files = this.withFirstInFront(found);
      if (!this.isClosed && files.length > 0 && files.join() !== this.files.join()) turnTo(files);
    };
    void relist();
    const renames = vscode.workspace.onDidRenameFiles(({ files }) => {
      if (!this.files.some((uri) => afterRenames(uri, files))) return;
      const moved = (uri: vscode.Uri): vscode.Uri => afterRenames(uri, files) ?? uri;
      this.first = moved(this.first);
      this.folder &&= { ...this.folder, uri: moved(this.folder.uri) };
      turnTo(this.files.map(moved));
    });
    const choices = sources.onDidRefresh(() => soon.trigger());
    return new vscode.Disposable(() => {
      this.isClosed = true;
      for (const part of [soon, watchers, renames, choices]) part.dispose();
      this.engine.stop();
    });
  };

  arrange: GridContent['arrange'] = async (view, hooks) => {
    // Reading goes on after a cancellation, as the next arrangement needs the same files.
    await new Task(hooks).unlessCancelled(this.load({ onProgress: hooks.onProgress }));
    return (this.lastState = await this.engine.call('arrangeMatrix', view, hooks));
  };

  state: GridContent['state'] = () =>
    this.lastState ? Promise.resolve(this.lastState) : Promise.reject(failure('cancelled', 'cancelled'));

  rows: GridContent['rows'] = ({ first }) => this.engine.call('matrixRows', { first });

  reveal: GridContent['reveal'] = async ({ row, column, opens }, beside) => {
    const { file, start, end } = await this.engine.call('matrixPlace', { row, column });
    const uri = this.files[file];
    if (!opens && !isInView(uri)) return;
    const { jumper } = this.workbench;
    await (start && end ? jumper.toText(uri, rangeOf({ start, end }), beside) : jumper.toDocument(uri, beside));
  };

  job: GridContent['job'] = (job) => ({ matrix: job });

  exported: GridContent['exported'] = () =>
    Promise.resolve({ service: this.engine, from: this.files[0], alsoFrom: this.files.slice(1), stem: 'matrix' });

  sourceOf: EditableCells['sourceOf'] = ({ name }) => {
    const place = headingsOf(this.names()).indexOf(name);
    if (place < 0) throw failure('changed', 'that column is no longer there');
    return this.workbench.sources.get(this.files[place]);
  };

  targetOf: EditableCells['targetOf'] = async ({ id, column }, version) => {
    await this.load();
    return this.engine.call('matrixCell', { id, column, version });
  };

  /** Asks which file the others are to be compared with, and moves that file to the front. */
  async chooseFirst(): Promise<void> {
    const names = this.names();
    const items = headingsOf(names).map((heading, nth) => ({
      label: inert(oneLine(heading)),
      description: inert(oneLine(names[nth])),
      uri: this.files[nth],
    }));
    const picked = await vscode.window.showQuickPick(items, { title: 'Compare the Other Files With' });
    this.first = picked?.uri ?? this.first;
    this.files = this.withFirstInFront(this.files);
  }

  private withFirstInFront(files: vscode.Uri[]): vscode.Uri[] {
    return files.toSorted((a, b) => Number(isSameUri(b, this.first)) - Number(isSameUri(a, this.first)));
  }

  /** Files that share a path, as two revisions of a file do, are numbered. */
  private names(): string[] {
    const names = this.files.map((uri) => vscode.workspace.asRelativePath(uri));
    return names.map((name, nth) => (names.indexOf(name) === nth ? name : `${nth + 1}/${name}`));
  }

  private load(hooks?: TaskHooks): Promise<void> {
    const turn = this.loading.then(async () => {
      const [names, stamps] = [this.names(), new Map<string, string>()];
      const files = await Promise.all(this.files.map((uri, nth) => this.fileToSend(uri, names[nth], stamps)));
      if (this.isClosed) throw failure('cancelled', 'cancelled');
      await this.engine.call('loadMatrix', { files }, hooks);
      this.sent = stamps;
    });
    this.loading = turn.catch(() => undefined);
    return turn;
  }

  private async fileToSend(uri: vscode.Uri, name: string, stamps: Map<string, string>): Promise<MatrixFile> {
    const { sources } = this.workbench;
    try {
      const chosen = sources.chosenOptions(uri);
      const { stamp, options } = await contentOf(uri, chosen);
      const whole = JSON.stringify([this.engine.generation, stamp, options, chosen]);
      const isSent = this.sent.get(name) === whole;
      const input = isSent ? undefined : { ...(await readSide({ uri }, sources)), name, skipBad: options.skipBad };
      stamps.set(name, whole);
      return { name, input };
    } catch (error) {
      return { name, problem: problemOf(error, name) };
    }
  }
}
