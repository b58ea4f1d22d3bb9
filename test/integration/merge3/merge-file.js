import { spawnSync } from 'node:child_process';
import { folderWith } from '../../unit/support';

/** What git's own line merge gives. */
export function gitMergeFile([base, ours, theirs]) {
  const cwd = folderWith({ base, ours, theirs });
  const args = ['-c', 'merge.conflictStyle=merge', 'merge-file', '-p', 'ours', 'base', 'theirs'];
  const { status, stdout } = spawnSync('git', args, { cwd, encoding: 'utf8' });
  return { isClean: status === 0, text: stdout };
}
