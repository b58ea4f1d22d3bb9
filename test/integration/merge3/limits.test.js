import assert from 'node:assert/strict';
import { merged3 } from '../../unit/merge3/support';

describe('the bytes of a three-way merge', () => {
  it('are right in a list of 20,000 numbers that repeat', async () => {
    const list = (changes) =>
      JSON.stringify(
        Object.assign(
          Array.from({ length: 20_000 }, (_, at) => at % 3),
          changes,
        ),
      );
    assert.ok(
      (await merged3('json', [{}, { 10: 7, 19_000: 8 }, { 9000: 9 }].map(list))).text ===
        list({ 10: 7, 9000: 9, 19_000: 8 }),
    );
  });

  it('are right at 20,000 levels', async () => {
    const deep = (inner) => `${'['.repeat(20_000)}${inner}${']'.repeat(20_000)}`;
    assert.ok((await merged3('json', ['1,1,1', '2,1,1', '1,1,3'].map(deep))).text === deep('2,1,3'));
  });
});
