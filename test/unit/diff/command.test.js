import assert from 'node:assert/strict';
import { folderWith } from '../support';
import { treewise } from '../command-line';

const diff = (files, args, options) => treewise(['diff', ...args], { cwd: folderWith(files), ...options });

describe('treewise diff', () => {
  it('exits 0, 1 or 2, and reads standard input', async () => {
    const run = (input) => diff({ 'a.yaml': 'a: 1\n' }, ['a.yaml', '-'], { input });
    assert.deepEqual(await run('{"a":1}'), { status: 0, stdout: '', stderr: '' });
    assert.deepEqual(await run('{"a":2}'), { status: 1, stdout: '~ $.a = 1 -> 2\n', stderr: '' });
    assert.deepEqual([(await run('{"a":')).status, (await run('')).status], [2, 2]);
  });

  it('names what is wrong with an option', async () => {
    const run = (...args) => diff({ 'a.json': '{}', 'f/b.json': '{}' }, args);
    for (const [args, message] of [
      [['a.json', 'a.json', '--only', 'new'], /added, removed, changed, moved/],
      [['a.json', 'a.json', '--ignore', '$.['], /column \d/],
      [['a.json', 'f'], /a\.json: this is a file/],
      [['f', 'missing'], /missing: no such file/],
      [['f', 'f', '--format', 'patch'], /for two files/],
    ]) {
      const { status, stderr } = await run(...args);
      assert.equal(status, 2);
      assert.match(stderr, message);
    }
  });

  describe('of folders', () => {
    const files = {
      'l/gone/x.txt': '',
      'l/kind': '',
      'r/kind/x': '',
      'l/sub/a.yaml': 'v: 1\nat: 1\n',
      'r/sub/a.yaml': 'at: 2\nv: 2\n',
      'l/b.bin': '\0one',
      'r/b.bin': '\0two',
      'l/link': { link: 'b.bin' },
      'r/link': { link: 'elsewhere' },
      'l/same.yaml': '{{ broken',
      'r/same.yaml': '{{ broken',
    };

    it('compares documents inside, and what is no text by its bytes', async () => {
      const stdout = '- gone\n~ kind\n~ sub/a.yaml:$.at = 1 -> 2\n~ sub/a.yaml:$.v = 1 -> 2\n~ b.bin\n~ link\n';
      assert.deepEqual(await diff(files, ['l', 'r']), { status: 1, stdout, stderr: '' });
    });

    it('ignores entries by name, and nodes inside documents', async () => {
      const ignoring = ['b.bin', '$..at', 'key =~ /gone|kind|link/'].flatMap((query) => ['--ignore', query]);
      assert.equal((await diff(files, ['l', 'r', ...ignoring])).stdout, '~ sub/a.yaml:$.v = 1 -> 2\n');
    });

    it('falls back to the lines of a broken document, and says so', async () => {
      const { status, stdout, stderr } = await diff({ 'l/a.json': '{}', 'r/a.json': '{' }, ['l', 'r']);
      assert.deepEqual([status, stdout], [1, '~ a.json\n    - {}\n    + {\n']);
      assert.match(stderr, /a\.json:1:\d.*compared by its lines/);
    });

    it("shows a template's changed lines in every format", async () => {
      const charts = { 'l/t.yaml': 'a: {{ .A }}\nb: 1\n', 'r/t.yaml': 'a: {{ .B }}\nb: 1\n' };
      const shown = async (format) => (await diff(charts, ['l', 'r', '--format', format])).stdout;
      assert.equal(await shown('lines'), '~ t.yaml\n    - a: {{ .A }}\n    + a: {{ .B }}\n      b: 1\n');
      assert.match(await shown('markdown'), /`t\.yaml` \| `a: \{\{ \.A \}\}` \| `a: \{\{ \.B \}\}` \|/);
      assert.deepEqual(JSON.parse(await shown('jsonl')).lines, ['-a: {{ .A }}', '+a: {{ .B }}', ' b: 1']);
    });

    it('masks what may be a secret in those lines', async () => {
      const filesWith = (side, word) => ({
        [`${side}/s.yaml`]: `kind: Secret\nname: {{ .N }}\nstringData:\n  db: ${word}\n`,
        [`${side}/notes.txt`]: `API_KEY=${word}\nPORT=${side}\n`,
      });
      const secrets = { ...filesWith('l', 'hunter1'), ...filesWith('r', 'hunter2') };
      const { stdout } = await diff(secrets, ['l', 'r']);
      assert.match(stdout, /\+ API_KEY=\*{3}\n +\+ PORT=r\n[^]*\+ +db: \*{3}\n/);
      assert.doesNotMatch(stdout, /hunter/);
      assert.match((await diff(secrets, ['l', 'r', '--show-secrets'])).stdout, /db: hunter2/);
    });

    it('refuses a --key only if no file has it', async () => {
      const lists = {
        'l/a.json': '[{"sku":1}]',
        'r/a.json': '[{"sku":1}]',
        'l/b.json': '[{"n":1}]',
        'r/b.json': '[{"n":2}]',
      };
      const statusWith = async (key) => (await diff(lists, ['l', 'r', '--key', key])).status;
      assert.deepEqual([await statusWith('sku'), await statusWith('skuu')], [1, 2]);
    });

    it('skips what git ignores, unless told not to', async () => {
      const ignored = { 'l/.gitignore': '*.log', 'r/.gitignore': '*.log', 'r/a.log': '' };
      assert.equal((await diff(ignored, ['l', 'r'])).status, 0);
      assert.equal((await diff(ignored, ['l', 'r', '--no-ignore', '--ignore', 'other'])).stdout, '+ a.log\n');
    });
  });
});
