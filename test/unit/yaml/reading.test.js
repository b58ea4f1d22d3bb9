import assert from 'node:assert/strict';
import { open, valueOf } from '../support';
import { flatLines, nodesOf, problemIn, shown } from '../tree/support';

const value = (text, options) => valueOf('a.yaml', text, options);

describe('YAML scalars', () => {
  it('follows the 1.2 core schema', async () => {
    const text = '[no, on, 2026-01-01, 1_000, ~, Null, TRUE, 0o17, 0x1F, +1, .5, -.inf, .NaN, "1"]';
    const expected = ['no', 'on', '2026-01-01', '1_000', null, null, true, 15, 31, 1, 0.5, '-Infinity', 'NaN', '1'];
    assert.deepEqual(await value(text), expected);
  });

  it('keeps the spelling of numbers', async () => {
    assert.deepEqual(await flatLines('a.yaml', '[1.10, 1E3, 12345678901234567890]'), [
      '$[0] = 1.10',
      '$[1] = 1E3',
      '$[2] = 12345678901234567890',
    ]);
  });

  it('makes a scalar with any tag but the four core ones a string', async () => {
    const text = 'a: !Ref 5\nb: !GetAZs\nc: !!str true\nd: !!int "7"\ne: !!bool "true"\nf: !!null ""\ng: !!int x\n';
    assert.deepEqual(await value(text), { a: '5', b: '', c: 'true', d: 7, e: true, f: null, g: 'x' });
  });

  it('warns of dropped tags and of numbers like 0644 in JSON', async () => {
    const warnings = [];
    await shown('a.yaml', 'a: !Ref x\nb: !Sub y\nmode: 0644\n', 'json', { warnings });
    assert.equal(warnings.length, 2);
    assert.match(warnings.join('\n'), /^\$\.a: .*!Ref.*\n\$\.mode: 0644/);
  });

  it('shows every key as text, and all duplicates', async () => {
    assert.deepEqual(await flatLines('a.yaml', '404: a\ntrue: b\n? [1, 2]\n: c\n404: d\n'), [
      `$['404'] = "a"`,
      '$.true = "b"',
      `$['[1, 2]'] = "c"`,
      `$['404'] = "d"`,
    ]);
  });

  it('gives empty items and block scalars their own lines', async () => {
    const { root } = await open('a.yaml', '-\n# note\n- |\n  text\n-\n\n- >- # why\n  more\n');
    assert.deepEqual(
      [...root.children()].map((item) => item.line()),
      [1, 3, 5, 7],
    );
  });
});

describe('YAML documents', () => {
  it('passes over documents without content', async () => {
    assert.deepEqual(await value('---\n# nothing\n---\na: 1\n---\n'), { a: 1 });
  });

  it('shows several as a root array, an explicit null among them', async () => {
    assert.deepEqual(await value('a: 1\n--- null\n--- [2]\n'), [{ a: 1 }, null, [2]]);
  });

  it('reports a file of comments as empty', async () => {
    assert.equal((await problemIn(value('# nothing\n\n'))).code, 'empty');
  });
});

describe('YAML aliases', () => {
  it('lets own keys win, then earlier maps, and puts inherited keys where << stands', async () => {
    const text = 'p: &p {x: 1, y: 1}\nq: &q {x: 2, z: 2}\nr: {w: 0, <<: [*p, *q], y: 0}\n';
    const { root } = await open('a.yaml', text);
    assert.deepEqual(
      [...root.child('r').children()].map((node) => [node.key(), node.text(), node.mark()]),
      [
        ['w', '0', undefined],
        ['x', '1', 'inherited'],
        ['z', '2', 'inherited'],
        ['y', '0', undefined],
      ],
    );
  });

  it('resolves a chain of << alike from either end', async () => {
    const text = 'a: &a {x: 1, y: 1}\nb: &b {<<: *a, y: 2, z: 2}\nc: {w: 3, <<: [*b, *a], z: 3}\n';
    const expected = ['$.c.w = 3', '$.c.x = 1', '$.c.y = 2', '$.c.z = 3'];
    assert.deepEqual(await flatLines('a.yaml', text, { at: '$.c' }), expected);
    assert.deepEqual((await flatLines('a.yaml', text)).slice(-4), expected);
  });

  it('keeps a quoted << and one without a map as plain keys', async () => {
    assert.deepEqual(await value('a: {"<<": {x: 1}}\nb: {<<: 2}\n'), { a: { '<<': { x: 1 } }, b: { '<<': 2 } });
  });

  it('makes an alias to an ancestor a cycle, and no other', async () => {
    const { root } = await open('a.yaml', 'a: &a\n  self: *a\nb: [*a]\n');
    const types = (await nodesOf(root)).map((node) => node.type);
    assert.deepEqual(types, ['object', 'object', 'cycle', 'array', 'object', 'cycle']);
  });

  it('ends on a map that merges itself or its parent', async () => {
    assert.deepEqual(await value('&a {x: 1, <<: *a, b: {<<: *a}}'), { x: 1, b: { x: 1, b: '[cycle]' } });
  });

  it('uses the latest anchor of a name, within its own document', async () => {
    assert.deepEqual(await value('[&a 1, *a, &a 2, *a]'), [1, 1, 2, 2]);
    assert.deepEqual((await problemIn(value('a: &x 1\n---\nb: *x\n'))).place, { line: 3, column: 4 });
  });
});

describe("a closing bracket at its key's indentation", () => {
  const cases = {
    alone: ['a:\n  b: [\n    1\n  ]\nc: 2\n', { a: { b: [1] }, c: 2 }],
    'after a comma and a comment': ['a: {\n  b: "#]", # c ]\n\n}\n', { a: { b: '#]' } }],
    'with others on its line': ['a: [{\n  x: 1\n}, {\n  y: 2\n}]\n', { a: [{ x: 1 }, { y: 2 }] }],
    'in an item, with CRLF': ['- [\r\n  a\r\n]\r\n- {\r\n}\r\n', [['a'], {}]],
    'beside a block scalar that has one too': ['s: |\n  [\n  ]\na: [\n  1\n]\n', { s: '[\n]\n', a: [1] }],
  };
  for (const [name, [text, expected]] of Object.entries(cases)) {
    it(`is read ${name}`, async () => assert.deepEqual(await value(text), expected));
  }

  it('moves no later line, and hides no later fault', async () => {
    assert.equal((await open('a.yaml', 'a: [\n  1\n]\nb: 2\n')).root.child('b').line(), 4);
    assert.equal((await problemIn(value('a: [\n  1\n]\nb: c: d\n'))).place.line, 4);
  });
});

describe('broken YAML', () => {
  const cases = {
    'a tab as indentation': ['a:\n\tb: 1\n', 2, /tab/],
    'an unclosed quote': ['a: "x\nb: 2\n', 1, /quote/],
    'a colon in a value': ['a: b: c\n', 1, /quotes/],
    'a no-break space': ['a:\u00a01\nb:\n  c: 2\n', 2, /no-break space/],
    'one above a blank line': ['a:\u00a01\n\nb:\n  c: 2\n', 3, /no-break space/],
    'a Markdown fence': ['```yaml\na: 1\n```\n', 1, /Markdown/],
    'a conflict whose first side is empty': [
      'a: 1\n<<<<<<< ours\n=======\nb: 2\n>>>>>>> theirs\n',
      4,
      /conflict marker/,
    ],
    'UTF-16 without a byte order mark': [Buffer.from('a: 1\n', 'utf16le'), 1, /UTF-16/],
  };
  for (const [name, [text, line, cause]] of Object.entries(cases)) {
    it(`names the place and cause of ${name}`, async () => {
      const problem = await problemIn(value(text));
      assert.match(problem.cause, cause);
      assert.equal(problem.place.line, line);
    });
  }

  it('gives what can be read, and the problem, for browsing', async () => {
    const { source, root } = await open('a.yaml', 'a: 1\nb: [2,\nc: 3\n', { partial: true });
    assert.equal(root.child('a').text(), '1');
    assert.deepEqual(
      source.problems.map(({ place }) => place.line),
      [3],
    );
  });
});
