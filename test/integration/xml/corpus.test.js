import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { parseXmlDocument } from 'slimdom';
import { copiedTo } from '../../../src/engine/diff/copying';
import { differencesOf, openSides, sidesOf } from '../../../src/engine/diff/sides';
import { prepareMerge } from '../../../src/engine/merge/files';
import { Task } from '../../../src/tree/task';
import { describeCorpus } from '../support';

describeCorpus('real XML files', (folder) => {
  const top = path.join(folder, 'xml-conflicts');
  for (const { name, extension } of JSON.parse(fs.readFileSync(path.join(top, 'index.json'), 'utf8'))) {
    const [ours, theirs] = ['ours', 'theirs'].map((side) => ({
      name: side + extension,
      content: fs.readFileSync(path.join(top, name, side + extension)),
    }));

    it(`${name}: copying every difference makes one side equal to the other`, async () => {
      const task = new Task();
      const sides = await openSides([ours, theirs], {}, task);
      const result = await copiedTo('left', sides, await differencesOf(sides, {}, task), {}, task);
      parseXmlDocument(result.text);
      const left = await differencesOf(await sidesOf([result, sides[1].file], {}, task), {}, task);
      assert.deepEqual(
        left.map(({ change, left, right }) => `${change} ${(left ?? right).node.key()}`),
        [],
      );
    });

    it(`${name}: an overlay changes nothing the second time`, async () => {
      const { text, bytes } = await (await prepareMerge(ours, [theirs], {}, new Task())).render(new Set(), new Task());
      parseXmlDocument(text);
      assert.deepEqual((await prepareMerge({ ...ours, content: bytes }, [theirs], {}, new Task())).changes, []);
    });
  }
});
