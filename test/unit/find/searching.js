import { openSource } from '../../../src/engine/open';
import { find } from '../../../src/operations/find/find';
import { compileQuery } from '../../../src/operations/find/query';
import { collected } from '../../../src/operations/output/output';
import { locate } from '../../../src/tree/locate';
import { Task } from '../../../src/tree/task';
import { folderWith, open } from '../support';

/** What find prints for a source that is open, as lines, and its warnings. */
export async function findIn(source, text, options = {}) {
  const warnings = [];
  const task = new Task({ onWarning: (message) => warnings.push(message) });
  const query = compileQuery(text, { ...options, source: source.format });
  const top = options.at ? await locate(source.root(), options.at, task) : source.root();
  const printed = await collected((out) => find(top, query, { format: 'paths', ...options }, out, task));
  return { lines: printed.split('\n').slice(0, -1), warnings };
}

/** Searches a file's text, or a value written as JSON. */
export async function findInFile(content, text, { name = 'a.json', ...options } = {}) {
  const { source } = await open(name, typeof content === 'string' ? content : JSON.stringify(content));
  return findIn(source, text, options);
}

export async function paths(content, text, options) {
  return (await findInFile(content, text, options)).lines;
}

export async function values(content, text, options) {
  return (await paths(content, text, { format: 'values', ...options })).map((line) => JSON.parse(line));
}

export async function pathsInFolder(files, text, options = {}) {
  const path = typeof files === 'string' ? files : folderWith(files);
  const source = await openSource({ name: 'top', path }, new Task(), { ...options, warn() {} });
  return (await findIn(source, text, options)).lines;
}

export function nested(depth, opening, core, closing) {
  return opening.repeat(depth) + core + closing.repeat(depth);
}
