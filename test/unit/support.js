import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { openSource } from '../../src/engine/open';
import { collected } from '../../src/operations/output/output';
import { show } from '../../src/operations/show/show';
import { verify } from '../../src/tree/hierarchy';
import { Task } from '../../src/tree/task';

export const ROOT = path.resolve(__dirname, '../..');

/** Settings for `fc.assert`. TREEWISE_RUNS replaces the number of runs, and TREEWISE_SHARE multiplies it. */
export function seeded(runs) {
  const { TREEWISE_SEED = 20261224, TREEWISE_SHARE = 1, TREEWISE_RUNS } = process.env;
  return { seed: Number(TREEWISE_SEED), numRuns: Number(TREEWISE_RUNS ?? Math.ceil(runs * TREEWISE_SHARE)) };
}

/** Opens text or bytes as a file of that name. */
export async function open(name, content, options = {}) {
  const warnings = [];
  const task = new Task({ onWarning: (message) => warnings.push(message) });
  const warn = (message) => task.warn(message);
  const source = await openSource({ name, content: Buffer.from(content) }, task, { ...options, warn });
  return { source, root: source.root(), task, warnings };
}

/** The plain value that a file reads as. */
export async function valueOf(name, content, options) {
  const { source, root, task } = await open(name, content, options);
  await verify(source, task);
  return JSON.parse(await collected((out) => show(root, source.format, { format: 'json' }, out, task)));
}

const folders = [];
process.on('exit', () => folders.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

/** A temporary folder. A value is a file's content, `{ link }` for a symbolic link, or null for a folder. */
export function folderWith(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'treewise-test-')));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(folder, name);
    fs.mkdirSync(content === null ? file : path.dirname(file), { recursive: true });
    if (typeof content === 'string' || Buffer.isBuffer(content)) fs.writeFileSync(file, content);
    else if (content) fs.symlinkSync(content.link, file);
  }
  return folder;
}
