import assert from 'node:assert/strict';
import { treewise } from '../command-line';
import { folderWith } from '../support';

const run = (files, ...args) => treewise(args, { cwd: folderWith(files) });
const BROKEN = { 'a.yaml': 'port: 1\n', 'b.yaml': 'port: [\n', 'c.json': '{"port": 3}' };

describe('a search inside a folder', () => {
  it('names a broken file, searches the rest, and fails', async () => {
    const { status, stdout, stderr } = await run(BROKEN, 'find', '.', '$.port', '--inside');
    assert.deepEqual([status, stdout], [2, 'a.yaml:$.port = 1\nc.json:$.port = 3\n']);
    assert.match(stderr, /^b\.yaml:\d+:\d+: [^\n]*\n$/);
  });

  it('does not let a broken file pass for no match, or pass a gate', async () => {
    assert.equal((await run(BROKEN, 'find', '.', '$.host', '--inside')).status, 2);
    assert.equal((await run(BROKEN, 'stats', '.', '--inside', '--max-depth', '9')).status, 2);
  });

  it('passes over a broken file that is skipped or excluded', async () => {
    assert.match((await run(BROKEN, 'find', '.', '$.port', '--inside', '--skip-bad')).stderr, /^warning: b\.yaml/);
    assert.equal((await run(BROKEN, 'find', '.', '$.port', '--inside', '--skip-bad')).status, 0);
    assert.equal((await run(BROKEN, 'find', '.', '$.port', '--inside', '--exclude', 'b.*')).status, 0);
  });

  it('warns once of all templates, and not of an empty file', async () => {
    const files = {
      'a.yaml': 'a: {{ .A }}\n',
      'b.yaml': 'a: {{ .B }}\n',
      'c.yaml': '{{ include "c" }}\n',
      'd.yaml': '# none\n',
    };
    const { status, stderr } = await run(files, 'find', '.', '$.a', '--inside');
    assert.equal(status, 0);
    assert.match(stderr, /^warning: a\.yaml: this template, and any other[^\n]*\n$/);
  });

  it('reads JSON and XML whatever their names, and nothing that only starts like them', async () => {
    const files = {
      '.toolrc': '{"port": 1}',
      'web.config': '<c><port>2</port></c>',
      'x.vue': '<a/><port/>',
      'y.txt': 'port: 4',
    };
    assert.deepEqual(await run(files, 'find', '.', 'key == "port"', '--inside'), {
      status: 0,
      stdout: '.toolrc:$.port = 1\nweb.config:/c/port = "2"\n',
      stderr: '',
    });
  });

  it('refuses an option that would do nothing', async () => {
    for (const [option, cause] of [
      [['--include', '*.ymal'], /no file here fits --include \*\.ymal/],
      [['--as', 'json'], /--as is for one file/],
      [['--follow-refs'], /needs --inside/],
    ]) {
      const { status, stderr } = await run(BROKEN, 'stats', '.', ...option);
      assert.equal(status, 2);
      assert.match(stderr, cause);
    }
  });
});
