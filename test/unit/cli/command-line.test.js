import assert from 'node:assert/strict';
import { folderWith } from '../support';
import { treewise } from '../command-line';

const cwd = folderWith({
  'a.json': '{"a":[1,{"b":2}]}',
  'cut.json': '[1,\n2,',
});
const run = (line, options) => treewise(line.split(' '), { cwd, ...options });

describe('the command line', () => {
  it('pipes the matches of find, containers and their own leaves, into unflatten', async () => {
    const input = (await run('find a.json depth>=2')).stdout;
    assert.deepEqual(JSON.parse((await run('unflatten', { input })).stdout), { a: [1, { b: 2 }] });
  });

  it('gives no figures for a broken file', async () =>
    assert.equal((await run('stats cut.json --format json')).stdout, ''));

  const mistakes = {
    'stats missing.json': /^missing\.json: no such file or folder\n$/,
    'show a.json --depth x': /whole number/,
    'show a.json --format xml': /outline, json/,
    'flatten a.json --at $.nope': /^nothing at \$\.nope/,
    'show -': /^stdin: the file is empty\n$/,
    'shwo a.json': /Did you mean show/,
  };
  for (const [line, message] of Object.entries(mistakes)) {
    it(`exits 2 for ${line}`, async () => {
      const { status, stdout, stderr } = await run(line);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, message);
    });
  }

  it('lists its commands within 80 columns', async () => {
    const lines = (await run('--help')).stdout.split('\n');
    assert.deepEqual(
      lines.filter((line) => line.length > 80),
      [],
    );
  });

  it('gives its version, and examples in each help', async () => {
    assert.match((await run('--version')).stdout, /^\d+\.\d+\.\d+\n$/);
    for (const command of ['', 'show ', 'flatten ', 'unflatten ', 'stats ']) {
      assert.match((await run(`${command}--help`)).stdout, /Examples:\n {2}treewise /);
    }
  });
});
