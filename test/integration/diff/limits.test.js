import assert from 'node:assert/strict';
import { diffLines, diffText, withPatch } from '../../unit/diff/support';
import { nested } from '../../unit/tree/support';

describe('diff of hard inputs', () => {
  it('goes down 20,000 levels of lists that have more than one item', async () => {
    for (const [open, close] of [
      ['[[0],', ',{}]'],
      ['[{"id":1,"in":', '}]'],
    ]) {
      const [left, right] = ['1', '2'].map((core) => nested(20_000, open, core, close));
      for (const options of [{}, { ignoreOrder: true, ignore: ['$.none'] }]) {
        assert.deepEqual(
          (await diffLines('json', left, right, options)).map((line) => line.slice(-9)),
          [' = 1 -> 2'],
        );
      }
    }
  });

  it('patches a long list whose records have all changed places', async () => {
    const left = Array.from({ length: 5000 }, (_, id) => ({ id }));
    const right = left.map((_, index) => left[(index * 7919) % left.length]);
    const patch = await diffText('json', JSON.stringify(left), JSON.stringify(right), { format: 'patch' });
    assert.deepEqual(withPatch(left, JSON.parse(patch)), right);
  });
});

describe('the overlay of a diff', () => {
  const overlay = (formats, left, right, options) => diffText(formats, left, right, { format: 'overlay', ...options });

  it('reaches down 20,000 levels', async () => {
    const [left, right] = ['1', '2'].map((core) => '{"a":'.repeat(20_000) + core + '}'.repeat(20_000));
    assert.equal((await overlay('json', left, right)).replace(/\s/g, ''), right);
  });
});
