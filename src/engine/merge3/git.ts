import { spawnSync } from 'node:child_process';
import { failure } from '../../tree/errors';

/** What git prints. Undefined if git answers with a failure, as it does for a setting that is not there. */
export function askGit(...args: string[]): string | undefined {
  const { status, stdout, error } = spawnSync('git', args, { encoding: 'utf8' });
  if (error) throw failure('file', 'git cannot be run; is it installed, and on the path?');
  return status === 0 ? stdout.replace(/\r?\n$/, '') : undefined;
}

export function configureGit(...args: string[]): void {
  if (askGit('config', ...args) === undefined)
    throw failure('file', `git config ${args.slice(0, 2).join(' ')} failed; can git's configuration be written?`);
}
