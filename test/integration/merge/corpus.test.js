import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { nextInOrder } from '../../../src/tree/linked-cursor';
import { locate } from '../../../src/tree/locate';
import { pathOf } from '../../../src/tree/path';
import { Task } from '../../../src/tree/task';
import { isCollectionType } from '../../../src/tree/types';
import { open, valueOf } from '../../unit/support';
import { merged, prepare, render } from '../../unit/merge/support';
import { describeCorpus } from '../support';

const EDITS = ['new', '|\n  two\n  lines', 'k: [1]\nl:\n- m: 1', '- 1\n- [2]', '!reset', '!override other'].map(
  (text) => `${text}\n`,
);

function validCases(folder) {
  const suite = path.join(folder, 'yaml-conformance');
  const file = fs.readdirSync(suite).find((name) => /\.jsonl?$/.test(name));
  const text = fs.readFileSync(path.join(suite, file), 'utf8');
  const cases = file.endsWith('l') ? text.trim().split('\n').map(JSON.parse) : JSON.parse(text);
  return cases.filter(({ error }) => !error);
}

/** Every node that a path can name, with what decides whether merge must refuse to work on it. */
async function nodesIn(yaml) {
  const { root, source, warnings } = await open('case.yaml', yaml).catch(
    (error) => assert.match(error.message, /is empty/) ?? {},
  );
  const isTemplate = warnings?.some((warning) => warning.includes('template'));
  const nodes = new Map();
  for (let node = root; node; node = nextInOrder(node, root)) {
    const at = pathOf(node);
    const isShadowed = await locate(root, at, new Task()).then(
      () => false,
      (error) => assert.match(error.message, /nothing at/) ?? true,
    );
    const isList = node === root && source.file.documents.length > 1;
    nodes.set(at, { at, isTemplate, isShadowed, isList, isWhole: node === root && isCollectionType(node.type) });
  }
  return [...nodes.values()];
}

function refusalFor({ isTemplate, isShadowed, isList }) {
  return isTemplate ? /template/ : isShadowed ? /nothing at/ : isList ? /by position/ : undefined;
}

/** Merge checks each result itself, so it is enough that it gives one, or the one refusal that was foreseen. */
class Outcomes {
  merged = 0;
  refused = 0;
  faults = [];

  async add(base, overlay, options, refusal) {
    const error = await merged('yaml', base, overlay, { arrays: 'union', ...options }).then(
      () => undefined,
      (thrown) => thrown,
    );
    if (error ? refusal?.test(error.message) : !refusal) this[error ? 'refused' : 'merged']++;
    else this.faults.push({ base, overlay, ...options, message: error?.message ?? `not refused with ${refusal}` });
  }

  assertSound() {
    assert.deepEqual(this.faults, []);
    assert.ok(this.merged > 3000 && this.refused < this.merged / 10, `${this.merged} merged, ${this.refused} refused`);
  }
}

describeCorpus('merge on public files', (folder) => {
  it('replaces, extends and removes every node of the YAML test suite', async function () {
    this.timeout(0);
    const outcomes = new Outcomes();
    for (const { yaml } of validCases(folder)) {
      for (const node of await nodesIn(yaml)) {
        for (const edit of EDITS) {
          const wipes = node.isWhole && /^(?:new|\|)/.test(edit) ? /would replace all/ : undefined;
          await outcomes.add(yaml, edit, { baseAt: node.at }, refusalFor(node) ?? wipes);
        }
      }
    }
    outcomes.assertSound();
  });

  it('copies every node of the YAML test suite into block style and flow style', async function () {
    this.timeout(0);
    const outcomes = new Outcomes();
    for (const { yaml } of validCases(folder)) {
      for (const node of await nodesIn(yaml)) {
        for (const base of ['a: 1 # c\n    # d\nb: 2', '{a: 1}', 'a:\n    - 0\n']) {
          await outcomes.add(base, yaml, { baseAt: '$.a', overlayAt: node.at }, refusalFor(node));
        }
      }
    }
    outcomes.assertSound();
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
