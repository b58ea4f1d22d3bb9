// The few things that Treewise needs from VS Code's git extension. That extension is off in Restricted Mode, so it
// cannot be declared as a dependency, and is looked up at each use.

import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import * as vscode from 'vscode';
import { failure } from '../../tree/errors';
import { LIMITS } from '../../tree/limits';
import { baseName, isSameUri } from './uris';

export interface Commit {
  hash: string;
  message: string;
  authorName?: string;
  authorDate?: Date;
}

interface Repository {
  rootUri: vscode.Uri;
  state: {
    indexChanges: { originalUri: vscode.Uri; renameUri?: vscode.Uri }[];
    mergeChanges: { uri: vscode.Uri }[];
    onDidChange: vscode.Event<void>;
  };
  status(): Promise<void>;
  log(options: { path: string; maxEntries: number }): Promise<Commit[]>;
  getCommit(revision: string): Promise<Commit>;
}

interface GitApi {
  state: 'uninitialized' | 'initialized';
  onDidChangeState: vscode.Event<unknown>;
  getRepository(uri: vscode.Uri): Repository | null;
  repositories: Repository[];
  git: { path: string };
}

async function gitApi(): Promise<GitApi> {
  if (!vscode.workspace.isTrusted) {
    throw failure(
      'usage',
      'This needs git, which the editor turns off in Restricted Mode. Trust the folder to use it.',
    );
  }
  const git = await vscode.extensions
    .getExtension<{ enabled: boolean; getAPI(version: 1): GitApi }>('vscode.git')
    ?.activate();
  if (!git?.enabled) throw failure('usage', 'This needs git, which is not installed or is turned off in the settings.');
  const api = git.getAPI(1);
  if (api.state === 'initialized') return api;
  let listener: vscode.Disposable | undefined;
  await new Promise((resolve) => (listener = api.onDidChangeState(resolve)));
  listener?.dispose();
  return api;
}

/** The files that git has left in a conflict, in all the repositories that the editor has open. */
export async function filesInConflict(): Promise<vscode.Uri[]> {
  const { repositories } = await gitApi();
  await Promise.all(repositories.map((repository) => repository.status()));
  return repositories.flatMap(({ state }) => state.mergeChanges.map(({ uri }) => uri));
}

/** A file of a git repository, and its earlier versions. */
export class GitFile {
  private constructor(
    private readonly uri: vscode.Uri,
    private readonly api: GitApi,
    private readonly repository: Repository,
  ) {}

  /** Throws an error with the reason if git is unavailable or the file is not in an open repository. */
  static async of(given: vscode.Uri): Promise<GitFile> {
    const api = await gitApi();
    const uri = given.scheme === 'git' ? given.with({ scheme: 'file', query: '' }) : given;
    const repository = api.getRepository(uri);
    if (!repository) throw failure('usage', 'it is not in a git repository that the editor has open', baseName(uri));
    return new GitFile(uri, api, repository);
  }

  commits(most: number): Promise<Commit[]> {
    return this.repository.log({ path: this.uri.fsPath, maxEntries: most });
  }

  /** Fires when anything changes in the repository, such as what HEAD is. */
  onDidChange(listener: () => void): vscode.Disposable {
    return this.repository.state.onDidChange(listener);
  }

  /** Returns the hash of the commit that a branch, a tag or any other revision currently points to. */
  async hashOf(revision: string): Promise<string> {
    // Git would take a leading dash for an option.
    const commit = revision.startsWith('-')
      ? undefined
      : await this.repository.getCommit(revision).catch(() => undefined);
    if (commit) return commit.hash;
    throw failure('usage', `git knows no revision ${JSON.stringify(revision)}`, baseName(this.uri));
  }

  get isInConflict(): boolean {
    return this.repository.state.mergeChanges.some(({ uri }) => isSameUri(uri, this.uri));
  }

  /** Returns the three versions of a conflicted file. If both sides added the file, the base is empty. */
  async stages(): Promise<Record<'base' | 'ours' | 'theirs', Uint8Array>> {
    const [base, ours, theirs] = await Promise.all([':1', ':2', ':3'].map((stage) => this.read(stage, this.uri)));
    if (ours && theirs) return { base: base ?? new Uint8Array(), ours, theirs };
    const cause =
      (ours ?? theirs)
        ? 'one side has deleted it, so there is nothing to merge'
        : 'git has no conflict in it; it may be staged already';
    throw failure('usage', cause, baseName(this.uri));
  }

  /** Returns the file's content in a revision. If a rename is staged, the file is looked up under its old name. */
  async bytesIn(revision: string): Promise<Uint8Array> {
    const renamed = this.repository.state.indexChanges.find(({ renameUri }) => isSameUri(renameUri, this.uri));
    const bytes = await this.read(await this.hashOf(revision), renamed?.originalUri ?? this.uri);
    if (bytes) return bytes;
    throw failure('file', `${revision} does not have this file`, baseName(this.uri));
  }

  /**
   * Returns a version of a file as a checkout would write it, or undefined if git has no such version. The editor's
   * `git:` Uris are not used, because their content passes through `textconv`, which may decrypt secrets.
   */
  private async read(version: string, file: vscode.Uri): Promise<Uint8Array | undefined> {
    const cwd = this.repository.rootUri.fsPath;
    const name = `${version}:${path.relative(cwd, file.fsPath).replaceAll(path.sep, '/')}`;
    const options = { cwd, encoding: 'buffer', maxBuffer: LIMITS.mergeJsonBytes } as const;
    const catFile = (flag: string): Promise<{ stdout: Buffer }> =>
      promisify(execFile)(this.api.git.path, ['cat-file', flag, name], options);
    if (!(await catFile('-e').then(Boolean, () => false))) return undefined;
    const { stdout } = await catFile('--filters').catch((error: Error & { stderr?: Buffer }) => {
      throw failure(
        'file',
        `git could not read it: ${error.stderr?.toString().trim() || error.message}`,
        baseName(file),
      );
    });
    return stdout;
  }
}
