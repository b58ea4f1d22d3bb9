import assert from 'node:assert/strict';
import { readDocument } from '../../../src/formats/read';
import { Task } from '../../../src/tree/task';
import { open, valueOf } from '../support';
import { flatLines, nested, problemIn } from '../tree/support';

const MB = 1024 * 1024;

describe('the JSON family', () => {
  it('reads JSON5', async () => {
    const text = "// note\n{key: 'it\\'s', $é: 0x1F, half: .5, whole: 5., plus: +1, line: 'a\\\nb', hex: '\\x41',}";
    const expected = { key: "it's", $é: 31, half: 0.5, whole: 5, plus: 1, line: 'ab', hex: 'A' };
    assert.deepEqual(await valueOf('a.json5', text), expected);
  });

  it('writes NaN and the infinities as strings', async () => {
    assert.deepEqual(await valueOf('a.json', '[NaN, +Infinity, -Infinity]'), ['NaN', 'Infinity', '-Infinity']);
  });

  it('keeps source order, spellings and duplicate keys', async () => {
    assert.deepEqual(await flatLines('a.json', '{"2":5.0,"1":1E3,"2":9007199254740993}'), [
      "$['2'] = 5.0",
      "$['1'] = 1E3",
      "$['2'] = 9007199254740993",
    ]);
  });

  it('shows values in a row as a root array', async () => {
    assert.deepEqual(await valueOf('a.json', '{"n":1}{\n"n":2}\n3 "x"'), [{ n: 1 }, { n: 2 }, 3, 'x']);
  });

  for (const text of ['', ' \n', '// nothing\n', '\ufeff']) {
    it(`reports ${JSON.stringify(text)} as empty`, async () => {
      for (const name of ['a.json', 'a.jsonl']) assert.equal((await problemIn(valueOf(name, text))).code, 'empty');
    });
  }

  const faults = [
    ['{"a":[1,2', 1, 10, /ends where ',' or '\]'/],
    ['{"a":1\n "b":2}', 2, 2, /expected ',' or '\}'/],
    ['{"é😀": True}', 1, 9, /found 'True'/],
    ['["a\n"]', 1, 2, /no closing quote/],
    ['["\\u12"]', 1, 3, /escape/],
    ['[01]', 1, 2, /found '01'/],
    ['[1,,2]', 1, 4, /expected a value/],
    ['{\n<<<<<<< HEAD\n', 2, 1, /a merge conflict marker stands here/],
    ['[1] /* x', 1, 5, /never closed/],
    ['[1]]', 1, 4, /end of the file/],
    ['{\0"\0', 1, 2, /UTF-16/],
  ];
  for (const [text, line, column, cause] of faults) {
    it(`places the fault in ${JSON.stringify(text)}`, async () => {
      const problem = await problemIn(valueOf('a.json', text));
      assert.deepEqual(problem.place, { line, column });
      assert.match(problem.cause, cause);
    });
  }

  it('keeps what stands before a fault', async () => {
    const { source, root } = await open('a.json', '{"a":[1,2],"b":{"c":');
    assert.equal(root.child('a').childCount(), 2);
    assert.equal(source.problems.length, 1);
  });

  it('blames the fault, not the path, for a node after it', async () => {
    assert.equal((await problemIn(flatLines('a.json', '{"a":? ,"b":1}', { at: '$.b' }))).code, 'syntax');
  });
});

describe('JSON Lines', () => {
  it('gives even one line a root array', async () =>
    assert.deepEqual(await valueOf('a.ndjson', '{"n":1}'), [{ n: 1 }]));

  it('reads indented values too', async () => {
    assert.deepEqual(await valueOf('a.jsonl', '{\n "n": 1\n}\n{\n "n": 2\n}\n'), [{ n: 1 }, { n: 2 }]);
  });

  for (const bad of ['{"n":', 'oops', '{"n":"a\\', '/* open', '[1]]']) {
    it(`makes the line ${bad} one problem, wherever it stands`, async () => {
      for (const index of [0, 1, 2]) {
        const { source, root } = await open('a.jsonl', ['"a"', '"*/"'].toSpliced(index, 0, bad).join('\n'));
        assert.deepEqual(
          [...root.children()].map((node) => node.text()),
          ['a', '*/'],
        );
        assert.deepEqual(
          source.problems.map(({ place }) => place.line),
          [index + 1],
        );
      }
    });
  }

  it('makes a bad line a warning with skipBad', async () => {
    const warnings = [];
    assert.deepEqual(await flatLines('a.jsonl', '1\n{\n3\n', { skipBad: true, warnings }), ['$[0] = 1', '$[1] = 3']);
    assert.match(warnings.join(), /^a\.jsonl:2:2: /);
  });

  it('is an empty array when every line is skipped', async () => {
    assert.deepEqual(await flatLines('a.jsonl', '{"n":', { skipBad: true }), ['$ = []']);
  });

  it('names no more than a hundred bad lines', async () => {
    const { source } = await open('a.jsonl', `1\n${'?\n'.repeat(500)}`);
    assert.equal(source.problems.length, 101);
    assert.match(source.problems.at(-1).cause, /no more are named/);
  });
});

describe('the limits of JSON', () => {
  it('reads 1,000,000 levels, and refuses one more', async () => {
    assert.deepEqual((await open('a.json', nested(1_000_000, '[', '1', ']'))).source.problems, []);
    const { source } = await open('a.json', nested(1_000_001, '[', '1', ']'));
    assert.match(source.problems[0].cause, /1,000,000 levels/);
  });

  it('refuses a file past 100 GB without reading it', async () => {
    const bytes = { size: 100 * 1024 * MB + 1, read: () => assert.fail('it was read') };
    assert.match((await problemIn(readDocument('json', 'a.json', bytes, new Task(), {}))).cause, /100 GB/);
  });

  it('sees several values if the first ends within 16 MB, and else suggests --as jsonl', async () => {
    const twoValues = (megabytes) => `[${`"${'x'.repeat(1021)}",`.repeat(megabytes * 1024)}1]\n2\n`;
    assert.equal((await open('a.json', twoValues(15))).root.childCount(), 2);
    const { source, task } = await open('a.json', twoValues(17));
    await source.readToEnd(task);
    assert.match(source.problems[0].cause, /--as jsonl/);
    const { root } = await open('a.json', `${twoValues(17)}?\n3`, { as: 'jsonl', skipBad: true });
    assert.equal(root.childCount(), 3);
  });
});

describe('an escape that only JSON5 has', () => {
  it('is an error that names its place', async () => {
    for (const name of ['a.json', 'a.jsonl', 'unnamed']) {
      await assert.rejects(valueOf(name, String.raw`{"dir":"C:\data"}`), /:1:11: JSON has no such escape/);
    }
    await assert.rejects(valueOf('a.json', `[${'1,\n'.repeat(50_000)}"\\d"]`), /:50001:2: /);
  });

  it('is at home in JSON5, and is not taken for one that JSON has', async () => {
    assert.equal(await valueOf('a.json5', String.raw`"\d"`), 'd');
    assert.equal(await valueOf('a', String.raw`"\d"`, { languageId: 'json5' }), 'd');
    assert.deepEqual(await valueOf('a.json', String.raw`["\\d\/\u0041\"\'", 'it\'s']`), ['\\d/A"\'', "it's"]);
  });
});
