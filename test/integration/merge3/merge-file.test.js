import assert from 'node:assert/strict';
import { mergeLines, isClean } from '../../../src/operations/merge3/line-merge';
import { USUAL_MARKERS, withMarkers } from '../../../src/operations/merge3/markers';
import { forRandomDice } from '../../unit/change/laws';
import { gitMergeFile } from './merge-file';

describe('the line merge', function () {
  this.timeout(0);

  it('is clean where git merge-file is, with its text, and marks a lone conflict as it does', () =>
    forRandomDice(150, async (dice, shown) => {
      const base = Array.from({ length: dice.below(14) }, (_, index) => `line ${index}\n`);
      const sideOf = (word) =>
        [...base, undefined].flatMap((line, index) => [
          ...(dice.percent(10) ? [`${dice.pick([word, 'both'])} ${index}\n`] : []),
          ...(line === undefined || dice.percent(10) ? [] : [line]),
        ]);
      const sides = [base, sideOf('ours'), sideOf('theirs')];
      shown.push(...sides.map((lines) => lines.join('')));
      const [stretches, git] = [mergeLines(...sides, true), gitMergeFile(shown)];
      assert.equal(isClean(stretches), git.isClean);
      // Git joins conflicts that stand close together, and splits one around the lines that its sides share.
      const [dispute, another] = stretches.filter((stretch) => !Array.isArray(stretch));
      if (another || dispute?.ours.some((line) => dispute.theirs.includes(line))) return;
      assert.equal(withMarkers(stretches, USUAL_MARKERS, '\n'), git.text);
    }));
});
