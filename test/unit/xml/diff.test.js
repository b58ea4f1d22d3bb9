import assert from 'node:assert/strict';
import fc from 'fast-check';
import { copiedTo } from '../../../src/engine/diff/copying';
import { differencesOf, openBoth, sidesOf } from '../../../src/engine/diff/sides';
import { Task } from '../../../src/tree/task';
import { input } from '../merge/support';
import { diffLines, diffText, withPatch } from '../diff/support';
import { open, seeded, valueOf } from '../support';
import { randomXml } from './random-xml';

const within = (content) => `<r>${content}</r>`;

describe('diff of XML', () => {
  const cases = {
    'layout, comments, quoting and the order of attributes': [
      '<a x="1" y="&lt;">t</a><b/>',
      "\n <!-- c --><a y='&#60;' x='1'><![CDATA[t]]></a>\n <b></b>",
      [],
    ],
    attributes: [
      '<a x="1" y="2"/>',
      '<a x="1.0" z="2"/>',
      ['~ /r/a/@x = "1" -> "1.0"', '+ /r/a/@z = "2"', '- /r/a/@y = "2"'],
    ],
    'the order of elements': ['<a/><b/><c/>', '<c/><a/><b/>', ['> /r/c from /r/c']],
    'an element of another name': ['<a>1</a>', '<b>1</b>', ['- /r/a = "1"', '+ /r/b = "1"']],
    'records with a key': [
      '<t/><a Id="1">x</a><a Id="2">y</a>',
      '<t/><a Id="0">w</a><a Id="1">x</a><a Id="2">z</a>',
      ['+ /r/a[1] = {"@Id":"0","#text":"w"}', '~ /r/a[3]/text() = "y" -> "z"'],
    ],
    'two lone records with different keys': [
      '<a id="1">x</a>',
      '<a id="2">x</a>',
      ['- /r/a = {"@id":"1","#text":"x"}', '+ /r/a = {"@id":"2","#text":"x"}'],
    ],
    'a lone element whose child is no key': [
      '<a><name>x</name></a>',
      '<a><name>y</name></a>',
      ['~ /r/a/name = "x" -> "y"'],
    ],
    'records without one': [
      '<h/><p>1</p><p>2</p><p>3</p>',
      '<p>1</p><h/><p>1</p><p>2</p><p>4</p>',
      ['+ /r/p[1] = "1"', '~ /r/p[4] = "3" -> "4"'],
    ],
  };
  for (const [name, [left, right, lines]] of Object.entries(cases)) {
    it(`compares ${name}`, async () => assert.deepEqual(await diffLines('xml', within(left), within(right)), lines));
  }

  it('compares the names of the roots', async () => {
    assert.deepEqual(await diffLines('xml', '<a>1</a>', '<b>1</b>'), ['~ /b = {"a":"1"} -> {"b":"1"}']);
  });

  it('takes the usual options', async () => {
    const [left, right] = ['<a id="1" t="1"/><a id="2" t="1"/><b/>', '<b/><a id="2" t="2"/><a id="1" t="1"/>'].map(
      within,
    );
    const of = (options) => diffLines('xml', left, right, { ignoreOrder: true, ...options });
    assert.deepEqual(await of({ names: true }), ['~ /r/a[1](2)/@t = "1" -> "2"']);
    for (const query of ['key == "@t"', '$.r.a']) assert.deepEqual(await of({ ignore: [query] }), []);
    assert.deepEqual(await of({ leftAt: '/r/a[1]', rightAt: '/r/a[2]' }), []);
  });

  it('compares its JSON form with another format', async () => {
    const json = '{"r":{"a":["1","3"]}}';
    assert.deepEqual(await diffLines('xml+json', within('<a>1</a><a>2</a>'), json), ['~ $.r.a[1] = "2" -> "3"']);
  });

  const copies = [
    ['<r><a x="1" z="3"/></r>', '<r><a x="1" y="2" z="3"/></r>'],
    ['<r>\n  <a id="1">x</a>\n</r>', '<r>\n  <a id="2">x</a>\n</r>'],
    ['<r><a>x</a></r>', '<r><a k="1">y</a></r>'],
    ['<r><a>x <b>y</b></a></r>', '<r><a><i>z</i> x <b>w</b>!</a></r>'],
    [
      '<plist><dict><key>a</key><true/><key>c</key><true/></dict></plist>',
      '<plist><dict><key>c</key><false/><key>b</key><real>1</real><key>a</key><true/></dict></plist>',
    ],
  ];
  for (const [left, right] of copies.flatMap((pair) => [pair, pair.toReversed()])) {
    it(`copies the changes that turn ${JSON.stringify(left)} into ${JSON.stringify(right)}`, async () => {
      const task = new Task();
      const sides = await sidesOf(await openBoth([input('l.xml', left), input('r.xml', right)], task), {}, task);
      const { text } = await copiedTo('left', sides, await differencesOf(sides, {}, task), {}, task);
      assert.equal(text, right);
    });
  }

  it('finds a difference exactly where there is one, and a patch for the JSON form', () => {
    const plain = (node) => {
      const children = [...node.children()].map(plain);
      const isAttribute = ([key]) => key.startsWith('@');
      return [node.key(), node.text(), children.filter(isAttribute).sort(), children.filter((it) => !isAttribute(it))];
    };
    const plainOf = async (text) => JSON.stringify(plain((await open('a.xml', text)).root));
    const change = fc.constantFrom(['<ab/>', ''], ['x', 'y'], ['<b/>', '<a/>'], [' k =', ' z ='], ['&m;', 'x&m;']);
    return fc.assert(
      fc.asyncProperty(randomXml(), fc.oneof(change, randomXml()), async (left, other) => {
        const [doctype, body] = left.split(/(?<=\]>\n)(?=<a>)/);
        const right =
          typeof other === 'string' ? other : doctype + body.replace(new RegExp(`(?<![#.])${other[0]}`), other[1]);
        assert.equal((await diffText('xml', left, right)) === '', (await plainOf(left)) === (await plainOf(right)));
        const patch = JSON.parse(await diffText('xml', left, right, { format: 'patch' }));
        assert.deepEqual(withPatch(await valueOf('a.xml', left), patch), await valueOf('a.xml', right));
      }),
      seeded(100),
    );
  });
});
