import assert from 'node:assert/strict';
import { madeString } from '../../../src/change/made';
import { Task } from '../../../src/tree/task';
import { nodeAt, revisionOf } from './support';

const TEXT = 'a: old # beside\n# above\nb: 1\n';

/** Sets `a` to "new" through a splicer that makes these edits in place of the right one. */
async function setWithEdits(...edits) {
  const revision = await revisionOf('a.yaml', TEXT);
  revision.source.splice = function* () {
    yield;
    return edits.map(([old, text]) => ({ start: TEXT.indexOf(old), end: TEXT.indexOf(old) + old.length, text }));
  };
  return revision.apply([{ kind: 'set', node: nodeAt(revision, 'a'), value: madeString('new') }], new Task());
}

describe('the check of a changed text', () => {
  it('passes the right edit', async () =>
    assert.equal((await setWithEdits(['old', 'new'])).text, TEXT.replace('old', 'new')));

  async function moveToEnd(otherChange) {
    const revision = await revisionOf('a.yaml', TEXT);
    const node = nodeAt(revision, 'a');
    const move = { kind: 'move', node, to: { container: node.parent, name: 'a' } };
    return revision.apply([move, { ...otherChange, node }], new Task());
  }

  it('keeps the change of an entry that also moves', async () => {
    const { text } = await moveToEnd({ kind: 'set', value: madeString('new') });
    assert.match(text, /^# above\nb: 1\na: new\b.*\n$/);
  });

  it('refuses to move an entry that is also renamed', () =>
    assert.rejects(moveToEnd({ kind: 'rename', name: 'c' }), /moved and renamed at once/));

  // prettier-ignore
  const faults = [
    ['no edit', [], /at \$\.a/],
    ['another value', [['old', 'wrong']], /at \$\.a/],
    ['another tag', [['old', '!T new']], /at \$\.a/],
    ['a change elsewhere', [['old', 'new'], ['1', '"1"']], /at \$\.b/],
    ['a lost key', [['old', 'new'], ['b: 1', '']], /at \$\)/],
    ['a second document', [['old', 'new'], ['b: 1', 'b: 1\n---\nc: 1']], /number of documents/],
    ['a broken text', [['old', '[new']], /a\.yaml:\d/],
    ['a lost comment beside it', [['old # beside', 'new']], /comment on line 1/],
    ['a lost comment elsewhere', [['old', 'new'], ['# above', '']], /comment on line 2/],
    ['edits that overlap', [['old', 'new'], ['ld #', '']], /overlap/],
  ];
  for (const [title, edits, detail] of faults) {
    it(`refuses ${title}`, () =>
      assert.rejects(
        setWithEdits(...edits),
        ({ message }) => /did not read back as planned/.test(message) && detail.test(message),
      ));
  }
});
