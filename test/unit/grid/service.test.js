import assert from 'node:assert/strict';
import fc from 'fast-check';
import { seeded } from '../support';
import { serving } from '../serving';
import { by, gridOf } from './support';

const PEOPLE = `[
  {"name": "Ann", "pay": 10.50, "home": {"city": "Oslo"}, "tags": []},
  {"name": "=Bo", "pay": 9007199254740993, "a.b": null},
  {"name": "Cy", "pay": 9007199254740992, "home": {"city": "Rome"}, "pets": [{"pay": 1}]},
  7
]`;

describe('a grid', () => {
  it('has the columns and cells of --records', async () => {
    const same = async (value) => {
      const { ask, arrange, text } = await gridOf('a.json', typeof value === 'string' ? value : JSON.stringify(value));
      await arrange();
      const job = { source: 1, address: { version: '', steps: [] }, flatten: { format: 'csv', records: true } };
      assert.equal(await text({ format: 'csv', hidden: [] }), (await ask('toText', { job, most: Infinity })).text);
    };
    await same(PEOPLE);
    await fc.assert(fc.asyncProperty(fc.array(fc.jsonValue({ maxDepth: 3 })), same), seeded(40));
  });

  it('sorts by exact value, with what is absent last, and keeps each spelling', async () => {
    const { headings, rows } = await gridOf('a.json', PEOPLE);
    assert.equal(await headings({ sort: by('pay', true) }), '1 2 0 3');
    assert.equal(await headings({ sort: by('value') }), '3 0 1 2');
    assert.equal(await headings({ sort: { name: '', keys: [], isDown: true } }), '3 2 1 0');
    assert.equal(await headings({ sort: by('pay') }), '0 2 1 3');
    assert.deepEqual((await rows())[0].cells[1], ['10.50', 'number']);
  });

  it('sorts as --sort does', async () => {
    const values = ['1', '1.0', '-0', '0', '1e400', '2e400', '1e-400', '0.1', '0.10000000000000001', 'NaN', 'Infinity'];
    const cell = fc.constantFrom(
      ...values,
      '"1"',
      '"é"',
      '"\\ud800\\udc00"',
      '"\\uffff"',
      'true',
      'false',
      'null',
      '[]',
    );
    const agrees = async (cells, isDown) => {
      const { ask, headings } = await gridOf('a.json', `[${cells.map((it) => `{"v":${it}}`)},{}]`);
      const found = await ask('firstMatches', { query: '$[*]', [isDown ? 'sortDown' : 'sort']: 'v' });
      assert.equal(await headings({ sort: by('v', isDown) }), found.matches.map(({ row }) => row.step[0]).join(' '));
    };
    await fc.assert(
      fc.asyncProperty(fc.array(cell, { minLength: 1, maxLength: 40, size: 'max' }), fc.boolean(), agrees),
      seeded(40),
    );
  });

  it('tests members on the rows alone, and looks for anything else inside them', async () => {
    const { headings, arrange } = await gridOf('a.json', PEOPLE);
    const passing = { rome: '2', 'pay < 11': '0', '!@.home': '1 3', 'value == 1': '2', 'name =~ /^[AC]/': '0 2' };
    for (const [filter, rows] of Object.entries({ ...passing, '$[1:3].name': '1 2' })) {
      assert.equal(await headings({ filter }), rows, filter);
    }
    assert.equal(await headings({ filter: '@.home', sort: by('home.city', true) }), '2 0');
    await assert.rejects(arrange({ filter: 'pay >' }), /column 6 of the query/);
  });

  it('exports what is shown, and copies a cell as it is or a range for a spreadsheet', async () => {
    const { arrange, text } = await gridOf('a.json', PEOPLE);
    await arrange({ filter: 'pay > 11', sort: by('pay') });
    const hidden = ['home.city', 'tags', 'pets[0].pay', 'value'];
    const lines = `{"name":"Cy","pay":9007199254740992}\n{"name":"=Bo","pay":9007199254740993,"['a.b']":null}\n`;
    assert.equal(await text({ format: 'jsonl', hidden }), lines);
    const copied = (first, last, ...columns) => text({ range: { first, last, columns } });
    assert.equal(await copied(1, 1, 'name'), '=Bo');
    assert.equal(await copied(1, 1, '', 'name'), "1\t'=Bo\n");
    assert.equal(await copied(0, 1, 'name'), "name\nCy\n'=Bo\n");
  });

  it('leads from a cell to its node, even after an edit, and from an empty one to its row', async () => {
    const { ask, load, arrange } = await gridOf('a.json', PEOPLE);
    await arrange({ sort: by('pay') });
    await load(PEOPLE.replace('[', '[{"name": "New"},'));
    const pathAt = async (row) => {
      const address = await ask('gridNode', { grid: 1, row, column: by('home.city') });
      return (await ask('describe', { address })).path;
    };
    assert.deepEqual([await pathAt(1), await pathAt(2)], ['$[3].home.city', '$[2]']);
    assert.equal((await arrange()).count, 5);
  });

  it('shows matches, one group of them, CSV, and the members of a map', async () => {
    const matches = await gridOf('a.json', PEOPLE);
    assert.equal(await matches.headings({ asked: { query: '@.pay' }, filter: 'pay < 11' }), '$[0] $[2].pets[0]');
    const group = await gridOf('a.json', PEOPLE);
    const asked = { query: '$[*]', groupBy: 'home' };
    const { rows } = await group.ask('groups', asked);
    assert.equal(await group.headings({ asked: { ...asked, inGroup: rows[2].key } }), '$[2]');
    const csv = await gridOf('a.csv', 'n\n10\n9\nx\n', { flat: true });
    assert.equal(await csv.headings({ sort: by('n') }), '1 0 2');
    const map = await gridOf('a.yaml', 'b: {n: 1}\na: {n: 2}\n');
    await map.arrange();
    assert.equal(await map.text({ format: 'csv', hidden: [] }), 'key,n\nb,1\na,2\n');
  });

  it('finds the records within an object', async () => {
    const { ask } = await serving('a.json', '{"meta":{"n":1},"ids":[1,2,3],"a":[{}],"data":{"items":[{},{}]}}');
    assert.deepEqual(
      (await ask('tablesAt')).map(({ path }) => path),
      ['$.data.items', '$.a'],
    );
  });

  it('stops at 1,000 columns, and still fills those that it has', async () => {
    const wide = JSON.stringify([{ a: 1 }, { long: Array(2000).fill(0), a: 2 }]);
    const { arrange, rows, ask } = await gridOf('a.json', wide);
    await arrange();
    assert.deepEqual((await rows())[1].cells[0], ['2', 'number']);
    const { columns, hasMoreColumns } = await ask('gridState', { grid: 1 });
    assert.deepEqual([columns.length, hasMoreColumns], [1000, true]);
  });

  it('shows what there is of a broken file, says so, and exports nothing', async () => {
    const { arrange, rows, text } = await gridOf('a.json', '[{"a":1},{"a":2,"b":');
    assert.equal((await arrange()).problem.code, 'syntax');
    assert.deepEqual((await rows())[0].cells, { 0: ['1', 'number'] });
    await assert.rejects(text({ format: 'csv', hidden: [] }), /a\.json:1:/);
  });
});
