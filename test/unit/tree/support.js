import assert from 'node:assert/strict';
import fc from 'fast-check';
import { openSource } from '../../../src/engine/open';
import { operate } from '../../../src/engine/operate';
import { flatten } from '../../../src/operations/flatten/flatten';
import { collected } from '../../../src/operations/output/output';
import { show } from '../../../src/operations/show/show';
import { TreewiseError } from '../../../src/tree/errors';
import { locate } from '../../../src/tree/locate';
import { Task } from '../../../src/tree/task';
import { walk } from '../../../src/tree/walk';

export const nested = (depth, open, core, close) => open.repeat(depth) + core + close.repeat(depth);
export const linesIn = (text) => text.split('\n').slice(0, -1);

/** Text made of the given pieces, which finds far more than random characters do. */
export const madeOf = (pieces, maxLength = 6) => fc.string({ unit: fc.constantFrom(...pieces), maxLength });

export const awkwardText = fc.oneof(
  madeOf([...'ab01 .[]{}\'"\\/~$=:#-,*&!|>%@`?\n\r\t\0\x7f\x85\xa0\u2028\ufeffé😀', '\ud800', '~1', ' = ', ': ']),
  fc.constantFrom('__proto__', 'data', 'doc', 'length', '0', '-1', '01', 'no', 'null', '<<', '1e3', '---', '{{ x }}'),
  fc.string({ unit: 'binary', maxLength: 5 }),
);

export const jsonValue = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4, depthSize: 'medium' },
    fc.oneof(awkwardText, fc.integer(), fc.double({ noNaN: true, noDefaultInfinity: true }), fc.boolean()),
    fc.constant(null),
    fc.array(tie('value'), { maxLength: 4 }),
    fc.array(fc.tuple(awkwardText, tie('value')), { maxLength: 4 }).map(Object.fromEntries),
  ),
})).value;

export const jsonText = fc
  .tuple(jsonValue, fc.constantFrom('', ' ', '\t'))
  .map(([value, indent]) => JSON.stringify(value, null, indent));

/** The text after a few cuts, deletions and insertions of the given pieces. */
export function damaged(texts, pieces) {
  const edit = fc.tuple(fc.nat(), fc.constantFrom(0, 0, 1, 1, 2, 5, Infinity), fc.constantFrom('', ...pieces));
  const apply = (text, [place, removed, added]) => {
    const at = place % (text.length + 1);
    return text.slice(0, at) + added + text.slice(at + removed);
  };
  return fc
    .tuple(texts, fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([text, edits]) => edits.reduce(apply, text).toWellFormed());
}

/** Every node in pre-order. */
export async function nodesOf(top, task = new Task()) {
  const nodes = [];
  await walk(top.cursor(task), (at) => void nodes.push(at.node()));
  return nodes;
}

/** The problem that the work fails with. */
export async function problemIn(work) {
  const error = await work.then(
    () => assert.fail('it did not fail'),
    (error) => error,
  );
  if (!(error instanceof TreewiseError)) throw error;
  return error.problem;
}

/** For fuzzing: the result, or undefined after an error that is worded for a person and says where. */
export function resultOrPlacedError(work) {
  return work.catch((error) => {
    if (!(error instanceof TreewiseError) || error.problem.code === 'internal') throw error;
    const { code, place } = error.problem;
    assert.ok(code === 'empty' || (place?.line >= 1 && place.column >= 1), `no place in: ${error.message}`);
  });
}

/** What an operation prints for `{ name, content }` or `{ name, path }`. Warnings go to `options.warnings`. */
export async function printed(operation, input, { at, warnings = [], ...options } = {}) {
  const task = new Task({ onWarning: (message) => warnings.push(message) });
  const source = await openSource(input, task, { ...options, warn: (message) => task.warn(message) });
  const findTop = async (root) => (at ? locate(root, at, task) : root);
  return collected((out) => operate(source, task, findTop, (top) => operation(top, source.format, options, out, task)));
}

export const file = (name, content) => ({ name, content: Buffer.from(content) });

export const flattened = (name, content, options) =>
  printed(flatten, file(name, content), { format: 'lines', ...options });

export const flatLines = async (name, content, options) => linesIn(await flattened(name, content, options));

export const shown = (name, content, format, options) => printed(show, file(name, content), { format, ...options });
