import assert from 'node:assert/strict';
import { carried } from '../../unit/inputs/addresses';

describe('an address after an edit', () => {
  it('follows a node 100,000 levels down', async () => {
    const [above, below] = ['['.repeat(100_000), ']'.repeat(100_000)];
    const path = await carried(`$${'[0]'.repeat(100_000)}`, [`${above}7${below}`, `${above}6,7${below}`]);
    assert.equal(path, `$${'[0]'.repeat(99_999)}[1]`);
  });
});
