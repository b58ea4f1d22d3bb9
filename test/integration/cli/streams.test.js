import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { folderWith } from '../../unit/support';
import { BUILT_PROGRAM, spawnTreewise } from '../support';

const cwd = folderWith({
  'a.json': '{"a":[1,{"b":2}]}',
  'cut.json': '[1,\n2,',
  'long.json': JSON.stringify(new Array(200_000).fill(1)),
  'warns.jsonl': `?\n${'1\n'.repeat(200_000)}`,
  'control.yaml': '"k\\e": "\\e[2J\\x9b\\r\\x07"',
  'terminal.cjs': 'process.stdout.isTTY = process.stderr.isTTY = true;',
  'slow-clock.cjs': 'let now = 0; Date.now = () => (now += 200);',
});
const run = (line, options) => spawnTreewise(line.split(' '), { cwd, maxBuffer: Infinity, ...options });

function preloading(...names) {
  const flags = names.map((name) => `--require ${JSON.stringify(path.join(cwd, name))}`);
  return { env: { ...process.env, NODE_OPTIONS: flags.join(' ') } };
}

/** Runs with nobody reading one of the two streams, and gives what the other got. */
async function runWithClosed(closed, line) {
  const child = spawn(process.execPath, [BUILT_PROGRAM, ...line.split(' ')], { cwd });
  child[closed].destroy();
  let other = '';
  child[closed === 'stdout' ? 'stderr' : 'stdout'].on('data', (chunk) => (other += chunk));
  const [status] = await once(child, 'close');
  return { status, other };
}

describe('the command line', () => {
  it('pipes flatten into unflatten', () => {
    const input = run('flatten - --at $.a[1]', { input: '{"a":[1,{"b":2}]}' }).stdout;
    assert.deepEqual(run('unflatten - --format yaml', { input }), { status: 0, stdout: 'a:\n  - b: 2\n', stderr: '' });
  });

  it('exits 2 with the place, after what it has streamed', () => {
    assert.deepEqual(run('flatten cut.json'), {
      status: 2,
      stdout: '$[0] = 1\n$[1] = 2\n',
      stderr: 'cut.json:2:3: the file ends where a value should follow\n',
    });
  });

  it('fails the depth gate above the limit only, and names the path', () => {
    assert.equal(run('stats a.json --max-depth 3').status, 0);
    const { status, stderr } = run('stats a.json --max-depth 2');
    assert.deepEqual([status, stderr], [1, 'a.json: depth 3 is above the limit of 2, at $.a[1].b\n']);
  });
});

describe('a closed or full output', () => {
  it('ends the command quietly', async () => {
    assert.deepEqual(await runWithClosed('stdout', 'flatten long.json'), { status: 0, other: '' });
  });

  it('does not let a gate pass', async () => {
    assert.equal((await runWithClosed('stdout', 'stats a.json --max-depth 1')).status, 1);
  });

  it('loses no result when only the warnings go unread', async () => {
    const { status, other } = await runWithClosed('stderr', 'flatten warns.jsonl --skip-bad --format values');
    assert.deepEqual([status, other.length], [0, 400_000]);
  });

  (fs.existsSync('/dev/full') ? it : it.skip)('is an error when the disk is full', () => {
    const full = fs.openSync('/dev/full', 'w');
    const { status, stderr } = run('flatten a.json', { stdio: ['ignore', full, 'pipe'] });
    fs.closeSync(full);
    assert.deepEqual([status, stderr], [2, 'standard output: the disk is full\n']);
  });
});

describe('on a terminal', () => {
  for (const command of ['show', 'show --format json', 'flatten', 'flatten --format csv', 'stats']) {
    it(`${command} spells out control characters`, () => {
      const { stdout } = run(`${command} control.yaml`, preloading('terminal.cjs'));
      assert.match(stdout, /\\u001b/);
      assert.doesNotMatch(stdout.replaceAll('\n', ''), /\p{Cc}/u);
    });
  }

  it('differs from a pipe, which gets them as they are', () => {
    assert.ok(run('flatten --format csv control.yaml').stdout.includes('\x1b[2J'));
  });

  it('shows the progress of long work, and then clears it', () => {
    const { stderr } = run('stats long.json', preloading('terminal.cjs', 'slow-clock.cjs'));
    assert.match(stderr, /Reading… \d+%/);
    assert.ok(stderr.endsWith('\r\x1b[K'));
    assert.equal(run('stats long.json', preloading('slow-clock.cjs')).stderr, '');
  });
});
