import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { measure } from '../../../src/operations/stats/stats';
import { exceedsAliasBudget } from '../../../src/formats/yaml/alias-budget';
import { folderWith, open } from '../../unit/support';
import { flatLines, nested, problemIn } from '../../unit/tree/support';
import { treewise } from '../../unit/command-line';

const flow = (depth) => nested(depth, '[', '1', ']');
const items = (depth) => `${'- '.repeat(depth)}1`;
const keys = (depth) => `${Array.from({ length: depth }, (_, level) => `${' '.repeat(level)}a:`).join('\n')} 1`;
const chain = (first, length, link) => [first, ...Array.from({ length }, (_, nth) => link(nth + 1, nth))].join('\n');

async function depthOf(text, options) {
  const { root, task } = await open('a.yaml', text, options);
  return (await measure(root, 'yaml', task)).statistics.maxDepth;
}

async function assertRefused(work, limit) {
  const { code, cause } = await problemIn(work);
  assert.equal(code, 'limit');
  assert.ok(cause.includes(limit), cause);
}

describe('the limits of YAML', () => {
  for (const [name, make] of Object.entries({ flow, items, keys })) {
    it(`reads 1,000 levels of ${name}, and refuses 1,001`, async () => {
      assert.equal(await depthOf(make(1000)), 1000);
      await assertRefused(depthOf(make(1001)), '1,000 levels');
    });

    it(`browses 500 levels of ${name} in a broken file, and refuses 501`, async () => {
      assert.equal(await depthOf(`${make(500)}\n---\n"`, { partial: true }), 501);
      await assertRefused(depthOf(`${make(501)}\n---\n"`, { partial: true }), '500 levels');
    });
  }

  it('refuses 50,000 levels, closed or not, for browsing too', async () => {
    for (const text of [flow(50_000), items(50_000), '['.repeat(50_000), '{a: '.repeat(50_000), '? '.repeat(50_000)]) {
      await assertRefused(depthOf(text, { partial: true }), '1,000 levels');
    }
  });

  it('refuses 50,000 levels that come after a fault', () =>
    assertRefused(depthOf(`a: b: c\nd: ${flow(50_000)}`, { partial: true }), '500 levels'));

  it('reads 500 levels with a loose bracket, and refuses 501', async () => {
    assert.equal(await depthOf(`a: [${flow(498)}\n]`), 500);
    await assertRefused(depthOf(`a: [${flow(499)}\n]`), '500 levels');
  });

  it('refuses a file past 64 MB without reading it', async () => {
    const file = path.join(folderWith({ 'a.yaml': 'a: 1\n' }), 'a.yaml');
    fs.truncateSync(file, 64 * 1024 * 1024 + 1);
    assert.match((await treewise(['stats', file])).stderr, /limit of 64 MB/);
  });

  it('counts exactly the nodes that aliases and << add', async () => {
    const { root } = await open('a.yaml', 'a: &a {x: [1, 2]}\nb: *a\nc: {<<: *a, y: 1}\n');
    assert.equal(exceedsAliasBudget(root.content, false, 6), false);
    assert.equal(exceedsAliasBudget(root.content, false, 5), true);
  });

  const doubling = chain('a0: &a0 [x, x]', 40, (n, before) => `a${n}: &a${n} [*a${before}, *a${before}]`);

  it('refuses an operation on multiplying aliases', () => assertRefused(flatLines('a.yaml', doubling), '10,000,000'));

  it('still browses them, and operates on a small part', async () => {
    assert.equal((await open('a.yaml', doubling)).root.child('a40').childAt(1).childCount(), 2);
    assert.equal((await flatLines('a.yaml', doubling, { at: '$.a2' })).length, 8);
  });

  it('resolves the end of a chain of 30,000 <<', async () => {
    const text = chain('a0: &a0 {k0: 0}', 30_000, (n, before) => `a${n}: &a${n} {<<: *a${before}, k${n}: 0}`);
    assert.equal((await open('a.yaml', text)).root.child('a30000').childCount(), 30_001);
  });
});
