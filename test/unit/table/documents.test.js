import assert from 'node:assert/strict';
import fc from 'fast-check';
import { open, seeded, valueOf } from '../support';
import { refusal, rowsOf } from './tables';

const ROWS = '[{"id":1},{"id":2,"parent":"1"}]';
const AS_ROWS = { rows: true };

describe('records in a document', () => {
  it('takes columns from all records, and matches a number with text', async () => {
    assert.deepEqual(await rowsOf('a.json', ROWS, AS_ROWS), ['1', '1/2']);
  });

  it('reads YAML and JSON Lines', async () => {
    assert.deepEqual(await rowsOf('a.yaml', '- {id: 1, pid: ~}\n- {id: 2, pid: 1.0}', AS_ROWS), ['1', '1/2']);
    assert.deepEqual(await rowsOf('a.jsonl', '{"id":1}\n{"id":2,"pid":1}', AS_ROWS), ['1', '1/2']);
  });

  it('stays a document unless asked', async () => assert.equal((await open('a.json', ROWS)).source.format, 'json'));

  it('finds the one array that fits', async () => {
    assert.deepEqual(await rowsOf('a.json', `{"tags":[{"a":1}],"data":{"items":${ROWS}}}`, AS_ROWS), ['1', '1/2']);
  });

  it('asks which of two arrays, and takes the answer', async () => {
    const text = `{"a":${ROWS},"b":[{"id":7,"parent":0}]}`;
    assert.deepEqual((await refusal('a.json', text, AS_ROWS)).problem.ask, {
      option: 'table',
      choices: ['$.a', '$.b'],
    });
    assert.deepEqual(await rowsOf('a.json', text, { table: '$.b' }), ['7']);
    assert.deepEqual(await rowsOf('a.json', text, { rowsAt: '$.b' }), ['7']);
  });

  it('has no rows in an empty array', async () => assert.deepEqual(await rowsOf('a.json', '[]', AS_ROWS), []));

  for (const [fault, text, message] of [
    ['an item that is no record', '[{"id":1,"pid":0},\n 5]', /^a\.json:2:2: \$\[1\] is not a record/],
    ['a parent that is an object', '[{"id":1,"parent":{"id":2}}]', /"parent" holds an object/],
    ['a document without records', '{"a":[1]}', /no array of records/],
    ['a file that breaks off', '[{"id":1,"pid":0},{"id"', /^a\.json:1:24: /],
  ]) {
    it(`refuses ${fault}`, async () => assert.match((await refusal('a.json', text, AS_ROWS)).message, message));
  }

  it('gives a row the place of its record', async () => {
    const { root, source } = await open('a.json', '[\n  {"id":2,"pid":1},\n  {"id":1}\n]', AS_ROWS);
    const row = root.childAt(0);
    assert.deepEqual([row.line(), source.locator.placeOf(row.extent().end)], [3, { line: 3, column: 11 }]);
  });

  it('keeps the spelling of numbers, and the tags of YAML', async () => {
    const member = async (name, text) => (await open(name, text, AS_ROWS)).root.childAt(0).record().child('a');
    assert.equal((await member('a.json', '[{"id":1,"pid":0,"a":5.0}]')).text(), '5.0');
    assert.equal((await member('a.yaml', '- {id: 1, pid: 0, a: !Ref b}')).tag(), '!Ref');
  });

  it('renames a column that is called children, so that the list has that name', async () => {
    const nested = await valueOf('a.json', '[{"id":1,"pid":0,"children":3}]', AS_ROWS);
    assert.deepEqual(nested, [{ id: 1, pid: 0, _children: 3, children: [] }]);
  });

  it('keeps any nested values intact', () => {
    const property = fc.asyncProperty(fc.array(fc.jsonValue(), { minLength: 1 }), async (values) => {
      const text = JSON.stringify(Array.from({ length: 300 }, (_, id) => ({ id, pid: null, value: values[id] })));
      const expected = JSON.parse(text).map((record) => ({ ...record, children: [] }));
      assert.deepEqual(await valueOf('a.json', text, AS_ROWS), expected);
    });
    return fc.assert(property, seeded(30));
  });
});
