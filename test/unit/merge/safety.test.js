import assert from 'node:assert/strict';
import { parse } from 'yaml';
import { merged, prepare } from './support';

const resource = (api, name, rest = '') => `apiVersion: ${api}\nkind: Service\nmetadata: { ${name} }\n${rest}`;
const warningsOf = async (...merge) => (await prepare(...merge)).warnings.map(({ message }) => message);

describe('an overlay that would wipe the base', () => {
  const cases = [
    ['a missing space', 'yaml', 'replicas:3\n', /overlay\.yaml:1:1: .*"replicas:3".*space after its colon/],
    ['an error page', 'yaml', 'Not Found', /only the text "Not Found", which would replace all of base\.yaml/],
    ['a number', 'yaml+json', '404', /only 404/],
    ['null', 'yaml+json', 'null', /only null/],
    ['settings', 'yaml', 'A=1\nB=2\n', /overlay\.yaml/],
    ['a JSON Patch', 'yaml+json', '[{"op":"remove","path":"/a"}]', /JSON Patch.*treewise patch/],
    ['a JSON Patch as lines', 'yaml+jsonl', '{"op":"remove","path":"/a"}', /JSON Patch/],
  ];
  for (const [title, formats, overlay, message] of cases) {
    it(`is refused: ${title}`, async () => {
      for (const options of [{}, { preset: 'fill' }, { preset: 'helm' }, { baseAt: '$' }]) {
        await assert.rejects(prepare(formats, 'a: 1\n', overlay, options), message);
      }
    });
  }

  it('is refused in any document', () =>
    assert.rejects(prepare('yaml', 'a: 1\n---\nb: 1\n', 'a: 2\n---\nb:2\n'), /overlay\.yaml:3:1/));

  it('is taken for a subtree, for a list of operations, and when it is ordered', async () => {
    assert.equal(await merged('yaml', 'a: [1]\n', 'x', { baseAt: '$.a' }), 'a: x\n');
    assert.equal(await merged('json', '[]', '[{"op":"remove","path":""}]'), '[{"op":"remove","path":""}]');
    assert.equal(await merged('yaml', 'a: 1\n', '!override x'), 'x\n');
  });
});

describe('an order to delete an item', () => {
  const PORTS = '[{port: 80, to: a}, {port: 81, to: a}, {port: 82}]';
  const portsAfter = async (overlay, options) =>
    parse(await merged('yaml', PORTS, overlay, options)).map(({ port }) => port);

  for (const options of [
    {},
    { preset: 'fill' },
    { preset: 'union' },
    { arrays: 'append' },
    { arrays: 'replace' },
    { prefer: 'none' },
  ]) {
    it(`takes that item alone, with ${JSON.stringify(options)}`, async () => {
      assert.deepEqual(await portsAfter('[{port: 80, $patch: delete}]', options), [81, 82]);
      assert.deepEqual(await portsAfter('[!reset {port: 82}, !reset {port: 81}]', options), [80]);
      assert.equal(await merged('yaml', '[1, 2, 1, x]', '[!reset 1]', options), '[2, x]');
    });
  }

  it('goes beside other items where lists are joined, or the base is preferred', async () => {
    const overlay = '[{port: 80, $patch: delete}, {port: 83}]';
    assert.deepEqual(await portsAfter(overlay, { preset: 'union' }), [81, 82, 83]);
    assert.deepEqual(await portsAfter(overlay, { preset: 'fill' }), [81, 82]);
    assert.deepEqual(await portsAfter(overlay, { key: 'port' }), [81, 82, 83]);
  });

  const unclear = [
    ['two items fit', '[{to: a, $patch: delete}]', /overlay\.yaml:1:2: .* from \$, as 2 items fit/],
    ['it names none', '[{$patch: delete}]', /names no item/],
    ['it is a bare tag', '- !reset\n', /names no item/],
    ['the rest would replace the list', '[{port: 80, $patch: delete}, {port: 83}]', /have no key.*--key/],
  ];
  for (const [title, overlay, message] of unclear)
    it(`stops the merge if ${title}`, () => assert.rejects(portsAfter(overlay), message));

  it('warns if it matches nothing', async () => {
    assert.match(
      (await warningsOf('yaml', PORTS, '[{port: 9, $patch: delete}]'))[0],
      /overlay\.yaml:1, so nothing was removed/,
    );
    assert.match((await warningsOf('yaml', '[{name: a}]', '[{name: b, $patch: delete}]'))[0], /nothing was removed/);
  });

  it('is data to Helm', async () => {
    assert.equal(
      await merged('yaml', 'a: {b: 1}', 'a: {$patch: delete}', { preset: 'helm' }),
      'a: {b: 1, $patch: delete}',
    );
  });
});

describe('documents of one kind and name', () => {
  const [core, serving] = [
    resource('v1', 'name: a', 'n: 1\n'),
    resource('serving.example.dev/v1', 'name: a', 'n: 2\n'),
  ];
  const other = resource('v1', 'name: z');

  it('pair within their API group, whatever its version', async () => {
    const overlay = resource('serving.example.dev/v2', 'name: a', 'n: 3\n');
    assert.equal(await merged('yaml', `${core}---\n${serving}`, overlay), `${core}---\n${overlay}`);
  });

  it('do not pair across groups, unless one is the group that kinds have moved out of', async () => {
    assert.equal(await merged('yaml', `${core}---\n${other}`, serving), `${core}---\n${other}---\n${serving}`);
    const moved = resource('extensions/v1beta1', 'name: a', 'n: 1\n');
    assert.equal(await merged('yaml', `${moved}---\n${other}`, serving), `${serving}---\n${other}`);
  });

  it('are deleted only by an order for that very resource', async () => {
    const base = resource('v1', 'name: a, namespace: one');
    for (const order of [
      resource('v1', 'name: b'),
      resource('v1', 'name: a, namespace: two'),
      resource('x.dev/v1', 'name: a'),
    ]) {
      const merge = await prepare('yaml', base, `${order}$patch: delete\n`);
      assert.deepEqual(merge.changes, []);
      assert.match(merge.warnings[0].message, /so nothing was removed/);
    }
  });

  it('stop the merge if an order fits two', () => {
    const base = ['one', 'two'].map((space) => resource('v1', `name: a, namespace: ${space}`)).join('---\n');
    return assert.rejects(
      prepare('yaml', base, resource('v1', 'name: a', '$patch: delete')),
      /namespace one.* or .*namespace two/,
    );
  });

  it('warn when the only one is deleted', async () => {
    assert.match((await warningsOf('yaml', core, '$patch: delete'))[0], /deletes the only document of base\.yaml/);
  });

  it('warn when one is renamed', async () => {
    assert.match((await warningsOf('yaml', core, resource('v1', 'name: typo')))[0], /Service a became Service typo/);
  });
});

describe('what a merge warns of', () => {
  // prettier-ignore
  const cases = [
    ['a map that becomes null', 'a: {x: 1, z: 2}', 'a:', {}, ['$.a: the object was replaced, and lost 2 keys']],
    ['a map that becomes a typo', 'a: {x: 1}', 'a:\n  x:2', {}, ['$.a: the object was replaced, and lost 1 key']],
    ['a tagged map', 'a: !T {x: 1, z: 1}', 'a: !T {x: 2}', {}, ['$.a: the object was replaced, and lost 1 key']],
    ['nothing that was ordered', 'a: {x: 1}\nb: [1]\nc: {x: 1}', 'a: !override {}\nb: !override []\nc: null', { null: 'delete' }, []],
    ['no spelling when the base is preferred', 'v: 1.2', 'v: 1.20', { preset: 'fill' }, []],
  ];
  for (const [title, base, overlay, options, expected] of cases) {
    it(title, async () => assert.deepEqual(await warningsOf('yaml', base, overlay, options), expected));
  }
});

describe('a spelling that programs read differently', () => {
  it('is another value between two YAML files', async () => {
    const [base, overlay] = ['v: 1.2\nl: [3.1]\nc: NO\nd: x\n', 'v: 1.20\nl: [3.10]\nc: "NO"\nd: "x"\n'];
    assert.equal(await merged('yaml', base, overlay), overlay.replace('"x"', 'x'));
    assert.equal(await merged('yaml', 'l: [3.1]', 'l: [3.1, 3.10]', { preset: 'union' }), 'l: [3.1, 3.10]');
  });

  it('is the same value between two formats, with a warning', async () => {
    assert.deepEqual(await warningsOf('json+yaml', '{"v": 1.2}', 'v: 1.20'), [
      "$.v: 1.2 stays, as the overlay's 1.20 is the same number; if it is a version, put it in quotes",
    ]);
  });
});

describe('a --key that no item has', () => {
  it('is an error', () =>
    assert.rejects(merged('yaml', '[{sku: a}]', '[{sku: b}]', { key: 'skuu' }), /"skuu".*have sku/));
});

describe('--key beside $ref', () => {
  it('wins over the reference', async () => {
    const [base, overlay] = ['[{name: a, $ref: x}, {name: b, $ref: x}]', '[{name: b, $ref: z}]'];
    assert.equal(await merged('yaml', base, overlay, { key: 'name' }), '[{name: a, $ref: x}, {name: b, $ref: z}]');
  });

  it('leaves the reference to the items that lack the key', async () => {
    assert.equal(
      await merged('yaml', '[{$ref: x}, {name: a}]', '[{name: a, v: 1}]', { key: 'name' }),
      '[{$ref: x}, {name: a, v: 1}]',
    );
  });
});
