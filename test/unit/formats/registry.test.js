import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { withFormats } from '../../../scripts/manifest';
import { FORMATS, LANGUAGE_IDS, TABLE_EXTENSIONS } from '../../../src/formats/registry';
import { ROOT } from '../support';

const manifest = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
const DOCUMENTS = FORMATS.flatMap(({ extensions }) => extensions);
const TABLES = Object.values(TABLE_EXTENSIONS).flat();

describe('the registry of formats', () => {
  it('gives each name, extension and language to one format', () => {
    for (const names of [FORMATS.map(({ name }) => name), [...DOCUMENTS, ...TABLES], LANGUAGE_IDS]) {
      assert.equal(new Set(names).size, names.length);
    }
  });

  it('is what package.json has, as after `npm run manifest`', () => {
    assert.deepEqual(manifest, withFormats(manifest));
  });

  it('offers the menus on what it reads, and a merge only on what it writes', () => {
    const offers = (command, name) => {
      const { when } = Object.values(manifest.contributes.menus)
        .flat()
        .find((item) => item.command === command && item.when?.includes('geojson'));
      return new RegExp(/=~ \/(\S+)\/i/.exec(when)[1], 'i').test(name);
    };
    const names = ['a.JSON', 'a.yml', 'pom.xml', 'a.jsonl.gz', 'a.tar.gz', 'yarn.lock'];
    assert.deepEqual(
      names.filter((name) => offers('treewise.open', name)),
      names.slice(0, 4),
    );
    assert.deepEqual(
      names.filter((name) => offers('treewise.merge', name)),
      names.slice(0, 3),
    );
  });
});
