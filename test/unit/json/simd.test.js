import assert from 'node:assert/strict';
import fc from 'fast-check';
import { scanPlainStart } from '../../../src/formats/json/simd/plain-scan';
import { seeded } from '../support';
import { PIECES, assertSame, texts } from './both-scanners';

describe('the vector scanner', () => {
  it('makes the same pages and the same errors as the other', () => {
    const layouts = fc.constantFrom('single', 'sequence', 'lines');
    const pageSizes = fc.oneof(fc.integer({ min: 1, max: 300 }), fc.constant(4096));
    fc.assert(fc.property(texts, layouts, pageSizes, assertSame), seeded(3000));
  });

  it('agrees on each pair of pieces, in every place where a value or a key can stand', () => {
    const places = ['[@]', '[1@,2]', '[0@,2]', '{@:1}', '{"a"@1}', '{"a":"@"}', '["\\u00@"]', '[-1.5@]', '[[@]]', '@'];
    for (const place of places) {
      for (const pair of PIECES.flatMap((first) => PIECES.map((second) => first + second))) {
        assertSame(`${place.replace('@', pair)}${' '.repeat(12)}`, place === '@' ? 'lines' : 'single', 4096);
      }
    }
  });

  it('takes all of a page of plain JSON, and stops at the first entry that is not', () => {
    const reach = (text) => {
      const start = { layout: 'single', enclosing: undefined, used: 0, depth: 0, afterValue: false };
      return scanPlainStart(Buffer.from(`${text}\0`), { ...start, pageSize: 4096, safeEnd: 4096 }).consumed;
    };
    const plain =
      '{\r\n\t"é\\n\\u00e9" : [true, false, null, -0.5e+10, {}, [ ]],"long":"more than sixteen bytes of text"}';
    assert.equal(reach(plain), Buffer.byteLength(plain));
    assert.equal(reach('[1, 2, 0x3, 4]'), '[1, 2,'.length);
  });
});
