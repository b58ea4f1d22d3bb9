import assert from 'node:assert/strict';
import fc from 'fast-check';
import { serving } from '../serving';
import { seeded } from '../support';
import { randomXml } from './random-xml';
import { flat, POM } from './support';

async function gridOf(text, at) {
  const { ask } = await serving('a.xml', text);
  const arrange = (view = {}) => ask('arrangeGrid', { grid: 1, at, ...view });
  const rows = async () => (await ask('gridRows', { grid: 1, first: 0 })).rows;
  return {
    ask,
    arrange,
    rows,
    headings: async (view) => (await arrange(view)) && (await rows()).map((it) => it.heading),
  };
}

describe('XML in the grid', () => {
  it('opens at the nearest elements that repeat', async () => {
    const { ask } = await serving('a.xml', POM);
    assert.deepEqual(
      (await ask('tablesAt')).map(({ path }) => path),
      ['/project/deps'],
    );
  });

  it('sorts and filters the children of an element, without its attributes', async () => {
    const { headings } = await gridOf(POM.replace('<deps>', '<deps count="2">'), '/project/deps');
    assert.deepEqual(await headings({ sort: { name: 'v', keys: ['v'], isDown: true } }), ['2', '1']);
    for (const filter of ['v > 9', 'b & c', '$..dep[1].tag'])
      assert.deepEqual(await headings({ filter }), ['2'], filter);
    assert.deepEqual(await headings({ filter: 'count' }), []);
  });

  it('has the columns of --records, and each cell leads to the node with its text', () =>
    fc.assert(
      fc.asyncProperty(randomXml(), async (given) => {
        const text = given.replace('\n<a>', '\n<a n="1"><r/>');
        const { ask, arrange, rows } = await gridOf(text);
        await arrange();
        const shown = await rows();
        const { columns } = await ask('gridState', { grid: 1 });
        const [header] = await flat(text, { format: 'tsv', records: true });
        assert.deepEqual(
          columns.map(({ name }) => name),
          header.split('\t').map((name) => name.replace(/^'/, '')),
        );
        for (const [row, { cells }] of shown.entries()) {
          for (const [column, [preview]] of Object.entries(cells)) {
            const address = await ask('gridNode', { grid: 1, row, column: columns[column] });
            assert.equal((await ask('describe', { address })).row.detail, `"${preview}"`);
          }
        }
      }),
      seeded(40),
    ));
});
