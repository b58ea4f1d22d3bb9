import assert from 'node:assert/strict';
import fc from 'fast-check';
import { openJson } from '../../../src/formats/json/json-source';
import { memoryBytes } from '../../../src/text/bytes';
import { seeded } from '../../unit/support';
import { jsonValue } from '../../unit/tree/support';
import { expectedRows, rowsByCursor, rowsByIndex, rowsBySibling, task } from '../../unit/json/rows';

describe('the JSON scanner, with pages a few bytes long', () => {
  it('scans a page on disk again once it has left the cache', async () => {
    const text = JSON.stringify(fc.sample(jsonValue, { ...seeded(0), numRuns: 900 }), null, 1);
    const held = memoryBytes(Buffer.from(text));
    let readsOfStart = 0;
    const read = (offset, length, into) => {
      if (offset === 0) readsOfStart++;
      held.read(offset, length, into);
    };
    const source = await openJson('a.json', { size: held.size, inMemory: false, read }, task, { pageSize: 8 });
    const expected = expectedRows(text);
    for (const rowsOf of [rowsByCursor, rowsByIndex, rowsBySibling]) {
      const before = readsOfStart;
      assert.deepEqual(await rowsOf(source), expected);
      assert.ok(readsOfStart > before);
    }
  });
});
