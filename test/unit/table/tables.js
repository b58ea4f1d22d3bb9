import assert from 'node:assert/strict';
import { flatten } from '../../../src/operations/flatten/flatten';
import { collected } from '../../../src/operations/output/output';
import { pathOf } from '../../../src/tree/path';
import { walk } from '../../../src/tree/walk';
import { open } from '../support';

/** Each row's path, with its mark after a space. */
export async function rowsOf(name, content, options) {
  const { root, task } = await open(name, content, options);
  const rows = [];
  await walk(root.cursor(task), (at) => {
    if (at.type === 'row') rows.push([pathOf(at), at.node().mark()].filter(Boolean).join(' '));
  });
  return rows;
}

export async function flattened(name, content, options) {
  const { root, task } = await open(name, content, options);
  return collected((out) => flatten(root, 'table', options, out, task));
}

/** The error with which opening fails. */
export function refusal(name, content, options) {
  return open(name, content, options).then(
    () => assert.fail('it opened'),
    (error) => error,
  );
}
