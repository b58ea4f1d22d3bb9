import assert from 'node:assert/strict';
import fc from 'fast-check';
import { seeded } from '../support';
import { numbers, serving } from '../serving';

const cellsOf = (cell) => [cell, ...cell.children.flatMap(cellsOf)];
const nodesIn = (value) =>
  1 + (value && typeof value === 'object' ? Object.values(value).reduce((sum, child) => sum + nodesIn(child), 0) : 0);

describe('the icicle', () => {
  it('gives each box the weight of its nodes', () =>
    fc.assert(
      fc.asyncProperty(fc.array(fc.jsonValue(), { maxLength: 150, size: 'max' }), async (value) => {
        const check = (cell, data) => {
          assert.equal(cell.nodes, nodesIn(data));
          if (cell.children.length > 0)
            assert.equal(
              cell.children.reduce((sum, { nodes }) => sum + nodes, 1),
              cell.nodes,
            );
          for (const child of cell.children) {
            if (child.step) check(child, data[child.step[1]]);
            else assert.equal(child.nodes + 1, nodesIn(Object.values(data).slice(child.run.first, child.run.last + 1)));
          }
        };
        check((await (await serving('a.json', JSON.stringify(value))).ask('report')).cell, value);
      }),
      seeded(40),
    ));

  it('stays small for many nodes, and loads a run on zoom', async () => {
    const { ask } = await serving('a.json', numbers(100_000));
    const { cell } = await ask('report');
    assert.ok(cellsOf(cell).length < 40);
    const { run, nodes } = cell.children.at(-1);
    const zoomed = await ask('zoom', { run });
    assert.deepEqual(
      [zoomed.nodes, zoomed.children[0].run.first, zoomed.children.at(-1).run.last],
      [nodes + 1, run.first, 99_999],
    );
  });
});

describe('depth hints', () => {
  const sectionsOf = async (name, text, args) => (await (await serving(name, text)).ask('hints', args)).sections;
  const deep = (name, items) => `${name}:\n  b:\n    c: ${numbers(items)}\n`;

  it('go on the ten largest deep entries', async () => {
    const text = `# top\n${Array.from({ length: 12 }, (_, index) => deep(`k${index}`, index + 1)).join('')}`;
    const sections = await sectionsOf('a.yaml', text, { mode: 'sections' });
    assert.deepEqual(
      sections.map(({ address }) => address.steps[0][0]),
      [2, 3, 4, 5, 6, 7, 8, 9, 10, 11],
    );
    assert.deepEqual([sections[0].line, sections[0].levelsBelow, sections[0].nodes], [8, 3, 6]);
  });

  it('number at most 200 with those of the root, shallowest first', async () => {
    const text = JSON.stringify([Array.from({ length: 2000 }, () => [[1]]), [1]], undefined, 1);
    const depths = (await sectionsOf('a.json', text, { mode: 'all' })).map(({ address }) => address.steps.length);
    assert.deepEqual(depths, [1, 1, ...new Array(195).fill(2)]);
  });

  it('go on only the first of the records that are alike', async () => {
    const record = (items) => `  - b:\n      c: ${numbers(items)}\n`;
    const sections = await sectionsOf('a.yaml', `list:\n${record(1).repeat(9)}${record(2)}`, { mode: 'sections' });
    assert.deepEqual(
      sections.map(({ line }) => line),
      [2, 20],
    );
  });

  it('take one node a line', async () => {
    const sections = await sectionsOf('a.json', '[[1],\n[[[2]]], [3]]', { mode: 'all' });
    assert.deepEqual(
      sections.map(({ address }) => address.steps),
      [[[1, 1]]],
    );
  });

  it('stand at an alias, not at its anchor', async () => {
    const { ask } = await serving('a.yaml', '#\na: &a\n  b: [1]\nc:\n  d: *a\n');
    const { sections, tooDeep } = await ask('hints', { mode: 'all', maxDepth: 3 });
    assert.deepEqual([sections.map(({ line }) => line), tooDeep.line], [[2, 4, 3], 5]);
  });
});
