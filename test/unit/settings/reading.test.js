import assert from 'node:assert/strict';
import { formatByName } from '../../../src/formats/registry';
import { isSecretSetting } from '../../../src/tree/secret-names';
import { treewise } from '../command-line';
import { serving } from '../serving';
import { folderWith, open, valueOf } from '../support';

describe('the name of a settings file', () => {
  it('shows its format, whatever language an editor gives it', () => {
    for (const name of ['.env', '.env.example', '.env.test.local', 'prod.env', 'a/prod.env.dist'])
      assert.equal(formatByName(name, 'properties'), 'env', name);
    for (const name of ['a.INI', 'setup.cfg', '.editorconfig', '.gitconfig', '.npmrc', '.gitmodules'])
      assert.equal(formatByName(name, 'properties'), 'ini', name);
    assert.equal(formatByName('a.properties', 'ini'), 'properties');
    assert.equal(formatByName('.env.yaml', 'dotenv'), 'yaml');
    assert.equal(formatByName('Untitled-1', 'dotenv'), 'env');
  });

  it('is not that of a script, or of any file that VS Code calls Properties', () => {
    for (const name of ['.envrc', '.env.js', '.env.d.ts', '.env.sh', 'nginx.conf', '.gitattributes'])
      assert.equal(formatByName(name, 'properties'), undefined, name);
  });
});

describe('reading settings', () => {
  const reads = (name, text, value) =>
    it(`${name}: ${JSON.stringify(text)}`, async () => assert.deepEqual(await valueOf(name, text), value));
  reads('.env', '', {});
  reads('.env', 'A=a#b # c\nB= # c\nC\nD: d\nexport=1\nE=`a"b`\n', {
    A: 'a#b',
    B: '',
    C: '',
    D: 'd',
    export: '1',
    E: 'a"b',
  });
  reads('.env', 'A="a\\"b\\n\\$"\nB=\'\\n\'\nC=${A}\n', { A: 'a"b\n\\$', B: '\\n', C: '${A}' });
  reads('a.properties', 'a\nb:c=d\ne\\:f  =  g # h \n\\\n#i\n', { a: '', b: 'c=d', 'e:f': 'g # h ' });
  reads('a.ini', '[a]\nx=1 ; c\nskip\n[b]\n[a]\n  y = "2;"\n  z = #fff\n', {
    a: { x: '1', skip: '', y: '2;', z: '#fff' },
    b: {},
  });
  reads('setup.cfg', '[o]\nr =\n  a>=1 ; x\n  # c\n\n  b\n\ns: "t"\n', { o: { r: '\na>=1 ; x\n\nb', s: '"t"' } });
  reads('.editorconfig', 'root = true\n[*.{js,[ch]}]\na = b ; c\n  d = e\n', {
    root: 'true',
    '*.{js,[ch]}': { a: 'b ; c', d: 'e' },
  });
  reads('.npmrc', '@a:registry=https://x/\n//x/:_authToken="a\\u0062"\nsave\n', {
    '@a:registry': 'https://x/',
    '//x/:_authToken': 'ab',
    save: 'true',
  });
  reads('.npmrc', 'a=x\\;y ; z\ncache=C:\\\\tmp\\npm\n', { a: 'x;y', cache: 'C:\\tmp\\npm' });
  reads('.gitconfig', '[core] bare\n[remote "a]b"]\n\turl = "x;y" z ; c\n', {
    core: { bare: 'true' },
    'remote "a]b"': { url: 'x;y z' },
  });

  const refuses = (name, text, message) =>
    it(`refuses ${JSON.stringify(text)}`, () => assert.rejects(open(name, text), message));
  refuses('.env', 'A=1\nB="x\n', /\.env:2:3: this quote is never closed/);
  refuses('.env', 'A="x" y\n', /1:7: expected the end of the line/);
  refuses('.env', 'source other.sh\n', /1:8: expected NAME=value/);
  refuses('a.properties', 'a=C:\\users\n', /1:3: \\u needs four/);
  refuses('a.properties', '<<<<<<< HEAD\na=1\n=======\n', /1:1: this is the marker of a merge conflict/);
  refuses('a.properties', Buffer.from('a=é', 'latin1'), /1:3: .*--encoding/);
  refuses('a.ini', '[a\nb=1\n', /1:1: expected a \]/);
  refuses('cloud.cfg', 'users:\n  - default\n', /looks like YAML/);

  it('keeps each repeat of a name, and finds the last', async () => {
    const { root } = await open('.env', 'A=1\nA=2\n');
    assert.deepEqual([root.childCount(), root.child('A').text()], [2, '2']);
  });

  it('shows what stands before a fault', async () => {
    const { root, source } = await open('a.ini', 'a=1\nnot a setting\n', { partial: true });
    assert.deepEqual([root.childCount(), source.problems[0].place.line], [1, 2]);
  });
});

describe('finding settings', () => {
  const cwd = folderWith({
    'a.properties': 'server=s\nserver.port=80\nhosts[0].name=h\n',
    'php.ini': '[tool.x]\ndate.zone = UTC\n',
    '.gitconfig': '[remote "a.b"]\n\turl = u\n',
    'grub.cfg': 'set default 0\n',
  });
  const values = async (...args) => (await treewise(['find', ...args, '--format', 'raw'], { cwd })).stdout;

  it('takes a path for a whole name', async () => {
    for (const query of ['$.server.port', "$['server.port']", '$..server.port', 'value > 79'])
      assert.equal(await values('a.properties', query), '80\n', query);
    assert.equal(await values('a.properties', '$.hosts[0].name'), 'h\n');
    assert.equal(await values('a.properties', '$.server.po'), '');
    assert.equal(await values('php.ini', '$.tool.x.date.zone'), 'UTC\n');
    assert.equal(await values('.gitconfig', '$.remote.a.b.url'), 'u\n');
  });

  it('passes over a .cfg file of a folder that is not INI', async () => {
    const found = await treewise(['find', '.', '$.server.port', '--inside'], { cwd });
    assert.deepEqual(found, { status: 0, stdout: `a.properties:$['server.port'] = "80"\n`, stderr: '' });
    assert.match(
      (await treewise(['set', '.', '$.server.port', '81', '--dry-run'], { cwd })).stdout,
      /^\+server.port=81$/m,
    );
  });
});

describe('the secrets of a settings file', () => {
  it('are known by their names, or by a password in a URL', () => {
    const secret =
      'API_KEY apiKey APIKEY SECRET_KEY_BASE GH_TOKEN_2 db.password DB_PASS MYSQL_PWD PGPASSWORD //x/:_authToken _auth SECRETKEY DBPASS API_TOKENS AUTHORIZATION GITHUB_PAT';
    for (const name of secret.split(' ')) assert.ok(isSecretSetting(name, 'x'), name);
    for (const name of 'PORT KEYBOARD PASSWORD_FILE token.expiry PUBLIC_KEY AUTHOR bypass MAX_TOKENS TOKENIZER PATH'.split(
      ' ',
    ))
      assert.ok(!isSecretSetting(name, 'x'), name);
    assert.deepEqual(
      ['pg://u:p@h/d', 'pg://u@h:1/d'].map((url) => isSecretSetting('URL', url)),
      [true, false],
    );
  });

  it('are known by their values, or by their sections', async () => {
    for (const value of ['-Ddb.password=x', '-----BEGIN RSA PRIVATE KEY-----', 'Bearer x', `ghp_${'x'.repeat(36)}`])
      assert.ok(isSecretSetting('A', value), value);
    const cwd = folderWith({
      'a.ini': '[secrets]\ndb=hunter\n',
      'b.properties': 'secret.of[0]=hunter\n',
      'c.json': '{}',
    });
    for (const file of ['a.ini', 'b.properties']) {
      const { stdout } = await treewise(['diff', 'c.json', file], { cwd });
      assert.match(stdout, /^\+ \$\.secrets? = .*"\*{3}"/);
    }
  });

  it('are hidden from an agent, even from its queries', async () => {
    const { ask } = await serving('.env', 'PORT=1\nAPI_TOKEN=hunter2\n');
    const answer = async (job) => {
      const target = { source: 1, address: { version: '', steps: [] } };
      return (await ask('toText', { job: { ...target, ...job }, most: 1000, masksSecrets: true })).text;
    };
    assert.equal(await answer({ flatten: { format: 'lines' } }), '$.PORT = "1"\n$.API_TOKEN = "***"\n');
    assert.equal(await answer({ query: 'hunter', matches: { format: 'lines' } }), '');
  });
});
