import assert from 'node:assert/strict';
import { isSame } from '../../../src/align/equality';
import { Fingerprints } from '../../../src/align/fingerprints';
import { Written } from '../../../src/change/fragment';
import { openWhole } from '../../../src/engine/editable';
import { NO_COMMENTS, translated } from '../../../src/text/comments';
import { run } from '../../../src/tree/routine';
import { Task } from '../../../src/tree/task';

async function valueOf(text) {
  const file = await openWhole({ name: 'a.xml', content: Buffer.from(text) }, new Task(), { verb: 'diff' });
  return new Written((file.source?.hierarchy ?? file).root());
}

describe('XML elements as values', () => {
  const TEXT = '<r x="1" y="2"><a>1</a><a>2</a><b>3</b></r>';
  for (const [title, other, expected] of [
    ['attributes in another order', '<r y="2" x="1"><a>1</a><a>2</a><b>3</b></r>', true],
    ['another first of two like-named children', TEXT.replace('<a>1', '<a>9'), false],
    ['a child with another name', TEXT.replace('<b>3</b>', '<c>3</c>'), false],
    ['children in another order', '<r x="1" y="2"><a>2</a><a>1</a><b>3</b></r>', false],
  ]) {
    it(`are ${expected ? 'the same' : 'different'} with ${title}`, async () => {
      const values = [await valueOf(TEXT), await valueOf(other)];
      assert.equal(await run(isSame(...values), new Task()), expected);
      const [ours, theirs] = await run(new Fingerprints().of(values), new Task());
      assert.equal(ours === theirs, expected);
    });
  }
});

describe('block comments', () => {
  it('become a comment for each of their lines', () => {
    const comments = { ...NO_COMMENTS, marker: '<!--', above: ['', '<!-- a\n   b -->'], beside: ' <!--c-->' };
    const { above, beside } = translated(comments, '//');
    assert.deepEqual([above, beside], [['', '// a', '// b'], ' // c']);
  });

  it('are made without two hyphens in a row', () => {
    const { above } = translated({ ...NO_COMMENTS, above: ['# use --force'] }, '<!--');
    assert.deepEqual(above, ['<!-- use - -force -->']);
  });
});
