import assert from 'node:assert/strict';
import { assertLinesStay, assertOthersAgree, ENCODINGS, forRandomDice } from '../change/laws';
import { isObject, plainMerge, withoutTags } from './plain-merge';
import { randomText } from './random-texts';
import { RandomValues } from './random-values';
import { prepare, render, taggedValueOf } from './support';

const FORMATS = ['yaml', 'yaml', 'yaml', 'yaml+jsonc', 'jsonc+yaml', 'jsonc', 'json'];

function randomCase(dice) {
  const formats = dice.pick(FORMATS);
  const [ours, theirs = ours] = formats.split('+');
  const values = new RandomValues(dice, formats === 'yaml');
  const baseValue = dice.percent(85) ? values.object(0) : (values.value(0) ?? []);
  const overlayValue = values.overlayOf(baseValue) ?? {};
  // The plain merge knows only values, so the two files must not differ by a spelling.
  const spellings = formats === 'yaml' ? new Map() : undefined;
  const base = randomText(dice, baseValue, ours, 'note', spellings);
  const overlay = randomText(dice, overlayValue, theirs, 'why', spellings);
  const options = {
    arrays: dice.pick(['key', 'key', 'union', 'append', 'replace']),
    prefer: dice.percent(10) ? 'base' : 'overlay',
    null: dice.pick(['set', 'delete']),
  };
  return { dice, formats, format: ours, baseValue, overlayValue, base, overlay, options, encode: dice.pick(ENCODINGS) };
}

function wipesAll(base, overlay) {
  const isCollection = (value) => typeof withoutTags(value) === 'object' && withoutTags(value) !== null;
  return isCollection(base) && !isCollection(overlay) && !['!override', '!reset'].includes(overlay?.tag);
}

async function checkLaws({ dice, formats, format, baseValue, overlayValue, base, overlay, options, encode }, shown) {
  const preparing = prepare(formats, encode(base.text), overlay.text, options);
  if (wipesAll(baseValue, overlayValue)) return assert.rejects(preparing, /would replace all of/);
  const merge = await preparing;
  // The comments on what an overlay shadows, inherits through or removes have no entry to go with.
  if (
    format !== 'json' &&
    isObject(baseValue) &&
    isObject(overlayValue) &&
    !/shadowed|<<|\$patch|!reset/.test(overlay.text) &&
    options.null === 'set'
  ) {
    assert.deepEqual(
      merge.warnings.filter(({ message }) => message.includes('comment')),
      [],
    );
  }
  const planned = merge.changes.map(({ change, path }) => `${change} ${path}`);
  for (const leftOut of [[], [...planned.keys()].filter(() => dice.percent(40))]) {
    const isTaken = (change) => !leftOut.includes(planned.indexOf(change));
    const expected = plainMerge(baseValue, overlayValue, options, isTaken);
    const { text, bytes } = await render(merge, leftOut);
    shown.push(`without ${leftOut}`, text);
    assert.deepEqual(await taggedValueOf(`result.${format}`, bytes), expected.value);
    assert.deepEqual(
      expected.changes.map(({ change, path }) => `${change} ${path}`).sort(),
      planned.filter(isTaken).sort(),
    );
    assert.deepEqual(Buffer.from(bytes), encode(text));
    if (base.text.includes(base.eol)) assertLinesStay(base, text, expected.changes);
    if (leftOut.length === 0) assertOthersAgree(format, text, expected.value);
  }
}

function forRandomCases(runs, check) {
  return forRandomDice(runs, (dice, shown) => {
    const example = randomCase(dice);
    shown.push(JSON.stringify(example.options), example.base.text, example.overlay.text);
    return check(example, shown);
  });
}

describe('the laws of merge, on generated files', function () {
  this.timeout(0);

  it('gives the merge of the values and keeps every other line, also with changes left out', () =>
    forRandomCases(300, checkLaws));

  it('plans nothing and changes no byte in a merge of a file with itself', () =>
    forRandomCases(100, async ({ format, base, encode, options }) => {
      const bytes = encode(base.text);
      const merge = await prepare(format, bytes, bytes, { arrays: options.arrays });
      assert.deepEqual(merge.changes, []);
      assert.deepEqual(Buffer.from((await render(merge)).bytes), bytes);
    }));
});
