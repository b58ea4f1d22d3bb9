import assert from 'node:assert/strict';
import { parse } from 'smol-toml';
import { byteLengthOf } from '../../../src/tree/documents';
import { forRandomDice } from '../change/laws';
import { lines, serving } from '../serving';
import { open, valueOf } from '../support';
import { problemIn } from '../tree/support';

const SCATTERED = '[a.x]\nv = 1\n[b]\np.q = 2\nr = 3\np.s = 4\n[a.y]\nv = [5, { w = 6 }]\n';

describe('reading TOML', () => {
  it('joins the parts of a table, in the order in which each key first appears', async () => {
    assert.equal(
      JSON.stringify(await valueOf('a.toml', `${SCATTERED}[[c]]\n[[c]]\n[c.d]\n[a]\n2 = 0`)),
      '{"a":{"2":0,"x":{"v":1},"y":{"v":[5,{"w":6}]}},"b":{"p":{"q":2,"s":4},"r":3},"c":[{},{"d":{}}]}',
    );
  });

  it('keeps the spelling of numbers, which JSON output respells', async () => {
    const text = 'n = [1_000, 0xdead_beef, 0o17, 0b1_1, +1.5e1_0, -inf, nan]';
    assert.equal((await open('a.toml', text)).root.child('n').childAt(1).text(), '0xdead_beef');
    assert.deepEqual((await valueOf('a.toml', text)).n, [1000, 0xdeadbeef, 15, 3, 1.5e10, '-Infinity', 'NaN']);
  });

  it('shows a date as it is written, with its kind', async () => {
    const { ask } = await serving('a.toml', 'a = 2024-02-29\nb = 07:32\nc = 2026-01-02 03:04:05Z\nd = "2026-01-02"');
    assert.deepEqual(lines(await ask('list')), [
      'a | 2024-02-29 | date',
      'b | 07:32 | time',
      'c | 2026-01-02 03:04:05Z | date-time',
      'd | "2026-01-02"',
    ]);
  });

  it('gives one value whatever the line ends', async () => {
    for (const eol of ['\n', '\r\n', '\r']) {
      const text = 'a = """\nx\ny \\\n  z"""" # c\n[t]\n'.replaceAll('\n', eol);
      assert.deepEqual(await valueOf('a.toml', text), { a: 'x\ny z"', t: {} });
    }
  });

  it('reads a zero at the very end', async () => assert.deepEqual(await valueOf('a.toml', 'a = 0'), { a: 0 }));

  it('knows lock files by name, and other files by content', async () => {
    for (const name of ['Cargo.lock', 'app/poetry.lock']) assert.deepEqual(await valueOf(name, 'a=1'), { a: 1 });
    assert.deepEqual(await valueOf('-', '# note\n[[bin]]\nname = "a: b"\n'), { bin: [{ name: 'a: b' }] });
    assert.deepEqual(await valueOf('-', '[a]'), ['a']);
    assert.match((await problemIn(open('settings', 'PORT=80\n'))).cause, /--as env, properties, ini or toml/);
  });

  it('finds the node at the cursor in every part of a table, and counts the bytes of all parts', async () => {
    const { ask } = await serving('a.toml', SCATTERED);
    const pathAt = async (from, to = from) => (await ask('nodeAt', { from, to })).path;
    const paths = await Promise.all([1, 2, 3, 4, 5, 6, 7, 8].map((line) => pathAt({ line, column: 2 })));
    assert.deepEqual(paths, ['$.a.x', '$.a.x.v', '$.b', '$.b.p.q', '$.b.r', '$.b.p.s', '$.a.y', '$.a.y.v']);
    assert.equal(await pathAt({ line: 7, column: 1 }, { line: 8, column: 3 }), '$.a.y');
    const { root } = await open('a.toml', SCATTERED);
    assert.equal(byteLengthOf(root.child('a')), '[a.x]\nv = 1[a.y]\nv = [5, { w = 6 }]'.length);
  });
});

describe('broken TOML', () => {
  const faults = [
    ['a = 1\nb = \n', '2:5', /expected a value, but found the end of the line/],
    ['[s]\nhost = localhost', '2:8', /needs quotes/],
    ['a = 1.2.3', '1:5', /no valid number/],
    ['a = 2025-02-29', '1:5', /no valid date/],
    ['a = null', '1:5', /no null/],
    ['a = "C:\\data"', '1:8', /backslash/],
    ['a = "\\ud800"', '1:6', /no Unicode character/],
    ['a = """x\n', '1:5', /string is never closed/],
    ['a = [1,\n', '1:5', /bracket is never closed/],
    ['a = [1\nb = 2', '2:1', /bracket on line 1/],
    ['[a\nb = 1', '1:3', /expected "]"/],
    ['a = "say "hi""', '1:11', /end of the line/],
    ['a = { b = 1, b = 2 }', '1:14', /already defined/],
    [`a = "${'x'.repeat(30_000)}\\q"`, '1:30006', /no such escape/],
    ['a: 1', '1:2', /"=" after the key/],
    ['a = 1 b = 2', '1:7', /end of the line/],
    ['a\u00a0= 1', '1:2', /u00a0/],
    ['a = 1\n<<<<<<< HEAD\n', '2:1', /conflict marker/],
    ['a = 1\n"a" = 2', '2:1', /"a" is already defined on line 1/],
    ['[a]\n[b]\n[a]', '3:2', /already defined on line 1/],
    ['a.b = 1\n[a]', '2:2', /already defined/],
    ['[a.b]\n[a]\nb.c = 1', '3:1', /already defined/],
    ['a = {}\n[a.b]', '2:2', /already defined/],
    ['a = []\n[[a]]', '2:3', /already defined/],
  ];
  it('is an error that names the place and the cause', async () => {
    for (const [text, at, cause] of faults) {
      const problem = await problemIn(open('a.toml', text));
      assert.deepEqual([problem.code, `${problem.place.line}:${problem.place.column}`], ['syntax', at], text);
      assert.match(problem.cause, cause);
    }
  });

  it('shows the statements before the fault', async () => {
    const { state, ask } = await serving('a.toml', '[a]\nb = 1\nc = [2, oops]\n');
    assert.deepEqual(state.problems[0].place, { line: 3, column: 9 });
    assert.deepEqual(lines(await ask('list', { at: 'a' })), ['b | 1']);
  });

  it('is empty without a statement', async () => {
    assert.equal((await problemIn(open('a.toml', '# note\n'))).code, 'empty');
  });

  it('is just what another parser refuses, among random runs of statements', () =>
    forRandomDice(1500, async (dice, shown) => {
      const key = () => Array.from({ length: 1 + dice.below(3) }, () => dice.pick(['a', 'b', '"a"'])).join('.');
      // prettier-ignore
      const value = () => dice.pick([
        '1', '1', '{}', '[]', `{ ${key()} = 1, ${key()} = 2 }`, '[{}]', '01', '1_0', '1__0', '1_', '0x_1', '1.', '1.e1', '1e_1',
        '+0x1', '[1,]', '[,]', '{a=1,}', '"\\e\\x41"', "''''a''''", '"""a""""""', '"\x7f"', 'True',
      ]);
      const statement = () => dice.pick([`[${key()}]`, `[[${key()}]]`, `${key()} = ${value()}`]);
      const text = Array.from({ length: 1 + dice.below(4) }, statement).join('\n');
      shown.push(text);
      const attempt = (read) =>
        Promise.resolve()
          .then(read)
          .then(JSON.stringify, () => 'refused');
      assert.equal(await attempt(() => valueOf('a.toml', text)), await attempt(() => parse(text)));
    }));
});
