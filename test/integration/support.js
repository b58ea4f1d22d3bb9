import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { ROOT } from '../unit/support';

export const BUILT_PROGRAM = path.join(ROOT, 'dist/cli.js');

/** Runs the built command line as a process. `options` are those of `spawnSync`, such as `cwd`, `env` and `input`. */
export function spawnTreewise(args, options = {}) {
  const command = [BUILT_PROGRAM, ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8', ...options });
  return { status, stdout, stderr };
}

/** Describes tests of the public files, or one pending test that says why they were skipped. */
export function describeCorpus(title, define) {
  const folder = process.env.TREEWISE_CORPUS;
  describe(title, () => (folder ? define(folder) : it('skipped: TREEWISE_CORPUS is not set')));
}
