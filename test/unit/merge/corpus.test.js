import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { nextInOrder } from '../../../src/tree/linked-cursor';
import { pathOf } from '../../../src/tree/path';
import { describeCorpus, open, valueOf } from '../support';
import { merged, prepare, render } from './support';

const EDITS = ['new', '|\n  two\n  lines', 'k: [1]\nl:\n- m: 1', '- 1\n- [2]', '!reset'].map((text) => `${text}\n`);

function validCases(folder) {
  const suite = path.join(folder, 'yaml-conformance');
  const file = fs.readdirSync(suite).find((name) => /\.jsonl?$/.test(name));
  const text = fs.readFileSync(path.join(suite, file), 'utf8');
  const cases = file.endsWith('l') ? text.trim().split('\n').map(JSON.parse) : JSON.parse(text);
  return cases.filter(({ error }) => !error);
}

async function pathsIn(yaml) {
  const { root } = await open('case.yaml', yaml).catch((error) => assert.match(error.message, /is empty/) ?? {});
  const paths = new Set();
  for (let node = root; node; node = nextInOrder(node, root)) paths.add(pathOf(node));
  return [...paths];
}

/** Merge checks each result itself, so here it is enough that it gives one. Gives what went wrong. */
async function faultsOf(base, overlay, options) {
  return merged('yaml', base, overlay, { arrays: 'union', ...options }).then(
    () => [],
    ({ message }) => (/by position|template|nothing at/.test(message) ? [] : [{ base, overlay, ...options, message }]),
  );
}

describeCorpus('merge on public files', (folder) => {
  it('replaces, extends and removes every node of the YAML test suite', async () => {
    const faults = [];
    for (const { yaml } of validCases(folder)) {
      for (const baseAt of await pathsIn(yaml)) {
        for (const edit of EDITS) faults.push(...(await faultsOf(yaml, edit, { baseAt })));
      }
    }
    assert.deepEqual(faults, []);
  });

  it('copies every node of the YAML test suite into block style and flow style', async () => {
    const faults = [];
    for (const { yaml } of validCases(folder)) {
      for (const overlayAt of await pathsIn(yaml)) {
        for (const base of ['a: 1 # c\n    # d\nb: 2', '{a: 1}', 'a:\n    - 0\n']) {
          faults.push(...(await faultsOf(base, yaml, { baseAt: '$.a', overlayAt })));
        }
      }
    }
    assert.deepEqual(faults, []);
  });

  for (const name of fs.readdirSync(path.join(folder, 'merge-pairs'))) {
    const pair = path.join(folder, 'merge-pairs', name);
    const extension = fs
      .readdirSync(pair)
      .find((file) => file.startsWith('base.'))
      .slice(5);
    const [base, overlay] = ['base', 'overlay'].map((side) => fs.readFileSync(path.join(pair, `${side}.${extension}`)));

    it(`merges ${name}, also with a single change`, async () => {
      const merge = await prepare(extension, base, overlay);
      const expected = JSON.parse(fs.readFileSync(path.join(pair, 'merged.json'), 'utf8'));
      assert.deepEqual(await valueOf(`result.${extension}`, (await render(merge)).bytes), expected);
      const all = [...merge.changes.keys()];
      for (const index of all.slice(-3))
        assert.notDeepEqual((await render(merge, all.toSpliced(index, 1))).bytes, base);
    });
  }
});
