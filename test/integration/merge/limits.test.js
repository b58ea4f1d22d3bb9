import assert from 'node:assert/strict';
import { merged } from '../../unit/merge/support';

describe('merge', () => {
  it('takes keyed arrays that are nested past any call stack', async () => {
    const deep = (value) => `${'[{"id":1,"c":'.repeat(10_000)}${value}${'}]'.repeat(10_000)}`;
    assert.ok((await merged('json', deep(7), deep(8))) === deep(8));
  });
});
