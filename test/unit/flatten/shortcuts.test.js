import assert from 'node:assert/strict';
import { flatten } from '../../../src/operations/flatten/flatten';
import { collected } from '../../../src/operations/output/output';
import { open } from '../support';

const KEYS = ['"a"', '"_1"', '"1a"', '""', '"é"', '"a\\u0062"', "'q'", 'bare', '$', '"a b"', `"${'k'.repeat(60)}"`];
const VALUES = [
  ...['0', '-0', '1.50', '-.5', '5.', '+1', '1E3', '0x1F', 'NaN', '-Infinity', 'true', 'null', '{}', '[]'],
  ...['""', '"é😀"', '"\\/"', '"\\n"', '"\t"', "'\"'", '"\\ud800"', `"${'x'.repeat(60)}"`],
];

/** Level order goes through nodes, and so never copies bytes. */
async function linesIn(order, content, at) {
  const { root, task } = await open('a.json', content);
  const top = at ? root.child(at) : root;
  const text = await collected((out) => flatten(top, 'json', { format: 'lines', all: true, order }, out, task));
  return text.split('\n').sort();
}

describe('copying paths and values straight from the file', () => {
  const members = `{${KEYS.map((key) => `${key}: [${VALUES}]`)}}`;

  it('gives what decoding them gives', async () => {
    const lines = await linesIn('pre', members);
    assert.equal(lines.length, 2 + KEYS.length * (VALUES.length + 1));
    assert.deepEqual(lines, await linesIn('level', members));
  });

  it('starts from the path of a subtree', async () => {
    const content = `{"é.x": ${members}}`;
    assert.deepEqual(await linesIn('pre', content, 'é.x'), await linesIn('level', content, 'é.x'));
  });

  it('never copies bytes that are not UTF-8', async () => {
    await assert.rejects(linesIn('pre', Buffer.from('["caf\xe9"]', 'latin1')), /not valid UTF-8/);
  });
});
