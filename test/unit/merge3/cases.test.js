import assert from 'node:assert/strict';
import { keepingSide, merged3 } from './support';

/** A case is a title, an extension, the base, ours, theirs, the exact result, and perhaps options. */
function describeMerges(title, cases) {
  describe(title, () => {
    for (const [name, extension, base, ours, theirs, expected, options] of cases) {
      it(name, async () => {
        const { text, warning, conflicts } = await merged3(extension, [base, ours, theirs], options);
        assert.deepEqual([text, warning], [expected, undefined]);
        assert.equal(conflicts.length > 0 && !options?.prefer, expected.includes('<<<'));
      });
    }
  });
}

const marked = (ours, theirs) => `<<<<<<< ours\n${ours}=======\n${theirs}>>>>>>> theirs\n`;
const pod = (name, rest = '') => `kind: Pod\nmetadata: {name: ${name}}\n${rest}`;

// prettier-ignore
describeMerges('a three-way merge of keys', [
  ['puts ours first where keys are not sorted', 'yaml', 'z: 1\na: 1\n', 'z: 1\na: 1\nq: 1\n', 'z: 1\na: 1\nb: 1\n', 'z: 1\na: 1\nq: 1\nb: 1\n'],
  ['keeps keys sorted as npm sorts them', 'yaml', 'a_a: 1\na-a: 1\n', 'a_a: 1\na-a: 1\nc-d: 1\n', 'a_a: 1\na-a: 1\nc_d: 1\n', 'a_a: 1\na-a: 1\nc_d: 1\nc-d: 1\n'],
  ['follows their new order, with our change inside what moves', 'yaml', 'a:\n  v: 1\nb: 1\nc: 1\n', 'a:\n  v: 2 # ours\nb: 1\nc: 1\n', 'b: 1\nc: 1\na:\n  v: 1\n  w: 1\n', 'b: 1\nc: 1\na:\n  v: 2 # ours\n  w: 1\n'],
  ['adds a key once that git would add twice alike', 'yaml', 'a: 1\nb: 1\nc: 1\n', 'k: 1\na: 1\nb: 1\nc: 1\n', 'a: 1\nb: 1\nc: 1\nk: 1\n', 'k: 1\na: 1\nb: 1\nc: 1\n'],
  ['indents what they add as we do', 'yaml', 'a:\n  b: 1\n', 'a:\n    b: 2\n', 'a:\n  b: 1\n  c:\n    d: 1\n', 'a:\n    b: 2\n    c:\n        d: 1\n'],
  ['brings their quotes and escapes', 'json', '{"a":1,"b":"é"}', '{"a":2,"b":"é"}', '{"a":1,"b":"\\u00e9"}', '{"a":2,"b":"\\u00e9"}'],
  ['lets our value win over their quotes', 'yaml', 'a: x\n', 'a: z\n', 'a: "x"\n', 'a: z\n'],
  ['makes a conflict of their new spelling and our new number', 'yaml', 'v: 3.1\n', 'v: 3.2\n', 'v: 3.10\n', marked('v: 3.2\n', 'v: 3.10\n')],
  ['marks only the lines in dispute', 'json', '{\n"a": 1,\n"b": 1\n}\n', '{\n"a": 2,\n"b": 2\n}\n', '{\n"a": 1,\n"b": 3,\n"c": 1\n}\n', `{\n"a": 2,\n${marked('"b": 2,\n', '"b": 3,\n')}"c": 1\n}\n`],
  ['pairs documents by name', 'yaml', `${pod('a', 'n: 1\n')}---\n${pod('b')}`, `${pod('a', 'n: 2\n')}---\n${pod('b')}---\n${pod('c')}`, `${pod('a', 'n: 1\nm: 1\n')}---\n# new\n${pod('d')}`, `${pod('a', 'n: 2\nm: 1\n')}---\n${pod('c')}---\n# new\n${pod('d')}`],
  ['merges lines of JSON by their key', 'jsonl', '{"id":1}\n', '{"id":1,"a":1}\n{"id":2}\n', '{"id":1,"b":1}\n{"id":3}\n', '{"id":1,"a":1,"b":1}\n{"id":2}\n{"id":3}\n'],
]);

// prettier-ignore
describeMerges('a three-way merge of lists', [
  ['combines changes to neighbours', 'json', '[1,2,3]', '[9,2,3]', '[1,8,3]', '[9,8,3]'],
  ['combines removals that overlap', 'json', '[1,2,3,4]', '[3,4]', '[1,4]', '[4]'],
  ['follows an item that they moved and we removed', 'json', '["a","b","c","d"]', '["b","c","d"]', '["b","c","d","a"]', '["b","c","d"]'],
  ['does not bring back what we removed from a list that they sorted', 'yaml', '- d\n- b\n- a\n- c\n', '- d\n- a\n- c\n', '- a\n- b\n- c\n- d\n', '- a\n- c\n- d\n'],
  ['takes our comment along with the item that they moved', 'yaml', '- a\n- b\n- c\n', '- a # why\n- b\n- c\n', '- b\n- c\n- a\n', '- b\n- c\n- a # why\n'],
  ['edits a named step that the other side moved among steps without names', 'yaml', '- name: a\n- run: x\n- run: z\n', '- run: x\n- run: z\n- name: a\n', '- name: a\n  if: w\n- run: x\n- run: z\n', '- run: x\n- run: z\n- name: a\n  if: w\n'],
  ['sets one number at two positions', 'json', '[0,0,0]', '[1,0,0]', '[0,0,1]', '[1,0,1]'],
  ['doubts a move that may be two changed positions', 'yaml', 'at: [5, 0, 0]\n', 'at: [0, 0, 5]\n', 'at: [5, 2, 0]\n', marked('at: [0, 0, 5]\n', 'at: [5, 2, 0]\n')],
  ['keeps a pair a pair for the preferred side', 'json', '[1,2]', '[2,3]', '[4,2]', '[4,2]', { prefer: 'theirs' }],
  ['doubts where an item goes that both moved', 'yaml', 'l: [a, b, c, d]\n', 'l: [b, a, c, d]\n', 'l: [b, c, d, a]\n', marked('l: [b, a, c, d]\n', 'l: [b, c, d, a]\n')],
  ['doubts where an item goes that both added, even if git would not', 'yaml', '- a\n- b\n- c\n', '- x\n- a\n- b\n- c\n', '- a\n- b\n- c\n- x\n', `${marked('- x\n', '')}- a\n- b\n- c\n${marked('', '- x\n')}`],
  ['keeps that item once in a union', 'json', '["a","b"]', '["x","a","b"]', '["a","b","x"]', '["x","a","b"]', { arrays: 'union' }],
  ['is no worse than git on names in three lists of one length', 'yaml', '- a\n- b\n- c1\n- d\n- e\n', '- b\n- c1\n- d\n- e\n- f\n', '- a\n- b\n- c2\n- d\n- e\n', '- b\n- c2\n- d\n- e\n- f\n'],
  ['does not take a step with another name for the same step', 'yaml', '- {name: a, on: x, run: x}\n- {run: z}\n', '- {name: b, on: x, run: x}\n- {run: z}\n', '- {name: a, on: x, run: x, if: w}\n- {run: z}\n', `${marked('- {name: b, on: x, run: x}\n', '- {name: a, on: x, run: x, if: w}\n')}- {run: z}\n`],
  ['does not put their change in a document that took its place', 'yaml', 'a: 1\n---\nb: 1\n', 'a: 1\n---\nc: 1\n', 'a: 1\n---\nb: 1\nd: 1\n', `a: 1\n---\n${marked('c: 1\n', 'b: 1\nd: 1\n')}`],
  ['merges inside an item that has no key', 'json', '[{"a":1,"b":1}]', '[{"a":1,"b":2}]', '[{"a":1,"b":1,"c":1}]', '[{"a":1,"b":2,"c":1}]'],
  ['finds that item beside a new one', 'json', '[{"a":1,"b":1}]', '[{"a":5,"b":5},{"a":1,"b":2}]', '[{"a":1,"b":1,"c":1}]', '[{"a":5,"b":5},{"a":1,"b":2,"c":1}]'],
  ['does not guess which of two it is', 'yaml', '- {a: 1}\n', '- {a: 2}\n- {a: 3}\n', '- {a: 1, b: 1}\n', marked('- {a: 2}\n- {a: 3}\n', '- {a: 1, b: 1}\n')],
  ['does not put their change in an item that took its place', 'yaml', '- {run: x}\n', '- {uses: z}\n', '- {run: x, if: w}\n', marked('- {uses: z}\n', '- {run: x, if: w}\n')],
  ['makes a conflict of a removal and a change', 'yaml', '- a\n- b\n', '- b\n', '- z\n- b\n', `${marked('', '- z\n')}- b\n`],
  ['does not double an item that each side renamed', 'yaml', '- name: a\n  run: x\n', '- name: b\n  run: x\n', '- name: c\n  run: x\n', `${marked('- name: b\n', '- name: c\n')}  run: x\n`],
  ['makes a conflict of two new orders', 'json', '[{"id":1},{"id":2},{"id":3}]', '[{"id":2},{"id":1},{"id":3}]', '[{"id":1},{"id":3},{"id":2}]', '[{"id":1},{"id":3},{"id":2}]', { prefer: 'theirs' }],
  ['keeps what both add once in a union', 'json', '[1]', '[1,2,4]', '[1,3,4]', '[1,2,4,3]', { arrays: 'union' }],
  ['marks the disputed lines of a script', 'yaml', 'r: |\n  a\n  b\n  c\n', 'r: |\n  A\n  x\n  c\n', 'r: |\n  A\n  z\n  c\n  d\n', `r: |\n  A\n${marked('  x\n', '  z\n')}  c\n  d\n`],
]);

// prettier-ignore
describeMerges('a three-way merge of comments', [
  ['removes the one that they removed', 'yaml', '# old\na: 1 # too\n', '# old\na: 2 # too\n', 'a: 1\n', 'a: 2\n'],
  ['takes a removed entry with all its comments', 'yaml', 'a: 1\n\n# of b\nb: 1\nc: 1\n', 'a: 2\n\n# of b\nb: 1\nc: 2\n', 'a: 1\nc: 1\n', 'a: 2\nc: 2\n'],
  ['keeps the heading of a section whose first entry goes', 'yaml', '# all\n\na: 1\nb: 1\n', '# all\n\na: 1\nb: 2\n', '# all\n\nb: 1\n', '# all\n\nb: 2\n'],
  ['keeps one heading above what both put first', 'yaml', '# all\n\nz: 1\n', '# all\n\nm: 1\nz: 1\n', '# all\n\nn: 1\nz: 1\n', '# all\n\nm: 1\nn: 1\nz: 1\n'],
  ['brings a new section', 'yaml', 'a: 1\n', 'a: 2\n', 'a: 1\n\n# section\n\n# of b\nb: 1\n', 'a: 2\n\n# section\n\n# of b\nb: 1\n'],
  ['brings those at the ends of the file', 'yaml', '---\na: 1\n', '---\na: 2\n', '# head\n---\na: 1\n# foot\n', '# head\n---\na: 2\n# foot\n'],
  ['does so in JSONC', 'jsonc', '{"a": 1}\n', '{"a": 2}\n', '// head\n{"a": 1}\n// foot\n', '// head\n{"a": 2}\n// foot\n'],
  ['makes a conflict of a new comment on what we removed', 'yaml', 'a: 1\nb: 1\n', 'b: 1\n', 'a: 1 # keep\nb: 1\n', `${marked('', 'a: 1 # keep\n')}b: 1\n`],
]);

// prettier-ignore
describeMerges('a three-way merge of what both sides added', [
  ['does not fuse two records', 'toml', 'a = 1\n', 'a = 1\ns = { git = "g" }\n', 'a = 1\ns = { path = "p" }\n', `a = 1\n${marked('s = { git = "g" }\n', 's = { path = "p" }\n')}`],
  ['does not fuse two records that took the place of one value', 'yaml', 's: 1\n', 's: {git: g}\n', 's: {path: p}\n', marked('s: {git: g}\n', 's: {path: p}\n')],
  ['takes the one that holds all of the other', 'json', '{}', '{"s":{"l":[1,3]}}', '{"s":{"l":[1,2,3],"b":1}}', '{"s":{"l":[1,2,3],"b":1}}'],
  ['merges them at every level when asked', 'json', '{}', '{"s":{"t":{"a":1},"l":[1]}}', '{"s":{"t":{"b":1},"l":[2]}}', '{"s":{"t":{"a":1,"b":1},"l":[1,2]}}', { keepBoth: true }],
  ['combines only the top level of a new file', 'yaml', '', 'a: 1\ns: {x: 1}\n', 'b: 1\ns: {z: 1}\n', `a: 1\nb: 1\n${marked('s: {x: 1}\n', 's: {z: 1}\n')}`],
  ['keeps the comment above both, once', 'toml', '[d]\n# sorted\n', '[d]\n# sorted\nb = 1\n', '[d]\n# sorted\na = 1\n', '[d]\n# sorted\na = 1\nb = 1\n'],
  ['does so in a union', 'yaml', '- a\n# more\n', '- a\n# more\n- b\n', '- a\n# more\n- c\n', '- a\n# more\n- b\n- c\n', { arrays: 'union' }],
  ['keeps a comment that each side wrote for its own entry', 'yaml', '# on\na: 1\n', '# on\na: 1\n# on\nb: 1\n', '# on\na: 1\n# on\nc: 1\n', '# on\na: 1\n# on\nb: 1\n# on\nc: 1\n'],
]);

// prettier-ignore
describeMerges('a three-way merge of labels', [
  ['brings their quotes on a key whose value we changed', 'yaml', 'on: a\n', 'on: b\n', '"on": a\n', '"on": b\n'],
  ['does so in TOML', 'toml', '[t]\na.b = 1\n', '[t]\na.b = 2\n', '["t"]\na."b" = 1\n', '["t"]\na."b" = 2\n'],
  ['does so in JSON5', 'json5', '{"é": 1}', '{"é": 2}', '{é: 1}', '{é: 2}'],
  ['brings their directive', 'yaml', 'a: 1\n', 'a: 2\n', '%YAML 1.1\n---\na: 1\n', '%YAML 1.1\n---\na: 2\n'],
  ['takes away the directive that they removed', 'yaml', '%YAML 1.1\n---\na: 1\nb: 1\n', '%YAML 1.1\n---\na: 2\nb: 1\n', '---\na: 1\nb: 2\n', '---\na: 2\nb: 2\n'],
  ['makes a conflict of our removal and their quotes inside it', 'yaml', 'a: 1\nm:\n  c: no\n', 'a: 1\n', 'a: 1\nm:\n  c: "no"\n', `a: 1\n${marked('', 'm:\n  c: "no"\n')}`],
]);

describe('a three-way merge of an anchor on one side and a value on the other', () => {
  // The base, the side with the anchor, the side with the value, and the result.
  // prettier-ignore
  const cases = {
    'a new anchor on a map': ['a:\n  p: 1\n', 'a: &x\n  p: 1\nc: *x\n', 'a:\n  p: 2\n', 'a: &x\n  p: 2\nc: *x\n'],
    'a renamed anchor': ['a: &x\n  p: 1\nc: *x\n', 'a: &z\n  p: 1\nc: *z\n', 'a: &x\n  p: 2\nc: *x\n', 'a: &z\n  p: 2\nc: *z\n'],
    'a removed anchor': ['a: &x\n  p: 1\n', 'a:\n  p: 1\n', 'a: &x\n  p: 2\n', 'a:\n  p: 2\n'],
    'a new anchor on a scalar': ['a: 1\n', 'a: &x 1\nc: *x\n', 'a: 2\n', 'a: &x 2\nc: *x\n'],
    'a new anchor on brackets': ['a: {p: 1}\n', 'a: &x {p: 1}\n', 'a: {p: 2}\n', 'a: &x {p: 2}\n'],
    'a new anchor on an item': ['- id: 1\n  p: 1\n', '- &x\n  id: 1\n  p: 1\n', '- id: 1\n  p: 2\n  q: 1\n', '- &x\n  id: 1\n  p: 2\n  q: 1\n'],
  };
  for (const [title, [base, anchored, changed, expected]] of Object.entries(cases)) {
    it(`keeps ${title} and the new value, from either side`, async () => {
      for (const sides of [
        [anchored, changed],
        [changed, anchored],
      ]) {
        const { text, warning } = await merged3('yaml', [base, ...sides]);
        assert.deepEqual([text, warning], [expected, undefined]);
      }
    });
  }

  it('keeps the anchor on both sides of a conflict about the value', async () => {
    const { text, warning } = await merged3('yaml', ['a: 1\n', 'a: 2\n', 'a: &x 3\nc: *x\n']);
    assert.deepEqual([text, warning], [`${marked('a: &x 2\n', 'a: &x 3\n')}c: *x\n`, undefined]);
  });
});

describe('the markers of a three-way merge', () => {
  const markers = { size: 7, labels: { base: 'was', ours: 'é', theirs: 'side' }, showsBase: true };

  it("have the sides' names, and only the base's lines that are in dispute", async () => {
    const sides = [
      'a: 1\nb: 1\nc: 1\nd:\n  e: 1\n  f: 1\n',
      'a: 2\nb: 2\nc: 1\n',
      'a: 1\nb: 3\nc: 3\nd:\n  e: 1\n  f: 3\n',
    ];
    const conflict = (ours, base, theirs) => `<<<<<<< é\n${ours}||||||| was\n${base}=======\n${theirs}>>>>>>> side\n`;
    assert.equal(
      (await merged3('yaml', sides, { markers })).text,
      `a: 2\n${conflict('b: 2\n', 'b: 1\n', 'b: 3\n')}c: 3\n${conflict('', 'd:\n  e: 1\n  f: 1\n', 'd:\n  e: 1\n  f: 3\n')}`,
    );
  });
});

describe('a three-way merge that is in doubt', () => {
  // prettier-ignore
  const cases = {
    'an alias that would get the anchor of the other side': ['yaml', 'a: 1\nb: 2\n', 'a: &x 1\nb: 2\nc: *x\n', 'a: 1\nb: &x 2\nd: *x\n'],
    'the same, where git is clean': ['yaml', 'a: &x 1\nb: 2\nm: 0\n', 'a: &x 1\nb: &x 2\nm: 0\n', 'a: &x 1\nb: 2\nm: 0\nd: *x\n'],
    'a step that shares only a setting with the step that it replaced': ['yaml', '- {run: a, shell: sh}\n', '- {run: b, shell: sh}\n', '- {run: a, shell: sh, if: x}\n'],
    'a member that both replaced': ['toml', 's = { version = "1" }\n', 's = { git = "g" }\n', 's = { path = "p" }\n'],
    'an item whose only member both changed': ['yaml', '- containerPort: 1\n', '- containerPort: 2\n', '- containerPort: 3\n'],
    'a document that both renamed': ['yaml', ...['a', 'b', 'c'].map((name) => `---\n${pod(name)}---\n${pod('z')}`)],
    'an item that one removed and the other renamed': ['yaml', '- {name: a, v: 1}\n- {name: z}\n', '- {name: z}\n', '- {name: b, v: 1}\n- {name: z}\n'],
    'a named item that both added at different places': ['yaml', '- name: a\n- name: b\n', '- name: x\n- name: a\n- name: b\n', '- name: a\n- name: b\n- name: x\n'],
    'a line of a string that one removed and the other moved': ['json', ...['a b c d', 'b c d', 'b c d a'].map((text) => `${JSON.stringify({ r: text.replaceAll(' ', '\n') })}\n`)],
    'a new comment, with words that stand elsewhere too, on a removed entry': ['yaml', 'a: 1 # TODO\nb: 1\n', 'a: 1 # TODO\n', 'a: 1 # TODO\nb: 1 # TODO\n'],
  };
  for (const [title, [extension, base, ...sides]] of Object.entries(cases)) {
    it(`stops at ${title}, and each side of the conflict is that side's text`, async () => {
      for (const [ours, theirs] of [sides, sides.toReversed()]) {
        const { text, conflicts } = await merged3(extension, [base, ours, theirs]);
        assert.deepEqual(
          [conflicts.length > 0, keepingSide(text, 'ours'), keepingSide(text, 'theirs')],
          [true, ours, theirs],
        );
      }
    });
  }
});

// prettier-ignore
describeMerges('a three-way merge of everyday changes', [
  ['combines tables that share only the start of their headers', 'toml', 'a = 1\n', 'a = 1\n\n[tool.x]\nv = 1\n', 'a = 1\n\n[tool.z]\nv = 1\n', 'a = 1\n\n[tool.x]\nv = 1\n\n[tool.z]\nv = 1\n'],
  ['keeps the dots of a value that became a table', 'toml', '[p]\ne = "1"\nv = 1\n', '[p]\ne = "1"\nv = 2\n', '[p]\ne.workspace = true\nv = 1\n', '[p]\ne.workspace = true\nv = 2\n'],
  ['edits a step that was only renamed, as git does', 'yaml', '- name: a\n  on: x\n  run: x\n', '- name: b\n  on: x\n  run: x\n', '- name: a\n  on: x\n  run: z\n', '- name: b\n  on: x\n  run: z\n'],
]);

const SHARED = 'x: &x\n  p: 1\n';

// prettier-ignore
describeMerges('a three-way merge of aliases', [
  ['lets our new alias follow their change of the anchor', 'yaml', SHARED, `${SHARED}a: *x\n`, SHARED.replace('1', '2'), 'x: &x\n  p: 2\na: *x\n'],
  ['brings their new alias and <<', 'yaml', SHARED, SHARED.replace('1', '2'), `${SHARED}a: *x\nb:\n  <<: *x\n`, 'x: &x\n  p: 2\na: *x\nb:\n  <<: *x\n'],
  ['brings their new anchor', 'yaml', 'a: 1\nb: 1\n', 'a: 1\nb: 2\n', 'a: &n 1\nb: 1\nc: *n\n', 'a: &n 1\nb: 2\nc: *n\n'],
]);

describe('a three-way merge that cannot go by key', () => {
  const FAR = 'p: 1\nq: 1\nr: 1\n';

  it('merges a broken file by lines, and says where it is broken', async () => {
    const { text, warning } = await merged3('yaml', [`a: 1\n${FAR}`, `a: [\n${FAR}`, `a: 1\n${FAR}z: 1\n`]);
    assert.equal(text, `a: [\n${FAR}z: 1\n`);
    assert.match(warning, /a\.yaml:\d+:\d+/);
  });

  it('settles its conflicts for the preferred side', async () => {
    assert.equal((await merged3('txt', ['a\n', 'b\n', 'c\n'], { prefer: 'theirs' })).text, 'c\n');
  });

  it('never passes an alias whose anchor the other side removed', async () => {
    const sides = [`a: &x 1\n${FAR}`, `a: &x 1\n${FAR}b: *x\n`, FAR];
    const { text, conflicts } = await merged3('yaml', sides);
    assert.deepEqual(
      [conflicts.length, keepingSide(text, 'ours'), keepingSide(text, 'theirs')],
      [1, sides[1], sides[2]],
    );
  });

  it('refuses a key that no item has', () =>
    assert.rejects(
      merged3('json', ['[{"sku":1}]', '[{"sku":2}]', '[{"sku":3}]'], { key: 'skuu' }),
      /"skuu".*have sku/,
    ));

  it('refuses what is not text', () => assert.rejects(merged3('json', ['\0a', '\0b', '\0c']), /not text/));
});

describe('the bytes of a three-way merge', () => {
  const encodings = {
    'a byte order mark': (text) => Buffer.from(`\ufeff${text}`),
    'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    'Windows-1252': (text) => Buffer.from(text, 'latin1'),
  };
  for (const [title, encode] of Object.entries(encodings)) {
    it(`keep ${title} and CRLF, markers and all`, async () => {
      const crlf = (text) => encode(text.replaceAll('\n', '\r\n'));
      const { bytes } = await merged3('yaml', ['a: é\nb: 1\n', 'a: à\nb: 1\n', 'a: ü\nb: 2\n'].map(crlf), {
        encoding: title === 'Windows-1252' ? title : undefined,
      });
      assert.deepEqual(bytes, crlf(`${marked('a: à\n', 'a: ü\n')}b: 2\n`));
    });
  }
});
