import assert from 'node:assert/strict';
import fc from 'fast-check';
import { jsonPathSegment } from '../../../src/tree/path';
import { folderWith, seeded } from '../support';
import { named, shaped } from './support';
import { treewise } from '../command-line';

const ofJson = (value, options) => shaped('a.json', JSON.stringify(value), options);
const typeOf = (value) => (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value);

/** The same rows from a plain reading, which sees all the values at a path before it decides on a map. */
function plainRows(values, path = '$', missing = 0) {
  const types = {};
  for (const value of values) types[typeOf(value)] = (types[typeOf(value)] ?? 0) + 1;
  const objects = values.filter((value) => typeOf(value) === 'object');
  const names = [...new Set(objects.flatMap(Object.keys))];
  const isMap = names.length > 100;
  const items = [...values.filter(Array.isArray), ...(isMap ? objects : [])].flatMap(Object.values);
  const members = (isMap ? [] : names).flatMap((name) => {
    const held = objects.filter((object) => Object.hasOwn(object, name)).map((object) => object[name]);
    return plainRows(held, path + jsonPathSegment(name), objects.length - held.length);
  });
  const below = items.length > 0 ? plainRows(items, `${path}[*]`) : [];
  return [{ path, count: values.length, types, missing }, ...members, ...below];
}

describe('shape', () => {
  it('lists paths as they first appear, and counts a repeated key as present once', async () => {
    const { rows } = await shaped('a.json', '[{"a":{"x":1},"b":1,"b":"2"},{"a":{"y z":null}}]');
    assert.deepEqual((await rows()).slice(2), [
      { path: '$[*].a', count: 2, types: { object: 2 }, missing: 0 },
      { path: '$[*].a.x', count: 1, types: { number: 1 }, missing: 1 },
      { path: '$[*].b', count: 2, types: { string: 1, number: 1 }, missing: 1 },
      { path: "$[*].a['y z']", count: 1, types: { null: 1 }, missing: 1 },
    ]);
  });

  it('agrees with a plain reading, wherever objects turn out to be maps', async () => {
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom(1, 'a', null, true),
        fc.array(tie('value'), { maxLength: 4 }),
        fc.dictionary(fc.constantFrom('a', 'k1', 'k70'), tie('value')),
        fc
          .tuple(fc.constantFrom(51, 101), fc.nat(60), fc.array(tie('value'), { minLength: 1, maxLength: 3 }))
          .map(([count, from, some]) => named(count, (nth) => some[nth % 20] ?? 0, from)),
      ),
    }));
    const byPath = (rows) => rows.toSorted((a, b) => (a.path < b.path ? -1 : 1));
    const agrees = async (given) =>
      assert.deepEqual(byPath(await (await ofJson(given)).rows()), byPath(plainRows([given])));
    await fc.assert(fc.asyncProperty(fc.array(value, { maxLength: 3 }), agrees), seeded(60));
  });

  it('takes 100 names for members, and 101 for a map', async () => {
    assert.equal((await (await ofJson(named(100, Number))).paths()).length, 101);
    assert.deepEqual(await (await ofJson([named(50, Number), named(51, Number, 50)])).paths(), [
      '$',
      '$[*]',
      '$[*][*]',
    ]);
  });

  it('treats a named object as a map, in a subtree too, and warns of a path that names none', async () => {
    const value = { users: [{ prefs: { a: 1, b: 2 } }] };
    for (const path of ['$.users[*].prefs', 'users[0].prefs', "$['users'].*.prefs"]) {
      const { paths, warnings } = await ofJson(value, { at: '$.users[0]', map: [path, '$.users.prefs'] });
      assert.deepEqual(await paths(), ['$.users[0]', '$.users[0].prefs', '$.users[0].prefs[*]']);
      assert.deepEqual(warnings, ['no object is at $.users.prefs, so --map changes nothing']);
    }
    await assert.rejects(ofJson(value, { map: ['$.users[?]'] }), /column 8 of --map/);
  });

  it('gives an exact range as it is spelled, and a few distinct examples', async () => {
    const text = '{"n":[5,9007199254740992,9007199254740993,0.50,-1E3,7],"s":["a","a","b\\n","c","d"],"f":[1,3,2.5]}';
    const outline = await (await shaped('a.json', text)).as('outline');
    assert.match(outline, /6 items +-1E3 … 9007199254740993\n/);
    assert.match(outline, /5 items +"a", "b\\n", "c"\n/);
    assert.equal(JSON.parse(await (await shaped('a.json', text)).as('schema')).properties.f.items.type, 'number');
  });

  it('never rounds a presence to all or none', async () => {
    const records = Array.from({ length: 1000 }, (_, nth) => (nth ? { a: 1 } : { b: 1 }));
    const outline = await (await ofJson(records)).as('outline');
    assert.match(outline, /b +number +in 1 of 1,000 \(<1%\).*\n +a +number +in 999 of 1,000 \(99%\)/);
  });
});

describe('the shape command', () => {
  const cwd = folderWith({
    'a.csv': 'city;size\nOslo;9\nRome;\nBern;10.50\n',
    'rows.json': '[{"id":1},{"id":2,"parent":1}]',
    'broken.jsonl': '{"a":1}\n{"a":\n{"a":2}\n',
    'docs/a.yaml': 'kind: A\nsize: 1\n',
    'docs/b.json': '{"kind":"B"}',
    'docs/c.txt': '',
  });
  const shape = (...args) => treewise(['shape', ...args], { cwd });

  it('takes the columns of CSV without ids, and the records of a table', async () => {
    assert.match((await shape('a.csv')).stdout, /city +string +in all 3 +"Oslo", "Rome", "Bern"\n.* 9 … 10\.50\n/);
    assert.match(
      (await shape('rows.json', '--rows')).stdout,
      /^\$ +array\n +\[\*\] +object +2 items\n[^]*parent.*in 1 of 2/,
    );
  });

  it('takes the documents of a folder together, if asked', async () => {
    assert.match(
      (await shape('docs', '--inside')).stdout,
      /^\$ +object +2 files\n +kind +string +in all 2.*\n +size.*in 1 of 2/,
    );
    assert.deepEqual([(await shape('docs')).status, /--inside/.test((await shape('docs')).stderr)], [2, true]);
  });

  it('prints nothing of a broken file', async () => {
    const { status, stdout, stderr } = await shape('broken.jsonl');
    assert.deepEqual([status, stdout, /^broken\.jsonl:2:/.test(stderr)], [2, '', true]);
  });
});
