import assert from 'node:assert/strict';
import { shaped } from '../../unit/shape/support';

describe('shape', () => {
  it('prints 20,000 levels, and refuses more than 100,000 paths', async () => {
    const chain = (levels) => shaped('a.json', `${'{"a":['.repeat(levels / 2)}1${']}'.repeat(levels / 2)}`);
    const { as } = await chain(20_000);
    assert.equal((await as('outline')).split('\n').length, 20_002);
    assert.equal(JSON.parse(await as('schema')).properties.a.type, 'array');
    assert.equal((await as('typescript')).match(/interface/g).length, 10_000);
    await assert.rejects(chain(100_000), /past the limit of 100,000 distinct paths/);
  });
});
