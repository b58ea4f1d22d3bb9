import assert from 'node:assert/strict';
import { folderWith } from '../support';
import { lines, numbers, serving } from '../serving';

const pathsOf = ({ matches }) => matches.map(({ file, shortPath }) => (file ? `${file}:${shortPath}` : shortPath));

describe('columns and order in Results', () => {
  it('gives each match its cells', async () => {
    const { ask } = await serving('a.json', '[{"n":1.50,"l":[]},{"s":"x"}]');
    const { matches } = await ask('firstMatches', { query: '$[*]', columns: 'n,l as list' });
    assert.deepEqual(
      matches.map(({ cells }) => cells),
      [
        ['1.50', '[]'],
        ['–', '–'],
      ],
    );
    assert.equal(matches[0].row.detail, 'n: 1.50 · list: []');
  });

  it('keeps the order from page to page', async () => {
    const { ask } = await serving('a.json', numbers(400));
    const first = await ask('firstMatches', { query: '$[*]', sortDown: 'value' });
    const second = await ask('moreMatches');
    assert.deepEqual([first.isLast, second.isLast], [false, true]);
    assert.deepEqual(
      [...pathsOf(first), ...pathsOf(second)],
      Array.from({ length: 400 }, (_, nth) => `$[${399 - nth}]`),
    );
  });
});

describe('finding references', () => {
  const to = (file, ...keys) => ({ query: 'References', referencesTo: { file, keys } });

  it('lists each $ref, alias and merge once, where it is written', async () => {
    const text = 'a: &a {n: 1}\nb: &b {c: *a, d: {$ref: "#/a"}}\ne: *b\nf: {<<: [*b, *a]}\ng: {$ref: "#/a/n"}\n';
    const { ask } = await serving('a.yaml', text);
    assert.deepEqual(pathsOf(await ask('firstMatches', to('a.yaml', 'a'))), ['$.b.c', "$.b.d['$ref']", '$.f']);
  });

  it('tells the files of a folder apart', async () => {
    const path = folderWith({
      'a.json': '{"x":{"$ref":"d/b.json#/0"},"y":{"$ref":"#/0"}}',
      'd/b.json': '[1,{"$ref":"#/0"}]',
    });
    const { ask } = await serving('folder', { path }, { inside: true });
    assert.deepEqual(pathsOf(await ask('firstMatches', to('d/b.json', 0))), [
      "d/b.json:$[1]['$ref']",
      "a.json:$.x['$ref']",
    ]);
  });
});

describe('a $ref in the sidebar', () => {
  const rowFor = async (target) => (await serving('a.json', JSON.stringify({ $ref: target }))).ask('list');

  it('is marked if it leads nowhere', async () => assert.match(lines(await rowFor('#/gone'))[0], /unresolved/));

  it('is a link to a relative file, and never to a URL or an absolute path', async () => {
    assert.deepEqual((await rowFor('b%20c.json#/x')).rows[0].fileLink, { file: 'b c.json', keys: ['x'] });
    for (const target of [
      'https://example.invalid/b.json',
      '//example.invalid/b.json',
      '/b.json',
      '%2Fb.json',
      'C:\\b.json',
    ]) {
      assert.equal((await rowFor(target)).rows[0].isExpandable, false, target);
    }
  });
});

describe('the bytes of a document in the icicle', () => {
  const bytesOf = async (name, text) =>
    (await (await serving(name, text)).ask('report')).cell.children.map(({ bytes }) => bytes);

  it('are those of each entry in JSON', async () =>
    assert.deepEqual(await bytesOf('a.json', '{"a":"éé","b":1}'), [11, 6]));

  it('count an alias as it is written', async () => {
    const [anchor, alias] = await bytesOf('a.yaml', `a: &a [${'x'.repeat(50)}]\nb: *a\n`);
    assert.ok(anchor > 50 && alias < 10, `${anchor} and ${alias}`);
  });
});
