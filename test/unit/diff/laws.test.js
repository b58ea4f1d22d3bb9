import assert from 'node:assert/strict';
import fc from 'fast-check';
import { copiedTo } from '../../../src/engine/diff/copying';
import { differencesOf, openBoth, sidesOf } from '../../../src/engine/diff/sides';
import { Task } from '../../../src/tree/task';
import { isObject, Tagged } from '../merge/plain-merge';
import { randomText } from '../merge/random-texts';
import { Dice, RandomValues } from '../merge/random-values';
import { input, merged, taggedValueOf } from '../merge/support';
import { seeded } from '../support';
import { diffText, withPatch } from './support';

const FORMATS = ['yaml', 'yaml', 'yaml+jsonc', 'jsonc+yaml', 'jsonc', 'json'];

function shuffled(dice, items) {
  const ranked = items.map((item) => [dice.below(1000), item]);
  return ranked.sort(([a], [b]) => a - b).map(([, item]) => item);
}

/** The same value with its keys, and perhaps its items, in another order. */
function reordered(dice, value, itemsToo) {
  if (value instanceof Tagged) return new Tagged(value.tag, reordered(dice, value.value, itemsToo));
  if (Array.isArray(value))
    return (itemsToo ? shuffled(dice, value) : value).map((it) => reordered(dice, it, itemsToo));
  if (!isObject(value)) return value;
  return Object.fromEntries(
    shuffled(dice, Object.entries(value)).map(([key, it]) => [key, reordered(dice, it, itemsToo)]),
  );
}

/** A later version: most of it stays, and things come, go, change and move at every depth. */
function edited(values, value, depth = 0) {
  const { dice } = values;
  if (dice.percent(depth === 0 ? 2 : 8)) return values.value(depth) ?? {};
  if (isObject(value)) {
    const kept = Object.entries(value).filter(([key]) => key === 'name' || dice.percent(88));
    const members = kept.map(([key, member]) => [key, key === 'name' ? member : edited(values, member, depth + 1)]);
    return { ...Object.fromEntries(members), ...(dice.percent(20) ? values.object(2) : {}) };
  }
  if (!Array.isArray(value)) return value;
  const items = value.filter(() => dice.percent(85)).map((item) => edited(values, item, depth + 1));
  for (const name of dice.some(['t', 'u', 'v'], 2)) {
    items.splice(dice.below(items.length + 1), 0, value[0]?.name ? { name } : values.value(depth + 1));
  }
  return dice.percent(30) ? shuffled(dice, items) : items;
}

function randomCase(seed, mayHaveTags) {
  const dice = new Dice(seed);
  const formats = dice.pick(FORMATS);
  const [ours, theirs = ours] = formats.split('+');
  const values = new RandomValues(dice, mayHaveTags && formats === 'yaml');
  const before = dice.percent(85) ? values.object(0) : (values.value(0) ?? []);
  const after = edited(values, before);
  const spellings = new Map();
  const left = randomText(dice, before, ours, 'note', spellings).text;
  const right = randomText(dice, after, theirs, 'why').text;
  return { dice, formats, ours, theirs, before, after, left, right, spellings };
}

function forRandomCases(runs, mayHaveTags, check) {
  const property = fc.asyncProperty(fc.noShrink(fc.noBias(fc.integer())), async (seed) => {
    const example = randomCase(seed, mayHaveTags);
    await check(example).catch((error) => {
      throw new Error(`${error.message}\n${example.formats}\n${example.left}\n=====\n${example.right}`);
    });
  });
  return fc.assert(property, seeded(runs));
}

describe('the laws of diff', () => {
  it('finds nothing between a file and its reformatted self', () =>
    forRandomCases(300, true, async ({ dice, formats, theirs, before, left, spellings }) => {
      for (const ignoreOrder of [false, true]) {
        const { text } = randomText(dice, reordered(dice, before, ignoreOrder), theirs, 'note', spellings);
        assert.equal(await diffText(formats, left, text, { ignoreOrder }), '');
      }
    }));

  it('gives a patch that turns left into right', () =>
    forRandomCases(500, false, async ({ formats, before, after, left, right }) => {
      const patch = JSON.parse(await diffText(formats, left, right, { format: 'patch' }));
      assert.deepEqual(withPatch(before, patch), after);
    }));

  it('gives a patch that leaves only the order different, if that is ignored', () =>
    forRandomCases(200, false, async ({ formats, theirs, before, left, right }) => {
      const options = { ignoreOrder: true };
      const patch = JSON.parse(await diffText(formats, left, right, { ...options, format: 'patch' }));
      assert.equal(await diffText(`json+${theirs}`, JSON.stringify(withPatch(before, patch)), right, options), '');
    }));

  it('gives an overlay that turns left into right, or names what its preset cannot say', async () => {
    const said = new Map();
    await forRandomCases(600, true, async ({ dice, formats, ours, after, left, right }) => {
      const preset = dice.pick([undefined, undefined, 'union', 'fill', 'helm', 'kubernetes', 'compose']);
      const overlay = await diffText(formats, left, right, { format: 'overlay', preset }).catch((error) => {
        assert.match(error.message, /cannot say what happens at \$/);
        // With the usual rules only a root that changes its kind is out of reach.
        if (!preset) assert.match(error.message, /happens at \$:/);
      });
      if (overlay === undefined) return;
      said.set(preset, (said.get(preset) ?? 0) + 1);
      assert.deepEqual(await taggedValueOf(`result.${ours}`, await merged(formats, left, overlay, { preset })), after);
    });
    assert.equal(said.size, 6);
  });

  it('makes the sides equal when all differences are copied at once', () =>
    forRandomCases(300, true, async ({ dice, ours, theirs, before, after, left, right }) => {
      const task = new Task();
      const sides = await sidesOf(
        await openBoth([input(`l.${ours}`, left), input(`r.${theirs}`, right)], task),
        {},
        task,
      );
      const [name, format, wanted] = dice.pick([
        ['left', ours, after],
        ['right', theirs, before],
      ]);
      const { text } = await copiedTo(name, sides, await differencesOf(sides, {}, task), {}, task);
      assert.deepEqual(await taggedValueOf(`side.${format}`, text), wanted);
    }));

  it('ends with equal sides when the differences are copied one by one, in any direction', () =>
    forRandomCases(150, true, async ({ dice, ours, theirs, left, right }) => {
      const task = new Task();
      const revisions = await openBoth([input(`left.${ours}`, left), input(`right.${theirs}`, right)], task);
      for (let round = 0; ; round++) {
        const sides = await sidesOf(revisions, {}, task);
        const differences = await differencesOf(sides, {}, task);
        if (differences.length === 0) break;
        assert.ok(round < 500, 'copying does not come to an end');
        const side = dice.below(2);
        revisions[side] = await copiedTo(['left', 'right'][side], sides, [dice.pick(differences)], {}, task);
      }
      const values = [ours, theirs].map((format, side) => taggedValueOf(`side.${format}`, revisions[side].text));
      assert.deepEqual(await values[0], await values[1]);
    }));
});
