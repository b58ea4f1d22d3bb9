import assert from 'node:assert/strict';
import { prepareMerge, suggestMerge } from '../../../src/engine/merge/files';
import { Task } from '../../../src/tree/task';
import { valueOf } from '../support';
import { input, merged, prepare, render } from './support';

const json = JSON.stringify;
const mergedValue = async (base, overlay, options) =>
  JSON.parse(await merged('json', json(base), json(overlay), options));
const resource = (kind, name, rest = '', namespace) =>
  `kind: ${kind}\nmetadata: { name: ${name}${namespace ? `, namespace: ${namespace}` : ''} }\n${rest}`;
const documents = (...texts) => texts.join('---\n');

describe('merge rules', () => {
  // prettier-ignore
  const cases = [
    ['takes the first candidate that is unique', [{ id: 1, name: 'a' }, { id: 1, name: 'b' }], [{ id: 2, name: 'b' }], {}, [{ id: 1, name: 'a' }, { id: 2, name: 'b' }]],
    ['tells the id 1 from "1"', [{ id: 1 }], [{ id: '1' }], {}, [{ id: 1 }, { id: '1' }]],
    ['finds a key in any letter case', [{ ID: 1, a: 1 }], [{ ID: 1, b: 2 }], {}, [{ ID: 1, a: 1, b: 2 }]],
    ['matches an item with a $ref by that', [{ $ref: '#/a' }, { name: 'n' }], [{ name: 'n', x: 1 }, { $ref: '#/a', y: 1 }], {}, [{ $ref: '#/a', y: 1 }, { name: 'n', x: 1 }]],
    ['tries each named key in turn', [{ sku: 1, a: 1 }], [{ sku: 1, b: 2 }], { key: 'code,sku' }, [{ sku: 1, a: 1, b: 2 }]],
    ['replaces records of which one lacks the key', [{ id: 1 }, { a: 2 }], [{ id: 3 }], {}, [{ id: 3 }]],
    ['replaces records with an empty array', [{ id: 1 }], [], {}, []],
    ['leaves equal arrays alone, even with a repeated key', [{ id: 1 }, { id: 1 }], [{ id: 1 }, { id: 1 }], {}, [{ id: 1 }, { id: 1 }]],
    ['does not append an array to its equal', [1], [1], { arrays: 'append' }, [1]],
    ['adds a new item to a union once, whatever its key order', [{ a: 1, b: 2 }], [{ b: 2, a: 1 }, 3, 3], { preset: 'union' }, [{ a: 1, b: 2 }, 3]],
    ['lets an option override its preset', [1], [2], { preset: 'helm', arrays: 'append' }, [1, 2]],
    ['keeps a null inside an array that is taken whole', { a: 1 }, { a: [{ b: null }] }, { preset: 'helm' }, { a: [{ b: null }] }],
    ['drops a null from an object that replaces a scalar', { a: 1 }, { a: { b: null } }, { preset: 'helm' }, { a: {} }],
    ['obeys a directive even when the base is preferred', { a: { x: 1 }, b: 1 }, { a: { $patch: 'replace', y: 2 }, b: { $patch: 'delete' } }, { preset: 'fill' }, { a: { y: 2 } }],
    ['copies no directive into what is new', {}, { a: { $patch: 'replace', b: { $patch: 'delete' } } }, {}, { a: {} }],
    ['replaces a list that holds a lone $patch: replace', [{ id: 1 }], [{ id: 2 }, { $patch: 'replace' }], {}, [{ id: 2 }]],
    ['treats an unknown $patch as data', {}, { $patch: 'other' }, {}, { $patch: 'other' }],
    ['takes __proto__ for a key like any other', {}, JSON.parse('{"__proto__":{"a":1}}'), {}, JSON.parse('{"__proto__":{"a":1}}')],
  ];
  for (const [title, base, overlay, options, expected] of cases) {
    it(title, async () => assert.deepEqual(await mergedValue(base, overlay, options), expected));
  }

  it('compares numbers exactly by value', async () => {
    const text = await merged('json', '{"a":1E3,"b":9007199254740993}', '{"a":1000,"b":9007199254740992}');
    assert.equal(text, '{"a":1E3,"b":9007199254740992}');
  });

  it('reads a scalar again once !override is off it', async () => {
    assert.equal(await merged('json+yaml', '{"a":1,"b":1}', 'a: !override 5\nb: !override "5"'), '{"a":5,"b":"5"}');
  });

  it('replaces a tagged node whole', async () => {
    assert.equal(await merged('yaml', 'a: !T { x: 1 }\n', 'a: !T { z: 2 }\n'), 'a: !T { z: 2 }\n');
  });

  it('names the file, the array and the value of a repeated key', () =>
    assert.rejects(
      prepare('json', '{"p":[{"id":1}]}', '{"p":[{"id":7},{"id":7}]}'),
      /overlay\.json:1:16: .*\$\.p .*id 7/,
    ));
});

describe('the Compose preset', () => {
  const compose = async (base, overlay) => (await mergedValue({ s: base }, { s: overlay }, { preset: 'compose' })).s;

  it("writes a map's variables into a list", async () => {
    const result = await compose({ environment: ['A=1', 'B=1'] }, { environment: { B: 2, C: null } });
    assert.deepEqual(result, { environment: ['A=1', 'B=2', 'C'] });
  });

  it("writes a list's labels into a map, where 80 is no change from 80", async () => {
    assert.deepEqual(await compose({ labels: { a: 80 } }, { labels: ['a=80', 'b=x=y'] }), {
      labels: { a: 80, b: 'x=y' },
    });
  });

  it('matches volumes by target in every spelling', async () => {
    const volumes = ['${DATA:-./data}:/data:ro', 'C:\\logs:/logs', { source: 'a', target: '/a' }, 'v:/v'];
    const overlay = ['x:/data', 'y:/logs', 'z:/a', '/v'];
    assert.deepEqual(await compose({ volumes }, { volumes: overlay }), { volumes: overlay });
  });

  it('replaces commands and joins other lists', async () => {
    const service = (word) => ({ entrypoint: [word], healthcheck: { test: [word] }, test: [word] });
    assert.deepEqual(await compose(service('a'), service('b')), { ...service('b'), test: ['a', 'b'] });
  });
});

describe('pairing documents', () => {
  const numbers = async (base, overlay) =>
    (await valueOf('a.yaml', await merged('yaml', base, overlay))).map(({ v }) => v);

  it('merges two single documents whatever their names', async () => {
    assert.equal(await merged('yaml', resource('A', 'x'), resource('A', 'z')), resource('A', 'z'));
  });

  it('pairs equal namespaces first', async () => {
    const base = documents(resource('A', 'x', 'v: 1\n', 'one'), resource('A', 'x', 'v: 2\n', 'two'));
    const overlay = documents(resource('A', 'x', 'v: 3\n'), resource('A', 'x', 'v: 4\n', 'one'));
    assert.deepEqual(await numbers(base, overlay), [4, 3]);
  });

  it('pairs repeats in order, and the nameless by position', async () => {
    const base = documents(resource('A', 'x', 'v: 1\n'), 'v: 2\n', resource('A', 'x', 'v: 3\n'));
    assert.deepEqual(await numbers(base, documents('v: 5\n', resource('A', 'x', 'v: 4\n'))), [4, 5, 3]);
  });

  it('appends a document from another namespace, and warns', async () => {
    const merge = await prepare(
      'yaml',
      documents(resource('A', 'x', '', 'one'), 'v: 1\n'),
      resource('A', 'x', '', 'two'),
    );
    assert.deepEqual(
      merge.changes.map(({ change, path }) => [change, path]),
      [['added', '$[2]']],
    );
    assert.match(merge.warnings[0].message, /A x matches no document/);
  });

  it('removes a document that a patch deletes', async () => {
    const base = documents(resource('A', 'x'), resource('B', 'x'), resource('C', 'x'));
    const text = await merged('yaml', base, resource('B', 'x', '$patch: delete\n'));
    assert.equal(text, documents(resource('A', 'x'), resource('C', 'x')));
  });

  it('cannot append to JSON', () =>
    assert.rejects(prepare('json+yaml', '{"kind":"A","metadata":{"name":"x"}}', resource('B', 'x')), /B x matches no/));

  it('refuses to guess between different numbers of documents', () =>
    assert.rejects(prepare('yaml', documents('a: 1\n', 'a: 2\n'), 'a: 3\n'), /by position/));

  it('merges into the document that a path names', async () => {
    const text = await merged('yaml', documents('a: 1\n', 'a: 2\n'), 'a: 3\n', { baseAt: '$[1]' });
    assert.equal(text, documents('a: 1\n', 'a: 3\n'));
  });
});

describe('a prepared merge', () => {
  it('lists its changes with previews and lines', async () => {
    const { changes } = await prepare(
      'yaml',
      'a: 1\nl:\n- name: p\n  v: x\n',
      'a: !reset\nl: [{ name: p, v: [1] }, { name: q }]',
    );
    assert.deepEqual(changes, [
      { path: '$.a', change: 'removed', before: '1', line: 1 },
      { path: '$.l[0].v', change: 'changed', matchedBy: 'name', before: '"x"', after: '[1]', line: 4 },
      { path: '$.l[1]', change: 'added', matchedBy: 'name', after: '{name: "q"}', line: 2 },
    ]);
  });

  it('warns of the items that a replaced array loses, and only then', async () => {
    const { warnings } = await prepare('json', '{"a":[1,2,3],"b":[1]}', '{"a":[2],"b":[0,1]}');
    assert.deepEqual(warnings, [{ path: '$.a', line: 1, message: '$.a: the array was replaced, and lost 2 items' }]);
  });

  it('lists conflicts when neither side is preferred', async () => {
    const { conflicts } = await prepare('json', '{"a":1,"b":[1],"c":1}', '{"a":2,"b":[2],"c":1.0}', { prefer: 'none' });
    assert.deepEqual(
      conflicts.map(({ path }) => path),
      ['$.a', '$.b'],
    );
  });

  it('renders any subset, any number of times', async () => {
    const merge = await prepare('yaml', 'a: 1\n', 'a: 2\nb: 3\n');
    const texts = [];
    for (const leftOut of [[0], [1], [0, 1], []]) texts.push((await render(merge, leftOut)).text);
    assert.deepEqual(texts, ['a: 1\nb: 3\n', 'a: 2\n', 'a: 1\n', 'a: 2\nb: 3\n']);
  });

  it('applies overlays in order, and passes over empty ones', async () => {
    const overlays = [input('a.yaml', 'b: 1\nc: 1'), input('b.json', '// none'), input('c.json', '{"b":2}')];
    const merge = await prepareMerge(input('base.yaml', 'a: 1\n'), overlays, {}, new Task());
    assert.equal((await render(merge)).text, 'a: 1\nb: 2\nc: 1\n');
  });

  it('stops when it is cancelled', async () => {
    const merge = await prepare('json', '[1]', '[2]');
    await assert.rejects(merge.render(new Set(), new Task({ signal: AbortSignal.abort() })), /cancelled/);
  });
});

describe('what merge refuses', () => {
  const nested = (depth) => `${'['.repeat(depth)}1${']'.repeat(depth)}`;
  const aliases = [...Array(9).keys()].map((n) => `a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]\n`).join('');
  const cases = [
    ['a template', 'yaml', 'a: {{ .Values.a }}\n', 'a: 1', /base\.yaml: .*template/],
    ['a template without an extension', 'yaml+tpl', 'a: 1', '{{ include "x" . }}\n', /overlay\.tpl: .*template/],
    ['a table', 'json+csv', '[]', 'id,parent\n', /overlay\.csv: merge does not take tables/],
    ['an empty base', 'yaml', '# nothing\n', 'a: 1', /base\.yaml: the file is empty/],
    ['a broken overlay', 'json', '{}', '{"a":\n]', /overlay\.json:2:1/],
    ['a bad line', 'jsonl', '1\n{\n2\n', '3', /base\.jsonl:2/],
    ['YAML past 500 levels', 'yaml', nested(501), '[]', /limit of 500 levels/],
    ['a YAML result past 500 levels', 'yaml+json', 'a: 1', `{"a":${nested(500)}}`, /limit of 500 levels/],
    ['multiplying aliases', 'yaml', `a0: &a0 [1]\n${aliases}`, 'b: 1', /aliases would add/],
    ['an object into JSON Lines', 'jsonl+json', '{"a":1}\n', '{"a":2}', /series of values/],
    ['the removal of a whole JSON file', 'json', '{"a":1}', '{"$patch":"delete"}', /leave nothing/],
  ];
  for (const [title, formats, base, overlay, message] of cases) {
    it(title, () => assert.rejects(merged(formats, base, overlay), message));
  }

  it('JSON past 200 MB', () => {
    const base = { name: 'a.json', content: new Uint8Array(200 * 1024 * 1024 + 1) };
    return assert.rejects(prepareMerge(base, [], {}, new Task()), /limit of 200 MB/);
  });

  it('but not YAML of 500 levels', async () => {
    assert.equal(await merged('yaml', nested(500), nested(500).replace('1', '2')), nested(500).replace('1', '2'));
  });
});

describe('suggesting a merge', () => {
  const suggested = (ours, base, theirs, overlay) =>
    suggestMerge(input(ours, base), input(theirs, overlay), new Task());
  const cases = [
    ['key', 'ci.yaml', 'a: 1', 'qa.yaml', 'a: 2'],
    ['helm', 'values.yaml', 'a: 1', 'prod.yaml', ''],
    ['helm', 'a.yaml', 'replicaCount: 1', 'b.yaml', 'a: 2'],
    ['compose', 'a.yml', 'services: { db: { image: x } }', 'b.yml', 'a: 2'],
    ['fill', 'de.json', '{"a":1}', 'pt-BR.json', '{"a":2}'],
  ];
  for (const [preset, ...files] of cases) {
    it(`puts ${preset} first for ${files[0]} and ${files[2]}`, async () => {
      const { presets, subtrees } = await suggested(...files);
      assert.deepEqual([presets[0], new Set(presets).size], [preset, 6]);
      if (preset === 'key') assert.equal(subtrees, undefined);
    });
  }

  it('offers to merge one root key into another', async () => {
    const { presets, subtrees } = await suggested('a.yml', 'ja: { a: 1 }', 'b.yml', 'en: { a: 1 }');
    assert.deepEqual([presets[0], subtrees], ['fill', { baseAt: '$.ja', overlayAt: '$.en' }]);
  });
});
