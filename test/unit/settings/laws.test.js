import assert from 'node:assert/strict';
import { parse } from 'dotenv';
import { merge3 } from '../../../src/engine/merge3/merge3';
import { Task } from '../../../src/tree/task';
import { ENCODINGS, forRandomDice } from '../change/laws';
import { edited, revisionOf } from '../change/support';
import { keepingSide } from '../merge3/support';
import { valueOf } from '../support';
import { awkwardText, randomChange, randomSettings, STYLES } from './random-settings';

const notesIn = (text) => (text.match(/note \d+/g) ?? []).sort();

describe('the laws of randomly styled settings files', function () {
  this.timeout(0);

  for (const name of Object.keys(STYLES)) {
    it(`an edit of ${name} gives the value asked for, or is refused with a reason`, () =>
      forRandomDice(300, async (dice, shown) => {
        const [{ text, value }, encode] = [randomSettings(dice, name), dice.pick(ENCODINGS)];
        shown.push(text);
        assert.deepEqual(await valueOf(name, encode(text)), value);
        const revision = await revisionOf(name, encode(text));
        const change = randomChange(dice, revision, value, 'new', awkwardText);
        shown.push(JSON.stringify([change.kind, change.node?.key(), value]));
        const result = await revision.apply([change], new Task()).catch((error) => {
          assert.match(error.message, /cannot hold this value/);
          assert.notEqual(name, 'a.properties');
        });
        if (!result) return;
        shown.push(result.text);
        assert.deepEqual(await valueOf(name, result.bytes), value);
        assert.deepEqual([result.bytes, edited(text, result.edits)], [encode(result.text), result.text]);
        if (name === 'a.env') assert.deepEqual({ ...parse(result.text) }, value);
        if (text.includes('\r')) assert.doesNotMatch(result.text, /(?<!\r)\n/);
        if (change.kind !== 'remove' && !(change.kind === 'set' && change.node.type === 'object'))
          assert.deepEqual(notesIn(result.text), notesIn(text));
      }));

    it(`a three-way merge of ${name} goes by key, and has what only one side added`, () =>
      forRandomDice(150, async (dice, shown) => {
        const base = randomSettings(dice, name);
        const sides = [];
        for (const stem of ['ours', 'theirs']) {
          const [revision, value] = [await revisionOf(name, base.text), structuredClone(base.value)];
          const change = randomChange(dice, revision, value, stem);
          sides.push({ text: (await revision.apply([change], new Task())).text, value, change });
        }
        shown.push(base.text, sides[0].text, sides[1].text);
        const [old, ours, theirs] = [base, ...sides].map(({ text }) => ({ name, content: Buffer.from(text) }));
        const merge = await merge3({ base: old, ours, theirs }, {}, new Task());
        const text = (await merge.render(() => undefined, new Task())).toString();
        shown.push(text);
        // Both sides may claim the comments of an empty section, and then the merge goes by lines.
        if (sides.every(({ change }) => change.kind === 'insert') && !JSON.stringify(base.value).includes(':{}')) {
          assert.equal(merge.whyByLines, undefined);
          const merged = await valueOf(name, text);
          for (const { change } of sides) assert.ok(JSON.stringify(merged).includes(`"${change.at.name}"`));
          assert.deepEqual(notesIn(text), notesIn(base.text));
        }
        if (!merge.whyByLines) for (const side of ['ours', 'theirs']) await valueOf(name, keepingSide(text, side));
      }));
  }
});
