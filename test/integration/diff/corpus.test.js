import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { merged } from '../../unit/merge/support';
import { valueOf } from '../../unit/support';
import { diffText, withPatch } from '../../unit/diff/support';
import { describeCorpus } from '../support';

describeCorpus('diff of two branches of a public file', (corpus) => {
  const folder = path.join(corpus, 'conflicts');
  const cases = JSON.parse(fs.readFileSync(path.join(folder, 'index.json'), 'utf8'));
  for (const { name, extension } of cases.filter(({ kind }) => kind === 'resolves')) {
    it(name, async () => {
      const format = extension.slice(1);
      const [left, right] = ['ours', 'theirs'].map((side) =>
        fs.readFileSync(path.join(folder, name, side + extension)),
      );
      const [before, after] = [await valueOf(`left${extension}`, left), await valueOf(`right${extension}`, right)];
      assert.deepEqual(withPatch(before, JSON.parse(await diffText(format, left, right, { format: 'patch' }))), after);
      const overlay = await diffText(format, left, right, { format: 'overlay' });
      assert.deepEqual(await valueOf(`merged${extension}`, await merged(format, left, overlay)), after);
    });
  }
});
