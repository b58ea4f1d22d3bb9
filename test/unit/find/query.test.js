import assert from 'node:assert/strict';
import { compileQuery } from '../../../src/operations/find/query';
import { nested, paths } from './searching';

const compile = (text, options) => compileQuery(text, { source: 'json', ...options });

function refuses(text, column, mend, options) {
  assert.throws(
    () => compile(text, options),
    ({ problem, message }) => {
      assert.equal(problem.code, 'query');
      assert.match(message, new RegExp(`^column ${column} of the query: [^\\n]+$`));
      assert.ok(message.includes(mend), message);
      return true;
    },
  );
}

describe('the form of a query', () => {
  const forms = {
    jsonpath: ['$', '$.a', '$[0]', '$..a', '$.a '],
    predicate: [
      ...['@.a', '@[0]', '!@.a', '!(( @.a))', 'not @.a', 'under(@.a)', 'contains(key, "a")', 'depth>1', 'key=1'],
      ...['parent.key = "a"', 'kind == "Service"', 'a.b[0] != 1', 'runs-on =~ /x/', '$ref == "x"', 'größe > 1'],
      ...['length(value) > 1', 'file() in ["a"]', 'not line() == 1'],
    ],
    text: [
      ...['$ref', '@types/node', '@', 'FOO=bar', 'parent.a=b', '!Ref', 'not found', 'rgb(0, 0, 0)', '<div>', 'a: b'],
      ...['file(s)', 'length(x)', 'document()'],
    ],
  };
  for (const [syntax, texts] of Object.entries(forms)) {
    for (const text of texts) it(`${text} is ${syntax}`, () => assert.equal(compile(text).syntax, syntax));
  }

  it('can be forced', async () => {
    assert.deepEqual(await paths(['depth > 1', '$.a'], 'depth > 1', { syntax: 'text' }), ['$[0]']);
    assert.deepEqual(await paths({ a: 1 }, 'a', { syntax: 'predicate' }), ['$']);
    refuses('a', 1, 'expected $', { syntax: 'jsonpath' });
  });
});

describe('a bad query names its column and a mend', () => {
  for (const [text, column, mend] of [
    ['', 1, 'empty'],
    ['depth >', 8, 'a value such as'],
    ['key == "a', 8, 'end it with "'],
    ['(depth > 1', 11, ') should follow'],
    ['depth > 1)', 10, 'closes nothing'],
    ['depth > 1 & key == "a"', 11, '&&'],
    ['key === "a"', 5, 'write =='],
    ['depth => 1', 7, 'write >='],
    ['depth > 1 < 3', 11, 'do not chain'],
    ['key == "a" || "b"', 15, 'key =='],
    ['value == hello world', 16, 'quotes'],
    ['value == /a/', 10, '=~'],
    ['value == "C:\\dir"', 13, '\\\\'],
    ['value =~ "a"', 10, 'between slashes'],
    ['value =~ /(/', 10, 'unterminated group'],
    ['value =~ /a', 10, 'never closed'],
    ['value =~ /a/g', 13, 'i, m, s and u'],
    ['value > 2026-01-01', 9, '"2026-01-01"'],
    ['contains(key)', 1, 'two arguments'],
    ['depth > 1 && startswith(key, "a")', 14, 'write startsWith'],
    ['contains(key, "a") == true', 1, 'stand alone'],
    ['@.tags[*] == "a"', 1, 'contains('],
    ['@.a == $.b', 8, 'write @'],
    ['@.a == 1 && constructor("x")', 13, 'no function'],
    ['type == "LoadBalancer"', 9, '@.type'],
    ['"a" != type', 1, '@.type'],
    ['count(@.a) > 1', 1, 'length(@.name)'],
    ['size > 1', 1, '@.size'],
    ['parent.modified > "2026-01-01"', 1, '@.modified'],
    ['count == "3"', 10, 'no quotes'],
    ['tag == "latest"', 8, '@.tag'],
    ['path == "/api"', 9, '@.path'],
    ['startsWith(depth, "1")', 12, 'not text'],
    ['$.a/b', 4, "['any-name']"],
    ['$.a[', 5, 'an index'],
    ['$[01]', 3, 'write this index as 1'],
    ['$[?@.a = 1]', 8, 'write =='],
    ['$[?a == 1]', 4, '@.a'],
    ['$[?@.a =~ /x/]', 8, 'search('],
    ['$[?@.* == 1]', 4, 'several nodes'],
    ['$[?length(@)]', 4, 'compare it'],
  ]) {
    const options = text.startsWith('"') ? { syntax: 'predicate' } : {};
    it(`${text} suggests ${mend}`, () => refuses(text, column, mend, options));
  }

  it('a date that is none', () => refuses('modified > "yesterday"', 12, '2026-01-31', { source: 'folder' }));
  it('JSONPath on a folder', () => refuses('$.a', 1, '--inside', { source: 'folder' }));
  it('JSONPath on a table', () => refuses('$.a', 1, 'predicate', { source: 'table', inside: true }));
});

describe('the limits of a query', () => {
  it('10,000 characters pass, and one more does not', () => {
    assert.equal(compile('a'.repeat(10_000)).syntax, 'text');
    assert.equal(compile('😀'.repeat(10_000)).syntax, 'text');
    refuses('a'.repeat(10_001), 10_001, '10,000 characters');
  });

  it('100 levels pass, and one more does not', async () => {
    assert.deepEqual(await paths({ a: 1 }, nested(100, '(', '@.a', ')')), ['$']);
    assert.deepEqual(await paths({ a: 1 }, nested(100, '!(', '@.a', ')')), ['$']);
    refuses(nested(101, '(', '@.a', ')'), 101, '100 levels');
    refuses(nested(5000, '!', '@.a', ''), 101, '100 levels');
    refuses(nested(101, 'under(', '@.a', ')'), 601, '100 levels');
    refuses(`$${nested(101, '[?@', '', ']')}`, 303, '100 levels');
  });

  it('the longest chains run', async () => {
    assert.deepEqual(await paths({ b: 1 }, `@.a${'||a'.repeat(3330)}||b`), ['$']);
    assert.deepEqual(await paths(nested(4999, '{"a":', '1', '}'), `$${'.a'.repeat(4999)}`, { count: true }), ['1']);
  });
});
