import assert from 'node:assert/strict';
import { serving } from '../serving';

const SHOP = JSON.stringify({
  orders: [
    { id: 1, price: 2, 'unit price': 3, owner: { city: 'Oslo' } },
    { id: 2, price: 4, prize: true },
  ],
  mixed: [[1], { a: 2 }],
});

describe('a shape in the editor', () => {
  it('gives each path a query that finds just its nodes', async () => {
    const { ask } = await serving('a.json', SHOP);
    const queries = [];
    for (const { parent, selector, count } of await ask('shape')) {
      const query = (queries[parent] ?? '') + selector;
      queries.push(query);
      assert.equal((await ask('summary', { query })).count, count, query);
    }
    assert.equal(queries.length, 13);
  });

  const completed = {
    '$.': ['$.orders', '$.mixed'],
    '$.orders[0].pri': ['$.orders[0].price', '$.orders[0].prize', "$.orders[0]['unit price']"],
    "$['orders'][*]['un": ["$['orders'][*]['unit price']"],
    '$..ci': ['$..city'],
    '$..un': ["$..['unit price']"],
    '$.orders[?@.owner.c': ['$.orders[?@.owner.city'],
    '$.orders[?@.id > 1].OW': ['$.orders[?@.id > 1].owner'],
    '$.mixed[?@.p': [],
    'id > 1.5 && cit': ['id > 1.5 && @.city'],
    'owner.': ['owner.city'],
    '@.city': [],
    'value == "@.ci': [],
    'price > 1.': [],
    cit: [],
  };
  it('completes the member at the end of a query', async () => {
    const { ask } = await serving('a.json', SHOP);
    for (const [query, expected] of Object.entries(completed)) {
      assert.deepEqual(
        (await ask('completions', { query })).map((it) => it.query),
        expected,
        query,
      );
    }
  });

  it('completes from the text as it is now, and from the columns of a table', async () => {
    const { ask, load } = await serving('a.json', '{"old":1}');
    await ask('completions', { query: '@.' });
    await load('{"new":1}');
    assert.equal((await ask('completions', { query: '@.' }))[0].query, '@.new');
    const table = await serving('a.csv', 'id,parent,team\n1,,a\n');
    assert.equal((await table.ask('completions', { query: '@.te' }))[0].query, '@.team');
  });
});
