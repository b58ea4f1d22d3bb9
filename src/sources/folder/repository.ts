// Asks git what a repository adds to its .gitignore files: more patterns, two settings, and the files that it tracks.
import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';

/** Git would wait for ever on a setting that names a pipe. */
const TIMEOUT_MS = 60_000;
/** Git sets these for its hooks, and they would lead it to another repository than the one that is asked about. */
const LOCATING_VARIABLES = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|COMMON_DIR)$/;

export interface Repository {
  /** The paths of the user's ignore file and of `info/exclude`, which overrides it. Either may be missing. */
  excludeFiles: string[];
  ignoresCase: boolean;
  /** macOS may list an accent apart from its letter, and git there joins the two. */
  composesAccents: boolean;
  /** The tracked files that match a pattern, with a character for each byte of their paths. */
  trackedFiles: string[];
}

let mayRunGit = (): Promise<boolean> => Promise.resolve(true);

/** The editor's worker calls this once, so that no feature can run git in Restricted Mode. */
export function runGitOnlyIf(isAllowed: () => Promise<boolean>): void {
  mayRunGit = isAllowed;
}

/**
 * A repository's config can name programs for git to start: a file monitor, and the transport by which a partial clone
 * fetches what it lacks. Both are turned off.
 */
async function git(top: string, ...args: string[]): Promise<Buffer> {
  const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !LOCATING_VARIABLES.test(name)));
  const { stdout } = await promisify(execFile)('git', ['-C', top, '-c', 'core.fsmonitor=', ...args], {
    // Windows looks for a program in the working folder first, so that must not be the repository.
    cwd: path.dirname(process.execPath),
    env: { ...inherited, GIT_ALLOW_PROTOCOL: 'none', GIT_CEILING_DIRECTORIES: path.dirname(top), LC_ALL: 'C' },
    encoding: 'buffer',
    maxBuffer: Infinity,
    timeout: TIMEOUT_MS,
  });
  return stdout;
}

async function askGit(top: string): Promise<Repository> {
  const line = async (...args: string[]): Promise<string> => (await git(top, ...args)).toString().replace(/\n$/, '');
  const setting = (name: string, type: string, fallback: string): Promise<string> =>
    line('config', '--type', type, '--default', fallback, name);
  const [ofRepository, ofUser, ignoreCase, precompose, tracked] = await Promise.all([
    line('rev-parse', '--git-path', 'info/exclude'),
    // This fails where there is no home folder.
    setting('core.excludesFile', 'path', `${process.env.XDG_CONFIG_HOME || '~/.config'}/git/ignore`).catch(() => ''),
    setting('core.ignoreCase', 'bool', 'false'),
    setting('core.precomposeUnicode', 'bool', 'false'),
    git(top, 'ls-files', '-z', '--cached', '--ignored', '--exclude-standard'),
  ]);
  return {
    excludeFiles: [ofUser, ofRepository].filter(Boolean).map((file) => path.resolve(top, file)),
    ignoresCase: ignoreCase === 'true',
    composesAccents: precompose === 'true',
    trackedFiles: tracked.toString('latin1').split('\0').slice(0, -1),
  };
}

/** Describes the repository whose `.git` is in the folder `top`. Without git, only its `info/exclude` is known. */
export async function repositoryAt(top: string, warn: (message: string) => void): Promise<Repository> {
  try {
    if (await mayRunGit()) return await askGit(top);
  } catch (error) {
    const { code, stderr } = error as { code?: unknown; stderr?: Buffer };
    const cause = stderr?.toString().split('\n')[0] || 'it gave no answer';
    if (code !== 'ENOENT' && !cause.includes('not a git repository'))
      warn(`${top}: tracked files may be left out, and ignored ones listed, as git failed: ${cause}`);
  }
  const excludeFiles = [path.join(top, '.git', 'info', 'exclude')];
  return { excludeFiles, ignoresCase: false, composesAccents: false, trackedFiles: [] };
}
