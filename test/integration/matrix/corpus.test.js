import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { matrixOf } from '../../unit/matrix/support';
import { describeCorpus } from '../support';

const CELLS_FILLED = 12;

/** Whether all the old lines are still there, in order. JSON may gain a comma, and a line may gain entries in brackets. */
function keepsLines(before, after) {
  let at = 0;
  const kept = before.split('\n').filter((line) => !/[[{].*[\]}]/.test(line));
  return kept.every((line) => (at = after.indexOf(line.replace(/,?\s*$/, ''), at)) >= 0);
}

describeCorpus('filling the missing cells of public files', (corpus) => {
  const pairs = fs
    .readdirSync(path.join(corpus, 'merge-pairs'))
    .map((name) => [`merge-pairs/${name}`, 'base', 'overlay']);
  for (const [folder, ...stems] of [...pairs, ['xml-conflicts/humanizer-70c143c', 'committed', 'base']]) {
    it(folder, async () => {
      const names = stems.map((stem) =>
        fs.readdirSync(path.join(corpus, folder)).find((it) => it.startsWith(`${stem}.`)),
      );
      const read = (name) => fs.readFileSync(path.join(corpus, folder, name), 'utf8').replace(/^\ufeff/, '');
      const matrix = await matrixOf(Object.fromEntries(names.map((name) => [name, read(name)])));
      // Japanese has one string where English has `one` and `other`, which have no place in that string.
      const missing = (await matrix.ids({ only: 'missing' })).filter((id) => !/\.(?:one|other)$/.test(id));
      const ids = missing.filter((_, nth) => nth % Math.ceil(missing.length / CELLS_FILLED) === 0);
      for (const id of ids) {
        const { text } = await matrix.cellOf(id, names[0]);
        await matrix.type(id, names[1], text);
        assert.equal((await matrix.cellOf(id, names[1])).text, text, id);
      }
      assert.ok(ids.length > 0 && keepsLines(read(names[1]), matrix.texts[names[1]]));
    });
  }
});
