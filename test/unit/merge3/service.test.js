import assert from 'node:assert/strict';
import { Merge3Service } from '../../../src/engine/merge3/service';
import { Task } from '../../../src/tree/task';

const marked = (ours, theirs) => `<<<<<<< HEAD\n${ours}=======\n${theirs}>>>>>>> 1a2b (Add c)\n`;
const far = (enabled) => `p: 1\nq: false\nenabled: ${enabled}\nr: true\n`;
const STAGES = {
  base: `a: 1\nb: 1\n${far(false)}z: 1\n`,
  ours: `a: 2\nb: 1\n${far(false)}z: 2\ns: {x: 1}\n`,
  theirs: `a: 1\nb: 2\n${far(false)}z: 3\ns: {w: 1}\n`,
};
const TOP = marked('a: 2\nb: 1\n', 'a: 1\nb: 2\n');
const BOTTOM = marked('z: 2\ns: {x: 1}\n', 'z: 3\ns: {w: 1}\n');

const ask = (call, shown, more) => new Merge3Service()[call]({ name: 'a.yaml', ...STAGES, shown, ...more }, new Task());

async function resolved(shown, more) {
  const lines = shown.split(/(?<=\n)/);
  for (const { start, end, text } of (await ask('resolveConflicts', shown, more)).edits.toReversed())
    lines.splice(start.line - 1, end.line - start.line, text);
  return lines.join('');
}

describe('Resolve by Key', () => {
  it("keeps git's names for the sides, and an edit whose line stands elsewhere in the file too", async () =>
    assert.equal(await resolved(TOP + far(true) + BOTTOM), `a: 2\nb: 2\n${far(true)}${BOTTOM}`));

  it('keeps a conflict as the user settled it', async () =>
    assert.equal(await resolved(`${TOP}${far(false)}z: 9\n`), `a: 2\nb: 2\n${far(false)}z: 9\n`));

  it('leaves a text without markers alone, unless it is to start again', async () => {
    assert.equal(await resolved('a: 7\n'), 'a: 7\n');
    assert.match(await resolved('a: 7\n', { startsAgain: true }), /^a: 2\nb: 2\n/);
  });

  it('says when the edits keep it from merging', () =>
    assert.rejects(resolved(`${TOP}x: [\n${BOTTOM}`), ({ problem }) => problem.code === 'changed'));

  it("lists a removal's conflict in the order of the text", async () => {
    const stages = { base: 'a: 1\nb: 1\n', ours: 'a: 2\n', theirs: 'a: 3\nb: 2\n' };
    const conflicts = await ask('listConflicts', marked(stages.ours, stages.theirs), stages);
    assert.deepEqual(
      conflicts.map(({ path }) => path),
      ['$.a', '$.b'],
    );
  });

  it('lists what is still between markers, and finds its line', async () => {
    const shown = TOP + far(true) + BOTTOM;
    const conflicts = await ask('listConflicts', shown);
    assert.deepEqual(
      conflicts.map(({ path, canKeepBoth }) => [path, canKeepBoth]),
      [
        ['$.z', false],
        ['$.s', true],
      ],
    );
    assert.equal(await ask('conflictLine', shown, { id: conflicts[0].id }), 12);
    const answer = { ids: [conflicts[1].id], take: 'both' };
    assert.equal(
      await resolved(shown, { answer }),
      `a: 2\nb: 2\n${far(true)}${marked('z: 2\n', 'z: 3\n')}s: {w: 1, x: 1}\n`,
    );
  });
});
