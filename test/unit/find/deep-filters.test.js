import assert from 'node:assert/strict';
import fc from 'fast-check';
import { jsonpath } from 'json-p3';
import { seeded } from '../support';
import { nested, values } from './searching';
import { QUERIES } from './deep-filters';

describe('a filter that descends, deep in a document', () => {
  it('selects what an independent implementation does', () => {
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof(
        { maxDepth: 4 },
        fc.nat(2),
        fc.array(tie('tree'), { maxLength: 3 }),
        fc.dictionary(fc.constantFrom(...'abz'), tie('tree')),
      ),
    }));
    const sorted = (found) => found.map((value) => JSON.stringify(value)).sort();
    const property = fc.asyncProperty(tree, fc.integer({ min: 12, max: 20 }), async (core, depth) => {
      const text = nested(depth, '{"a":', JSON.stringify(core), '}');
      for (const query of QUERIES) {
        assert.deepEqual(
          sorted(await values(text, query)),
          sorted(jsonpath.query(query, JSON.parse(text)).values()),
          query,
        );
      }
    });
    return fc.assert(property, seeded(40));
  });
});
