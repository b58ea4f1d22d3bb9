import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import YAML from 'yaml';
import { edit } from '../../unit/edit/editing';
import { describeCorpus } from '../support';

describeCorpus('the JSON Patch suite', (folder) => {
  for (const file of ['tests.json', 'spec_tests.json']) {
    it(`passes ${file}, in JSON and in YAML`, async () => {
      const cases = JSON.parse(fs.readFileSync(path.join(folder, 'patch-conformance', file), 'utf8'));
      for (const { doc, patch, expected = doc, error } of cases.filter(({ disabled }) => !disabled)) {
        for (const [extension, { parse, stringify }] of [
          ['json', JSON],
          ['yaml', YAML],
        ]) {
          const result = edit(extension, stringify(doc), ['patch', JSON.stringify(patch)]);
          if (error) await assert.rejects(result, /p\.yaml:1:\d+: operation \d/);
          else assert.deepEqual(parse(await result), expected);
        }
      }
    });
  }
});
