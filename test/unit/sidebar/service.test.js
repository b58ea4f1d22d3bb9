import assert from 'node:assert/strict';
import { lines, numbers, serving } from '../serving';

describe('rows for the sidebar', () => {
  it('name items, and preview values on one line', async () => {
    const { ask } = await serving(
      'a.json',
      '[{"Name":"a"},{"kind":"Pod","metadata":{"name":"b"}},{"x":"1\\n2"},[1.0,"s"],{}]',
    );
    assert.deepEqual(lines(await ask('list')), [
      '[0] a | 1 key',
      '[1] Pod b | 2 keys',
      '[2] | 1 key · x: "1\\n2"',
      '[3] | 2 items · 1.0, "s"',
      '[4] | {}',
    ]);
  });

  it('show a key that is empty or padded in quotes', async () => {
    const { ask } = await serving('a.json', '{"":1," a":2}');
    assert.deepEqual(lines(await ask('list')), ['"" | 1', '" a" | 2']);
  });

  it('list 100 items, and group 101', async () => {
    assert.equal((await (await serving('a.json', numbers(100))).ask('list')).rows.length, 100);
    const { ranges } = await (await serving('a.json', numbers(101))).ask('list');
    assert.deepEqual(
      ranges.map(({ label }) => label),
      ['[0 … 99]', '[100 … 100]'],
    );
  });

  it('nest ranges, and never list more than 100 of them', async () => {
    const { ask } = await serving('a.json', numbers(10_001));
    const { ranges } = await ask('list');
    assert.deepEqual(
      ranges.map(({ last }) => last),
      [9999, 10_000],
    );
    assert.equal((await ask('list', { range: ranges[0] })).ranges.length, 100);
  });

  it('group names by the thousand, and flag a duplicate in another range', async () => {
    const members = Array.from({ length: 1000 }, (_, index) => `"k${index}":0`);
    const { ask } = await serving('a.json', `{${members},"k5":1}`);
    const { ranges } = await ask('list');
    assert.deepEqual(
      ranges.map(({ label }) => label),
      ['k0 … k999', 'k5 … k5'],
    );
    const [row] = (await ask('list', { range: ranges[1] })).rows;
    assert.deepEqual([row.repeats, row.notes], [1, ['duplicate key']]);
  });

  it('link a $ref to its target, in its own document', async () => {
    const { ask } = await serving(
      'a.yaml',
      'x: 1\n---\n"a/b c": {n: 1}\nuse: {$ref: "#/a~1b%20c"}\nlost: {$ref: "#/none"}\n',
    );
    assert.deepEqual((await ask('list', { at: '[1].use' })).rows[0].link.steps, [
      [1, 1],
      [0, 'a/b c'],
    ]);
    assert.equal((await ask('list', { at: '[1].lost' })).rows[0].link, undefined);
  });

  it('stay lazy where aliases multiply', async () => {
    const levels = Array.from({ length: 40 }, (_, index) => `a${index + 1}: &a${index + 1} [*a${index}, *a${index}]`);
    const { ask } = await serving('a.yaml', ['a0: &a0 [x]', ...levels].join('\n'));
    assert.deepEqual(lines(await ask('list', { at: 'a40' })), ['[0] | 2 items | alias', '[1] | 2 items | alias']);
    await assert.rejects(ask('report'), /aliases/);
  });
});

describe('a path that is typed or pasted', () => {
  const TEXT = JSON.stringify({
    definitions: {
      x: { n: 1 },
      'io.k8s.api.apps.v1.Deployment': { 'a.b': [{ c: 1 }] },
      'a b': 1,
      loop: { $ref: '#/definitions/loop' },
    },
    use: { $ref: '#/definitions/x' },
    a: { b: 1 },
    'a.b': 2,
  });
  const pathOf = async (path) => (await (await serving('a.json', TEXT)).ask('locate', { path })).path;
  const cases = {
    '"#/definitions/x"': '$.definitions.x',
    '    "$ref": "#/definitions/x",': '$.definitions.x',
    "- $ref: '#/definitions/x'": '$.definitions.x',
    '{ "$ref": "#/definitions/a%20b" }': "$.definitions['a b']",
    '"$.definitions[\\"a b\\"]"': "$.definitions['a b']",
    'definitions.io.k8s.api.apps.v1.Deployment': "$.definitions['io.k8s.api.apps.v1.Deployment']",
    'definitions.io.k8s.api.apps.v1.Deployment.a.b[0].c': "$.definitions['io.k8s.api.apps.v1.Deployment']['a.b'][0].c",
    'use.n': '$.definitions.x.n',
    '/use/$ref/n': '$.definitions.x.n',
    'use.$ref': "$.use['$ref']",
    'a.b': '$.a.b',
  };
  for (const [typed, expected] of Object.entries(cases))
    it(`reads ${typed}`, async () => assert.equal(await pathOf(typed), expected));

  it('says how far it exists, also where references loop', async () => {
    await assert.rejects(pathOf('"#/definitions/y"'), /\$\.definitions has no "y"/);
    await assert.rejects(pathOf('definitions.loop.y'), /has no "y"/);
  });
});

describe('a source that is being edited', () => {
  it('keeps its last good tree for browsing, but not for operations', async () => {
    const { load, ask } = await serving('a.json', '{"a":1}');
    assert.equal((await load('{"b":', true)).isStale, true);
    assert.deepEqual(lines(await ask('list')), ['a | 1']);
    await assert.rejects(ask('report'), /a\.json:1:6/);
    assert.equal((await load('{"b":2}', true)).isStale, false);
  });

  it('finds a node again by its key, and its place in the new text', async () => {
    const { load, ask } = await serving('a.json', '{"a":1}');
    const { address } = await ask('locate', { path: 'a' });
    await load('{"new":0,\n"a":1}', true);
    assert.deepEqual((await ask('whereabouts', { address })).entryStart, { line: 2, column: 1 });
  });

  it('names the innermost node around a selection', async () => {
    const { ask } = await serving('a.yaml', 'list:\n- a: 1\n  b: 2\n');
    const pathAt = async (from, to = from) => (await ask('nodeAt', { from, to })).path;
    assert.equal(await pathAt({ line: 2, column: 3 }), '$.list[0].a');
    assert.equal(await pathAt({ line: 2, column: 3 }, { line: 3, column: 7 }), '$.list[0]');
  });
});

describe('a large file', () => {
  it('shows its first rows on a guess, which an operation never relies on', async () => {
    const { state, ask } = await serving('a.json', `${numbers(400_000)}\n[1]`);
    assert.deepEqual([state.format, state.isComplete], ['json', false]);
    assert.equal((await ask('report')).statistics.levels[1], 2);
    assert.deepEqual(await ask('readToEnd'), { ...state, format: 'jsonl', isSeries: true, isComplete: true });
  });
});

describe('the text around a place', () => {
  it('is whole lines, or whole characters of a long line', async () => {
    const lines = await (
      await serving('a.jsonl', '"é"\n'.repeat(5000))
    ).ask('textAround', { place: { line: 2500, column: 2 } });
    assert.match(lines.before, /^("é"\n){300,500}"$/);
    assert.match(lines.after, /^é"(\n"é"){300,500}$/);
    const line = await (
      await serving('a.json', `"${'€'.repeat(5000)}"`)
    ).ask('textAround', { place: { line: 1, column: 2500 } });
    assert.match(line.before + line.after, /^€{1000,1500}$/);
  });
});
