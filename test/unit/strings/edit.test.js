import assert from 'node:assert/strict';
import fc from 'fast-check';
import { stringify } from 'yaml';
import { treewise } from '../command-line';
import { folderWith, seeded, valueOf } from '../support';
import { base64, on, printed, secretWith } from './support';

describe('an edit inside a string', () => {
  for (const [style, name, text] of [
    ['a deeply indented block', 'a.yaml', 'k: | # why\n        n: 80 # kept\n\n        m: 1\nz: 1\n'],
    ['a block without a last line end', 'a.yaml', 'k: |-\n  n: 80\n  m: 1'],
    ['a block that keeps blank lines', 'a.yaml', 'k: |+\n  n: 80\n  m: 1\n\n\nz: 1\n'],
    ['a block with an indicator', 'a.yaml', 'k: |2\n    {"n": 80}\n'],
    ['a block with blanks at line ends', 'a.yaml', 'k: |\n  m: 1  \n  \n  n: 80 \n'],
    ['a block with CRLF and a BOM', 'a.yaml', '\ufeffk: |\r\n  n: 80\r\n  m: é\r\n'],
    ['a block with a tag and an anchor', 'a.yaml', 'k: &a !Sub |\n    {"n": 80}\nj: *a\n'],
    ['a folded block', 'a.yaml', 'k: >-\n  {"m": 1,\n  "n": 80,\n    "o": 2}\n'],
    ['wrapped single quotes', 'a.yaml', `k: '{"m": "it''s",\n  "n": 80}'\n`],
    ['wrapped double quotes', 'a.yaml', 'k: "m: \\xe9\\U0001F600\\n\\\n  n: 80\\no:\\\n  \\ 2\\n"\n'],
    ['escapes of JSON', 'a.json', '{"é": 1, "k": "{\\"m\\": \\"é\\u003c\\/\\", \\"n\\": 80}"}'],
    ['single quotes of JSON5', 'a.json5', `{k: '{"n": 80}'}`],
    ['a literal string of TOML', 'a.toml', `k = '{"n": 80}'\n`],
    ['literal lines of TOML', 'a.toml', `k = '''\n{\n  "n": 80\n}'''\n`],
    ['basic lines of TOML', 'a.toml', `k = """\n{ "m": "\\u00e9",\n  "n": 80\n}\n"""\n`],
  ])
    it(`changes nothing else in ${style}`, async () =>
      assert.equal(await printed(name, text, 'set', '$.k.n', '8080'), text.replace('80', '8080')));

  const BLOCK = 'k: |\n      a: 1 # one\n      b:\n        - x\n';

  it('creates, renames, replaces and deletes', async () => {
    const edited = (...args) => printed('a.yaml', BLOCK, ...args);
    assert.equal(await edited('set', '$.k.c.d', '2', '--create'), `${BLOCK}      c:\n        d: 2\n`);
    assert.equal(await edited('rename', 'k.a', 'z'), BLOCK.replace('a:', 'z:'));
    assert.equal(await edited('replace', '/k/b/0', 'x', 'yy'), BLOCK.replace('x', 'yy'));
    assert.equal(await edited('delete', '$..b', '--embedded'), 'k: |\n      a: 1 # one\n');
  });

  it('edits each format that a key names', async () => {
    const text = 'a.xml: |\n  <r><i>1</i><i>2</i><n>80</n></r>\na.toml: n = 80\na.properties: n=80\n';
    const pairs = ["$['a.xml'].r.n", '81', "$['a.toml'].n", '81', "$['a.properties'].n", '81'];
    assert.equal(await printed('a.yaml', text, 'set', ...pairs), text.replaceAll('80', '81'));
    assert.equal(await printed('a.yaml', text, 'delete', "$['a.xml'].r.i"), text.replace('<i>1</i><i>2</i>', ''));
  });

  it('takes a patch', async () => {
    const patched = (...operations) =>
      treewise(['patch', 'a.yaml', 'p.json'], {
        cwd: folderWith({ 'a.yaml': BLOCK, 'p.json': JSON.stringify(operations) }),
      });
    const add = { op: 'add', path: '/k/b/-', value: 'z' };
    const { stdout } = await patched({ op: 'test', path: '/k/a', value: 1 }, add, {
      op: 'copy',
      from: '/k/a',
      path: '/m',
    });
    assert.equal(stdout, `${BLOCK}        - z\nm: 1\n`);
    assert.match((await patched(add, { op: 'copy', from: '/k', path: '/j' })).stderr, /cannot both change/);
  });

  it('counts places, and names the string in a refusal', async () => {
    const text = '{"k": "{\\"a\\": 1, \\"b\\": 2}", "a": 3}';
    const everyNumber = ['type == "number"', '0', '--embedded', '-i'];
    assert.match((await on('a.json', text, 'set', ...everyNumber)).stderr, /changed 3 places/);
    assert.match((await on('a.json', text, 'set', '$.k.a', 'x')).stderr, /a\.json, in \$\.k:1:2: \$\.a is a number/);
  });

  it('gives the right value through two levels of any spelling', async () => {
    const style = fc.constantFrom('BLOCK_LITERAL', 'BLOCK_FOLDED', 'QUOTE_DOUBLE', 'QUOTE_SINGLE');
    const text = fc.string({ unit: fc.constantFrom(...'ab "\'\\\n#:é😀\t') });
    const property = fc.asyncProperty(style, style, text, text, async (outer, inner, kept, value) => {
      const spelled = (data, defaultStringType) =>
        stringify(data, { defaultStringType, defaultKeyType: 'PLAIN', lineWidth: 30 });
      const file = spelled({ k: spelled({ j: JSON.stringify({ kept, v: '' }, null, 1), z: 1 }, inner) }, outer);
      const result = await printed('a.yaml', file, 'set', '$.k.j.v', '--', value);
      const { j } = await valueOf('k.yaml', (await valueOf('a.yaml', result)).k);
      assert.equal(j, JSON.stringify({ kept, v: value }, null, 1));
    });
    await fc.assert(property, seeded(60));
  });
});

describe('an empty document on one line', () => {
  it('stays on one line when it gains members', async () => {
    const edited = await printed('a.yaml', "k: '{}'\n", 'set', '$.k.a', '[1, 2]', '--create');
    assert.equal(edited, `k: '{"a": [1, 2]}'\n`);
  });
});

describe('an edit of a Secret', () => {
  const SECRET = secretWith({ password: 'old' });

  it('replaces no part of base64, whether it holds text or other bytes', async () => {
    const text =
      'kind: Secret\nmetadata: {name: dev}\ndata:\n  key: devA/w==\n  word: YdevYQ==\n  later: <vault:dev>\n';
    const expected = text.replace('name: dev', 'name: prod').replace('vault:dev', 'vault:prod');
    assert.equal(await printed('s.yaml', text, 'replace', '$..*', 'dev', 'prod'), expected);
    const { status, stderr } = await on('s.yaml', SECRET, 'replace', '$.data.password', 'b2', 'new');
    assert.deepEqual([status, /base64.*set --base64/.test(stderr)], [1, true], stderr);
  });

  it('replaces a whole value of base64', async () =>
    assert.equal(
      await printed('s.yaml', SECRET, 'replace', '$..*', base64('old'), base64('new')),
      secretWith({ password: 'new' }),
    ));

  it('never takes plain text unasked', async () => {
    for (const [text, path] of [
      [SECRET, '$.data.password'],
      [SECRET, '$.data.user'],
      ['kind: Secret\n', '$.data.user'],
      ['kind: Secret\ndata:\n', '$.data.user'],
    ]) {
      const { status, stderr } = await on('s.yaml', text, 'set', path, 'root', '--create');
      assert.deepEqual([status, /--base64.*--string/.test(stderr)], [2, true], text + path);
    }
  });

  it('encodes with --base64, and not with --string', async () => {
    const created = await printed('s.yaml', SECRET, 'set', '$.data.user', 'é', '--create', '--base64');
    assert.equal(created, secretWith({ password: 'old', user: 'é' }));
    const asItIs = await printed('s.yaml', SECRET, 'set', '$.data.password', base64('new'), '--string');
    assert.equal(asItIs, secretWith({ password: 'new' }));
  });

  it('asks about an object for the whole data too, and encodes each of its values', async () => {
    for (const text of [SECRET, 'kind: Secret\n', 'kind: Secret\ndata:\n']) {
      const args = ['s.yaml', text, 'set', '$.data', '{"user": "root"}', '--create'];
      assert.match((await on(...args)).stderr, /--base64/, text);
      assert.match(await printed(...args, '--base64'), /^data:\n {2}user: "?cm9vdA=="?\n$/m, text);
    }
  });

  it('encodes a value inside a secret only once, with or without --base64', async () => {
    const holding = (members) => secretWith({ db: `{${members}}` });
    for (const option of [[], ['--base64']]) {
      const set = (...args) => printed('s.yaml', holding('"port": 1'), 'set', ...args, ...option);
      assert.equal(await set('$.data.db.port', '2'), holding('"port": 2'));
      assert.equal(await set('$.data.db.user', 'ann', '--create'), holding('"port": 1, "user": "ann"'));
    }
  });

  it('keeps the width of wrapped base64', async () => {
    const wrapped = (port) => base64(`{"name": "a long enough name", "port": ${port}}`).match(/.{1,16}/g);
    for (const header of ['|', '>-', '']) {
      const text = (port) => `kind: Secret\ndata:\n  db: ${header}\n      ${wrapped(port).join('\n      ')}\n`;
      assert.equal(await printed('s.yaml', text(1), 'set', '$.data.db.port', '2'), text(2));
    }
  });
});
