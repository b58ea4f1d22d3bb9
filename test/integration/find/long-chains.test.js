import assert from 'node:assert/strict';
import { JsonCursor } from '../../../src/formats/json/json-cursor';
import { nested, paths } from '../../unit/find/searching';
import { QUERIES } from '../../unit/find/deep-filters';

describe('a filter that descends, deep in a document', () => {
  it('takes steps in proportion to the length of a chain', async () => {
    const { advance } = JsonCursor.prototype;
    let steps = 0;
    JsonCursor.prototype.advance = function (skips) {
      steps++;
      return advance.call(this, skips);
    };
    const stepsFor = async (query, depth) => {
      steps = 0;
      await paths(nested(depth, '{"a":', '{"z":1}', '}'), query, { count: true });
      return steps;
    };
    try {
      for (const query of [...QUERIES, '$..[?@..none]']) {
        assert.ok((await stepsFor(query, 2000)) < 2.5 * (await stepsFor(query, 1000)), query);
      }
    } finally {
      JsonCursor.prototype.advance = advance;
    }
  });
});
