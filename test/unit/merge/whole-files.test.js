import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { mergeFolders } from '../../../src/engine/merge/folders';
import { Task } from '../../../src/tree/task';
import { folderWith } from '../support';

const TEMPLATE = '{{- if .Values.on }}\nname: {{ .Values.name }}\n{{- end }}\n';

/** Merges folders that each hold one of the texts as the same file. */
async function merged(texts, options = {}) {
  const root = folderWith(Object.fromEntries(texts.map((text, layer) => [`${layer}/x.yaml`, text])));
  const [base, ...overlays] = texts.map((_, layer) => path.join(root, `${layer}`));
  const { conflicts } = await mergeFolders(base, overlays, path.join(root, 'out'), options, new Task());
  return conflicts.length > 0 ? conflicts.map((it) => it.path) : fs.readFileSync(path.join(root, 'out/x.yaml'), 'utf8');
}

describe('files without keys in a merge of folders', () => {
  const PAIRS = {
    'two templates': [TEMPLATE, `${TEMPLATE}more: 1\n`],
    'a template over YAML': ['a: 1\n', TEMPLATE],
    'YAML over a template': [TEMPLATE, 'a: 1\n'],
    'an empty base': ['', 'a: 1\n'],
    'a base of comments': ['# later\n', 'a: 1\n'],
  };
  for (const [name, texts] of Object.entries(PAIRS)) {
    it(`settles ${name} whole`, async () => {
      assert.equal(await merged(texts), texts[1]);
      assert.equal(await merged(texts, { prefer: 'base' }), texts[0]);
      assert.deepEqual(await merged(texts, { prefer: 'none' }), ['x.yaml']);
    });
  }

  it('merges the later overlays by key into the file that replaces an empty base', async () =>
    assert.equal(await merged(['', 'a: 1\n', 'b: 2\n']), 'a: 1\nb: 2\n'));

  it('lets an empty overlay change nothing', async () => assert.equal(await merged(['a: 1\n', '']), 'a: 1\n'));

  it('still stops at a broken file', () => assert.rejects(merged(['a: 1\n', 'a: [1\n']), /x\.yaml/));
});
