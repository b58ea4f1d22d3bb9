import assert from 'node:assert/strict';
import fc from 'fast-check';
import { prepareMerge } from '../../../src/engine/merge/files';
import { writeExplanation } from '../../../src/operations/merge/explain';
import { collected } from '../../../src/operations/output/output';
import { parsePath } from '../../../src/tree/path-parser';
import { Task } from '../../../src/tree/task';
import { seeded } from '../support';

/** Each row as `path value@place < overridden@place`. */
async function explained(texts, options = {}) {
  const [base, ...overlays] = texts.map((text, nth) => ({ name: `${'abcd'[nth]}.yaml`, content: Buffer.from(text) }));
  const merge = await prepareMerge(base, overlays, options, new Task());
  const text = await collected((out) => writeExplanation(merge.explain(), out, new Task()));
  const brief = ({ value, setBy }) => `${JSON.stringify(value) ?? 'removed'}@${setBy.replace('.yaml:', '')}`;
  const rows = text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
  return rows.map((row) => `${row.path} ${[row, ...row.overrides].map(brief).join(' < ')}`);
}

describe('merge --explain', () => {
  it("follows the items that Kustomize's order moves", async () => {
    const pod = (list) => `{kind: Pod, spec: {volumes: ${list}}}`;
    const texts = ['[{name: a}, {name: b, v: 1}]', '[{name: c}, {name: b, v: 2}]', '[{name: b, v: 3}]'].map(pod);
    assert.deepEqual(await explained(texts, { preset: 'kubernetes' }), [
      '$.spec.volumes[0].v 3@c1 < 2@b1 < 1@a1',
      '$.spec.volumes[1] {"name":"c"}@b1',
    ]);
  });

  it('lists what a value overrides, the nearest first', async () => {
    assert.deepEqual(await explained(['x: 0\nk: 1\n', 'k: 2\nn: [1]\n', '#\nk: 3\n']), [
      '$.k 3@c2 < 2@b1 < 1@a2',
      '$.n [1]@b2',
    ]);
  });

  it('gives a removal no value, and remembers it when the key comes back', async () => {
    const rows = await explained(['x: 0\nk: 1\nj: 2\n', 'k: null\nj: null\n', 'k: 3\n'], { null: 'delete' });
    assert.deepEqual(rows, ['$.k 3@c1 < removed@b1 < 1@a2', '$.j removed@b2 < 2@a3']);
  });

  it('splits a section that one overlay added and another changed', async () => {
    assert.deepEqual(await explained(['x: 0\n', 's:\n  p: 1\n  q: 2\n', 's:\n  q: 3\n']), [
      '$.s.p 1@b2',
      '$.s.q 3@c2 < 2@b3',
    ]);
  });

  it('credits an overlay with the section that it changed, when that is replaced whole', async () => {
    assert.deepEqual(await explained(['s:\n  p: 1\n', 's:\n  p: 2\n', 's: 0\n']), [
      '$.s 0@c1 < {"p":2}@b2 < {"p":1}@a1',
    ]);
  });

  it('follows an item whose index changes', async () => {
    const texts = [
      'l:\n- {name: a}\n- {name: b, v: 1}\n',
      'l:\n- {name: a, $patch: delete}\n- {name: b, v: 2}\n',
      'l:\n- {name: b, v: 3}\n',
    ];
    assert.deepEqual(await explained(texts, { preset: 'kubernetes', key: 'name' }), [
      '$.l[0].v 3@c2 < 2@b3 < 1@a3',
      '$.l[0] removed@b2 < {"name":"a"}@a2',
    ]);
  });

  it('numbers the documents of a file that has several', async () => {
    const pod = (name, v) => `kind: Pod\nmetadata: {name: ${name}}\nv: ${v}\n`;
    assert.deepEqual(await explained([`${pod('a', 1)}---\n${pod('b', 1)}`, pod('b', 2)]), ['$[1].v 2@b3 < 1@a7']);
  });
});

describe('merge --explain on random layers', () => {
  const { layer } = fc.letrec((tie) => ({
    layer: fc.dictionary(fc.constantFrom('a', 'b', 'environment', 'ports'), tie('value')),
    items: fc.uniqueArray(fc.record({ name: fc.constantFrom('x', 'y', 'z'), v: fc.nat(3) }), {
      selector: (it) => it.name,
      maxLength: 3,
    }),
    value: fc.oneof({ maxDepth: 3 }, fc.constantFrom(null, 1, 2, ['A=1'], ['B=2', 'A=3']), tie('items'), tie('layer')),
  }));
  const rules = fc.constantFrom(
    {},
    { null: 'delete' },
    { arrays: 'append' },
    { preset: 'helm' },
    { preset: 'compose' },
    { preset: 'fill' },
  );

  it('gives at each path the value that the result has there', () =>
    fc.assert(
      fc.asyncProperty(fc.array(layer, { minLength: 2, maxLength: 4 }), rules, async (layers, options) => {
        const [base, ...overlays] = layers.map((web, nth) => ({
          name: `${nth}.json`,
          content: Buffer.from(JSON.stringify({ services: { web } })),
        }));
        const merge = await prepareMerge(base, overlays, options, new Task());
        const result = JSON.parse((await merge.render(new Set(), new Task())).text);
        const text = await collected((out) => writeExplanation(merge.explain(), out, new Task()));
        assert.equal(text === '', merge.changes.length === 0);
        for (const { path, value } of text
          .split('\n')
          .filter(Boolean)
          .map((line) => JSON.parse(line))) {
          assert.deepEqual(
            parsePath(path)[0].reduce((at, key) => at[key], result),
            value,
            path,
          );
        }
      }),
      seeded(100),
    ));
});
