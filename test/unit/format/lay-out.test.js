import assert from 'node:assert/strict';
import fc from 'fast-check';
import { openRevision } from '../../../src/engine/editable';
import { Respacer } from '../../../src/formats/json/lay-out/respacer';
import { Task } from '../../../src/tree/task';
import { seeded, valueOf } from '../support';
import { format } from './support';

const SORT = { sortKeys: true };

// prettier-ignore
const CASES = [
  ['keeps the spelling of numbers and strings', 'json', '{"a":[1.0,9007199254740993,"\\u00e9"],"b":{ }}', {}, '{\n  "a": [\n    1.0,\n    9007199254740993,\n    "\\u00e9"\n  ],\n  "b": {}\n}\n'],
  ["keeps the file's indentation and line ends", 'json', '{\r\n\t"a":[1]}', {}, '{\r\n\t"a": [\r\n\t\t1\r\n\t]\r\n}\r\n'],
  ['takes another indentation', 'json', '[\n\t1\n]', { indent: 3 }, '[\n   1\n]\n'],
  ['keeps JSON5 as it is spelled', 'json5', "{a:0xFF,'b':+.5,}", {}, "{\n  a: 0xFF,\n  'b': +.5,\n}\n"],
  ['keeps each comment with its entry', 'jsonc', '// top\n\n{ // open\n"a":1 /* a */,/* b */ "b":[/* none */] // end\n\n\n/*\n   * last\n   */}', {}, '// top\n\n{ // open\n  "a": 1, /* a */\n  /* b */\n  "b": [ /* none */\n  ] // end\n\n  /*\n   * last\n   */\n}\n'],
  ['puts a comma before a line comment', 'jsonc', '[1 // one\n, /* two */ 2]', {}, '[\n  1, // one\n  /* two */\n  2\n]\n'],
  ['ends a line comment even when compact', 'jsonc', '[1, // one\n 2]', { compact: true }, '[1,// one\n2]\n'],
  ['keeps a record on a line', 'jsonl', '{"b": 1, "a": [1, 2]}\n\n[ 2 ]', { indent: 4, ...SORT }, '{"a":[1,2],"b":1}\n[2]\n'],
  ['keeps records on lines, whatever the name', 'json', '{"a": 1}\n{"a": 2}\n', {}, '{"a":1}\n{"a":2}\n'],
  ['sorts naturally, and keeps equal keys in order', 'json', '[{"b10":{"z":1,"y":2},"a":2,"B9":3,"a":1}]', { ...SORT, compact: true }, '[{"a":2,"a":1,"B9":3,"b10":{"y":2,"z":1}}]\n'],
  ['sorts a scalar', 'json', ' 1', SORT, '1\n'],
  ['sorts with the comments', 'jsonc', '{\n// b\n"b":1, // after b\n"id":{"y":1,"x":2}}', { ...SORT, first: ['id'] }, '{\n  "id": {\n    "x": 2,\n    "y": 1\n  },\n  // b\n  "b": 1 // after b\n}\n'],
  ['indents maps, lists and blocks', 'yaml', 'a:\n    -   b:   |\n           x\n            y\n        c: [1,2 ]   \n\n\n\n    # last\n    - 0x1F', { indent: 2 }, 'a:\n  - b: |\n      x\n       y\n    c: [1, 2]\n\n  # last\n  - 0x1F\n'],
  ['keeps anchors, tags, markers and dashes at the margin', 'yaml', "%YAML 1.2\n---\na:   &x !t\n- 'no'\nb:\n <<:   *x\n...\n# two\n---   \nc:  ~\n", {}, "%YAML 1.2\n---\na: &x !t\n- 'no'\nb:\n <<: *x\n...\n# two\n---\nc: ~\n"],
  ['keeps a value on the line after its key', 'yaml', 'a:\n    long\n    text\n', { indent: 2 }, 'a:\n  long\n  text\n'],
  ['leaves a file of comments alone', 'yaml', '# nothing yet\n', SORT, '# nothing yet\n'],
  ['moves an anchor up to its first alias', 'yaml', 'z: &v 1\nm: *v\nb: 2\nn: 3\n', SORT, 'b: 2\nz: &v 1\nm: *v\nn: 3\n'],
  ['keeps each alias after its own anchor', 'yaml', 'd: &v 1\nc: *v\nb: &v 2\na: *v\n', SORT, 'd: &v 1\nc: *v\nb: &v 2\na: *v\n'],
  ['sorts << first', 'yaml', 'a: &a {x: 1}\nb:\n  _c: 1\n  <<: *a\n', SORT, 'a: &a {x: 1}\nb:\n  <<: *a\n  _c: 1\n'],
  ['sorts with headings, examples and blank lines', 'yaml', '# File\n\nc: {}\n# x: 1\n\n# Section\n\nb: 1\n\nd: 1\n', SORT, '# File\n\n# Section\n\nb: 1\n\nc: {}\n# x: 1\n\nd: 1\n'],
  ['sorts in lists and in each document', 'yaml', '- b: 1\n  a: 2\n---\nb: {d: 1, c: 2}\na: 1\n', SORT, '- a: 2\n  b: 1\n---\na: 1\nb: {c: 2, d: 1}\n'],
  ['keeps statements in their places', 'toml', "  a . b=1_000 # c\n[ x.y ]\nk={p=1,q='2'}\n\n\n[w]\n[x.z]\nl=[\n1, # one\n      2]", {}, "a.b = 1_000 # c\n[x.y]\nk = { p = 1, q = '2' }\n\n[w]\n[x.z]\nl = [\n  1, # one\n  2\n]\n"],
  ['sorts values before tables', 'toml', 'z = 1\n\n[t.b]\ny = 1\nx = 2\n\n# Heading\n\n[c]\nk = 1\n', SORT, 'z = 1\n\n# Heading\n\n[c]\nk = 1\n\n[t.b]\nx = 2\ny = 1\n'],
  ['puts each element on a line', 'xml', '<?xml version="1.0"?><a   x=\'&amp;\' ><!-- c --><b> t </b><c\n y="1"  /><d></d></a>', {}, '<?xml version="1.0"?>\n<a x=\'&amp;\'>\n  <!-- c -->\n  <b> t </b>\n  <c\n    y="1" />\n  <d></d>\n</a>\n'],
  ['keeps mixed content, and space that is preserved', 'xml', '<a><p>x <b><i/></b></p><p><b/><b/></p><q xml:space="preserve"><r><s/></r></q><t><![CDATA[ ]]><u/></t></a>', { indent: 'tab' }, '<a>\n\t<p>x <b><i/></b></p>\n\t<p><b/><b/></p>\n\t<q xml:space="preserve"><r><s/></r></q>\n\t<t><![CDATA[ ]]><u/></t>\n</a>\n'],
  ['keeps comments, entities and line ends', 'xml', '<!DOCTYPE a [<!ENTITY e "<x/>">]>\r\n<a>\r\n    <b/><!-- b -->\r\n\r\n\r\n<c>&e;</c><d>\r\n<!-- none --></d></a>', {}, '<!DOCTYPE a [<!ENTITY e "<x/>">]>\r\n<a>\r\n    <b/> <!-- b -->\r\n\r\n    <c>&e;</c>\r\n    <d>\r\n        <!-- none -->\r\n    </d>\r\n</a>\r\n'],
  ['keeps a value that is only a line end', 'xml', '<a><text>\n</text></a>', {}, '<a>\n  <text>\n</text>\n</a>\n'],
  ['sorts attributes, and no elements', 'xml', '<a z="1" xmlns="u" b="2"><y/><x/></a>', SORT, '<a xmlns="u" b="2" z="1">\n  <y/>\n  <x/>\n</a>\n'],
];

describe('format', () => {
  for (const [title, extension, text, options, expected] of CASES) {
    it(`${title} (${extension})`, async () => {
      assert.equal((await format(`a.${extension}`, text, options)).text, expected);
      assert.equal((await format(`a.${extension}`, expected, options)).isChanged, false);
    });
  }

  it('keeps the layout of a YAML document that it would respell, and says so', async () => {
    const { text, warnings } = await format('a.yaml', 'a:   1\n---\n? b\n:   2\n');
    assert.equal(text, 'a: 1\n---\n? b\n:   2\n');
    assert.match(warnings.join(), /^a\.yaml:3:1: this document keeps its layout/);
  });

  for (const [extension, text, expected] of [
    ['json', '["é" ]', '[\n  "é"\n]\n'],
    ['yaml', 'a:   é\r\n', 'a: é\r\n'],
    ['toml', 'a="é"', 'a = "é"\n'],
  ]) {
    it(`keeps the byte order mark and the encoding of ${extension}`, async () => {
      for (const encoding of ['utf8', 'utf16le']) {
        const { bytes } = await format(`a.${extension}`, Buffer.from(`\ufeff${text}`, encoding), SORT);
        assert.deepEqual(bytes, Buffer.from(`\ufeff${expected}`, encoding));
      }
    });
  }

  it('keeps the encoding that XML declares', async () => {
    const declared = (text) => Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${text}`, 'latin1');
    assert.deepEqual((await format('a.xml', declared('<a><é/></a>'))).bytes, declared('\n<a>\n  <é/>\n</a>\n'));
  });

  it('keeps the values and comments of JSON with any space and comments between its tokens', () => {
    const gap = fc.array(fc.constantFrom(' ', '\n', '\n\n', '\t', '/* b, } */', '// "c\n', '/*\n * d\n */'), {
      maxLength: 3,
    });
    const options = fc.record({ compact: fc.boolean(), sortKeys: fc.boolean() });
    const commentsIn = (text) => text.match(/b, }|"c|\bd\b/g)?.sort();
    const tokens = '{ "y" : [ 1 , { } , [ ] , "/*" ] , "x" : { "q" : null , "p" : 1.0 , } }'.split(' ');
    const gaps = fc.array(gap, { minLength: tokens.length + 1, maxLength: tokens.length + 1 });
    const property = fc.asyncProperty(gaps, options, async (spaces, chosen) => {
      const text = spaces.map((space, nth) => space.join('') + (tokens[nth] ?? '')).join('');
      const once = await format('a.jsonc', text, chosen);
      assert.deepEqual(await valueOf('a.jsonc', once.text), await valueOf('a.jsonc', text));
      assert.deepEqual(commentsIn(once.text), commentsIn(text));
      assert.equal((await format('a.jsonc', once.text, chosen)).text, once.text);
    });
    return fc.assert(property, seeded(200));
  });

  describe('refuses a result that does not read back', () => {
    const { finish } = Respacer.prototype;
    afterEach(() => (Respacer.prototype.finish = finish));

    for (const [ending, cause] of [
      ['3', /a value differs/],
      ['// new', /a comment differs/],
      [']', /did not read back/],
    ]) {
      it(`in JSON that gains ${ending}`, () => {
        Respacer.prototype.finish = function () {
          this.out.write(ending);
        };
        return assert.rejects(format('a.json', '12'), cause);
      });
    }

    it('in a text that is held whole', async () => {
      const task = new Task();
      const revision = await openRevision({ name: 'a.yaml', content: Buffer.from('a: 1 # why\n') }, task, {});
      await assert.rejects(revision.rewritten('a: 2 # why\n', task), /at \$\.a/);
      await assert.rejects(revision.rewritten('a: 1\n', task), /the comment on line 1 was lost/);
      await assert.rejects(revision.rewritten('# why\na: 1 # why\n', task), /the comment "why" was repeated/);
    });
  });
});
