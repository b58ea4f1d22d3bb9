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
