import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { parse } from 'smol-toml';
import { nextInOrder } from '../../../src/tree/linked-cursor';
import { pathOf } from '../../../src/tree/path';
import { Task } from '../../../src/tree/task';
import { ENCODINGS, forRandomDice } from '../change/laws';
import { modelOf, randomChange, valueOf as valueOfModel } from '../change/random-changes';
import { edited, revisionOf } from '../change/support';
import { isObject, plainMerge } from '../merge/plain-merge';
import { randomText } from '../merge/random-texts';
import { RandomValues } from '../merge/random-values';
import { prepare, render, taggedValueOf } from '../merge/support';
import { keepingSide, merged3 } from '../merge3/support';
import { randomTable, randomToml, withoutNulls } from './random-toml';

/** What another parser reads. It leaves the line ends within a string as they are. */
const read = (text) => JSON.parse(JSON.stringify(parse(text.replaceAll('\r\n', '\n'))));
const notesIn = (text) => text.match(/note \d+/g)?.sort();
const isWithin = (path, top) => path === top || path.startsWith(`${top}.`) || path.startsWith(`${top}[`);

/** Every line that no change concerns is in the result, in order. `paths` are what changed, or gained a child. */
function assertLinesStay(base, text, paths) {
  const lines = text.split(/\r?\n/).map((line) => line.replace(/ # why .*$/, ''));
  let [from, previous] = [0, '$'];
  for (const { text: line, path, isHeader, isComment } of base.lines) {
    const concerns = (changed) => isWithin(path, changed) || (!isHeader && !isComment && isWithin(changed, path));
    // A comment may close the section above it, and it goes along if its entry takes another form.
    const mayGo = line === '' || paths.some((it) => concerns(it) || (isComment && isWithin(previous, it)));
    const at = lines.indexOf(line, isComment ? 0 : from);
    assert.ok(mayGo || at >= 0, `lost the line ${JSON.stringify(line)}`);
    if (!isComment) [from, previous] = [mayGo ? from : at + 1, path];
  }
  if (base.text.includes('\r')) assert.doesNotMatch(text, /(?<!\r)\n/);
}

/** An array of tables that gains an item of another type is written anew, in brackets. */
function reformed(text, result) {
  const count = (it) => it.match(/^\s*\[\[.*\]\]/gm)?.length ?? 0;
  return count(result) < count(text);
}
const listsAbove = (paths) => paths.map((path) => path.replace(/\[\d+\]$|\.new$/, ''));

async function randomChanges(dice, revision, value) {
  const [model, settled] = [modelOf(value), []];
  const changes = Array.from({ length: 1 + dice.below(3) }, () => randomChange(dice, revision, model, settled, false));
  return { changes, wanted: valueOfModel(model) };
}
const hasNull = (value) => JSON.stringify(value) !== JSON.stringify(withoutNulls(value));

describe('the laws of merge, on randomly styled TOML', function () {
  this.timeout(0);

  it("hold for edits, which give the model's value and are refused only for a null", () =>
    forRandomDice(500, async (dice, shown) => {
      const [value, encode] = [randomTable(dice), dice.pick(ENCODINGS)];
      const base = randomToml(dice, value);
      const revision = await revisionOf('a.toml', encode(base.text));
      const { changes, wanted } = await randomChanges(dice, revision, value);
      const describe = (key, it) => (it?.depth === undefined ? (key === 'value' ? it.type : it) : pathOf(it));
      shown.push(base.text, JSON.stringify(changes, describe));
      const applying = revision.apply(changes, new Task());
      if (hasNull(wanted)) return assert.rejects(applying, /\$.* is null, and TOML has no null/);
      const result = await applying;
      shown.push(result.text);
      assert.deepEqual(read(result.text), wanted);
      assert.deepEqual([result.bytes, edited(base.text, result.edits)], [encode(result.text), result.text]);
      assert.deepEqual(result.warnings, []);
      if (changes.every(({ kind }) => kind !== 'set' && kind !== 'remove') && !reformed(base.text, result.text))
        assert.deepEqual(notesIn(result.text), notesIn(base.text));
      const paths = changes.flatMap(({ node, at, to }) => [
        ...(node ? [pathOf(node)] : []),
        ...((at ?? to) ? [`${pathOf((at ?? to).container)}.new`] : []),
      ]);
      assertLinesStay(base, result.text, reformed(base.text, result.text) ? listsAbove(paths) : paths);
    }));

  it('hold for overlays in any format, also with changes left out', () =>
    forRandomDice(300, async (dice, shown) => {
      const [ours, theirs] = dice
        .pick(['toml toml', 'toml toml', 'toml yaml', 'toml jsonc', 'yaml toml', 'jsonc toml'])
        .split(' ');
      const baseValue = randomTable(dice);
      const overlayValue = withoutNulls({ ...new RandomValues(dice, false).objectOver(baseValue, 0), last: 1 });
      const write = (format, value, word) =>
        format === 'toml' ? randomToml(dice, value, word) : randomText(dice, value, format, word);
      const [base, overlay] = [write(ours, baseValue), write(theirs, overlayValue, 'why')];
      const options = { arrays: dice.pick(['key', 'key', 'union', 'append', 'replace']) };
      shown.push(options.arrays, base.text, overlay.text);
      const merge = await prepare(`${ours}+${theirs}`, base.text, overlay.text, options);
      // A replaced array takes only the comments that touch its new items.
      if (ours === theirs && /union|append/.test(options.arrays) && !overlay.text.includes('$patch'))
        assert.deepEqual(
          merge.warnings.filter(({ message }) => message.includes('comment')),
          [],
        );
      const planned = merge.changes.map(({ change, path }) => `${change} ${path}`);
      for (const leftOut of [[], [...planned.keys()].filter(() => dice.percent(40))]) {
        const expected = plainMerge(baseValue, overlayValue, options, (it) => !leftOut.includes(planned.indexOf(it)));
        const { text } = await render(merge, leftOut);
        shown.push(`without ${leftOut}`, text);
        assert.deepEqual(ours === 'toml' ? read(text) : await taggedValueOf(`a.${ours}`, text), expected.value);
        const paths = expected.changes.map(({ path }) => path);
        if (ours === 'toml') assertLinesStay(base, text, reformed(base.text, text) ? listsAbove(paths) : paths);
      }
    }));
});

/** Changes a text as a person might: some values, and then a comment. */
async function randomSide(dice, text, value, word) {
  const first = await revisionOf('a.toml', text);
  const { changes, wanted } = await randomChanges(dice, first, value);
  const revision = hasNull(wanted) || Object.keys(wanted).length === 0 ? first : await first.apply(changes, new Task());
  if (dice.percent(40)) return revision.text;
  const { source } = revision;
  const nodes = [];
  for (let node = source.hierarchy.root(); node; node = nextInOrder(node, source.hierarchy.root())) nodes.push(node);
  const node = dice.pick(nodes);
  const comments = source.commentsAround(node);
  const more = dice.percent(50) ? { above: [...comments.above, `# ${word}`] } : { beside: ` # ${word}` };
  return (await revision.apply([{ kind: 'comment', node, comments: { ...comments, ...more } }], new Task())).text;
}

/** The three-way merge of plain values, or undefined where that depends on more than keys. */
function plainMerge3(base, ours, theirs) {
  if (isDeepStrictEqual(base, theirs) || isDeepStrictEqual(ours, theirs)) return { value: ours };
  if (isDeepStrictEqual(base, ours)) return { value: theirs };
  if (![base, ours, theirs].every(isObject)) return undefined;
  const members = Object.keys({ ...ours, ...theirs }).map((key) => [
    key,
    plainMerge3(base[key], ours[key], theirs[key]),
  ]);
  if (members.some(([, it]) => !it)) return undefined;
  return {
    value: Object.fromEntries(members.flatMap(([key, { value }]) => (value === undefined ? [] : [[key, value]]))),
  };
}

/** Whether both sides removed a key from a table to which a side added a key. The new key may be the old key, renamed. */
function mayHaveRenamed(base, ...sides) {
  if (![base, ...sides].every(isObject)) return false;
  const hasLostKey = Object.keys(base).some((key) => sides.every((side) => !(key in side)));
  if (hasLostKey && sides.flatMap(Object.keys).some((key) => !(key in base))) return true;
  return Object.keys(base).some((key) => mayHaveRenamed(base[key], ...sides.map((side) => side[key])));
}

describe('a three-way merge of randomly styled TOML', function () {
  this.timeout(0);

  it('merges by key, keeps every new comment, and gives valid sides of each conflict', async () => {
    let [runs, byLines] = [0, 0];
    await forRandomDice(250, async (dice, shown) => {
      runs++;
      const value = randomTable(dice);
      const { text: written, eol } = randomToml(dice, value);
      // A marker needs a line end before it.
      const base = written.replace(/(?<!\n)$/, eol);
      const texts = [base, await randomSide(dice, base, value, 'mine'), await randomSide(dice, base, value, 'yours')];
      const { text, warning, conflicts } = await merged3('toml', texts);
      shown.push(...texts, text);
      for (const word of ['mine', 'yours']) assert.equal(text.includes(word), texts.join().includes(word));
      // A comment on an entry that we have on one line with others is left to the line merge.
      if (/found no place/.test(warning)) return void byLines++;
      assert.equal(warning, undefined);
      const wanted = plainMerge3(...texts.map(read));
      if (wanted && conflicts.length === 0) assert.deepEqual(read(text), wanted.value);
      const rightlyStops = mayHaveRenamed(...texts.map(read))
        ? /comment|renamed|something else in its place/
        : /comment/;
      if (wanted && !/mine|yours/.test(text))
        assert.deepEqual(
          conflicts.filter(({ reason }) => !rightlyStops.test(reason)),
          [],
        );
      for (const prefer of conflicts.length > 0 ? ['ours', 'theirs'] : []) {
        assert.deepEqual(read(keepingSide(text, prefer)), read((await merged3('toml', texts, { prefer })).text));
      }
    });
    assert.ok(byLines < runs / 40, `${byLines} of ${runs} were merged by lines`);
  });
});
