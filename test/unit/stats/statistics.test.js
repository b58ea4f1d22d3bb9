import assert from 'node:assert/strict';
import fc from 'fast-check';
import { openSource } from '../../../src/engine/open';
import { textReport } from '../../../src/operations/stats/presentation';
import { measure } from '../../../src/operations/stats/stats';
import { PATH_SYNTAXES } from '../../../src/tree/path-syntaxes';
import { Task } from '../../../src/tree/task';
import { unicodeEscape } from '../../../src/tree/wording';
import { folderWith, open, seeded } from '../support';
import { jsonValue, linesIn, nested } from '../tree/support';

function nodesIn(value, keys) {
  const type = value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
  const entries = type === 'array' ? [...value.entries()] : type === 'object' ? Object.entries(value) : [];
  const node = { type, path: PATH_SYNTAXES.jsonpath(keys), depth: keys.length, children: entries.length };
  return [node, ...entries.flatMap(([key, child]) => nodesIn(child, [...keys, key]))];
}

function plainCount(value, keys = []) {
  const nodes = nodesIn(value, keys).map((node) => ({ ...node, depth: node.depth - keys.length }));
  const leaves = nodes.filter(({ children }) => children === 0);
  const firstWithMost = (field) => nodes.reduce((best, node) => (node[field] > best[field] ? node : best));
  const [deepest, widest] = [firstWithMost('depth'), firstWithMost('children')];
  const count = (field, wanted) => nodes.filter((node) => node[field] === wanted).length;
  return {
    nodes: nodes.length,
    leaves: leaves.length,
    maxDepth: deepest.depth,
    meanLeafDepth: leaves.reduce((sum, { depth }) => sum + depth, 0) / leaves.length,
    deepest: deepest.path,
    levels: Array.from({ length: deepest.depth + 1 }, (_, depth) => count('depth', depth)),
    widest: { path: widest.path, children: widest.children },
    types: Object.fromEntries(nodes.map(({ type }) => [type, count('type', type)])),
  };
}

async function statisticsOf(name, text, findTop = (root) => root) {
  const { source, root, task } = await open(name, text);
  return (await measure(findTop(root), source.format, task)).statistics;
}

describe('statistics', () => {
  for (const name of ['a.json', 'a.yaml']) {
    it(`equal a plain recursive count, for ${name} and a subtree of it`, () => {
      const property = fc.asyncProperty(jsonValue, jsonValue, async (part, other) => {
        const text = JSON.stringify({ part, other }).replace(/[\x7f-\x9f\ufffe\uffff]/g, unicodeEscape);
        assert.deepEqual(await statisticsOf(name, text), plainCount(JSON.parse(text)));
        assert.deepEqual(
          await statisticsOf(name, text, (root) => root.child('part')),
          plainCount(JSON.parse(text).part, ['part']),
        );
      });
      return fc.assert(property, seeded(200));
    });
  }

  it('count an alias where it is used, and every duplicate key', async () => {
    assert.deepEqual((await statisticsOf('a.yaml', 'a: &a [1, 2]\na: {c: *a}\n')).levels, [1, 2, 3, 2]);
  });

  it('add the bytes of a folder', async () => {
    const task = new Task();
    const source = await openSource({ name: 'top', path: folderWith({ 'a/b': '123', c: '45', d: null }) }, task, {});
    assert.deepEqual((await measure(source.root(), source.format, task)).statistics, {
      nodes: 5,
      leaves: 3,
      maxDepth: 2,
      meanLeafDepth: 4 / 3,
      deepest: 'a/b',
      levels: [1, 3, 1],
      widest: { path: '.', children: 3 },
      types: { folder: 3, file: 2 },
      bytes: 5,
    });
  });
});

describe('the text report', () => {
  it('gives each figure, and a bar for each level', async () => {
    assert.deepEqual(linesIn(textReport(await statisticsOf('a.json', '{"a":[1,2,3,4]}'))), [
      'Depth            2',
      'Nodes            6',
      'Leaves           4',
      'Mean leaf depth  2',
      'Deepest          $.a[0]',
      'Widest           $.a (4 children)',
      'Types            1 object, 1 array, 4 number',
      '',
      'Level  Nodes',
      `    0      1  ${'█'.repeat(10)}`,
      `    1      1  ${'█'.repeat(10)}`,
      `    2      4  ${'█'.repeat(40)}`,
    ]);
  });

  it('groups 100,000 levels to fit a screen', async () => {
    const lines = linesIn(textReport(await statisticsOf('a.json', nested(100_000, '[', '1', ']'))));
    assert.ok(lines.length <= 35 && lines.every((line) => line.length <= 120));
    assert.match(lines.join('\n'), /5,000–9,999 +5,000 /);
  });
});
