import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { values } from '../../unit/find/searching';
import { describeCorpus } from '../support';

describeCorpus('the JSONPath compliance suite', (folder) => {
  const { tests } = JSON.parse(fs.readFileSync(path.join(folder, 'jsonpath-conformance/cts.json'), 'utf8'));
  for (const { name, selector, document = {}, invalid_selector: isInvalid, result, results = [result] } of tests) {
    it(name, async () => {
      const finding = values(JSON.stringify(document), selector, { syntax: 'jsonpath' });
      if (isInvalid) return assert.rejects(finding, /column \d+/);
      const found = await finding;
      assert.ok(
        results.some((wanted) => isDeepStrictEqual(found, wanted)),
        `${selector} gave ${JSON.stringify(found)}`,
      );
    });
  }
});
