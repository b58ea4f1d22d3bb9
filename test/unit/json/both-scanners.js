import assert from 'node:assert/strict';
import fc from 'fast-check';
import { PageIndex } from '../../../src/formats/json/page-index';
import { memoryBytes } from '../../../src/text/bytes';
import { damaged, jsonText, madeOf } from '../tree/support';

export const PIECES = [
  ...'{}[],:"\'\\/*\n\r\t\v -+.019eEux\0\x1fé\u00a0\u2028',
  ...['//', '/* */', 'true', 'false', 'null', 'NaN', '\\u00', '\\u00e9', '"a":', '1234567890123456', ' '.repeat(17)],
];
const series = fc
  .tuple(fc.array(jsonText, { minLength: 2, maxLength: 5 }), fc.constantFrom('\n', '\r\n', '\n\n', ' ', '', ','))
  .map(([texts, gap]) => (gap === ',' ? `[${texts.join(gap)}]` : texts.join(gap)));
// The vector path leaves the last bytes of a window to the other, so each text gets a tail.
export const texts = fc
  .tuple(fc.oneof(series, damaged(series, PIECES), damaged(jsonText, PIECES), madeOf(PIECES, 14)), fc.boolean())
  .map(([text, hasTail]) => text + (hasTail ? '\n'.repeat(12) : ''));

function scanned(text, layout, pageSize, withSimd) {
  const reports = [];
  const note = (what) => (detail) => reports.push([what, detail]);
  const hooks = { onBadLine: note('line'), onBadEncoding: note('encoding'), onJson5Escape: note('escape') };
  const index = new PageIndex('a.json', memoryBytes(Buffer.from(text)), layout, { pageSize, withSimd, ...hooks });
  const pages = [];
  while (index.reach(pages.length)) {
    const { offset, bytes, nodes } = index.page(pages.length);
    pages.push({ offset, length: bytes.length, nodes: nodes.join() });
  }
  const spans = index.records.flatMap((record) => record.spans.map(({ children, end }) => ({ children, end })));
  return { pages, spans, reports, problem: index.problem };
}

export const assertSame = (...input) => assert.deepEqual(scanned(...input, true), scanned(...input, false));
