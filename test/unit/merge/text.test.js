import assert from 'node:assert/strict';
import { prepareMerge } from '../../../src/engine/merge/files';
import { Task } from '../../../src/tree/task';
import { input, merged, prepare, render } from './support';

/** A case is a title, the formats, the base, the overlay, the exact result, and perhaps options. */
function describeTexts(title, cases) {
  describe(title, () => {
    for (const [name, formats, base, overlay, expected, options] of cases) {
      it(name, async () => assert.equal(await merged(formats, base, overlay, options), expected));
    }
  });
}

const UNION = { preset: 'union' };
const HELM = { preset: 'helm' };

// prettier-ignore
describeTexts('merged YAML text', [
  ["takes the base's indentation and dash style", 'yaml', 'a:\n    l:\n    - 1\n', 'b:\n  m:\n    - x: 1\n      z: 2\n', 'a:\n    l:\n    - 1\nb:\n    m:\n    - x: 1\n      z: 2\n'],
  ['appends after the comments that belong to the last entry', 'yaml', 'a:\n  b: {}\n    # c: 1\n\n# next\nd: 1\n', 'a:\n  e: 1\n', 'a:\n  b: {}\n    # c: 1\n  e: 1\n\n# next\nd: 1\n'],
  ['keeps an example under its empty value', 'yaml', 'a:\n  b: []\n  # - x\nd: 1\n', 'a:\n  e: 1\n', 'a:\n  b: []\n  # - x\n  e: 1\nd: 1\n'],
  ['sets an entry apart if both files do', 'yaml', 'a: 1\n\nb: 2\n', 'a: 1\n\nc: 3\n', 'a: 1\n\nb: 2\n\nc: 3\n'],
  ["leaves the overlay's header behind", 'yaml', 'a: 1\n', '# header\n\n# why\nb: 2\n', 'a: 1\n# why\nb: 2\n'],
  ["adds a replacing value's comments to the base's", 'yaml', '# same\na: 1 # old\n', '# same\n# why\na: 2 # new\n', '# same\n# why\na: 2 # old # new\n'],
  ['keeps the comment of an empty map that grows', 'yaml', 'a: {} # none\n', 'a:\n  b: 1\n', 'a: # none\n  b: 1\n'],
  ['leaves the line of a key whose empty map stands below it', 'yaml', 'a:\n  {}\n', 'a: {\n  b: 1\n  }\n', 'a:\n  {\n  b: 1\n  }\n'],
  ["gives an empty list the overlay's flow style", 'yaml', 'a: []\n', 'a: [1, 2]\n', 'a: [1, 2]\n'],
  ["gives an empty list the overlay's brackets on several lines", 'yaml', 'a: []\n', 'a: [\n  1, # one\n  # next\n  {\n    k: [2]\n  }\n]\n', 'a: [\n  1, # one\n  # next\n  {\n    k: [2]\n  }\n]\n'],
  ["indents brackets on several lines like the base", 'yaml', 'a:\n    b: 1\n', 'c: { # open\n  k: 1\n } # shut\n', 'a:\n    b: 1\nc: { # open\n    k: 1\n    } # shut\n'],
  ['brings the comments at both brackets of a replacing list', 'yaml', 'a: 1\n', 'a: [ # open\n  1\n] # shut\n', 'a: [ # open # shut\n  1\n]\n'],
  ['brings a comment from inside a wrapped list', 'yaml', 'a: 1\n', 'b: [x, # why\n  z]\n', 'a: 1\nb: [\n  x, # why\n  z\n  ]\n'],
  ['brings a block scalar that keeps its blank lines', 'yaml', 'a: 1\n', 'b: |+\n  x\n\nc: 1\n', 'a: 1\nb: |+\n  x\n\nc: 1\n'],
  ["quotes one that would take in the base's blank line", 'yaml', 'a: 1\n\nb: 1\n', 'a: |+\n  x\n\n', 'a: "x\\n\\n"\n\nb: 1\n'],
  ["gives a block scalar's indentation digit the base's step", 'yaml', 'a:\n    b: 1\n', 'c: >2\n    x\n  y\n', 'a:\n    b: 1\nc: >4\n      x\n    y\n'],
  ["quotes one that would take in the base's comment", 'yaml', 'a: 1\n    # deep\nb: 1\n', 'a: |1\n  x\n', 'a: " x\\n"\n    # deep\nb: 1\n'],
  ["keeps a filled list's own style", 'yaml', 'a: [ 1 ]\n', 'a:\n- 2\n- 3\n', 'a: [ 2, 3 ]\n'],
  ['keeps the text of the items that a replacing list repeats', 'yaml', "l:\n- 'a' # one\n- b\n- c\n", 'l: [z, a, c]\n', "l:\n- z\n- 'a' # one\n- c\n"],
  ['edits a replaced record in place', 'yaml', 'l:\n- name: a # main\n  v: 1\n  w: 1\n', 'l: [{name: a, v: 2}]\n', 'l:\n- name: a # main\n  v: 2\n', HELM],
  ['keeps the comment above a removed key', 'yaml', '# section\na: 1 # gone\nb: 2\n', 'a: null\n', '# section\nb: 2\n', HELM],
  ['moves the next key up to the dash', 'yaml', '- a: 1\n  name: x\n', '- name: x\n  a: !reset\n', '- name: x\n'],
  ['changes the last of duplicate keys, and removes them all', 'yaml', 'a: 1\nb: 1\na: 2\nb: 2\n', 'a: 3\nb: !reset\n', 'a: 1\na: 3\n'],
  ['keeps a folded scalar folded', 'yaml', 'a:\n    b: 1\n', 'c: >-\n  one\n  two\n', 'a:\n    b: 1\nc: >-\n    one\n    two\n'],
  ['indents a block scalar past the comment under it', 'yaml', 'a: ""\n  # example\n', 'a: |\n  x\n', 'a: |\n   x\n  # example\n'],
  ['does so too when an old value stood between them', 'yaml', 'a:\n  - 1\n  # example\n', 'a: |\n  x\n', 'a: |\n   x\n  # example\n'],
  ['lets no comment slide into a block scalar', 'yaml', 'a: |\n  x\nb: 1\n  # c\n', 'b: !reset\n', 'a: |\n  x\n# c\n'],
  ['lets no blank line slide into a kept block scalar', 'yaml', 'a: |+\n  x\nb: 1\n\nc: 1\n', 'b: !reset\n', 'a: |+\n  x\nc: 1\n'],
  ['keeps the comments of an emptied map', 'yaml', 'a:\n  # one\n  x: 1\n  # two\n  z: 1\n', 'a: {x: ~, z: ~}', 'a: {}\n  # one\n  # two\n', HELM],
  ['adds nothing to a kept block scalar at the very end', 'yaml', 'a: |+\n  x\n\n  ', 'b: 1', 'a: |+\n  x\n\nb: 1\n  '],
  ['leaves a value on the line below its key', 'yaml', 'a: &x\n  old # why\n', 'a: new', 'a: &x\n  new # why\n'],
  ['adds no last line end', 'yaml', 'a: 1', 'b: 2\n', 'a: 1\nb: 2'],
  ['keeps lone CR line ends', 'yaml', 'a: 1\r', 'b:\n  c: 2\n', 'a: 1\rb:\r  c: 2\r'],
  ['stays inside its document', 'yaml', '%YAML 1.2\n---\na: 1\n...\n', 'b: 2\n', '%YAML 1.2\n---\na: 1\nb: 2\n...\n'],
  ['extends a list whose bracket stands under its key', 'yaml', 'a: [\n  1 # one\n]\n', 'a: [2]\n', 'a: [\n  1, # one\n  2\n]\n', UNION],
  ['quotes for flow style', 'yaml', 'a: [x]\n', 'a:\n- p, q\n', 'a: [x, "p, q"]\n', UNION],
  ['turns JSON comments into its own', 'yaml+jsonc', 'a: 1\n', '{\n  /* why\n   * so */\n  "b": 2 // unit\n}', 'a: 1\n# why\n# so\nb: 2 # unit\n'],
  ['quotes a << that is only a key', 'yaml+json', '<<: 1\n', '{"<<":{"a":1}}', '"<<":\n  a: 1\n'],
]);

// prettier-ignore
describeTexts("a replacing list's spelling and comments", [
  ['take the numbers as the overlay spells them', 'yaml', 'v: [3.1, 3.9]\n', 'v: [3.10, 3.11]\n', 'v: [3.10, 3.11]\n'],
  ['do so in JSON, within a record', 'json', '[{"a":1.0,"b":1}]', '[{"a":1.00,"b":2}]', '[{"a":1.00,"b":2}]'],
  ['take the quotes that YAML 1.1 needs', 'yaml', 'c:\n- NO # Norway\n- SE\n', 'c: ["NO", "DK"]\n', 'c:\n- "NO" # Norway\n- "DK"\n'],
  ['take an ordered replacement that differs in nothing else', 'yaml', 'p: [22:22]\nv: 1.2\n', 'p: !override ["22:22"]\nv: !override 1.20\n', 'p: ["22:22"]\nv: 1.20\n'],
  ['keep the neighbours of items that repeat', 'yaml', '- --set # x\n- x=1\n- --set # y\n- y=2 # why\n- --set\n- z=3\n', '[--set, y=2, --set, z=3]', '- --set # y\n- y=2 # why\n- --set\n- z=3\n'],
  ['keep the record that is equal, among those that begin alike', 'yaml', '- run: a\n  n: 1\n- run: a\n  n: 2 # two\n', '[{run: a, n: 2}]', '- run: a\n  n: 2 # two\n'],
  ["bring the overlay's comment on an item that stays", 'yaml', '- a\n- b\n', '- a # why\n- c\n', '- a # why\n- c\n'],
]);

// prettier-ignore
describeTexts("the overlay's comments and wrapped scalars", [
  ['go to the end of a line of brackets', 'yaml', 'l: {cpu: 1} # own\n', 'l:\n  # above\n  mem: 2 # beside\n', 'l: {cpu: 1, mem: 2} # own # above # beside\n'],
  ['do so for a changed value, and from deep inside a new one', 'yaml', 'l: {a: 1, b: 1}\n', 'l:\n  a: 2 # one\n  b:\n    c: 1 # two\n', 'l: {a: 2, b: {c: 1}} # two # one\n'],
  ['go to the nearest line end among brackets on several lines', 'yaml', 'l: [\n  {name: a},\n  {name: b}\n]\n', 'l:\n- name: a\n  v: 1 # why\n', 'l: [\n  {name: a, v: 1}, # why\n  {name: b}\n]\n'],
  ['stay before a closing bracket', 'yaml', 'a: 1\n', 'b: [\n  1,\n  # more soon\n]\n', 'a: 1\nb: [\n  1\n  # more soon\n]\n'],
  ['come out of empty brackets', 'yaml', 'a: 1\n', 'b: [\n  # none yet\n]\n', 'a: 1\nb: [] # none yet\n'],
  ['stand within a line of JSONC', 'jsonc+yaml', '{"l": {"cpu": 1}}', 'l:\n  mem: 2 # a */ b\n', '{"l": {"cpu": 1, /* a * / b */ "mem": 2}}'],
  ['come from within a line of JSONC', 'yaml+jsonc', 'a: 1\n', '{/* one */ "b": 2 /* two */, "c": 3}', 'a: 1\nb: 2 # one # two\nc: 3\n'],
  ['stay wrapped, at the indentation of the base', 'yaml', 'a:\n    b: 1\n', "a:\n  c: one\n    two\n\n    three\n  d: 'x\n   z'\n", "a:\n    b: 1\n    c: one\n        two\n\n        three\n    d: 'x\n        z'\n"],
  ["stay wrapped before the base's comment", 'yaml', 'a: old # why\r\n', 'a: "one\n  two"\n', 'a: "one\r\n  two" # why\r\n'],
  ["leave the base's comment when its line goes", 'yaml', 'a: !T\n  x # why\n', 'a: 1\n', '# why\na: 1\n'],
  ['know a byte order mark from a column', 'yaml', 'a: 1\n---\n\ufeffb: 2\nc: 1\n', 'a: 1\n---\nb: !reset\nd: [1]\n', 'a: 1\n---\n\ufeffc: 1\nd: [1]\n'],
]);

const SHARED = 'x: &x\n  a: 1\n  b: 2\n';

// prettier-ignore
describeTexts('merged anchors and aliases', [
  ['stop merging, within a list, an anchor that becomes a list', 'yaml', 'a: &a {x: 1}\nb: &b {z: 2}\nc:\n  <<: [*a, *b]\n  x: 3\n', 'a: [{}]\n', 'a: &a [{}]\nb: &b {z: 2}\nc:\n  <<: *b\n  x: 3\n'],
  ['writes out the alias of a changed anchor', 'yaml', 'x: &x 1\nz: *x\n', 'x: 2\n', 'x: &x 2\nz: 1\n'],
  ['writes out the alias of a removed anchor', 'yaml', `${SHARED}z: *x\n`, 'x: !reset\n', 'z:\n  a: 1\n  b: 2\n'],
  ['keeps an alias that changes as its anchor does', 'yaml', 'x: &x 1\nz: *x\n', 'x: &o 2\nz: *o\n', 'x: &x 2\nz: *x\n'],
  ['keeps the aliases within what it writes out', 'yaml', 'w: &w 1\nx: &x [*w]\nz: *x\n', 'x: [2]\n', 'w: &w 1\nx: &x [2]\nz: [*w]\n'],
  ['never lets an alias fall to an earlier anchor of its name', 'yaml', 'w: &x 1\nx: &x 2\nz: *x\n', 'x: !reset\n', 'w: &x 1\nz: 2\n'],
  ['writes out a << whose anchor changed', 'yaml', `${SHARED}z:\n  <<: *x\n  c: 3\n`, 'x: {a: 9}\n', 'x: &x\n  a: 9\n  b: 2\nz:\n  a: 1\n  b: 2\n  c: 3\n'],
  ['keeps the comments of a << that goes', 'yaml', `${SHARED}z:\n  <<:\n  - *x # why\nw: {\n  <<: *x, # so\n  c: 3\n}\n`, 'z: {a: !reset }\nw: {a: !reset , b: !reset }\n', `${SHARED}z:\n  # why\n  b: 2\nw: {\n  c: 3 # so\n}\n`],
  ['keeps a << that overrides what changed', 'yaml', `${SHARED}z:\n  <<: *x\n  a: 3\n`, 'x: {a: 9}\n', 'x: &x\n  a: 9\n  b: 2\nz:\n  <<: *x\n  a: 3\n'],
  ['keeps the other maps of a << that loses a key', 'yaml', `${SHARED}w: &w {c: 3}\nz:\n  <<: [*x, *w]\n`, 'z: {a: !reset }\n', `${SHARED}w: &w {c: 3}\nz:\n  <<: *w\n  b: 2\n`],
  ['overrides a key of an anchor that is written at a <<', 'yaml', 'x:\n  <<: &e\n    a: 1\nz: *e\n', 'x: {a: 2}\n', 'x:\n  <<: &e\n    a: 1\n  a: 2\nz: *e\n'],
  ['spells out a key that was an alias', 'yaml', 'x: &x k\n*x : 1\n', 'x: j\n', 'x: &x j\n"k" : 1\n'],
  ["resolves the overlay's aliases", 'yaml', 'a: &x 1\n', 'b: &x 2\nc: *x\n', 'a: &x 1\nb: 2\nc: 2\n'],
  ['keeps a loop a loop', 'yaml', 'a: &a\n  self: *a\nb: *a\n', 'a: {x: 1}\n', 'a: &a\n  self: *a\n  x: 1\nb: &loop1\n  self: *loop1\n'],
]);

// prettier-ignore
describeTexts('merged JSON text', [
  ["takes the base's indentation and line ends", 'json', '{\r\n\t"a" : 1\r\n}', '{"b":{"c":[1]}}', '{\r\n\t"a" : 1,\r\n\t"b" : {\r\n\t\t"c" : [\r\n\t\t\t1\r\n\t\t]\r\n\t}\r\n}'],
  ['stays minified', 'json', '{"a":1}', '{\n  "b": {\n    "c": [1, 2]\n  }\n}', '{"a":1,"b":{"c":[1,2]}}'],
  ['keeps a line that the overlay chose', 'json', '{\n  "a": 1\n}', '{\n    "b": [1, 2]\n}', '{\n  "a": 1,\n  "b": [1, 2]\n}'],
  ['adds a row to rows', 'json', '[\n  { "id": 1 }\n]', '[{"id":2}]', '[\n  { "id": 1 },\n  { "id": 2 }\n]'],
  ["gives an empty object the overlay's style", 'json', '{}', '{\n    "a": [1]\n}', '{\n    "a": [1]\n}'],
  ['keeps the comment in an empty array', 'jsonc', '[\n  // none\n]', '[1]', '[\n  // none\n  1\n]'],
  ['takes the comma with the last member', 'jsonc', '{\n  "a": 1, // one\n  "b": 2 // two\n}', '{"b":null}', '{\n  "a": 1 // one\n}', HELM],
  ['closes up an emptied object', 'json', '{\n  "a": 1\n}', '{"a":null}', '{}', HELM],
  ['keeps the trailing commas of JSON5', 'json5', "{\n  a: 'x',\n}", '{b: NaN, c: 0x1F}', '{\n  a: \'x\',\n  "b": NaN,\n  "c": 31,\n}'],
  ['brings YAML comments into JSONC', 'jsonc+yaml', '{\n  "a": 1\n}', '# why\nb: 2 # unit\n', '{\n  "a": 1,\n  // why\n  "b": 2 // unit\n}'],
  ['brings a block comment whole', 'jsonc', '{\n  "a": 1\n}', '{\n  /* one\n\n   * two */\n  "b": 2\n}', '{\n  "a": 1,\n  /* one\n   * two */\n  "b": 2\n}'],
  ['extends values in a row', 'json', '1\n[\n  2\n]\n', '[3]', '1\n[\n  2\n]\n3\n', UNION],
  ['can leave one of the values in a row', 'json', '1\n2\n', '[2]', '2\n'],
  ['follows brackets that share a line', 'json', '[{\n  "id": 1\n}]', '[{"id": 2}]', '[{\n  "id": 1\n}, {\n  "id": 2\n}]'],
  ['keeps plain JSON plain', 'json+yaml', '{\n  "a": "//"\n}', '# why\nb: !Ref x\nc: .inf\n', '{\n  "a": "//",\n  "b": "x",\n  "c": "Infinity"\n}'],
  ['edits, removes and appends lines of JSON Lines', 'jsonl', '{"id":1}\n\n{"id":2}\n', '{"id":2,"$patch":"delete"}\n{"id":1,"a":{"b":1}}\n{"id":3}', '{"id":1,"a":{"b":1}}\n\n{"id":3}\n'],
  ['can leave JSON Lines without a line', 'jsonl+json', '1\n2\n', '[]', ''],
]);

describe('merged bytes', () => {
  const bytesOf = async (formats, base, overlay) =>
    Buffer.from((await render(await prepare(formats, base, overlay))).bytes);
  const latin1 = (text) => Buffer.from(text, 'latin1');

  it('stay UTF-16, past characters of every width', async () => {
    const encode = (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16();
    assert.deepEqual(await bytesOf('json', encode('{"é😀":1}'), '{"日":2}'), encode('{"é😀":1,"日":2}'));
  });

  const inEncoding = async (encoding, name, base, overlay) => {
    const sides = [{ ...input(name, latin1(base)), encoding }, [input('overlay.yaml', overlay)]];
    return Buffer.from((await render(await prepareMerge(...sides, {}, new Task()))).bytes).toString('latin1');
  };

  it('stay Windows-1252, with escapes for what that lacks', async () => {
    const expected = 'a: caf\xe9\nb: 5\x80\nc: "\\U0001f600"\n';
    assert.equal(await inEncoding('cp1252', 'a.yaml', 'a: caf\xe9\n', 'b: 5€\nc: 😀\n'), expected);
    assert.equal(await inEncoding('cp1252', 'a.json', '{"a":"\xe9"}', 'b: 日\n'), '{"a":"\xe9","b":"\\u65e5"}');
  });

  it('keep the spelling of a character that Shift_JIS has twice', async () => {
    const base = 'a: \x87\x90\nb: \x81\xe0\n';
    assert.equal(await inEncoding('shift_jis', 'a.yaml', base, 'c: あ\n'), `${base}c: \x82\xa0\n`);
  });

  it('are refused if a new comment has a character that the encoding lacks', async () => {
    await assert.rejects(inEncoding('cp1252', 'a.yaml', 'a: \xe9\n', 'b: 1 # 日\n'), /"日", which cp1252 lacks/);
  });

  it('come with a warning for each kind of loss', async () => {
    const { warnings } = await prepare('json+yaml', '{}', 'a: !Ref x # why\nb: !Ref z\nc: .nan\n');
    assert.deepEqual(
      warnings.map(({ message }) => /tags|comments|number/.exec(message)[0]),
      ['tags', 'number', 'comments'],
    );
  });
});
