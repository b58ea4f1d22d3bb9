import assert from 'node:assert/strict';
import fc from 'fast-check';
import { stringify } from 'yaml';
import { PackedCursor } from '../../../src/formats/yaml/packed-cursor';
import { TreeNode } from '../../../src/tree/node';
import { pathOf } from '../../../src/tree/path';
import { walk } from '../../../src/tree/walk';
import { open, seeded } from '../support';
import { damaged, madeOf, problemIn } from '../tree/support';
import { assertPiecesJoinUp, parse } from './pieces';

const word = madeOf(['word', ' ', '\n', '1', '#', ': ', '"', '- ', 'null', 'True']);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    word,
    fc.array(tie('value'), { maxLength: 4 }),
    fc.dictionary(word, tie('value'), { maxKeys: 4 }),
  ),
}));
const style = fc.record({
  defaultStringType: fc.constantFrom('PLAIN', 'QUOTE_SINGLE', 'BLOCK_LITERAL', 'BLOCK_FOLDED'),
  indentSeq: fc.boolean(),
  indent: fc.integer({ min: 1, max: 4 }),
});
const soundText = fc
  .array(fc.tuple(value, value, style), { minLength: 1, maxLength: 2 })
  .map((documents) => documents.map(([a, b, options]) => stringify({ a, b: [b] }, options)).join('---\n'));
const LINES = [
  'a:',
  'b: 1',
  '-',
  '- x',
  '- k: v',
  '- - y',
  '? q',
  '? - r',
  ': s',
  'c: |+',
  '- >',
  '',
  '# c',
  '&n',
  '!t d: 2',
  '"e": [',
  ']',
  '"f',
  'g"',
  '*n : 1',
  '---',
  '...',
  '%YAML 1.2',
  '\tz: 1',
];
const anyLines = fc
  .array(
    fc.tuple(
      fc.constantFrom('', '', ' ', '  ', '    '),
      fc.constantFrom(...LINES),
      fc.constantFrom('\n', '\n', '\r\n'),
    ),
    { minLength: 2, maxLength: 7 },
  )
  .map((lines) => lines.flat().join(''));

describe('YAML that is parsed in pieces', () => {
  it('gives the events of the whole text', () => {
    const texts = fc.oneof(soundText, damaged(soundText, LINES), anyLines, anyLines);
    const joinUp = (text, length) => void assertPiecesJoinUp(text, length);
    fc.assert(fc.property(texts, fc.integer({ min: 1, max: 12 }), joinUp), seeded(2000));
  });

  it('is cut below a single key, and among lines that only look like entries', () => {
    const item = '    - name: a\n      script: |\n        key: value\n        - item\n';
    assert.ok(assertPiecesJoinUp(`top:\n  items:\n${item.repeat(500)}`, 1000) > 10);
  });

  it('has its fault at its place in the whole text', async () => {
    const { place } = await problemIn(open('a.yaml', `${'- name: value\n'.repeat(5000)}- a: b: c\n- d\n`));
    assert.equal(place.line, 5001);
  });
});

describe('the cursor over packed YAML', () => {
  it('shows what the nodes do, with any children skipped', () => {
    const agree = async (text, skipEvery) => {
      const { root, task } = await open('a.yaml', text);
      const seen = async (cursor) => {
        const rows = [];
        const note = (at) => rows.push([at.depth, at.key(), at.type, at.text(), at.hasChildren(), pathOf(at)]);
        await walk(cursor, (at) => (note(at) % skipEvery === 0 ? 'skip' : undefined));
        return rows;
      };
      for (const top of [root, root.childAt(1)]) {
        assert.ok(top.cursor(task) instanceof PackedCursor);
        assert.deepEqual(await seen(top.cursor(task)), await seen(TreeNode.prototype.cursor.call(top, task)));
      }
    };
    const texts = soundText.filter((text) => parse(text));
    return fc.assert(fc.asyncProperty(texts, fc.integer({ min: 2, max: 30 }), agree), seeded(150));
  });
});
