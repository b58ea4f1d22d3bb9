import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'smol-toml';
import { merged } from '../../unit/merge/support';
import { asToml } from '../../unit/toml/as-toml';
import { describeCorpus } from '../support';

describeCorpus('the valid files of toml-test', (folder) => {
  it('read as another parser reads them, after being printed and after being merged into another file', async () => {
    for (const { name, toml, tagged } of JSON.parse(
      fs.readFileSync(path.join(folder, 'toml-conformance/cases.json')),
    )) {
      if (Object.keys(tagged).length === 0) continue;
      const read = (text) => structuredClone(parse(text.replaceAll('\r\n', '\n'), { integersAsBigInt: true }));
      assert.deepEqual(read(await asToml('a.toml', toml)), read(toml), name);
      assert.deepEqual(read(await merged('toml', 'other = 1\n', toml)), { other: 1n, ...read(toml) }, name);
    }
  });
});
