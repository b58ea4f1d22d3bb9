import assert from 'node:assert/strict';
import fc from 'fast-check';
import { openJson } from '../../../src/formats/json/json-source';
import { memoryBytes } from '../../../src/text/bytes';
import { walk } from '../../../src/tree/walk';
import { seeded } from '../support';
import { damaged, jsonText, jsonValue, madeOf, resultOrPlacedError } from '../tree/support';
import { expectedRows, rowOf, rowsByCursor, rowsByIndex, rowsBySibling, task } from './rows';
const pageSizes = fc.integer({ min: 1, max: 24 });
const PIECES = [...'{}[],:"\'\\/*\n\r -+.01eux\0é\u2028', '//', '/*', '*/', 'true', 'null', 'NaN', '\\u00', '"a":'];
const damagedText = fc.oneof(damaged(jsonText, PIECES), madeOf(PIECES, 14));

/** JSON with comments, other line ends and trailing commas between its tokens. */
const commentedText = fc
  .tuple(
    jsonText,
    fc.infiniteStream(fc.constantFrom('', '', '', ' ', '\r\n', '\r', '/* ] é */', '// "\n')),
    fc.boolean(),
  )
  .map(([text, gaps, trailingCommas]) =>
    text.replace(/"(?:[^"\\]|\\.)*"|\[\]|\{\}|[[\]{},:]/gs, (token) => {
      const comma = trailingCommas && (token === ']' || token === '}') ? ',' : '';
      return comma + gaps.next().value + token + gaps.next().value;
    }),
  );

const openText = (text, options) => openJson('a.json', memoryBytes(Buffer.from(text)), task, options);

/** All that can be seen of a text, sound or not. */
async function outcome(text, options) {
  const source = await resultOrPlacedError(openText(text, options));
  if (!source) return undefined;
  await source.readToEnd(task);
  await resultOrPlacedError(rowsByCursor(source));
  const nodes = rowsByIndex(source).map((row) => ({ ...row, places: row.places.slice(0, 2) }));
  return { format: source.format, nodes, problems: source.problems };
}

describe('the JSON scanner, with pages a few bytes long', () => {
  const holds = (runs, ...parts) => fc.assert(fc.asyncProperty(...parts), seeded(runs));

  it('walks the nodes, spellings and places that jsonc-parser finds', () =>
    holds(200, commentedText, pageSizes, async (text, pageSize) => {
      assert.deepEqual(await rowsByCursor(await openText(text, { pageSize })), expectedRows(text));
    }));

  it('reaches the same nodes by index, by sibling and by name', () =>
    holds(150, commentedText, pageSizes, async (text, pageSize) => {
      const expected = expectedRows(text);
      assert.deepEqual(rowsByIndex(await openText(text, { pageSize })), expected);
      assert.deepEqual(rowsBySibling(await openText(text, { pageSize })), expected);
    }));

  it('skips the children of any node, and walks any subtree', () =>
    holds(150, jsonText, pageSizes, fc.nat(3), async (text, pageSize, depth) => {
      const source = await openText(text, { pageSize });
      const rows = [];
      await walk(source.root().cursor(task), async (at) => {
        if (at.depth < depth) return void rows.push(rowOf(at, source));
        await walk(at.node().cursor(task), (inner) => void rows.push(rowOf(inner, source)));
        return 'skip';
      });
      assert.deepEqual(rows, expectedRows(text));
    }));

  it('accepts whatever JSON.parse or jsonc-parser accepts of damaged text, with the same nodes', () =>
    holds(1000, damagedText, pageSizes, async (text, pageSize) => {
      const expected = expectedRows(text);
      if (!expected) return assert.throws(() => JSON.parse(text));
      assert.deepEqual(await rowsByCursor(await openText(text, { pageSize })), expected);
    }));

  it('refuses damaged text that no JavaScript literal could be', () =>
    holds(1000, damagedText, async (text) => {
      // U+2028 ends a line comment in JavaScript, but not in JSONC or in an editor.
      fc.pre(!/\/\/.*\u2028/.test(text));
      const found = await outcome(text);
      if (found?.format === 'json' && found.problems.length === 0) assert.ok(new Function(`return [${text}\n]`));
    }));

  it('gives damaged text the same nodes and placed problems at any page size', () =>
    holds(1000, damagedText, pageSizes, fc.boolean(), async (text, pageSize, lines) => {
      assert.deepEqual(await outcome(text, { pageSize, lines }), await outcome(text, { lines }));
    }));

  it('reads each line of JSON Lines as it would read that line alone', () => {
    const compact = jsonValue.map((value) => JSON.stringify(value));
    const line = fc.oneof(compact, damaged(compact, PIECES)).map((text) => text.replace(/[\r\n]/g, ''));
    const lineEnd = fc.constantFrom('\n', '\r\n', '\r');
    return holds(300, fc.array(line, { maxLength: 5 }), lineEnd, pageSizes, async (lines, end, pageSize) => {
      const read = async (some) => {
        const { nodes, problems } = await outcome(['0', ...some].join(end), { pageSize, lines: true });
        return {
          nodes: nodes.slice(2).map(({ type, text }) => [type, text]),
          bad: problems.map((it) => it.place.line),
        };
      };
      const alone = await Promise.all(lines.map((text) => read([text])));
      assert.deepEqual(await read(lines), {
        nodes: alone.flatMap(({ nodes }) => nodes),
        bad: alone.flatMap(({ bad }, index) => bad.map((number) => number + index)),
      });
    });
  });
});
