import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { measure } from '../../../src/operations/stats/stats';
import { open, valueOf } from '../../unit/support';
import { problemIn, shown } from '../../unit/tree/support';
import { describeCorpus } from '../support';

function digest(value) {
  const isObject = (item) => item && typeof item === 'object' && !Array.isArray(item);
  const sorted = (_, item) =>
    isObject(item) ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1))) : item;
  return createHash('sha256').update(JSON.stringify(value, sorted)).digest('hex').slice(0, 16);
}

describeCorpus('public files', (corpus) => {
  const read = (...parts) => fs.readFileSync(path.join(corpus, ...parts));

  for (const [name, { value, template, ...shape }] of Object.entries(JSON.parse(read('real-expected.json')))) {
    it(`reads ${name} as other parsers do`, async () => {
      const { source, root, task, warnings } = await open(name, read('real', name));
      const { statistics } = await measure(root, source.format, task);
      assert.deepEqual(statistics, { ...statistics, ...shape });
      assert.equal(warnings.length, template ? 1 : 0);
      if (!template) assert.equal(digest(await valueOf(name, read('real', name))), value);
    });
  }

  it('reads every case that a JSON parser must accept', async () => {
    const names = fs.readdirSync(path.join(corpus, 'json-conformance')).filter((name) => name.endsWith('.json'));
    for (const name of names) {
      const bytes = read('json-conformance', name);
      assert.deepEqual(await valueOf(name, bytes), JSON.parse(bytes), name);
    }
  });

  const cases = JSON.parse(read('yaml-conformance', 'cases.json'));

  it('refuses each bad case of the YAML test suite, with a place', async () => {
    for (const { id, yaml } of cases.filter(({ error }) => error))
      assert.ok((await problemIn(valueOf('a.yaml', yaml))).place, id);
  });

  it('reads each good case of the YAML test suite, and again from its own YAML', async () => {
    for (const { id, yaml, json } of cases.filter(
      ({ error, json }) => !error && json?.length && !json.includes(null),
    )) {
      const expected = { id, value: json.length === 1 ? json[0] : json };
      assert.deepEqual({ id, value: await valueOf('a.yaml', yaml) }, expected);
      assert.deepEqual({ id, value: await valueOf('a.yaml', await shown('a.yaml', yaml, 'yaml')) }, expected);
    }
  });
});
