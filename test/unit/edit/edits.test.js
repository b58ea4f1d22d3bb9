import assert from 'node:assert/strict';
import { edit } from './editing';

/** A case is a title, an extension, the text, the request, and the exact result or the pattern of an error. */
function describeEdits(title, cases) {
  describe(title, () => {
    for (const [name, extension, text, request, expected] of cases) {
      const result = () => edit(extension, text, request);
      it(name, async () =>
        expected instanceof RegExp ? assert.rejects(result, expected) : assert.equal(await result(), expected),
      );
    }
  });
}

// prettier-ignore
describeEdits('set', [
  ['keeps single quotes', 'yaml', "a: 'x' # why\n", ['set', '$.a', "it's"], "a: 'it''s' # why\n"],
  ['keeps them in JSON5', 'json5', "{a: 'x'}", ['set', '$.a', '"it\'s"'], "{a: '\"it\\'s\"'}"],
  ['gives them up for a value that they cannot hold', 'yaml', "a: 'x'\n", ['set', '$.a', 'a\tb'], 'a: "a\\tb"\n'],
  ['keeps a block scalar', 'yaml', 'a: | # why\n  x\nb: 1\n', ['set', '$.a', 'one line\n'], 'a: | # why\n  one line\nb: 1\n'],
  ['keeps a version bare', 'yaml', 'v: 1.2.3\n', ['set', '$.v', '1.2.4'], 'v: 1.2.4\n'],
  ['quotes what would become a number', 'yaml', 'v: 1.2.3\n', ['set', '$.v', '1.10'], 'v: "1.10"\n'],
  ['keeps a bare yes or date bare', 'yaml', 'a: yes\n', ['set', '$.a', 'no'], 'a: no\n'],
  ['keeps the tag of a string', 'yaml', 'a: !Ref Old\n', ['set', '$.a', 'New'], 'a: !Ref New\n'],
  ['respells a number', 'yaml', 'v: 1.1\n', ['set', '$.v', '1.10'], 'v: 1.10\n'],
  ['takes only strict JSON for JSON', 'json', '[1, 1]', ['set', '$[*]', '0x10'], /would make it a string; add --string/],
  ['reads a number as JSON5 does', 'json5', '[1]', ['set', '$[0]', '0xFE'], '[254]'],
  ['reads numbers as YAML does', 'yaml', 'a: 0644\n', ['set', '$.a', '0755'], 'a: 0755\n'],
  ['reads a boolean as YAML does', 'yaml', 'a: true\n', ['set', '$.a', 'False'], 'a: False\n'],
  ['reads a list as YAML does', 'yaml', 'a: [x]\n', ['set', '$.a', '[p, q]'], 'a: [p, q]\n'],
  ['does not take {a:1} for a key without a value', 'yaml', 'a: {a: 2}\n', ['set', '$.a', '{a:1}'], /make it a string/],
  ['does not drop what looks like a comment', 'yaml', 'a: 1\n', ['set', '$.a', '2 # x'], /make it a string/],
  ['keeps a bare yes a boolean', 'yaml', 'a: yes\n', ['set', '$.a', 'false'], 'a: false\n'],
  ['keeps a number of YAML 1.1 bare', 'yaml', 'a: 1_000\n', ['set', '$.a', '2_000'], 'a: 2_000\n'],
  ['reads numbers as TOML does', 'toml', 'a = 1\n', ['set', '$.a', '2_000_000'], 'a = 2_000_000\n'],
  ['keeps a date a date', 'toml', 'a = 2024-01-01\n', ['set', '$.a', '2024-13-01'], /is a date, and .* a string/],
  ['gives a time its seconds', 'toml', 'a = 01:00:00\n', ['set', '$.a', '07:32'], 'a = 07:32:00\n'],
  ['gives a null any type', 'yaml', 'a:\n', ['set', '$.a', '0xFE'], 'a: 0xFE\n'],
  ['does not make a null unasked', 'json', '[1]', ['set', '$[0]', 'null'], /make it null; add --json/],
  ...['.a.l[0]', 'a.l[0]', '/a/l/0', 'doc["a"].l[-1]', '.a.l[]', '.*.l[*]'].map((path) =>
    [`takes the path ${path}`, 'yaml', 'a: {l: [1]}\n', ['set', path, '2'], 'a: {l: [2]}\n']),
  ['makes a path after a wildcard', 'json', '[{"a":1},{}]', ['set', '$[*].a', '2', 'create'], '[{"a":2},{"a":2}]'],
  ['takes a string when told to', 'json', '[1]', ['set', '$[0]', '2', 'string'], '["2"]'],
  ['takes JSON when told to', 'yaml', 'a: x\n', ['set', '$.a', '{"b":[1.0]}', 'json'], 'a:\n  b:\n    - 1.0\n'],
  ['sets the outer of two nested matches', 'json', '{"x":{"x":1}}', ['set', '$..x', '2', 'json'], '{"x":2}'],
  ['fills an empty section', 'yaml', 'a: # none\nb: 1\n', ['set', '$.a.l[0]', '1', 'create'], 'a: # none\n  l:\n    - 1\nb: 1\n'],
  ["fills an empty object in the file's style", 'json', '{\n\t"a": {}\n}', ['set', '$.a.b', '1', 'create'], '{\n\t"a": {\n\t\t"b": 1\n\t}\n}'],
  ['appends at the length of an array', 'yaml', '- 1\n', ['set', '$[1].a', '2', 'create'], '- 1\n- a: 2\n'],
  ['leaves no gap in an array', 'yaml', '- 1\n', ['set', '$[2]', '2', 'create'], /a\.yaml:1:1: \$ has 1 item, numbered from 0/],
  ['makes nothing inside a scalar', 'yaml', 'a: x\n', ['set', '$.a.b', '2', 'create'], /\$\.a is a string, so \.b cannot be made/],
  ['says how to name a document', 'yaml', 'a: 1\n---\na: 1\n', ['set', '$.a', '2', 'create'], /2 documents, of which the first is \$\[0\]/],
  ['does not take the list of documents for a value', 'yaml', 'a: 1\n---\na: 1\n', ['set', '$', '2', 'json'], /list of the documents/],
]);

// prettier-ignore
describeEdits('replace, delete and rename', [
  ['replace keeps quotes and tags, and takes both texts as they are', 'yaml', "a: 'x.x' # x.\nb: !T ax.\nc: X.\n", ['replace', '$.*', 'x.', '$&'], "a: '$&x' # x.\nb: !T a$&\nc: X.\n"],
  ['replace keeps a block scalar', 'yaml', 'a: |\n  one v1\n  two v1\n', ['replace', '.a', 'v1', 'v2'], 'a: |\n  one v2\n  two v2\n'],
  ['delete takes the duplicates that a key hides', 'json', '{"a":1,"b":2,"a":3}', ['delete', '$.a'], '{"b":2}'],
  ['delete takes a hidden duplicate alone', 'json', '{"a":1,"a":3}', ['delete', 'value == 1'], '{"a":3}'],
  ['delete takes a document', 'yaml', 'a: 1\n---\nb: 1\n', ['delete', '@.b'], 'a: 1\n'],
  ['delete refuses the root', 'json', '{}', ['delete', '$'], /whole file/],
  ['rename keeps the quotes, or their absence', 'json5', "{a: {'a': {\"a\": 1}}}", ['rename', '$..a', 'b'], "{b: {'b': {\"b\": 1}}}"],
  ['rename quotes a name that needs it', 'yaml', 'a: {a: 1} # why\n', ['rename', '$..a', 'p, q'], 'p, q: {"p, q": 1} # why\n'],
  ['rename refuses one name for two keys', 'yaml', 'a: 1\nb: 1\n', ['rename', '$.*', 'c'], /a\.yaml:2:1: \$\.b .*used twice/],
  ['rename refuses an item', 'yaml', '- 1\n', ['rename', '$[0]', 'c'], /is an item/],
]);

const SHARED = 'a: &x\n  p: 1\nb: *x\nc:\n  <<: *x\n  q: 2\n';
const CHAIN = 'a: &x\n  p: 1\nb: &y\n  <<: *x\nc: *y\nd: *x\n';

// prettier-ignore
describeEdits('an edit of what aliases share', [
  ['changes only the text at an anchor', 'yaml', SHARED, ['set', '$.a.p', '5'], SHARED.replace('1', '5')],
  ['can leave the aliases their old value', 'yaml', SHARED, ['set', '$.a.p', '5', 'detach'], 'a: &x\n  p: 5\nb:\n  p: 1\nc:\n  p: 1\n  q: 2\n'],
  ['stays where it goes through a <<', 'yaml', SHARED, ['set', '$.c.p', '5'], `${SHARED}  p: 5\n`],
  ['stays where it goes through an alias', 'yaml', SHARED, ['set', '$.b.p', '5'], SHARED.replace('b: *x', 'b:\n  p: 5')],
  ['is followed by the aliases of the map that inherits', 'yaml', CHAIN, ['set', '$.b.p', '5'], CHAIN.replace('c:', '  p: 5\nc:')],
  ['leaves alone what an heir gets from the first anchor by itself', 'yaml', 'a: &x {e: &e [1]}\nb: &y {<<: *x}\nc: {<<: *y, f: *e}\n', ['set', '$.b.e[0]', '2'], 'a: &x {e: &e [1]}\nb: &y {<<: *x, e: [2]}\nc: {<<: *y, f: *e}\n'],
  ['goes from an alias to a scalar anchor', 'yaml', 'a: &x 1\nb: *x\n', ['set', '$.b', '5', 'follow'], 'a: &x 5\nb: *x\n'],
  ['needs no warning if all places match', 'yaml', SHARED, ['set', '$..p', '5'], SHARED.replace('1', '5')],
  ['lets them follow a value, from any of them', 'yaml', SHARED, ['set', '$.b.p', '5', 'follow'], SHARED.replace('1', '5')],
  ['lets them follow a scalar', 'yaml', 'a: &x 1\nb: [*x]\n', ['set', '$.a', '5', 'follow'], 'a: &x 5\nb: [*x]\n'],
  ['lets them follow a new key', 'yaml', SHARED, ['set', '$.a.z', '5', 'create'], SHARED.replace('1\n', '1\n  z: 5\n')],
  ['lets them follow a key that one overrides', 'yaml', SHARED, ['set', '$.a.q', '5', 'create'], SHARED.replace('1\n', '1\n  q: 5\n')],
  ['lets them follow a new name', 'yaml', SHARED, ['rename', '$.a.p', 'z', 'follow'], SHARED.replace('p:', 'z:')],
  ['lets them follow a removal', 'yaml', SHARED, ['delete', '$.a.p', '', 'follow'], SHARED.replace('\n  p: 1', ' {}')],
  ['lets a << follow a whole new map', 'yaml', SHARED, ['set', '$.a', '{"z":5}', 'follow'], SHARED.replace('p: 1', 'z: 5')],
  ['leaves the anchor when only its key changes', 'yaml', SHARED, ['rename', '$.a', 'z'], SHARED.replace('a:', 'z:')],
  ['writes out the aliases of a deleted anchor', 'yaml', 'a: &x 1\nb: *x\n', ['delete', '$.a', '', 'follow'], 'b: 1\na.yaml: an anchor is gone, so its value was written out for 1 alias'],
]);

// prettier-ignore
describeEdits('patch', [
  ['keeps quotes, and brings a comment', 'yaml', "a: 'x'\n", ['patch', '- op: replace\n  path: /a\n  value: z # why\n'], "a: 'z' # why\n"],
  ['renames in place for a move within an object', 'yaml', 'a: 1 # why\nb: 2\n', ['patch', '[{op: move, from: /a, path: /z}]'], 'z: 1 # why\nb: 2\n'],
  ['moves an item with its comments', 'yaml', '- a\n# why\n- b # so\n', ['patch', '[{op: move, from: /1, path: /0}]'], '# why\n- b # so\n- a\n'],
  ['changes a copy apart from its original', 'json', '{"a":{"n":1}}', ['patch', '[{op: add, path: /a/m, value: 2}, {op: copy, from: /a, path: /b}, {op: remove, path: /a/n}, {op: replace, path: /b/m, value: 3}]'], '{"a":{"m":2},"b":{"n":1,"m":3}}'],
  ['tests numbers exactly', 'json', '[9007199254740993]', ['patch', '[{op: test, path: /0, value: 9007199254740992}]'], /p\.yaml:1:2: operation 1: the test failed/],
  ['swaps two keys', 'json', '{"a":1,"b":2}', ['patch', '[{op: move, from: /a, path: /t}, {op: move, from: /b, path: /a}, {op: move, from: /t, path: /b}]'], '{"b":1,"a":2}'],
  ['brings back a key that it removed', 'yaml', 'a: 1\nb: 2\n', ['patch', '[{op: remove, path: /a}, {op: add, path: /a, value: 3}]'], 'b: 2\na: 3\n'],
]);
