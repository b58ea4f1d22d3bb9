import assert from 'node:assert/strict';
import { treewise } from '../command-line';
import { folderWith } from '../support';
import { base64, on, printed, secretWith } from './support';

const MAP = 'data:\n  app.json: |\n    {\n      "port": 80.0,\n      "hosts": ["a"]\n    }\n';

describe('what counts as a document in a string', () => {
  const typeOf = async (key, text) =>
    JSON.parse(
      await printed('a.json', JSON.stringify({ [key]: text }), 'find', '$.*', '--embedded', '--format', 'jsonl'),
    ).type;

  for (const [key, text, type] of [
    ['k', '{"a":1}', 'object'],
    ['k', ' [\n1] ', 'array'],
    ['k', '{}', 'object'],
    ['k', '# note\na: 1\nb: 2', 'object'],
    ['k', 'first name: a\n"a key of many words": b', 'object'],
    ['k', 'a: 1\nb: 2\nc: 3\none key of many words: 4', 'object'],
    ['a.json', '// note\n{a: 1}', 'object'],
    ['a.yaml', 'a: 1', 'object'],
    ['a.yaml', 'a: 1\n---\nb: 2\n', 'array'],
    ['a.toml', 'a = 1', 'object'],
    ['a.xml', '<a b="1"/>', 'object'],
    ['app.properties', 'a.b=1', 'object'],
    ['.env', 'A=1\n', 'object'],
  ])
    it(`takes ${JSON.stringify(text)} under ${key}`, async () => assert.equal(await typeOf(key, text), type));

  for (const [key, text] of [
    ...['12', '"a"', '[INFO] x [y]', '{"a":1} {"b":2}', '{"a":', "{'a': 1}", '{a: 1}', '[a]'].map((it) => ['k', it]),
    ...['a: 1', 'a: 1\n', '- a\n- b', 'a: 1\nplain', 'a: {{ b }}\nc: 1', base64('{"a":1}')].map((it) => ['k', it]),
    ['k', 'First add the two prices: 3\nThen: 4'],
    ['k', 'Helpful commands include:\n-Pull Requests list: Refresh\n-Issues: Focus'],
    ['k', 'echo "Node: 20"\necho "npm: 10"'],
    ['k', '{"a":"\ud800"}'],
    ['a.json', '1.0'],
    ['a.yaml', 'word'],
    ['a.toml', ''],
    ['a.xml', 'word'],
    ['menu.properties', 'Show properties'],
  ])
    it(`leaves ${JSON.stringify(text)} under ${key}`, async () => assert.equal(await typeOf(key, text), 'string'));
});

describe('a path into a string', () => {
  it('goes on by names and indexes, and keeps spellings and lines', async () => {
    assert.equal(await printed('c.yaml', MAP, 'find', '$.data.*.hosts[0]'), `$.data['app.json'].hosts[0] = "a"\n`);
    const row = await printed('c.yaml', MAP, 'find', "$.data['app.json'].port", '--format', 'jsonl');
    assert.match(row, /"value":80\.0,"line":4/);
  });

  it('goes through strings in strings', async () => {
    const text = JSON.stringify({ a: JSON.stringify({ b: 'x: 1\ny: 2\n' }) });
    assert.equal(await printed('a.json', text, 'find', '$.a.b.y'), '$.a.b.y = 2\n');
  });

  it('needs --embedded for wildcards, descent and predicates', async () => {
    for (const query of ['$..port', "$.data['app.json'].*", '$.data[?@.port]', 'port == 80']) {
      assert.equal((await on('c.yaml', MAP, 'find', query)).status, 1, query);
      assert.equal((await on('c.yaml', MAP, 'find', query, '--embedded')).status, 0, query);
    }
  });

  it('names --embedded if a wildcard stops at the string', async () => {
    for (const query of ["$.data['app.json'].*", "$.data['app.json']..port"])
      assert.match((await on('c.yaml', MAP, 'find', query)).stderr, /only with --embedded/, query);
    assert.doesNotMatch((await on('c.yaml', MAP, 'find', '$.kind.*')).stderr, /--embedded/);
  });

  it('works for --at, with a query below it', async () => {
    const at = ['--at', "$.data['app.json'].hosts"];
    assert.equal(await printed('c.yaml', MAP, 'flatten', ...at), `$.data['app.json'].hosts[0] = "a"\n`);
    assert.equal(await printed('c.yaml', MAP, 'find', '$..[0]', ...at), `$.data['app.json'].hosts[0] = "a"\n`);
  });

  it('works in the files of a folder', async () => {
    const cwd = folderWith({ 'f/c.yaml': MAP });
    for (const args of [['$..port', '--embedded'], ['key == "port"', '--embedded'], ["$.data['app.json'].port"]]) {
      const { stdout } = await treewise(['find', 'f', ...args, '--inside'], { cwd });
      assert.equal(stdout, `c.yaml:$.data['app.json'].port = 80.0\n`);
    }
  });
});

describe('reading a Secret', () => {
  const SECRET = `${secretWith({ password: 'hunter2', 'db.json': '{"pin": 4711}' })}  binary: /w==\n`;

  it('decodes nothing unasked', async () => {
    for (const args of [
      ['flatten', '--embedded'],
      ['show', '--embedded'],
      ['shape', '--embedded'],
      ['find', '$..*', '--embedded'],
      ['find', '$.data.*.pin'],
      ['find', "$..['db.json'].pin"],
      ['shape', '--at', "$.data['db.json']"],
      ['show', '--at', "$.data['db.json'].nothing"],
      ['set', "$.data['db.json'].pim", '1'],
      ['set', "$.data['db.json'].pin", 'text'],
    ]) {
      const { stdout, stderr } = await on('s.yaml', SECRET, ...args);
      assert.doesNotMatch(stdout + stderr, /hunter2|4711|(?<!member \.)\bpin\b/, args.join(' '));
    }
  });

  it('goes into the secret that a path names', async () => {
    const path = "$.data['db.json'].pin";
    assert.equal(await printed('s.yaml', SECRET, 'find', path), `${path} = 4711\n`);
    assert.equal(await printed('s.yaml', SECRET, 'flatten', '--at', path), `${path} = 4711\n`);
    const json = JSON.stringify({ kind: 'Secret', data: { db: base64('{"pin": 1}') } });
    assert.equal(await printed('s.json', json, 'find', '$.data.db.pin'), '$.data.db.pin = 1\n');
  });

  it('passes over the secrets that a wildcard meets, and says so if nothing matches', async () => {
    const both = `${SECRET}---\nkind: ConfigMap\ndata:\n  a: '{"pin": 1}'\n`;
    assert.equal(await printed('s.yaml', both, 'find', '$[*].data.*.pin'), '$[1].data.a.pin = 1\n');
    assert.match((await on('s.yaml', SECRET, 'find', '$.data.*.pin')).stderr, /base64 were not searched/);
  });

  it('decodes a value inside a secret only once', async () => {
    const text = secretWith({ 'db.json': '{"word": "YWJj"}' });
    assert.equal(await printed('s.yaml', text, 'find', '$.data.*.word', '--base64', '--format', 'raw'), 'YWJj\n');
  });

  it('decodes text with --base64, and leaves other bytes', async () => {
    const decoded = (query) => printed('s.yaml', SECRET, 'find', query, '--base64', '--format', 'raw');
    assert.equal(await decoded('$.data.*'), 'hunter2\n{"pin": 4711}\n/w==\n');
    assert.equal(await decoded("$.data['db.json'].pin"), '4711\n');
  });

  it('decodes a string outside a Secret only if the path names it', async () => {
    const text = `cert: ${base64('pem')}\n`;
    assert.equal(await printed('k.yaml', text, 'find', '$..cert', '--base64'), '$.cert = "pem"\n');
    assert.equal(await printed('k.yaml', text, 'find', '$.*', '--base64'), '$.cert = "cGVt"\n');
  });
});
