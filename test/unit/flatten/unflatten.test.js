import assert from 'node:assert/strict';
import fc from 'fast-check';
import { unflatten } from '../../../src/engine/unflatten';
import { collected } from '../../../src/operations/output/output';
import { Task } from '../../../src/tree/task';
import { seeded } from '../support';
import {
  damaged,
  file,
  flatLines,
  flattened,
  jsonText,
  madeOf,
  nested,
  problemIn,
  resultOrPlacedError,
  shown,
} from '../tree/support';

const rebuilt = (content, format = 'json', encoding) =>
  collected((out) => unflatten({ ...file('lines', content), encoding }, format, out, new Task()));
const compact = async (content, encoding) => (await rebuilt(content, 'json', encoding)).replace(/\s/g, '');

describe('unflatten', () => {
  it('undoes flatten exactly, as lines or JSON, with or without containers', () => {
    const options = fc.oneof(
      fc.record({ format: fc.constantFrom('lines', 'json'), all: fc.boolean(), order: fc.constantFrom('pre', 'post') }),
      fc.constant({ all: true, order: 'level' }),
    );
    const property = fc.asyncProperty(jsonText, options, async (text, how) => {
      assert.equal(await rebuilt(await flattened('a.json', text, how)), await shown('a.json', text, 'json'));
    });
    return fc.assert(property, seeded(300));
  });

  it('takes containers in full among their own leaves, in any order', () => {
    const property = fc.asyncProperty(jsonText, fc.infiniteStream(fc.nat()), async (text, ranks) => {
      const values = await flatLines('a.json', text, { all: true, format: 'values' });
      const paths = await flatLines('a.json', text, { all: true, format: 'paths' });
      const lines = paths
        .map((path, index) => [ranks.next().value, `${path} = ${values[index]}`])
        .sort(([a], [b]) => a - b);
      assert.equal(await rebuilt(lines.map(([, line]) => line).join('\n')), await shown('a.json', text, 'json'));
    });
    return fc.assert(property, seeded(150));
  });

  it('keeps the spelling of numbers', async () => {
    assert.equal(await compact('$[0] = 5.0\n$[1] = 1E3\n$[2] = [9007199254740993]'), '[5.0,1E3,[9007199254740993]]');
  });

  it('sorts indexes and closes their gaps', async () => {
    assert.equal(await compact('$.a[4000000000] = 3\n$.a[10] = 2\n$.a[9] = 1\n'), '{"a":[1,2,3]}');
  });

  it('drops bare paths whose leaves were filtered out', async () => {
    assert.equal(await compact('$\n$[0]\n$[0].a\n$[1]\n$[1].b = 1\n'), '[{"b":1}]');
  });

  it('takes a repeated line, and the last of duplicate keys in one value', async () => {
    assert.equal(await compact('$.a = 1.0\n$.a = 1\n$.b = {"m":1,"m":2}'), '{"a":1.0,"b":{"m":2}}');
  });

  it('takes lines as an editor on Windows saves them', async () => {
    const text = '\ufeff$.a="é"  \r\n\r\n  $.b = null\r\n';
    for (const bytes of [text, Buffer.from(text, 'utf16le')]) {
      assert.equal(await compact(bytes), '{"a":"é","b":null}');
    }
    const inCodePage = Buffer.from(text.slice(1), 'latin1');
    assert.equal(await compact(inCodePage, 'windows-1252'), '{"a":"é","b":null}');
    await assert.rejects(compact(inCodePage), /lines:1:6: .*not valid UTF-8.*--encoding/);
  });

  it('writes YAML', async () => assert.equal(await rebuilt('$.a[0] = "no"', 'yaml'), 'a:\n  - "no"\n'));

  it('takes 30,000 levels in a path and in a value', async () => {
    assert.ok(
      (await compact(`$${'[0]'.repeat(30_000)} = ${nested(30_000, '[', '1', ']')}`)) === nested(60_000, '[', '1', ']'),
    );
  });

  const contradictions = {
    'a child of a scalar': ['$.a = 1', '$.a.b = 2'],
    'two values': ['$.a = 1', '$.a = 2'],
    'two types': ['$.a = "1"', '$.a = 1'],
    'an index and a name': ['$.a[0] = 1', '$.a.b = 2'],
    'a child of something empty': ['$.a = {}', '$.a.b = 2'],
    'a child that a whole value lacks': ['$.a = [1]', '$.a[1] = 2'],
    'two whole values': ['$.a = {"b":1}', '$.a = {"b":1,"c":2}'],
    'another value within a whole one': ['$.a = {"b":[1]}', '$.a.b[0] = 2'],
  };
  for (const [name, [first, second]] of Object.entries(contradictions)) {
    it(`names both lines for ${name}, either way round`, async () => {
      for (const text of [`${first}\n$.z = 0\n${second}`, `${second}\n$.z = 0\n${first}`]) {
        const { place, cause } = await problemIn(rebuilt(text));
        assert.deepEqual([place.line, cause], [3, 'this contradicts line 1']);
      }
    });
  }

  const malformed = [
    ['a.b = 1', 1, /starts with \$/],
    ['$.a[x] = 1', 4, /expected \.name/],
    ['$.a[-1] = 1', 1, /negative/],
    ['$.a =', 6, /value after =/],
    ['$.a = text', 7, /found 'text'/],
    ['$.a = [1,', 10, /the line ends/],
    ['$.a = 1 2', 7, /more follows/],
  ];
  for (const [line, column, cause] of malformed) {
    it(`places the fault in ${line}`, async () => {
      const problem = await problemIn(rebuilt(`$.z = 0\n${line}\n`));
      assert.deepEqual(problem.place, { line: 2, column });
      assert.match(problem.cause, cause);
    });
  }

  it('places faults in a flat object', async () => {
    assert.equal((await problemIn(rebuilt('{\n"$.a": 1,\n"$.a.b": 2}'))).place.line, 3);
    assert.match((await problemIn(rebuilt('{"name": 1}'))).cause, /"name" is not a path/);
  });

  it('refuses input without values', async () => {
    for (const text of ['', '$.a\n', '{}']) assert.equal((await problemIn(rebuilt(text))).code, 'empty');
  });

  it('gives any text valid JSON or a placed error', () => {
    const pieces = [...'$.[]{}\'"\\=,:-01a \n\r', '$.a', '$[0]', ' = ', '\n$', '/*', '//', 'null', '\\u'];
    const samples = fc.constantFrom('$.a[0] = 1\n$.a[1] = {"b":[]}\n$[\'c\'] = "x"\n', '{"$.a[0]": 1,\n"$.b": [2]}');
    const property = fc.asyncProperty(fc.oneof(madeOf(pieces, 12), damaged(samples, pieces)), async (text) => {
      const json = await resultOrPlacedError(rebuilt(text));
      if (json !== undefined) assert.doesNotThrow(() => JSON.parse(json));
    });
    return fc.assert(property, seeded(2000));
  });
});
