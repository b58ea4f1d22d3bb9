import assert from 'node:assert/strict';
import { format } from './support';

// prettier-ignore
const CASES = [
  ['JSONC to YAML', 'jsonc', '// top\n{\n  // why\n  "a": [1.0, "no"], // list\n  "n": 9007199254740993\n}\n// end\n', { to: 'yaml' }, '# top\n# why\na: # list\n  - 1.0\n  - "no"\n"n": 9007199254740993\n# end\n'],
  ['YAML to JSONC', 'yaml', '# why\nb: &x [1] # one\na: *x\n', { to: 'json', name: 'b.jsonc', sortKeys: true }, '{\n  "a": [\n    1\n  ],\n  // why\n  "b": [\n    1\n  ] // one\n}\n'],
  ['YAML to TOML', 'yaml', 't:\n  # why\n  k: v\na: 1 # one\n', { to: 'toml' }, 'a = 1 # one\n\n[t]\n# why\nk = "v"\n'],
  ['TOML to YAML', 'toml', '[t]\r\nday = 2026-01-02 # d\r\nn = 1_000\r\n', { to: 'yaml', indent: 4 }, 't:\r\n    day: 2026-01-02 # d\r\n    "n": 1000\r\n'],
  ['JSON5 to JSON', 'json5', "{a: 0x10, b: 'x',}", { to: 'json', compact: true }, '{"a":16,"b":"x"}\n'],
  ['JSON Lines to JSON', 'jsonl', '1\n2\n', { to: 'json', compact: true }, '[1,2]\n'],
];

const REFUSALS = [
  ['json', '{\n"a": [null]}', 'toml', /^a\.json:2:7: \$\.a\[0\] is null, and TOML has no null/],
  ['json', '[1]', 'toml', /^a\.json:1:1: \$ is no object/],
  ['json', '{"a": 9223372036854775808}', 'toml', /^a\.json:1:2: \$\.a has more than the 64 bits/],
  ['json', '{"a": 1e999}', 'toml', /^a\.json:1:2: \$\.a is too large/],
  ['json', '{"a": 0.12345678901234567890123}', 'toml', /^a\.json:1:2: \$\.a has more digits/],
  ['json', '{"a": 1, "a": 2}', 'yaml', /^a\.json:1:10: \$\.a is there twice/],
  ['yaml', 'a: 1\n---\nb: 2\n', 'json', /^a\.yaml:3:1: a second document starts here/],
  ['yaml', 'a:\n  200: ok\n', 'json', /^a\.yaml:2:3: .* has a key of type number/],
  ['yaml', '[a]: 1\n', 'toml', /^a\.yaml:1:1: .* has a key of type array/],
  ['yaml', 'a: !Ref b\n', 'json', /^a\.yaml:1:1: \$\.a has the tag !Ref/],
  ['yaml', 'a: .inf\n', 'json', /JSON has no such number/],
  ['yaml', 'mode: 0644\n', 'json', /take as octal/],
  ['yaml', 'a: &a [*a]\n', 'json', /contains itself/],
];

describe('format --to', () => {
  for (const [title, extension, text, options, expected] of CASES) {
    it(`converts ${title}`, async () => {
      const { text: result, warnings } = await format(`a.${extension}`, text, options);
      assert.deepEqual([result, warnings], [expected, []]);
    });
  }

  for (const [extension, text, to, message] of REFUSALS) {
    it(`refuses ${JSON.stringify(text)} as ${to}`, () =>
      assert.rejects(format(`a.${extension}`, text, { to }), { message }));
  }

  it('tells of the comments and dates that plain JSON cannot hold', async () => {
    const { text, warnings } = await format('a.toml', 'a = 2026-01-02 # day\n', { to: 'json', compact: true });
    assert.equal(text, '{"a":"2026-01-02"}\n');
    assert.match(warnings[0], /^a\.toml:1:1: \$\.a is a date, which JSON holds as a string/);
    assert.match(warnings[1], /^a\.toml:1:16: left out 1 comment/);
  });
});
