import assert from 'node:assert/strict';
import { folderWith } from '../support';
import { treewise } from '../command-line';

const ITEMS = '[{"n":1},{"n":2,"o":{"p":"=x"}},{"n":3}]';
const find = (args, input = ITEMS) => treewise(['find', '-', ...args], { input });

describe('treewise find', () => {
  it('prints a matched container in full', async () => {
    assert.deepEqual(await find(['n == 2']), { status: 0, stdout: '$[1] = {"n":2,"o":{"p":"=x"}}\n', stderr: '' });
  });

  it('exits 1 with no match, and still prints the count', async () => {
    assert.deepEqual(await find(['zebra', '--count']), { status: 1, stdout: '0\n', stderr: '' });
  });

  it('exits 2 for a bad query', async () => {
    const { status, stderr } = await find(['n >']);
    assert.equal(status, 2);
    assert.match(stderr, /^column 4 of the query: .*\n$/);
  });

  it('writes a record for each match, up to the limit', async () => {
    assert.equal((await find(['@.n', '--records', '--format', 'csv', '--limit', '2'])).stdout, "n,o.p\n1,\n2,'=x\n");
  });

  it('refuses --records for files that it does not read', async () => {
    const { status, stderr } = await treewise([
      'find',
      folderWith({ 'a.json': '1' }),
      'a',
      '--records',
      '--format',
      'csv',
    ]);
    assert.equal(status, 2);
    assert.match(stderr, /--inside/);
  });

  it('refuses --count with --summary', async () => assert.equal((await find(['n', '--count', '--summary'])).status, 2));

  it('reports a broken file after the matches before the fault', async () => {
    const { status, stdout, stderr } = await find(['$[*]'], '[1, 2, oops]');
    assert.deepEqual([status, stdout], [2, '$[0] = 1\n$[1] = 2\n']);
    assert.match(stderr, /^stdin:1:8: /);
  });
});
