import assert from 'node:assert/strict';
import fc from 'fast-check';
import { align, leaningForward } from '../../../src/align/sequence';
import { seeded } from '../support';

function longestCommonLength(left, right) {
  let row = Array(right.length + 1).fill(0);
  for (const item of left) {
    const next = [0];
    for (const [index, other] of right.entries())
      next.push(item === other ? row[index] + 1 : Math.max(next[index], row[index + 1]));
    row = next;
  }
  return row.at(-1);
}

function assertCommon(matches, left, right) {
  for (const [index, [ours, theirs]] of matches.entries()) {
    assert.equal(left[ours], right[theirs]);
    assert.ok(index === 0 || (ours > matches[index - 1][0] && theirs > matches[index - 1][1]));
  }
}

describe('aligning two lists', () => {
  it('finds a longest common run, with repeats or without', () => {
    const item = fc.constantFrom(...'abcdefg');
    const list = fc.oneof(fc.array(item), fc.uniqueArray(item));
    const holds = (left, right) => {
      const matches = leaningForward(align(left, right), left, right);
      assertCommon(matches, left, right);
      assert.equal(matches.length, longestCommonLength(left, right));
    };
    fc.assert(fc.property(list, list, holds), seeded(1000));
  });

  it('settles for a good run where the best would cost too much', () => {
    const left = Array.from({ length: 60_000 }, (_, index) => String(index % 20_000));
    const right = left.toReversed().concat(left.slice(0, 5000));
    const matches = align(left, right);
    assertCommon(matches, left, right);
    assert.ok(matches.length > 0);
  });
});
