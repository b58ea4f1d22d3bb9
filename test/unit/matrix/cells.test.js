import assert from 'node:assert/strict';
import fc from 'fast-check';
import { by } from '../grid/support';
import { serving } from '../serving';
import { seeded } from '../support';
import { matrixOf, typedInto } from './support';

const strings = (...lines) => `<resources>\n${lines.map((line) => `    ${line}\n`).join('')}</resources>\n`;
const string = (name, text) => `<string name="${name}">${text}</string>`;
const data = (name, text) => `  <data name="${name}" xml:space="preserve">\n    <value>${text}</value>\n  </data>\n`;

/** Each case has a title, two files, the row, the text that is typed into the second file, and that file afterwards. */
// prettier-ignore
const CASES = [
  ['keeps a string a string', { 'a.json': '{"v": "1"}', 'b.yaml': 'v: x # note\n' }, '$.v', '1.10', 'v: "1.10" # note\n'],
  ['keeps a number a number', { 'a.yaml': 'n: 1\n', 'b.yaml': 'n: 2\n' }, '$.n', '3', 'n: 3\n'],
  ['asks before a type changes', { 'a.yaml': 'n: 1\n', 'b.yaml': 'n: 2\n' }, '$.n', 'many', { doubt: 'type' }],
  ['makes a null a string like the first', { 'a.json': '{"v": "x"}', 'b.json': '{"v": null}' }, '$.v', '7', '{"v": "7"}'],
  ['adds a string like the first', { 'a.json': '{"a": "x", "b": 1}', 'b.json': '{"b": 1}' }, '$.a', 'true', '{"a": "true", "b": 1}'],
  ['adds a number like the first', { 'a.yaml': 'a: 1\nb: 2\nc: 3\n', 'b.toml': 'a = 1\nc = 3\n' }, '$.b', '5', 'a = 1\nb = 5\nc = 3\n'],
  ['adds above the comment of the next key', { 'a.yaml': 'a: x\nb: x\nc: x\n', 'b.yaml': 'a: x\r\n# on c\r\nc: x' }, '$.b', 'z', 'a: x\r\nb: z\r\n# on c\r\nc: x'],
  ['makes the parents, under the root key', { 'en.yml': 'en:\n  a:\n    b:\n      c: C\n  z: Z\n', 'ja.yml': 'ja:\n  z: ん\n' }, '$.a.b.c', 'し', 'ja:\n  a:\n    b:\n      c: し\n  z: ん\n'],
  ['fills a parent that is left blank', { 'en.yml': 'en:\n  a: A\n', 'ja.yml': 'ja:\n' }, '$.a', 'あ', 'ja:\n  a: あ\n'],
  ['starts an empty JSON file', { 'en.json': '{"a": {"b": "B"}}', 'ja.json': '' }, '$.a.b', '1', '{\n  "a": {\n    "b": "1"\n  }\n}\n'],
  ['starts a YAML file below its comment', { 'a.yaml': 'a: {b: 1}', 'b.yaml': '# 😀\r\n# soon' }, '$.a.b', '2', '# 😀\r\n# soon\r\na:\r\n  b: 2\r\n'],
  ['starts an empty TOML file', { 'a.toml': 'a = 1', 'b.toml': '' }, '$.a', '2', 'a = 2\n'],
  ['starts an empty file under its own language', { 'app.en.yml': 'en: {a: A}', 'app.pt-BR.yml': '' }, '$.a', 'Á', 'pt-BR:\n  a: Á\n'],
  ['starts {} under its own language', { 'en/app.json': '{"en": {"a": "A"}}', 'ja/app.json': '{}' }, '$.a', 'あ', /^{\s*"ja": {\s*"a": "あ"\s*}\s*}$/],
  ['adds to a map that inherits', { 'a.yaml': 'd: {p: 1}\ne: {p: 1, q: 2}\n', 'b.yaml': 'd: &d {p: 1}\ne:\n  <<: *d\n' }, '$.e.q', '3', 'd: &d {p: 1}\ne:\n  <<: *d\n  q: 3\n'],
  ['gives a new item its key', { 'a.yaml': '- {name: p, v: 1}\n- {name: q, v: 2}\n', 'b.yaml': '- name: q\n  v: 2\n' }, '$[0](p).v', '9', '- name: p\n  v: 9\n- name: q\n  v: 2\n'],
  ['adds an item of a list', { 'a.json': '["a", "b", "c"]', 'b.json': '["a", "c"]' }, '$[1]', 'b', '["a", "b", "c"]'],
  ['adds to .env', { 'a.env': 'A=1\nB=2\nC=3\n', 'b.env': 'A=1\nC=3\n' }, '$.B', '5', 'A=1\nB=5\nC=3\n'],
  ['adds to an empty .properties file', { 'a.properties': 'a.b=1\n', 'b.properties': '' }, "$['a.b']", '2', 'a.b=2\n'],
  ['adds a dotted name', { 'a.yaml': 'a: {x: 1}\nb: {y: {z: 2}}\nc: 3\n', 'b.properties': 'a.x=1\nc=3\n' }, '$.b.y.z', '2', 'a.x=1\nb.y.z=2\nc=3\n'],
  ['sets a dotted name', { 'a.yaml': 'a: {x: 1}\n', 'b.properties': 'c=3\na.x=1\n' }, '$.a.x', '2', 'c=3\na.x=2\n'],
  ['adds a section', { 'a.ini': '[a]\nx = 1\n\n[b]\ny = 2\n', 'b.ini': '[a]\nx = 1\n' }, '$.b.y', '2', '[a]\nx = 1\n\n[b]\ny = 2\n'],
  ["sets Android's string", { 'a.xml': strings(string('a', 'A')), 'b.xml': strings(string('a', 'B')) }, '/resources/string(a)', 'x < y', strings(string('a', 'x &lt; y'))],
  ["sets Android's empty string", { 'a.xml': strings(string('a', 'A')), 'b.xml': strings(string('a', '')) }, '/resources/string(a)', '1', strings(string('a', '1'))],
  ["adds Android's string", { 'a.xml': strings(string('a', 'A'), string('b', 'B'), string('c', 'C')), 'b.xml': strings(string('a', 'Ä'), string('c', 'Ç')) }, '/resources/string(b)', 'ß', strings(string('a', 'Ä'), string('b', 'ß'), string('c', 'Ç'))],
  ["adds Android's first string", { 'a.xml': strings(string('a', 'A')), 'b.xml': strings() }, '/resources/string(a)', 'Ä', /<resources>\s+<string name="a">Ä<\/string>\n<\/resources>/],
  ['adds to .resx', { 'a.resx': `<root>\n${data('a', 'A')}${data('b', 'B')}</root>`, 'b.resx': `<root>\n${data('b', 'ß')}</root>` }, '/root/data(a)/value', 'Ä', `<root>\n${data('a', 'Ä')}${data('b', 'ß')}</root>`],
  ['adds an attribute', { 'a.xml': '<r><e id="1" v="x"/></r>', 'b.xml': '<r><e id="1"/></r>' }, '/r/e(1)/@v', 'y', '<r><e id="1" v="y"/></r>'],
  ['adds an element by its attribute', { 'a.xml': '<r><e id="1" v="x"/><e id="2" v="x"/></r>', 'b.xml': '<r><e id="1" v="x"/></r>' }, '/r/e(2)/@v', 'y', '<r><e id="1" v="x"/><e id="2" v="y"/></r>'],
];

// prettier-ignore
const REFUSALS = [
  [{ 'a.json': '{"a": {"b": 1}}', 'b.json': '{"a": "text"}' }, '$.a.b', /\$\.a is a string here/],
  [{ 'a.json': '{"a": "text"}', 'b.json': '{"a": {"b": 1}}' }, '$.a', /several values here/],
  [{ 'a.xml': strings(string('a', 'A')), 'b.xml': '' }, '/resources/string(a)', /no element yet/],
  [{ 'a.yml': 'en: {a: A}', 'b.yml': 'ja: {a: B}', 'c.yml': '' }, '$.a', /its name shows none/],
  [{ 'a.json': '{"a": 1}', 'b.json': '{"a": ' }, '$.a', /b\.json/],
  [{ 'a.yaml': 'kind: A\n---\nkind: B\n', 'b.yaml': 'kind: A\n' }, '$[1].kind', /lacks the whole document/],
  [{ 'a.plist': '<plist><dict><key>a</key><string>x</string></dict></plist>', 'b.plist': '<plist><dict/></plist>' }, '/plist/dict/string(a)', /needs a key/],
];

describe('typing into a cell of a matrix', () => {
  for (const [title, files, id, text, expected] of CASES) {
    it(title, async () => {
      const result = await (await matrixOf(files)).type(id, Object.keys(files)[1], text);
      if (expected instanceof RegExp) assert.match(result, expected);
      else assert.equal(result.doubt ?? result, expected.doubt ?? expected);
    });
  }

  it('is refused where the value has no place', async () => {
    for (const [files, id, message] of REFUSALS)
      await assert.rejects((await matrixOf(files)).type(id, Object.keys(files).at(-1), 'x'), message);
  });

  it('rebuilds the first file, in its order, when every missing cell is filled in any order', async () => {
    const key = fc.constantFrom(...'abcdef');
    const tree = fc.letrec((tie) => ({
      object: fc.dictionary(key, fc.oneof({ maxDepth: 2 }, fc.constant('x'), tie('object')), {
        minKeys: 1,
        maxKeys: 3,
      }),
    })).object;
    const property = fc.asyncProperty(tree, fc.infiniteStream(fc.nat()), async (value, dice) => {
      const matrix = await matrixOf({ 'a.json': JSON.stringify(value), 'b.json': '{}' });
      for (const ids = await matrix.ids(); ids.length > 0;)
        await matrix.type(ids.splice(dice.next().value % ids.length, 1)[0], 'b.json', 'x');
      assert.equal(JSON.stringify(JSON.parse(matrix.texts['b.json'])), JSON.stringify(value));
    });
    await fc.assert(property, seeded(40));
  });
});

describe('typing into a cell of a table', () => {
  async function typed(name, text, id, column, value) {
    const served = await serving(name, text);
    await served.ask('arrangeGrid', { grid: 1, sort: by(column, true) });
    return typedInto(served, text, () => served.ask('gridCell', { grid: 1, id, column: by(column) }), value);
  }

  it('sets the value of the row with that id, whatever the order', async () => {
    assert.equal(await typed('a.jsonl', '{"n": 1}\n{"n": 2}\n', '0', 'n', '5'), '{"n": 5}\n{"n": 2}\n');
  });

  it('adds a missing value where another record has it, and with its type', async () => {
    const first = '- a: 1\n  b: {c: x}\n  d: 1\n';
    assert.equal(
      await typed('a.yaml', `${first}- a: 2\n  d: 2\n`, '1', 'b.c', '7'),
      `${first}- a: 2\n  b:\n    c: "7"\n  d: 2\n`,
    );
  });

  it('adds a missing element to a record', async () => {
    const first = '<e><a>1</a><b>1</b><c>1</c></e>';
    assert.equal(
      await typed('a.xml', `<r>${first}<e><a>2</a><c>2</c></e></r>`, '1', 'b', '2'),
      `<r>${first}<e><a>2</a><b>2</b><c>2</c></e></r>`,
    );
  });
});
