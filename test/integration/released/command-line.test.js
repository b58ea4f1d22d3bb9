import assert from 'node:assert/strict';
import { runStep } from '../../released/command-line';
import { recordIn } from '../../released/files';
import { promisedPart, stepsDue } from '../../released/transcript';
import { treewise } from '../../unit/command-line';
import { ROOT } from '../../unit/support';

const record = recordIn(ROOT);

describe('the released command line', () => {
  for (const { command, answer: due } of stepsDue(record, 'command-line.txt')) {
    it(command, async () => {
      const { answer, saved } = await runStep(ROOT, record, command, treewise);
      assert.deepEqual(
        promisedPart(answer, due),
        promisedPart(due, due),
        `Today's answer differs:\n${answer.join('\n')}`,
      );
      if (saved) assert.equal(saved.text, record.read(saved.name));
    });
  }
});
