import assert from 'node:assert/strict';
import fc from 'fast-check';
import { headingsOf, inFolderOrder } from '../../../src/protocol/matrix-names';
import { treewise } from '../command-line';
import { folderWith, seeded } from '../support';

const matrix = (files, ...args) => treewise(['matrix', ...Object.keys(files), ...args], { cwd: folderWith(files) });
const csv = async (files, ...args) => (await matrix(files, '--format', 'csv', ...args)).stdout.split('\n').slice(1, -1);
const resources = (...strings) =>
  `<resources>${strings.map(([name, text]) => `<string name="${name}">${text}</string>`).join('')}</resources>`;

describe('matrix', () => {
  it('tells missing, empty and null apart, and keeps every digit', async () => {
    const files = { 'a.json': '{"n": 9007199254740993, "e": "", "z": null}', 'b.json': '{"n": 9007199254740992}' };
    const { status, stdout } = await matrix(files);
    assert.equal(status, 0);
    assert.deepEqual(
      stdout.split('\n').map((line) => line.split(/ +/).join(' ')),
      ['path a b', '$.n 9007199254740993 9007199254740992', '$.e "" (missing)', '$.z null (missing)', ''],
    );
    assert.equal((await csv(files, '--only', 'differing')).length, 3);
  });

  it('keeps text from running in a spreadsheet or in Markdown', async () => {
    const files = { '=a.json': '{"v": "=1+1", "n": -1}', 'b_*.json': '{"v": "a|`b`\\n"}' };
    assert.equal(
      (await matrix(files, '--format', 'tsv')).stdout,
      'path\t\'=a\tb_*\n$.v\t\'=1+1\t"a|`b`\n"\n$.n\t-1\t\n',
    );
    assert.equal(
      (await matrix(files, '--format', 'markdown')).stdout,
      '| path | \\=a | b\\_\\* |\n| --- | --- | --- |\n| `$.v` | `=1+1` | `` a\\|`b`\\n `` |\n| `$.n` | `-1` | (missing) |\n',
    );
  });

  it('shows the other files beside a broken file, and exits with 2', async () => {
    const files = { 'a.json': '{', 'b.json': '{"v": 1}', 'c.json': '{"v": 2}' };
    const { status, stdout, stderr } = await matrix(files, '--only', 'differing', '--format', 'csv');
    assert.deepEqual([status, stdout], [2, 'path,a (unreadable),b,c\n$.v,,1,2\n']);
    assert.match(stderr, /^a\.json:1:2: /);
    assert.match(
      (await matrix(files, '--summary')).stdout,
      /^{"file":"a.json","error":"a.json:1:2.*\n.*\n{"file":"c.json","paths":1,"missing":0,"extra":0,"differing":1}\n$/,
    );
  });

  it('counts an empty file as lacking everything', async () => {
    assert.deepEqual(
      await csv({ 'en.yml': 'en: {a: A}', 'ja.yml': 'ja: {a: あ}', 'de.yml': '# soon\n', 'fr.json': '{}' }),
      ['$.a,A,あ,,'],
    );
  });

  it('leaves out root keys that label the files, and no others', async () => {
    assert.deepEqual(await csv({ 'a.yml': 'pt-BR: {x: 1}', 'b.yml': 'ja: {y: 2}' }), ['$.x,1,', '$.y,,2']);
    assert.deepEqual(await csv({ 'a.yml': 'staging: {x: 1}', 'b.yml': 'live: {x: 2}' }), ['$.x,1,2']);
    assert.deepEqual(await csv({ 'a.yml': 'image: {x: 1}', 'b.yml': 'limits: {y: 2}' }), [
      '$.image.x,1,',
      '$.limits.y,,2',
    ]);
    assert.deepEqual(await csv({ 'a.env': 'A=1', 'b.env': 'B=1' }), ['$.A,1,', '$.B,,1']);
  });

  it('keeps a root key that an empty file is to have too', async () => {
    assert.deepEqual(await csv({ 'server.yml': 'server: {x: 1}', 'prod.yml': '' }), ['$.server.x,1,']);
    assert.deepEqual(await csv({ 'a.yml': 'staging: {x: 1}', 'b.yml': 'live:' }), ['$.x,1,']);
  });

  it('pairs the rows of tables by their key, in any order of rows and columns', async () => {
    const files = {
      'l.csv': 'sku,qty\na,1\nb,2\nc,5\n',
      'r.tsv': '\ufeffqty\tsku\r\n3\tb\r\n1\ta\r\n',
      'x.json': '[{"sku": "b", "qty": 2}, {"sku": "a", "qty": 1}, {"sku": "c", "qty": 5}]',
    };
    const differing = ['$[1](b).qty,2,3,2', '$[2](c).sku,c,,c', '$[2](c).qty,5,,5'];
    assert.deepEqual(await csv(files, '--only', 'differing'), differing);
    assert.deepEqual(await csv(files, '--only', 'differing', '--key', 'sku'), differing);
    const cwd = folderWith({ 'a.csv': 'k,v\np,1\n', 'b.csv': 'k,v\np,2\n' });
    assert.match((await treewise(['matrix', '.'], { cwd })).stdout, /^\$\[0\]\(p\)\.v +1 +2$/m);
  });

  it("does not miss Android's untranslatable strings", async () => {
    const first = `<resources xmlns:tools="t"><string name="app" translatable="false">X</string>
      <string-array name="codes" translatable="false"><item>x</item></string-array>
      <string name="a" tools:ignore="Typos">A</string><string name="b">B</string></resources>`;
    const files = { 'en.xml': first, 'de.xml': resources(['a', 'Ä']) };
    assert.deepEqual(await csv(files, '--only', 'missing'), ['/resources/string(b),B,']);
  });

  it('quotes a string that looks like the number beside it', async () => {
    const { stdout } = await matrix({ 'a.yml': '{n: 1, s: "1"}', 'b.yml': '{n: "1", s: "1"}', 'c.env': 'n=1' });
    assert.match(stdout, /^\$\.n +1 +"1" +1\n\$\.s +1 +1 /m);
  });

  it('takes a container beside a leaf as a difference, and not as missing', async () => {
    const files = { 'a.yaml': 'n: items\nr: {}\n', 'b.yaml': 'n: {one: item}\nr: {cpu: 1}\n' };
    assert.deepEqual(await csv(files, '--only', 'missing'), []);
    assert.deepEqual(await csv(files, '--only', 'differing'), [
      '$.n,items,{…}',
      '$.n.one,,item',
      '$.r,{},{…}',
      '$.r.cpu,,1',
    ]);
  });

  it('pairs the items that only later files have', async () => {
    const files = { 'a.yaml': '[{id: x}]', 'b.yaml': '[{id: y, v: 1}, {id: x}]', 'c.yaml': '[{id: x}, {id: y, v: 2}]' };
    assert.deepEqual(await csv(files), ['$[0](y).id,,y,y', '$[0](y).v,,1,2', '$[0](x).id,x,x,x']);
    assert.deepEqual(await csv({ 'a.yaml': '[p, q]', 'b.yaml': '[o, p, q]' }), [
      '$[0](in b),,o',
      '$[0],p,p',
      '$[1],q,q',
    ]);
  });

  it('pairs translated lists by position', async () => {
    assert.deepEqual(
      await csv({ 'en.yml': '[Mar, Apr, May]', 'fi.yml': '[maalis, huhti, Mars]' }, '--only', 'missing'),
      [],
    );
  });

  it('pairs documents by kind and name, and masks a Secret in every format', async () => {
    const secret = (value) => `kind: Secret\nmetadata: {name: s}\ndata: {p: ${value}}\n`;
    const files = { 'a.yaml': `kind: Pod\nmetadata: {name: p}\n---\n${secret('one1')}`, 'b.yaml': secret('two2') };
    assert.ok((await csv(files, '--only', 'differing')).includes('$[1](Secret/s).data.p,***,***'));
    for (const format of ['table', 'tsv', 'markdown', 'jsonl'])
      assert.doesNotMatch((await matrix(files, '--format', format)).stdout, /one1|two2/);
    assert.ok((await csv(files, '--show-secrets')).includes('$[1](Secret/s).data.p,one1,two2'));
  });

  it('masks the secrets in a container that stands beside a leaf', async () => {
    const files = {
      'a.yaml': 'db: none\n',
      'b.properties': 'db.password=hunter2\n',
      'c.yaml': 'db: {password: hunter2}\n',
    };
    assert.doesNotMatch((await matrix(files, '--format', 'jsonl')).stdout, /hunter2/);
  });

  it("lines up Android's strings by name, and takes a string with markup as one value", async () => {
    const cwd = folderWith({
      'res/values-de/strings.xml': resources(['b', 'Hallo <b>du</b>']),
      'res/values/strings.xml': resources(['a', 'A'], ['b', 'Hello']),
      'res/layout/main.xml': '<layout/>',
    });
    assert.equal(
      (await treewise(['matrix', 'res', '--include', 'strings.xml', '--format', 'csv'], { cwd })).stdout,
      'path,values,values-de\n/resources/string(a),A,\n/resources/string(b),Hello,Hallo <b>du</b>\n',
    );
  });

  it('keeps the place of a file that is named before its folder, and refuses a folder without documents', async () => {
    const cwd = folderWith({ 'l/en.json': '[1]', 'l/de.json': '[2]', 'l/notes.txt': '', 'none/notes.txt': '' });
    assert.match((await treewise(['matrix', 'l/de.json', 'l'], { cwd })).stdout, /^path +de +en\n/);
    assert.match((await treewise(['matrix', 'none'], { cwd })).stderr, /^none: this folder has no /);
  });

  it('has each leaf of each file in one row, and differs exactly if diff finds a change', async () => {
    const value = fc.array(fc.jsonValue({ maxDepth: 3 }), { minLength: 1 }).map((it) => JSON.stringify(it));
    const property = fc.asyncProperty(fc.array(value, { minLength: 2, maxLength: 4 }), async (texts) => {
      const files = Object.fromEntries(texts.map((text, nth) => [`${nth}.json`, text]));
      const cwd = folderWith(files);
      const linesOf = async (...args) => (await treewise(args, { cwd })).stdout.split('\n').slice(0, -1);
      const paths = (await linesOf('matrix', '.', '--format', 'jsonl')).map((line) => JSON.parse(line).path);
      assert.equal(new Set(paths).size, paths.length);
      for (const line of await linesOf('matrix', '.', '--summary')) {
        const { file, paths: count, missing, extra, differing } = JSON.parse(line);
        assert.equal(count, (await linesOf('flatten', file, '--format', 'jsonl')).length);
        assert.equal(missing + extra + differing > 0, (await linesOf('diff', '0.json', file)).length > 0);
      }
    });
    await fc.assert(property, seeded(30));
  });

  it('reads a file of any depth', async () => {
    const deep = (leaf) => '['.repeat(20_000) + leaf + ']'.repeat(20_000);
    assert.match((await csv({ 'a.json': deep(1), 'b.json': deep(2) }))[0], /\[0\],1,2$/);
  });
});

describe("the names of a matrix's files", () => {
  it('are cut down to what tells them apart', () => {
    for (const [names, headings] of [
      ['c/dev.yaml c/prod.json', 'dev prod'],
      ['res/values/strings.xml res/values-de/strings.xml', 'values values-de'],
      ['a.json a.yaml', 'a.json a.yaml'],
      ['.env .env.local prod.env', '.env .env.local prod'],
      ['R.resx R.de.resx', 'R R.de'],
      ['en/a.json en/b.json de/a.json', 'en/a en/b de/a'],
      ['x\\en\\m\\a.json x\\de\\m\\a.json', 'en de'],
    ])
      assert.equal(headingsOf(names.split(' ')).join(' '), headings);
  });

  it('start with the file that the others are made from', () => {
    for (const names of [
      'en.json ar.json de.json',
      'R.resx R.de.resx',
      'values/s.xml values-de/s.xml values-en/s.xml',
      'en-US/a.json de/a.json',
      'dev.yaml prod.yaml',
      '.env.example .env .env.local',
    ])
      assert.equal(inFolderOrder(names.split(' ').reverse()).join(' '), names);
  });
});
