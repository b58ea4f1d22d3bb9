import assert from 'node:assert/strict';
import { readingsOf } from '../../../src/editor/edit/readings';
import { forRandomDice } from '../change/laws';
import { randomText } from '../merge/random-texts';
import { RandomValues } from '../merge/random-values';
import { folderWith } from '../support';
import { serving } from '../serving';
import { add, describeEdits, drop, nth, opened, paste, rename, replace, set } from './sidebar';

const HEIR = 'x: &x\n  p: 1\n  q: 2\nb:\n  z: 0\n  <<: *x\n  a: 3\n';

// prettier-ignore
describeEdits('editing a value or a key in the tree', [
  ['keeps a string a string', 'yaml', 'a: v1 # why\n', '$.a', set('1.10'), 'a: "1.10" # why\n', '$.a'],
  ['makes it a number on request', 'json', '{"a": "x"}', '$.a', set('1.10', 'json'), '{"a": 1.10}', '$.a'],
  ['sets several, in two documents', 'yaml', 'a: 1\r\n---\r\na: {b: 2}\r\n', ['$[1].a.b', '$[0].a'], set('7'), 'a: 7\r\n---\r\na: {b: 7}\r\n', '$[0].a'],
  ['sets the first of two equal keys', 'json', '{"a": 1, "a": 2}', nth(0), set('5'), '{"a": 5, "a": 2}', '$.a'],
  ['replaces found text in any case, in keys too', 'yaml', 'Old: x/OLD:old # old\n', '$.Old', replace('old', 'new'), 'new: x/new:new # old\n', '$.new'],
  ['replaces found text in any normal form', 'json', '["ßa Cafe\u0301!"]', '$[0]', replace('café', 'bar'), '["ßa bar!"]', '$[0]'],
  ['keeps a number a number as it replaces', 'json', '[8080]', '$[0]', replace('80', '90'), '[9090]', '$[0]'],
  ['refuses an empty name', 'json', '{"a": 1}', '$.a', rename(''), /empty name/],
  ['renames', 'jsonc', '{"a": 1, /* b */ "b": 2}', '$.b', rename('c d'), '{"a": 1, /* b */ "c d": 2}', "$['c d']"],
  ['renames only one of two equal keys', 'yaml', 'a: 1\na: 2\n', nth(1), rename('b'), 'a: 1\nb: 2\n', '$.b'],
  ['refuses a name that is taken', 'yaml', 'a: 1\nb: 2\n', '$.b', rename('a'), /already has the key "a"/],
  ['refuses to rename an item', 'json', '[1]', '$[0]', rename('a'), /has no key/],
]);

const CRATE = 'z = 1\ny = 2\n\n# of c\n[c] # d\nk   = [ # e\n  1,\n]\n\n[b]\nv = 1\n';

// prettier-ignore
describeEdits('editing TOML in the tree', [
  ['moves a table with its text', 'toml', CRATE, '$.c', 'moveDown', 'z = 1\ny = 2\n\n[b]\nv = 1\n\n# of c\n[c] # d\nk   = [ # e\n  1,\n]\n', '$.c'],
  ['sorts values, and then tables', 'toml', CRATE, '$', 'sortKeys', 'y = 2\nz = 1\n\n[b]\nv = 1\n\n# of c\n[c] # d\nk   = [ # e\n  1,\n]\n', '$'],
  ['says why a table cannot pass a value', 'toml', CRATE, '$.c', 'moveUp', /\$\.c cannot go there, as TOML/],
  ['adds a value beside a table where it can stand', 'toml', 'a = 1\n[b]\n', '$.b', add('addSibling', 'c', '2'), 'a = 1\nc = 2\n[b]\n', '$.c'],
  ['duplicates an item with its tables', 'toml', '[[a]]\n[a.b]\nv = 1\n', '$.a[0]', 'duplicate', '[[a]]\n[a.b]\nv = 1\n[[a]]\n[a.b]\nv = 1\n', '$.a[1]'],
  ['drops a table into another', 'toml', '[a]\nv = 1\n\n[b.c]\nw = 2\n', '$.b.c', drop('$.a'), '[a]\nv = 1\n\n[a.c]\nw = 2\n\n[b]\n', '$.a.c'],
  ['drops a table into brackets', 'toml', 'a = [1]\n\n[b]\nw = 2 # why\n', '$.b', drop('$.a'), 'a = [1, { w = 2 }] # why\n', '$.a[1]'],
  ['pastes TOML text', 'toml', '[d]\na = 1\n', '$.d', paste("b = { v = '1' } # why"), "[d]\na = 1\nb = { v = '1' } # why\n", '$.d.b'],
  ['pastes TOML text into YAML', 'yaml', 'a: 1\n', '$', paste('[b]\nc = 1_0'), 'a: 1\nb:\n  c: 10\n', '$.b'],
]);

// prettier-ignore
describeEdits('adding and removing in the tree', [
  ['adds a child to an empty root', 'json', '{}', '$', add('addChild', 'a', '[]'), '{\n  "a": []\n}', '$.a'],
  ['adds a sibling in brackets', 'yaml', 'a: [1, 2]\n', '$.a[0]', add('addSibling', undefined, 'x'), 'a: [1, x, 2]\n', '$.a[1]'],
  ['adds a line', 'jsonl', '{"a":1}\n', '$[0]', add('addSibling', undefined, '{"a": 2}'), '{"a":1}\n{"a":2}\n', '$[1]'],
  ['refuses a child of a scalar', 'json', '[1]', '$[0]', add('addChild', 'a', '1'), /can have no children/],
  ['duplicates with comments', 'yaml', '# of a\na: 0x1F # so\na copy: 2\n', '$.a', 'duplicate', '# of a\na: 0x1F # so\n# of a\na copy 2: 0x1F # so\na copy: 2\n', "$['a copy 2']"],
  ['duplicates a document', 'yaml', 'a: 1\n---\nb: 2\n', '$[1]', 'duplicate', 'a: 1\n---\nb: 2\n---\nb: 2\n', '$[2]'],
  ['selects the next after a deletion', 'yaml', '- a\n- b\n- c\n- d\n', ['$[2]', '$[1]'], 'delete', '- a\n- d\n', '$[1]'],
  ['selects the one before the last', 'json', '{"a": 1, "b": 2}', '$.b', 'delete', '{"a": 1}', '$.a'],
  ['selects the parent of the only one', 'yaml', 'a:\n  b: 1\n', '$.a.b', 'delete', 'a: {}\n', '$.a'],
  ['deletes only one of two equal keys', 'json', '{"a": 1, "a": 2}', nth(1), 'delete', '{"a": 1}', '$.a'],
  ['deletes the only line', 'jsonl', '{"a":1}\n', '$[0]', 'delete', '', undefined],
  ['cuts the comments too', 'yaml', 'a: 1\n# of b\nb: 2\n', '$.b', 'cut', 'a: 1\n', '$.a'],
  ['refuses the root', 'json', '[1]', '$', 'delete', /is the whole file/],
]);

// prettier-ignore
describeEdits('moving in the tree', [
  ['moves up with the comments', 'yaml', 'a: 1\n# of b\nb: 2 # so\n', '$.b', 'moveUp', '# of b\nb: 2 # so\na: 1\n', '$.b'],
  ['moves each run down', 'json', '[1, 2, 3, 4, 5, 6]', ['$[0]', '$[1]', '$[3]', '$[5]'], 'moveDown', '[3, 1, 2, 5, 4, 6]', '$[1]'],
  ['leaves the first where it is', 'json', '[1, 2]', '$[0]', 'moveUp', '[1, 2]', undefined],
  ['passes all that a << brings', 'yaml', HEIR, '$.b.a', 'moveUp', 'x: &x\n  p: 1\n  q: 2\nb:\n  z: 0\n  a: 3\n  <<: *x\n', '$.b.a'],
  ['does so downwards', 'yaml', HEIR, '$.b.z', 'moveDown', 'x: &x\n  p: 1\n  q: 2\nb:\n  <<: *x\n  z: 0\n  a: 3\n', '$.b.z'],
  ['refuses an inherited key', 'yaml', HEIR, '$.b.p', 'moveUp', /is inherited/],
  ['sorts naturally, with the comments', 'jsonc', '{\n  "b10": 1,\n  // of a\n  "a": 2,\n  "B9": 3\n}', '$', 'sortKeys', '{\n  // of a\n  "a": 2,\n  "B9": 3,\n  "b10": 1\n}', '$'],
  ['sorts equal keys in their order', 'json', '{"b": 1, "a": 0, "b": 2, "a": 3}', '$', 'sortKeys', '{"a": 0, "a": 3, "b": 1, "b": 2}', '$'],
  ['sorts below a <<', 'yaml', HEIR, '$.b', 'sortKeys', 'x: &x\n  p: 1\n  q: 2\nb:\n  <<: *x\n  a: 3\n  z: 0\n', '$.b'],
  ['refuses an object and one within it', 'yaml', 'c: 1\nb: 1\na:\n  z: 1\n  y: 2\n', ['$', '$.a'], 'sortKeys', /lies within another/],
  ['drops a key into an object', 'yaml', 'a: 1 # so\nb:\n  c: 2\n', '$.a', drop('$.b'), 'b:\n  c: 2\n  a: 1 # so\n', '$.b.a'],
  ['drops a record on a later one', 'yaml', '- a: 1\n- a: 2\n- a: 3\n', '$[0]', drop('$[1]'), '- a: 2\n- a: 1\n- a: 3\n', '$[1]'],
  ['drops on an earlier scalar', 'json', '[1, 2, 3]', '$[2]', drop('$[0]'), '[3, 1, 2]', '$[0]'],
  ['drops an item into an object', 'json', '{"a": [1], "b": {"c": 2}}', '$.a[0]', drop('$.b', 'n'), '{"a": [], "b": {"c": 2, "n": 1}}', '$.b.n'],
  ['drops nothing into itself', 'json', '{"a": {"b": {}}}', '$.a', drop('$.a.b'), '{"a": {"b": {}}}', undefined],
  ['drops no key on its namesake', 'json', '{"a": 1, "b": {"a": 2}}', '$.a', drop('$.b'), /already has the key "a"/],
]);

// prettier-ignore
describeEdits('pasting text in the tree', [
  ['turns YAML into keys of JSON', 'json', '{"a": 1}', '$.a', paste('b: 9007199254740993\na: x\n'), '{"a": 1, "b": 9007199254740993, "a copy": "x"}', '$.b'],
  ['turns JSON into an item of YAML', 'yaml', '- a: 1\n', '$[0]', paste('{\n  "a": "no"\n}'), '- a: 1\n- a: "no"\n', '$[1]'],
  ['takes other text as a string', 'json', '[1]', '$', paste('1 2'), '[1, "1 2"]', '$[1]'],
]);

describe('an edit in the tree', () => {
  it('pastes copied entries with their keys, types and comments, after their file has changed', async () => {
    const from = await opened('a.yaml', 'x: &x {p: 1}\n# of b\nb: "1"\nc: *x\n');
    const clip = await from.ask('clip', await from.picked(['$.c', '$.b']));
    await from.edit(['$.b', '$.c'], 'cut');
    const to = await opened('b.jsonc', '{\n  "b": 0\n}');
    await to.edit('$', paste(clip));
    assert.deepEqual(JSON.parse(to.text.replace('// of b', '')), { b: 0, 'b copy': '1', c: { p: 1 } });
    assert.match(to.text, /\/\/ of b\n {2}"b copy"/);
  });

  it('pastes a container beside itself, not into itself', async () => {
    const file = await opened('a.yaml', 'a:\n  b: 1\n');
    await file.edit('$.a', paste(await file.ask('clip', await file.picked('$.a'))));
    assert.equal(file.text, 'a:\n  b: 1\na copy:\n  b: 1\n');
  });

  it('asks for a key where a value has none', async () => {
    const file = await opened('a.json', '{"a": 1}');
    assert.deepEqual(await file.edit('$', paste('2')), { needs: 'name' });
  });

  it('asks whether aliases follow, from the anchor and from an inherited key', async () => {
    const results = [];
    for (const at of ['$.x.p', '$.b.p']) {
      for (const aliases of ['follow', 'detach']) {
        const file = await opened('a.yaml', 'x: &x\n  p: 1\nb:\n  <<: *x\n');
        assert.deepEqual(await file.edit(at, set('2')), { needs: 'aliases', places: 1 });
        await file.edit(at, set('2'), { aliases });
        results.push(file.text);
      }
    }
    const followed = 'x: &x\n  p: 2\nb:\n  <<: *x\n';
    assert.deepEqual(results, [
      followed,
      'x: &x\n  p: 2\nb:\n  p: 1\n',
      followed,
      'x: &x\n  p: 1\nb:\n  <<: *x\n  p: 2\n',
    ]);
  });

  it('passes on to an heir each of two additions to its anchor', async () => {
    const file = await opened('a.yaml', 'x: &x\n  p: 1\n  q: 2\nb:\n  <<: *x\n');
    await file.edit(['$.x.p', '$.x.q'], 'duplicate', { aliases: 'follow' });
    assert.equal(file.text, 'x: &x\n  p: 1\n  p copy: 1\n  q: 2\n  q copy: 2\nb:\n  <<: *x\n');
  });

  it('is refused once the text has changed, or if the editor shows another', async () => {
    const file = await opened('a.json', '[1, 2]');
    await assert.rejects(file.edit('$[0]', 'delete', { shown: '[1, \ufffd]' }), /another encoding/);
    await file.load('[0, 1, 2]');
    await assert.rejects(file.edit('$[0]', 'delete'), /changed meanwhile/);
  });

  it('is not offered in a template, a broken text or a table', async () => {
    const texts = { 'a.yaml': 'a: 1', 'b.yaml': 'a: {{ .b }}', 'c.json': '[1, ', 'd.csv': 'id,parent\n1,\n' };
    const states = await Promise.all(Object.entries(texts).map((file) => serving(...file)));
    assert.deepEqual(
      states.map(({ state }) => state.isEditable),
      [true, false, false, false],
    );
    assert.equal((await states[0].load('a: [', true)).isEditable, false);
    await assert.rejects((await opened('b.yaml', texts['b.yaml'])).edit('$.a', 'delete'), /a template cannot/);
  });

  it('keeps the warnings of the text that it read back, and the ids of the rows', async () => {
    const file = await opened('a.yaml', '\u00a0a: 1\nb: 2\n');
    const ids = async () => (await file.ask('list')).rows.map(({ id }) => id);
    const before = await ids();
    await file.edit('$.b', 'moveUp');
    assert.deepEqual(await ids(), before.toReversed());
    assert.match((await file.load(file.text)).warnings[0], /a.yaml:2:1: .*no-break/);
  });

  it('follows each of several equal items to where it went', async () => {
    const file = await opened('a.yaml', '- 0 # a\n- 0 # b\n- 0 # c\n');
    const ids = async () => (await file.ask('list')).rows.map(({ id }) => id);
    const [a, b, c] = await ids();
    await file.edit('$[2]', drop('$[0]'));
    assert.deepEqual(await ids(), [c, a, b]);
    await file.edit('$[1]', 'delete');
    assert.deepEqual([file.text, await ids()], ['- 0 # c\n- 0 # b\n', [c, b]]);
  });

  it('passes over the templates and lock files of a folder, and tells of a broken file', async () => {
    const files = { 'a.yaml': 'n: 1\n', 't.yaml': 'n: {{ .n }}\n', 'package-lock.json': '{"n": 1}', 'z.json': '{' };
    const { ask } = await serving('folder', { path: folderWith(files) }, { inside: true });
    const found = await ask('matchesToEdit', { query: '$.n', inside: true });
    assert.deepEqual([found.files.map(({ file }) => file), found.templates, found.lockFiles], [['a.yaml'], 1, 1]);
    assert.match(found.unread.join('\n'), /^z\.json:1:.*$/);
  });

  it('finds the matches of a folder by file, without the files themselves', async () => {
    const folder = folderWith({ 'tag.json': '{"a": {"tag": "1"}}', 'sub/b.yaml': '- tag: 2\n' });
    const { ask } = await serving('folder', { path: folder }, { inside: true });
    const { files } = await ask('matchesToEdit', { query: 'tag', inside: true });
    assert.deepEqual(
      files.map(({ file, matches }) => [
        file,
        matches.map(({ address }) => address.steps.map(([, key]) => key)),
        matches.filter(({ isString }) => isString).length,
      ]),
      [
        ['sub/b.yaml', [[0, 'tag']], 0],
        ['tag.json', [['a', 'tag']], 1],
      ],
    );
  });
});

describe('the value box', () => {
  const [NUMBER, STRING] = [{ type: 'number' }, { type: 'string' }];
  const labels = (...box) => readingsOf(...box).map(({ label }) => label);

  it('offers first to keep the type, or to take that of the siblings', () => {
    assert.deepEqual(labels('1.10', NUMBER, 'strings'), ['As a string', 'As a number']);
    assert.deepEqual(labels('1.10', NUMBER, 'others'), ['As a number', 'As a string']);
    assert.deepEqual(labels('0.8', NUMBER, 'amongStrings'), ['As a string', 'As a number']);
    assert.deepEqual(labels('{}', { type: 'object' }, 'amongStrings'), ['As an object', 'As a string']);
  });

  it('takes the quotes off a string that it showed in them, and only then', () => {
    assert.equal(readingsOf('"a\\nb"', STRING, 'quoted')[0].typed.as, 'value');
    assert.equal(readingsOf('"a\\nb"', STRING, 'strings')[0].typed.as, 'string');
  });

  it("learns what a text is in the file's own format", async () => {
    const [yaml, json] = [await opened('a.yaml', 'a: 1\n'), await opened('a.json', '[1]')];
    const typesIn = (file) =>
      Promise.all(['0xFE', 'False', '1', 'x'].map(async (text) => (await file.ask('literalOf', { text }))?.type));
    assert.deepEqual(await typesIn(yaml), ['number', 'boolean', 'number', undefined]);
    assert.deepEqual(await typesIn(json), [undefined, undefined, 'number', undefined]);
  });

  it('asks before Enter changes a type', async () => {
    const file = await opened('a.json', '[1]');
    const [{ typed }] = readingsOf('3x', undefined, 'others');
    assert.equal((await file.edit('$[0]', { verb: 'set', value: typed })).doubt, 'type');
    await file.edit('$[0]', { verb: 'set', value: { ...typed, mayRetype: true } });
    assert.equal(file.text, '["3x"]');
  });
});

describe('random edits in the tree', function () {
  this.timeout(0);

  /** Every row with its id and its indexes. */
  async function rowsOf(file) {
    const rows = [{ indexes: [], isExpandable: true }];
    for (const { indexes, isExpandable } of rows) {
      const listed = isExpandable ? (await file.ask('list', { address: await file.addressOf(indexes) })).rows : [];
      rows.push(...listed.map((row) => ({ ...row, indexes: [...indexes, row.step[0]] })));
    }
    return rows.slice(1);
  }

  it('are never refused by the check, and leave each id on its own node', () =>
    forRandomDice(150, async (dice, shown) => {
      const format = dice.pick(['yaml', 'yaml', 'jsonc']);
      const { text } = randomText(dice, new RandomValues(dice, format === 'yaml').object(0), format);
      const file = await opened(`a.${format}`, text);
      const before = await rowsOf(file);
      if (before.length === 0) return;
      const [one, other, onto] = [0, 1, 2].map(() => ({ indexes: dice.pick(before).indexes }));
      const copied = await file.ask('clip', await file.picked(other));
      const edit = dice.pick([
        ...['delete', 'cut', 'duplicate', 'moveUp', 'moveDown', 'sortKeys'],
        ...[add('addSibling', 'new', '1'), drop(onto.indexes, 'new'), paste(copied, 'new')],
      ]);
      const picked = dice.pick([[one], [one, other]]);
      shown.push(text, JSON.stringify([edit.verb ?? edit, picked, other, onto]));
      await file.edit(picked, edit, { aliases: dice.pick(['follow', 'detach', 'asTyped']) }).catch((error) => {
        if (error.problem?.code !== 'edit') throw error;
      });
      shown.push(file.text);
      const was = new Map(before.map((row) => [row.id, row]));
      for (const { id, type, detail, step, isExpandable } of await rowsOf(file)) {
        const old = was.get(id);
        if (!old || /[*<]/.test(text)) continue;
        assert.equal(type, old.type);
        if (typeof step[1] === 'string') assert.equal(step[1], old.step[1]);
        if (!isExpandable && !old.isExpandable) assert.equal(detail, old.detail);
      }
    }));
});
