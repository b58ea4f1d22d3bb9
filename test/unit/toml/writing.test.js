import assert from 'node:assert/strict';
import { parse } from 'smol-toml';
import { prepareMerge } from '../../../src/engine/merge/files';
import { Task } from '../../../src/tree/task';
import { forRandomDice } from '../change/laws';
import { input, merged, render } from '../merge/support';
import { merged3 } from '../merge3/support';
import { folderWith, open, valueOf } from '../support';
import { randomTable } from './random-toml';
import { treewise } from '../command-line';
import { asToml } from './as-toml';

describe('show as TOML', () => {
  it('puts values before tables, and gives a header only to a table that needs one', async () => {
    const json = '{"t":{"u":{"a b":1}},"l":[{"n":1,"s":{}},{}],"m":[1,{"k":[]}],"text":"x\\ny","d":1,"d":2}';
    assert.equal(
      await asToml('a.json', json),
      'm = [1, { k = [] }]\ntext = """\nx\ny"""\nd = 2\n\n[t.u]\n"a b" = 1\n\n[[l]]\nn = 1\n\n[l.s]\n\n[[l]]\n',
    );
  });

  it('keeps dates as dates and numbers as they are spelled, but only from TOML', async () => {
    const text = 'a = 2026-01-02\nb = "2026-01-02"\nc = [1_000, 0xFF, 1.10, -inf, 9007199254740993]\n';
    assert.equal(await asToml('a.toml', text), text);
    assert.equal(await asToml('a.yaml', 'a: 2026-01-02\nc: [.5, .NaN, 1.]'), 'a = "2026-01-02"\nc = [0.5, nan, 1.0]\n');
  });

  it('warns of what it drops, and of what other readers refuse', async () => {
    const warnings = [];
    await asToml('a.yaml', 'a: [!Ref x]\nb: 9223372036854775807\nc: 9223372036854775808', warnings);
    assert.match(warnings.join('\n'), /^\$\.a\[0\]: TOML has no tags.*\n\$\.c: .*64 bits.*$/);
  });

  it('refuses what TOML cannot hold, and names its path', async () => {
    await assert.rejects(asToml('a.json', '{"a":[1,{"b":null}]}'), /\$\.a\[1\]\.b is null/);
    await assert.rejects(asToml('a.json', '{"a":"\\ud800"}'), /\$\.a holds half/);
    await assert.rejects(asToml('a.json', '[1]'), /\$ is no object/);
    const nested = (levels) => `{"a":${'['.repeat(levels)}${']'.repeat(levels)}}`;
    await open('a.toml', await asToml('a.json', nested(1000)));
    await assert.rejects(asToml('a.json', nested(1001)), /1,000 levels/);
  });

  it('reads back, in another parser, as the value and the text that it was given', () =>
    forRandomDice(200, async (dice) => {
      const pieces = ['"', '"', "'", '\\', '\n', '\r', '\t', ' ', '\x7f', '\0', 'é', '.'];
      const text = Array.from({ length: dice.below(9) }, () => dice.pick(pieces)).join('');
      const value = { ...randomTable(dice), [text]: { [text]: text } };
      assert.deepEqual(structuredClone(parse(await asToml('a.json', JSON.stringify(value)))), value);
      for (const old of ["'x'", "'''x'''", '"""x"""'])
        assert.equal(parse(await merged('toml+json', `a = ${old}`, JSON.stringify({ a: text }))).a, text);
    }));
});

describe('merging into TOML', () => {
  // prettier-ignore
  const cases = [
    ['keeps the quotes of a string', 'toml+json', "a = 'x' # c\n", '{"a":"y"}', "a = 'y' # c\n"],
    ['keeps a date a date', 'toml+json', 'a = 2026-01-02\nb = 07:00\n', '{"a":"2027-01-02","b":"x"}', 'a = 2027-01-02\nb = "x"\n'],
    ['takes a scalar as the overlay spells it', 'toml', 'a = "x"\n', "a = 2026-01-02\nb = ['y', 1_0]", "a = 2026-01-02\nb = ['y', 1_0]\n"],
    ['adds to a dotted table where it stands', 'toml', 'a.b = 1\nc = 2\n', '[a]\nd = 3', 'a.b = 1\na.d = 3\nc = 2\n'],
    ['adds to an inline table', 'toml', 'a={b.c=1}\n', '[a.b]\nd = 2 # why', 'a={b.c=1, b.d=2} # why\n'],
    ['gives a table its first header', 'toml', '[a.b]\nc = 1\n', 'a.d = 2', '[a]\nd = 2\n\n[a.b]\nc = 1\n'],
    ['adds a value above the first table', 'toml', '#:schema s\n# of a\n[a]\n', 'b = 1', '#:schema s\nb = 1\n\n# of a\n[a]\n'],
    ['adds a table after the last of its parent', 'toml', '[a.x]\n# end\n\n[b]\n', '# why\n[a.y]\nv = 1', '[a.x]\n# end\n\n# why\n[a.y]\nv = 1\n\n[b]\n'],
    ['adds a table to the right item', 'toml', '[[a]]\nid = 1\n[[a]]\nid = 2', '[[a]]\nid = 1\n[a.b]\nc = 1', '[[a]]\nid = 1\n[a.b]\nc = 1\n[[a]]\nid = 2'],
    ['follows the indentation and line ends', 'toml+yaml', '[a]\r\n\tb=1\r\n', 'c:\n  d: 2 # why\n', '[a]\r\n\tb=1\r\n\r\n[c]\r\n\td=2 # why\r\n'],
    ['writes a table as its neighbours are', 'toml+yaml', '[d]\na = { v = 1 }\n', 'd:\n  b:\n    v: 2\n', '[d]\na = { v = 1 }\nb = { v = 2 }\n'],
    ["gives an empty value the overlay's form", 'toml', 'a = []\nb = 1\n', '[[a]]\nc = 2', 'b = 1\n\n[[a]]\nc = 2\n'],
    ['moves the comments of a table that becomes a value', 'toml', 'x = 1\n\n# c\n[a] # d\nb = 1\n', 'a = 2', 'x = 1\n# c\na = 2 # d\n'],
    ['removes every part of a table', 'toml', '[a.x]\nv = 1\n\n[b]\n\n[a.y]\n', 'a."$patch" = "delete"', '[b]\n'],
    ['keeps a table that loses its last key', 'toml', 'a.b = 1\n', 'a.b."$patch" = "delete"', 'a = {}\n'],
    ['leaves an empty file if nothing stays', 'toml', 'a = 1\n', 'a."$patch" = "delete"', ''],
  ];
  for (const [name, formats, base, overlay, expected] of cases) {
    it(name, async () => assert.equal(await merged(formats, base, overlay), expected));
  }

  it('escapes what the encoding of the file lacks', async () => {
    const base = { ...input('base.toml', Buffer.from("a = 'é'\n", 'latin1')), encoding: 'windows-1252' };
    const merge = await prepareMerge(base, [input('overlay.toml', `a = '😀'\n"日" = 1`)], {}, new Task());
    assert.equal((await render(merge)).text, 'a = "\\U0001f600"\n"\\u65e5" = 1\n');
  });

  it('refuses a null, unless it deletes', async () => {
    await assert.rejects(merged('toml+yaml', 'a = 1\nb = 2\n', 'a: ~'), /\$\.a is null/);
    assert.equal(await merged('toml+yaml', 'a = 1\nb = 2\n', 'a: ~', { null: 'delete' }), 'b = 2\n');
  });

  it('works at the limit of depth', async () => {
    const deep = (core) => `${'a = {'.repeat(999)}b = ${core}${'}'.repeat(999)}\n`;
    assert.equal(await merged('toml', deep(1), deep(2)), deep(2));
    assert.deepEqual(Object.keys(await valueOf('a.toml', await merged('toml', 'c = 1\n', deep(2)))), ['c', 'a']);
  });
});

describe('a three-way merge of TOML', () => {
  // prettier-ignore
  const cases = [
    ['takes a table that each side added at the end', '[t.a]\nv = 1\n', '[t.a]\nv = 1\n\n[t.c]\n', '[t.a]\nv = 1\n\n# why\n[t.b]\n', '[t.a]\nv = 1\n\n# why\n[t.b]\n\n[t.c]\n'],
    ['keeps a key under its header, where lines would not', '[a]\nx = 1\ny = 2\nz = 3\n', '[a]\nx = 1\n[b]\nq = 0\ny = 2\nz = 3\n', '[a]\nx = 1\ny = 2\nz = 3\nw = 4\n', '[a]\nx = 1\nw = 4\n[b]\nq = 0\ny = 2\nz = 3\n'],
    ['sees a change in a later part of a table', '[a.x]\n[b]\n[a.y]\nv = 1\nw = 1\n', '[a.x]\n[b]\n[a.y]\nv = 2\nw = 1\n', '[a.x]\n[b]\n[a.y]\nv = 1\nw = 2 # why\n', '[a.x]\n[b]\n[a.y]\nv = 2\nw = 2 # why\n'],
    ['combines changes to one inline table', 'a = { v = 1, f = [] }\n', 'a = { v = 2, f = [] }\n', 'a = { v = 1, f = ["x"] }\n', 'a = { v = 2, f = ["x"] }\n'],
    ['takes their change to a table that we wrote another way', 'a = { v = 1 }\nb = 1\n', 'b = 1\n[a]\nv = 1\n', 'a = { v = 2 }\nb = 1\n', 'b = 1\n[a]\nv = 2\n'],
    ['takes a string that they made a date', 'a = "2026-01-02"\nb = 1\n', 'a = "2026-01-02"\nb = 2\n', 'a = 2026-01-02\nb = 1\n', 'a = 2026-01-02\nb = 2\n'],
    ['marks a key that both added', '[d]\na = 1\nb = 1\n', '[d]\nn = 1\na = 1\nb = 1\n', '[d]\na = 1\nb = 1\nn = 2\n', '[d]\n<<<<<<< ours\nn = 1\n=======\nn = 2\n>>>>>>> theirs\na = 1\nb = 1\n'],
  ];
  for (const [name, base, ours, theirs, expected] of cases) {
    it(name, async () => {
      const { text, warning } = await merged3('toml', [base, ours, theirs]);
      assert.deepEqual([text, warning], [expected, undefined]);
    });
  }
});

describe('TOML on the command line', () => {
  const files = { 'a.toml': '[t.a]\nv = 1\n\n[t.b]\nv = 2\n', 'b.toml': '[t.a]\nv = 3 # why\n', 'a.conf': 'v = 1\n' };
  const run = (...args) => treewise(args, { cwd: folderWith(files) });

  it('renames a table in each of its headers', async () => {
    assert.equal((await run('rename', 'a.toml', '$.t', 'x y')).stdout, '["x y".a]\nv = 1\n\n["x y".b]\nv = 2\n');
  });

  it('gives a difference as an overlay', async () => {
    const { stdout } = await run('diff', 'a.toml', 'b.toml', '--format', 'overlay');
    assert.equal(stdout, '[t.a]\nv = 3 # why\n\n[t.b]\n"$patch" = "delete"\n');
  });

  it('changes a file of another name only when told that it is TOML', async () => {
    assert.match((await run('set', 'a.conf', '$.v', '2')).stderr, /--as toml/);
    assert.equal((await run('set', 'a.conf', '$.v', '2', '--as', 'toml')).stdout, 'v = 2\n');
  });
});
