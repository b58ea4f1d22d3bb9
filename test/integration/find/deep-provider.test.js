import assert from 'node:assert/strict';
import { serving } from '../../unit/serving';

describe('a provider', () => {
  /** A chain from 1 to `length`. */
  function chain(length, asked = []) {
    const children = async (number) => asked.push(number) && (number < length ? [number + 1] : []);
    return { roots: () => [1], children, describe: (number) => ({ key: `n${number}` }) };
  }

  it('may be 100,000 levels deep', async () => {
    const { ask } = await serving('chain', chain(100_000));
    assert.equal((await ask('report')).statistics.maxDepth, 100_000);
  });
});
