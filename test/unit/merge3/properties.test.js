import assert from 'node:assert/strict';
import { forRandomDice } from '../change/laws';
import { randomText } from '../merge/random-texts';
import { RandomValues } from '../merge/random-values';
import { taggedValueOf } from '../merge/support';
import { inGitsLines, randomSide } from './random-sides';
import { keepingSide, merged3 } from './support';

function forRandomTrios(runs, check) {
  return forRandomDice(runs, async (dice, shown) => {
    const format = dice.pick(['yaml', 'yaml', 'jsonc', 'json']);
    const value = new RandomValues(dice, format === 'yaml').object(0);
    const base = inGitsLines(randomText(dice, value, format).text);
    shown.push(base);
    const texts = [
      base,
      await randomSide(dice, format, base, value, 'mine'),
      await randomSide(dice, format, base, value, 'yours'),
    ];
    shown.push(texts[1], texts[2]);
    const merge = async (sides, options) => {
      const result = await merged3(format, sides, options);
      shown.push(result.text);
      return result;
    };
    await check(texts, merge, (text) => taggedValueOf(`a.${format}`, text), dice);
  });
}

/** What both sides add to a keyed list stands ours first, so its order depends on who is who. */
function unordered(value) {
  if (typeof value !== 'object' || value === null) return value;
  if (!Array.isArray(value))
    return Object.fromEntries(
      Object.entries(value)
        .map(([key, it]) => [key, unordered(it)])
        .sort(),
    );
  const items = value.map(unordered);
  return items.every((item) => item?.name !== undefined) ? items.map((item) => JSON.stringify(item)).sort() : items;
}

describe('a three-way merge of generated files', function () {
  this.timeout(0);

  it("gives one side's bytes if the other is unchanged", () =>
    forRandomTrios(30, async ([base, side], merge) => {
      assert.deepEqual([(await merge([base, base, side])).text, (await merge([base, side, base])).text], [side, side]);
    }));

  it('gives valid sides, the same value when they are swapped, and every new comment', () =>
    forRandomTrios(200, async ([base, ours, theirs], merge, valueOf) => {
      const { text, warning, conflicts } = await merge([base, ours, theirs]);
      for (const word of ['mine', 'yours']) assert.equal(text.includes(word), (ours + theirs).includes(word));
      // An alias on one side whose anchor the other has removed is the one thing that no merge by key can settle.
      if (/uses an anchor/.test(warning)) return;
      // An empty file has no first entry, to which the comments at the top would belong.
      if ([ours, theirs].some((side) => /^(?:--- .*|!T )?\{\}/m.test(side)) && /found no place/.test(warning)) return;
      assert.equal(warning, undefined);
      const swapped = await merge([base, theirs, ours]);
      // Whether a comment finds a place depends on the layout, which is ours.
      if (!/mine|yours|note/.test(text)) assert.equal(swapped.conflicts.length > 0, conflicts.length > 0);
      if (conflicts.length === 0 && swapped.conflicts.length > 0) return;
      if (conflicts.length === 0)
        return assert.deepEqual(unordered(await valueOf(swapped.text)), unordered(await valueOf(text)));
      for (const prefer of ['ours', 'theirs']) {
        assert.deepEqual(
          await valueOf(keepingSide(text, prefer)),
          await valueOf((await merge([base, ours, theirs], { prefer })).text),
        );
      }
    }));
});
