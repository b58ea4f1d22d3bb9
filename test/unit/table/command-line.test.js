import assert from 'node:assert/strict';
import { folderWith } from '../support';
import { treewise } from '../command-line';

const CSV = 'id,parent\n1,\n2,1\n';
const JSON_ROWS = '[{"id":1},{"id":2,"parent":1}]';

describe('tables on the command line', () => {
  const cwd = folderWith({
    export: CSV,
    'a.csv': CSV,
    'a.json': `{"old":[{"id":9,"parent":0}],"items":${JSON_ROWS}}`,
    'text.db': CSV,
    database: 'SQLite format 3\0',
  });
  const flatten = (args, input) => treewise(['flatten', ...args], { cwd, input });

  it('knows CSV by its header', async () => assert.equal((await flatten(['export'])).stdout, '1\n1/2\n'));

  it('does not take YAML that lists column names for a table', async () => {
    assert.equal((await flatten(['-'], 'sort by: name,id,parent\n')).stdout, `$['sort by'] = "name,id,parent"\n`);
  });

  it('follows a path through ids that hold slashes', async () => {
    const input = 'id,parent\na,\na/b,\nhttp://c,a/b\n';
    assert.equal((await flatten(['-', '--at', 'a/b/http://c'], input)).stdout, 'a/b/http://c\n');
  });

  for (const [kind, input] of Object.entries({
    CSV,
    'CSV under a title': `Report: menu\n${CSV}`,
    JSON: JSON_ROWS,
    YAML: '# rows\n- id: 1\n- id: 2\n  parent: 1\n',
    'YAML under a key': 'version: 1\nitems:\n  - id: 1\n  - {id: 2, parent: 1}\n',
  })) {
    it(`reads ${kind} on standard input`, async () =>
      assert.equal((await flatten(['-', '--rows'], input)).stdout, '1\n1/2\n'));
  }

  it('reads a file without an extension when a column is named', async () => {
    assert.equal((await flatten(['export', '--id', 'id'])).stdout, '1\n1/2\n');
  });

  it('takes a document path for the array', async () => {
    assert.equal((await flatten(['a.json', '--rows', '--at', '$.items'])).stdout, '1\n1/2\n');
  });

  it('takes any other path for a row', async () =>
    assert.equal((await flatten(['a.csv', '--at', '1/2'])).stdout, '1/2\n'));

  for (const [fault, args, message] of [
    ['a file that is no database', ['text.db'], /not a SQLite database/],
    ['a database that is only its first bytes', ['database'], /needs Node 22\.13|not a database/],
    ['--table on CSV', ['a.csv', '--table', 't'], /--table needs a SQLite/],
    ['--rows on a folder', ['.', '--rows'], /a folder cannot/],
  ]) {
    it(`refuses ${fault}`, async () => {
      const { status, stderr } = await flatten(args);
      assert.equal(status, 2);
      assert.match(stderr, message);
    });
  }
});
