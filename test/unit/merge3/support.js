import { spawnSync } from 'node:child_process';
import { merge3 } from '../../../src/engine/merge3/merge3';
import { Task } from '../../../src/tree/task';
import { folderWith } from '../support';

const CONFLICT = /^<{7}.*\r?\n([^]*?)^={7}\r?\n([^]*?)^>{7}.*\r?\n/gm;

/** The merge of three texts, with `text` as its result under `prefer`. */
export async function merged3(extension, texts, { prefer, encoding, ...options } = {}) {
  const [base, ours, theirs] = texts.map((text) => ({ name: `a.${extension}`, content: Buffer.from(text), encoding }));
  const merge = await merge3({ base, ours, theirs }, options, new Task());
  const bytes = await merge.render(() => prefer, new Task());
  return { ...merge, warning: merge.whyByLines, bytes, text: bytes.toString() };
}

export function keepingSide(text, side) {
  return text.replace(CONFLICT, side === 'ours' ? '$1' : '$2');
}

/** What git's own line merge gives. */
export function gitMergeFile([base, ours, theirs]) {
  const cwd = folderWith({ base, ours, theirs });
  const args = ['-c', 'merge.conflictStyle=merge', 'merge-file', '-p', 'ours', 'base', 'theirs'];
  const { status, stdout } = spawnSync('git', args, { cwd, encoding: 'utf8' });
  return { isClean: status === 0, text: stdout };
}
