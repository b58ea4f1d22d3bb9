import assert from 'node:assert/strict';
import fc from 'fast-check';
import { openSource } from '../../../src/engine/open';
import { measure } from '../../../src/operations/stats/stats';
import { checkRowCount } from '../../../src/sources/table/rows';
import { Task } from '../../../src/tree/task';
import { open, seeded } from '../support';
import { refusal, rowsOf } from './tables';

const csv = (rows) => `id,parent\n${rows.replaceAll(' ', '\n')}\n`;
const linked = (rows) => rowsOf('a.csv', csv(rows));

/** The rules, followed for one row at a time with no thought for speed. */
function expectedRow(row, parents) {
  const parentOf = (at) => (parents[at] !== at && parents[at] < parents.length ? parents[at] : undefined);
  const startsLoop = (at) => {
    const above = [];
    for (let up = parentOf(at); up !== undefined && !above.includes(up); up = parentOf(up)) above.push(up);
    return above.includes(at) && Math.min(...above) === at;
  };
  const path = [row];
  while (parentOf(path[0]) !== undefined && !startsLoop(path[0])) path.unshift(parentOf(path[0]));
  const mark = startsLoop(row) ? ' loop' : parents[row] >= parents.length ? ' orphan' : '';
  return path.map((at) => `r${at}`).join('/') + mark;
}

describe('linking rows', () => {
  it('takes children before their parents', async () => {
    assert.deepEqual(await linked('3,2 2,1 1,'), ['1', '1/2', '1/2/3']);
  });

  it('makes a root of a row whose parent is empty, NULL, null, itself, 0 or -1', async () => {
    assert.deepEqual(await linked('a, b,NULL c,null d,d e,0 f,-1 g,0.0 h'), [...'abcdefgh']);
  });

  it('takes 0 and -1 for parents where rows have those ids', async () => {
    assert.deepEqual(await linked('0,-1 -1, 1,0'), ['-1', '-1/0', '-1/0/1']);
  });

  it('keeps roots, orphans and loops in file order', async () => {
    assert.deepEqual(await linked('5,99 2,3 3,2 1,'), ['5 orphan', '2 loop', '2/3', '1']);
  });

  it('cuts a loop at its first row, not at an earlier row that hangs from it', async () => {
    assert.deepEqual(await linked('9,3 2,3 3,2'), ['2 loop', '2/3', '2/3/9']);
  });

  it('matches 12.0 with 12', async () => {
    assert.deepEqual(await linked('12.0, 13,12 14,13.00'), ['12', '12/13', '12/13/14']);
  });

  it('keeps 1.1 from 1.10, 007 from 7, and big integers from their neighbours', async () => {
    const ids = ['1.1', '1.10', '007', '7', '9007199254740992', '9007199254740993', '__proto__'];
    assert.deepEqual(await linked(ids.join(' ')), ids);
  });

  it('names a repeated id and both its lines', async () => {
    const { message } = await refusal('a.csv', csv('71, 5, 71.0,'));
    assert.equal(message, 'a.csv:4:1: the id "71" is repeated; it is first on line 2');
  });

  it('names the line of a row without an id', async () => {
    assert.match((await refusal('a.csv', csv('1, ,1'))).message, /^a\.csv:3:1: this row has no id/);
  });

  it('measures a loop of 50,000 rows', async () => {
    const rows = Array.from({ length: 50_000 }, (_, row) => `${row},${(row + 1) % 50_000}`);
    const { root, task } = await open('a.csv', csv(rows.join(' ')));
    const { nodes, maxDepth, orphans, cycles } = (await measure(root, 'table', task)).statistics;
    assert.deepEqual([nodes, maxDepth, orphans, cycles], [50_001, 50_000, 0, 1]);
  });

  it('refuses one row more than the limit', () => {
    checkRowCount(5_000_000, 'a.csv');
    assert.throws(() => checkRowCount(5_000_001, 'a.csv'), /limit of 5,000,000 rows/);
  });

  it('can be cancelled', async () => {
    const task = new Task({ signal: AbortSignal.abort() });
    const opening = openSource({ name: 'a.csv', content: Buffer.from(csv('1,')) }, task, { warn() {} });
    await assert.rejects(opening, ({ problem }) => problem.code === 'cancelled');
  });

  it('puts each row in exactly one place, for any parent links', () => {
    const links = fc.integer({ min: 1, max: 30 }).chain((count) => {
      return fc.array(fc.nat(count + 1), { minLength: count, maxLength: count });
    });
    const property = fc.asyncProperty(links, async (parents) => {
      const rows = await linked(parents.map((parent, row) => `r${row},r${parent}`).join(' '));
      assert.deepEqual(rows.sort(), parents.map((_, row) => expectedRow(row, parents)).sort());
    });
    return fc.assert(property, seeded(300));
  });
});
