import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { madeString } from '../../../src/change/made';
import { applyList } from '../../../src/engine/unflatten';
import { TextLocator } from '../../../src/text/text-locator';
import { Task } from '../../../src/tree/task';
import { edited, revisionOf } from '../change/support';
import { treewise } from '../command-line';
import { add, describeEdits, drop, opened, paste, rename, replace, set } from '../edit/sidebar';
import { folderWith } from '../support';

const lines = (...all) => `${all.join('\n')}\n`;
const ENTITIES = '<!DOCTYPE r [<!ENTITY v "1.0"><!ENTITY m "<b>x</b>">]>';

describe('the check of changed XML', () => {
  it('catches damage to the first of several like-named siblings', async () => {
    const text = '<r><d><v>1</v></d><d><v>2</v></d><d><v>3</v></d></r>';
    const revision = await revisionOf('a.xml', text);
    const at = (digit) => ({ start: text.indexOf(digit), end: text.indexOf(digit) + 1, text: '9' });
    revision.source.splice = function* () {
      yield;
      return [at('1'), at('3')];
    };
    const node = revision.source.hierarchy.root().childAt(2).childAt(0);
    await assert.rejects(
      revision.apply([{ kind: 'set', node, value: madeString('9') }], new Task()),
      /did not read back as planned \(at \/r\/d\[1\]\/v\)/,
    );
  });
});

describe('edits of XML from the command line', () => {
  // prettier-ignore
  const cases = [
    ['set keeps the attributes', '<r><s n="a">x</s></r>', ['set', '/r/s', 'y'], '<r><s n="a">y</s></r>'],
    ['set opens an empty element', '<r><a /><b k="1"/></r>', ['set', '/r/*', 'y'], '<r><a>y</a><b k="1">y</b></r>'],
    ['set keeps an end tag', '<r><a>x</a></r>', ['set', '/r/a', ''], '<r><a></a></r>'],
    ['set escapes for the quotes in use', `<r a='1' b="2"/>`, ['set', '/r/@*', `'"<\n`], `<r a='&apos;"&lt;&#10;' b="'&quot;&lt;&#10;"/>`],
    ['set never closes CDATA early', '<r><a><![CDATA[x]]></a><b/></r>', ['set', '/r/*', ']]>'], '<r><a><![CDATA[]]]]><![CDATA[>]]></a><b>]]&gt;</b></r>'],
    ['set writes the line ends of the file', '<r>\r\n<a>x</a></r>', ['set', '/r/a', 'y\nz'], '<r>\r\n<a>y\r\nz</a></r>'],
    ['set keeps a comment in the text', '<r><a>x<!-- c -->y</a></r>', ['set', '/r/a', 'z'], '<r><a><!-- c -->z</a></r>'],
    ['set asks before it replaces elements', '<r><a><b/></a></r>', ['set', '/r/a', 'x'], /holds elements.*--string/],
    ['set --string replaces elements', '<r><a k="1">x <b/>\n</a></r>', ['set', '/r/a', 'x', '--string'], '<r><a k="1">x</a></r>'],
    ['set --json takes the JSON form', lines('<r>', '\t<a/>', '</r>'), ['set', '/r/a', '{"@k":1,"b":["x",null]}', '--json'],
      lines('<r>', '\t<a k="1">', '\t\t<b>x</b>', '\t\t<b/>', '\t</a>', '</r>')],
    ['set turns the boolean of a plist', '<plist><true/><false/></plist>', ['set', '/plist/*', 'false'], '<plist><false/><false/></plist>'],
    ['set puts no text in the boolean of a plist', '<plist><true/></plist>', ['set', '/plist/true', 'no'], /takes only true or false/],
    ['set refuses a control character', '<r>x</r>', ['set', '/r', '\x01'], /U\+0001/],
    ['a JSONPath sets each element of a name', '<r><a>1</a><a>2</a></r>', ['set', '$.r.a', '3'], '<r><a>3</a><a>3</a></r>'],
    ['replace keeps references', `${ENTITIES}<r>a&#160;&v;&#160;a &quot;</r>`, ['replace', '/r', 'a', 'b'], `${ENTITIES}<r>b&#160;&v;&#160;b &quot;</r>`],
    ['replace reaches the text beside attributes', '<r><s n="a">a</s></r>', ['replace', '//s', 'a', 'b'], '<r><s n="a">b</s></r>'],
    ['the value of an entity is not edited', `${ENTITIES}<r>&v;</r>`, ['set', '/r', '2'], /comes from the entity &v;/],
    ['an element of an entity is not edited', `${ENTITIES}<r>&m;</r>`, ['delete', '/r/b'], /comes from the entity &m;/],
    ['--create adds an attribute like the others', lines('<r', "  a='1'", '/>'), ['set', '/r/@b', '2', '--create'], lines('<r', "  a='1'", "  b='2'", '/>')],
    ['--create adds elements like their siblings', lines('<r>', '    <a/> <!-- c -->', '</r>'), ['set', '/r/b/c', '1.10', '--create'],
      lines('<r>', '    <a/> <!-- c -->', '    <b>', '        <c>1.10</c>', '    </b>', '</r>')],
    ['--create fills an empty element', lines('<r>', '  <a/>', '</r>'), ['set', '/r/a/b', 'x', '--create'], lines('<r>', '  <a>', '    <b>x</b>', '  </a>', '</r>')],
    ['--create adds the next of a name', '<r><a>1</a><z/></r>', ['set', '$.r.a[1]', '2', '--create'], '<r><a>1</a><a>2</a><z/></r>'],
    ['--create refuses an undeclared prefix', '<r/>', ['set', '/r/@p:a', '1', '--create'], /prefix/],
    ['--create refuses another root', '<r/>', ['set', '$.q.a', '1', '--create'], /outermost element is <r>/],
    ['delete leaves the comment above', lines('<r>', '  <!-- c -->', '  <a/> <!-- d -->', '  <b/>', '</r>'), ['delete', '/r/a'], lines('<r>', '  <!-- c -->', '  <b/>', '</r>')],
    ['delete leaves one blank line', lines('<r>', '  <a/>', '', '  <b/>', '', '  <c/>', '</r>'), ['delete', '/r/b'], lines('<r>', '  <a/>', '', '  <c/>', '</r>')],
    ['delete keeps the space in a text', '<r>a <b>x</b> c</r>', ['delete', '/r/b'], '<r>a  c</r>'],
    ['delete takes the first attribute', '<r a="1"\n   b="2"/>', ['delete', '/r/@a'], '<r b="2"/>'],
    ['delete of text() keeps the element', '<r><a>x</a></r>', ['delete', '/r/a/text()'], '<r><a></a></r>'],
    ['delete asks before it empties the file', '<r k="1"><a/><a/></r>', ['delete', '//a'], /all 2 elements in <r>.*--force/],
    ['rename takes an attribute', '<r a="1"/>', ['rename', '/r/@a', 'b'], '<r b="1"/>'],
    ['rename takes the root', '<r>x</r >', ['rename', '/r', 'q'], '<q>x</q >'],
    ['rename refuses a taken attribute', '<r a="1" b="2"/>', ['rename', '/r/@a', 'b'], /"@b" is taken/],
    ['rename refuses what is no name', '<r><a/></r>', ['rename', '/r/a', 'b c'], /cannot take the name "b c"/],
  ];
  for (const [title, text, [verb, ...args], expected] of cases) {
    it(title, async () => {
      const { status, stdout, stderr } = await treewise([verb, 'a.xml', ...args], {
        cwd: folderWith({ 'a.xml': text }),
      });
      if (expected instanceof RegExp) assert.match(stderr, expected);
      assert.deepEqual([status, stdout], expected instanceof RegExp ? [2, ''] : [0, expected], stderr);
    });
  }

  it('pass over the files of a folder that only have the names of XML files', async () => {
    const cwd = folderWith({ 'a.xml': '<r><v>1</v></r>', 'b.plist': 'bplist00\0', 'c.props': 'v=1\n' });
    const { status, stderr } = await treewise(['set', '.', '//v', '2', '-i'], { cwd });
    assert.deepEqual([status, stderr.match(/not edited/g).length], [0, 2], stderr);
    assert.equal(fs.readFileSync(path.join(cwd, 'a.xml'), 'utf8'), '<r><v>2</v></r>');
  });

  for (const [encoding, declared, mark, written] of [
    ['latin1', 'ISO-8859-1', '', 'ü&#8364;'],
    ['utf16le', 'UTF-16', '\ufeff', 'ü€'],
    ['utf8', 'utf-16', '\ufeff', 'ü€'],
  ]) {
    it(`keep a file in ${encoding} that declares ${declared}`, async () => {
      const bytes = (value) =>
        Buffer.from(`${mark}<?xml version="1.0" encoding="${declared}"?><r><a>é</a><b>${value}</b></r>`, encoding);
      const cwd = folderWith({ 'web.config': bytes('x') });
      assert.equal((await treewise(['set', 'web.config', '/r/b', 'ü€', '-i'], { cwd })).status, 0);
      assert.deepEqual(fs.readFileSync(path.join(cwd, 'web.config')), bytes(written));
    });
  }
});

const LIST = lines('<r>', '  <!-- of a -->', '  <s n="a">A</s>', '  <s n="b">B</s> <!-- of b -->', '  <g/>', '</r>');
const [OF_A, A, B, G] = LIST.split('\n').slice(1);
const list = (...inside) => lines('<r>', ...inside, '</r>');
const resx = (...inside) => lines('<data xml:space="preserve">', ...inside.map((it) => `  ${it}`), '</data>');

// The selection is given as the indexes on the way to the node.
// prettier-ignore
describeEdits('edits of XML in the sidebar', [
  ['Edit Value sets the text', 'xml', LIST, '/r/s[1]', set('<'), LIST.replace('>A<', '>&lt;<'), '0'],
  ['Rename', 'xml', LIST, '/r/s[1]/@n', rename('m'), LIST.replace('n="a"', 'm="a"'), '0.0'],
  ['Add Child adds an attribute', 'xml', LIST, '/r/s[2]', add('addChild', '@k', '1'), LIST.replace('"b"', '"b" k="1"'), '1.1'],
  ['Add Child adds to an empty element', 'xml', LIST, '/r/g', add('addChild', 'c', '1'), list(OF_A, A, B, '  <g>', '    <c>1</c>', '  </g>'), '2.0'],
  ['Add Sibling may repeat a name', 'xml', LIST, '/r/s[1]', add('addSibling', 's', ''), list(OF_A, A, '  <s/>', B, G), '1'],
  ['Duplicate', 'xml', LIST, '/r/s[2]', 'duplicate', list(OF_A, A, B, B, G), '2'],
  ['Duplicate names a new attribute', 'xml', '<r a="1"/>', '/r/@a', 'duplicate', '<r a="1" a-copy="1"/>', '1'],
  ['Move Down takes the comments', 'xml', LIST, '/r/s[1]', 'moveDown', list(B, OF_A, A, G), '1'],
  ['Move Up stops at the attributes', 'xml', '<r a="1"><b/></r>', '/r/b', 'moveUp', '<r a="1"><b/></r>', undefined],
  ['Move Up passes the line breaks of a .resx', 'xml', resx('<v/>', '<c/>'), '/data/c', 'moveUp', resx('<c/>', '<v/>'), '2'],
  ['a drop on a namesake reorders', 'xml', LIST, '/r/s[2]', drop('/r/s[1]'), list(B, OF_A, A, G), '0'],
  ['a drop on a container goes inside', 'xml', LIST, '/r/s[1]', drop('/r/g'), list(B, '  <g>', `  ${OF_A}`, `  ${A}`, '  </g>'), '1.0'],
  ['Cut takes the comments', 'xml', LIST, '/r/s[1]', 'cut', list(B, G), '0'],
  ['Paste reads elements from text', 'xml', LIST, '/r', paste('<x>\n        <y/>\n      </x>\n      <z/>'),
    list(OF_A, A, B, G, '  <x>', '    <y/>', '  </x>', '  <z/>'), '3'],
  ['Paste turns JSON into elements', 'xml', LIST, '/r', paste('{"s": {"@n": "c", "#text": "C"}}'), list(OF_A, A, B, G, '  <s n="c">C</s>'), '3'],
  ['Sort Keys sorts by the key', 'xml', list('  <s name="b"/>', '  <!-- c -->', '  <s name="a"/>'), '/r', 'sortKeys', list('  <!-- c -->', '  <s name="a"/>', '  <s name="b"/>'), ''],
  ['Sort Keys keeps the pairs of a plist', 'xml', '<plist><dict><key>b</key><true/><key>a</key><false/></dict></plist>', '/plist/dict', 'sortKeys',
    '<plist><dict><key>a</key><false/><key>b</key><true/></dict></plist>', '0'],
  ['Replace All changes names and texts', 'xml', '<r><text k="1">a text</text></r>', ['/r/text', '/r/text/text()'], replace('text', 'word'), '<r><word k="1">a word</word></r>', '0'],
  ['an attribute takes no children', 'xml', LIST, '/r/s[1]/@n', add('addChild', 'x', '1'), /is no element/],
]);

describe('a paste between XML and JSON', () => {
  it('gives the JSON form', async () => {
    const [from, to] = [await opened('a.xml', LIST), await opened('a.json', '{}')];
    await to.edit('$', paste(await from.ask('clip', await from.picked('/r/s[2]'))));
    assert.deepEqual(JSON.parse(to.text), { s: { '@n': 'b', '#text': 'B' } });
  });

  it('brings the comments of YAML', async () => {
    const [from, to] = [await opened('a.yaml', 'z: 0\n# why\na: [1, 2]\n'), await opened('a.xml', list(G))];
    await to.edit('/r', paste(await from.ask('clip', await from.picked('$.a'))));
    assert.equal(to.text, list(G, '  <!-- why -->', '  <a>1</a>', '  <a>2</a>'));
  });
});

describe('an edited list of XPaths', () => {
  async function applied(list, keys = []) {
    const request = {
      list: { name: 'list', text: list },
      file: { name: 'a.xml', text: LIST },
      keys,
      shown: LIST,
    };
    const [{ edits }, locator] = [await applyList(request, new Task()), new TextLocator(LIST)];
    return edited(
      LIST,
      edits.map(({ start, end, text }) => ({ start: locator.offsetOf(start), end: locator.offsetOf(end), text })),
    );
  }

  it('changes values, and removes an element that has no line left', async () =>
    assert.equal(
      await applied('/r/s[1]/@n = "a"\r\n/r/s[1]/text() = "&"\r\n/r/g = ""\r\n'),
      list(OF_A, A.replace('>A', '>&amp;'), G),
    ));

  it('changes only the element that was flattened', async () =>
    assert.equal(await applied('{"/r/s[2]/@n": "c", "/r/s[2]/text()": "B"}', [1]), LIST.replace('"b"', '"c"')));

  it('cannot add a value', () => assert.rejects(applied('/r/z = "1"'), /\/r\/z was not in the list/));
});
