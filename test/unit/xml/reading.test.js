import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parseXmlDocument } from 'slimdom';
import { extentOf, lineOf } from '../../../src/tree/capabilities';
import { nodeAtOffset } from '../../../src/tree/locate';
import { pathOf } from '../../../src/tree/path';
import { walk } from '../../../src/tree/walk';
import { open, seeded, valueOf } from '../support';
import { problemIn } from '../tree/support';
import { randomXml } from './random-xml';
import { flat, nodesOf, POM } from './support';

/** What the nodes must be, by another parser's DOM. */
function expectedOf(element) {
  const attributes = element.attributes.map(({ name, value }) => [`@${name}`, value]);
  if (attributes.length + element.childElementCount === 0) return [element.nodeName, element.textContent];
  const parts = [''];
  for (const child of element.childNodes) {
    if (child.nodeName === '#text' || child.nodeName === '#cdata-section') parts[parts.length - 1] += child.data;
    else parts.push(child.attributes && expectedOf(child), '');
  }
  const content = parts.flatMap((part) =>
    typeof part !== 'string' ? (part ? [part] : []) : part.trim() ? [['#text', part]] : [],
  );
  return [element.nodeName, [...attributes, ...content]];
}

function actualOf(node) {
  const isSpace = (child) => child.key() === '#text' && child.text().trim() === '';
  return [node.key(), node.text() ?? [...node.children()].filter((child) => !isSpace(child)).map(actualOf)];
}

describe('reading XML', () => {
  it('gives the nodes that another parser does', () =>
    fc.assert(
      fc.asyncProperty(randomXml({ hasNamespaces: true }), async (text) => {
        assert.deepEqual(
          actualOf((await open('a.xml', text)).root),
          expectedOf(parseXmlDocument(text).documentElement),
        );
      }),
      seeded(150),
    ));

  it('agrees with that parser on whether a damaged text is well formed', () => {
    const whole = '<a b="1" c=\'&lt;\'>\n <!-- x --><d>t&#38;<![CDATA[<]]></d><e/> </a>';
    const edit = fc.tuple(fc.nat(whole.length), fc.nat(2), fc.constantFrom('', ...'<>&;"\'=/ -]a1!'));
    return fc.assert(
      fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 2 }), async (edits) => {
        const text = edits.reduce((it, [at, cut, put]) => it.slice(0, at) + put + it.slice(at + cut), whole);
        // Only XML 1.0 forbids a reference to a control character.
        fc.pre([...text.matchAll(/&#(\d+);/g)].every(([, code]) => code >= 32));
        const isSound = await Promise.resolve()
          .then(() => Boolean(parseXmlDocument(text)))
          .catch(() => false);
        const outcome = await open('a.xml', text).then(
          () => 'sound',
          ({ problem }) => problem.code,
        );
        assert.match(outcome, isSound ? /sound/ : /syntax|format/, text);
        if (!isSound)
          await open('a.xml', text, { partial: true }).then(
            ({ root }) => nodesOf(root).map((node) => node.text()),
            ({ problem }) => assert.ok(problem),
          );
      }),
      seeded(400),
    );
  });

  it('walks with its cursor as it does from node to node, wide elements too', async () => {
    const { root, task } = await open('a.xml', `<a x="1">${'<b><c>1</c><c/></b>t'.repeat(50)}</a>`);
    const seen = [];
    await walk(root.cursor(task), (at) => void seen.push([pathOf(at), at.node().index, at.type, at.text()]));
    assert.deepEqual(
      seen,
      nodesOf(root).map((node) => [pathOf(node), node.index, node.type, node.text()]),
    );
    assert.deepEqual([root.childCount(), pathOf(root.childAt(99)), root.childAt(101)], [101, '/a/b[50]', undefined]);
  });

  it('keeps space only where it is a value', async () => {
    assert.deepEqual(await flat('<a>\n <b> </b>\n <c d=""> </c>\n <e f="">\n </e> </a>'), [
      '/a/b = " "',
      '/a/c/@d = ""',
      '/a/c/text() = " "',
      '/a/e/@f = ""',
    ]);
  });

  it('is chosen by content, and by language', async () => {
    for (const text of ['<a>b: c</a>', '\n<?xml version="1.0"?><a>b: c</a>', '<!-- x, y -->\n<a>b: c</a>']) {
      assert.deepEqual(await valueOf('app.config', text), { a: 'b: c' });
    }
    assert.deepEqual(await valueOf('a.json', '<html/>', { languageId: 'xml' }), { html: '' });
  });

  it('places each node in its text', async () => {
    const { root, source } = await open('a.xml', POM);
    const at = (part) => nodeAtOffset(root, POM.indexOf(part) + 1);
    assert.deepEqual(
      ['id="p"', 'scope', '<v unit', '12<', '</deps'].map((part) => pathOf(at(part))),
      [
        '/project/@id',
        '/project/deps/dep[2]/@scope',
        '/project/deps/dep[2]/v',
        '/project/deps/dep[2]/v/text()',
        '/project/deps',
      ],
    );
    const { entryStart, end } = extentOf(at('<v unit'));
    assert.deepEqual([source.textBetween(entryStart, end), lineOf(at('<v unit'))], ['<v unit="s">12</v>', 6]);
  });

  it('reads 100,000 levels, and refuses more', async () => {
    const nested = (levels) => `${'<a>'.repeat(levels + 1)}x${'</a>'.repeat(levels + 1)}`;
    assert.equal((await flat(nested(100_000)))[0].length, 2 * 100_001 + ' = "x"'.length);
    assert.match((await problemIn(open('a.xml', nested(100_001)))).cause, /limit of 100,000 levels/);
  });
});

describe('broken XML', () => {
  const faults = [
    ['<a>\n<b></c>\n</a>', '2:4', /<\/c> does not close <b> of line 2/],
    ['<a>\n<b>1</b>', '2:9', /ends before <a> of line 1 is closed/],
    ['<a>é & b</a>', '1:6', /&amp;/],
    ['<a>&nbsp;</a>', '1:4', /&nbsp; is not declared/],
    ['<a b=1/>', '1:6', /in quotes/],
    ['<a b="1" b="2"/>', '1:10', /b is repeated/],
    ['<a/>\n<a/>', '2:1', /one outermost element/],
    ['<a><!-- x </a>', '1:4', /comment is never closed/],
    ['<a>\x1b</a>', '1:4', /U\+001B/],
    ['<a><!--\x1b-->\x1b</a>', '1:12', /U\+001B/],
    ['<a>&#1&#x20;</a>', '1:4', /&amp;/],
    ['<a><![CDATA[x</a>', '1:4', /CDATA section is never closed/],
    ['<?xml version="1.0"?<a><?b?></a>', '1:21', /expected > after \?/],
    ['<!DOCTYPE a [\n<!ENTITY b "c>]><a/>', '2:1', /declaration is never closed/],
    ['<日本 é="1">\n<é></日本>', '2:4', /<\/日本> does not close <é>/],
  ];
  for (const [text, place, cause] of faults) {
    it(`names the place and the cause in ${JSON.stringify(text)}`, async () => {
      const problem = await problemIn(open('a.xml', text));
      assert.equal(`${problem.place.line}:${problem.place.column}`, place);
      assert.match(problem.cause, cause);
    });
  }

  it('bears with a flawed first line, and with control characters in CDATA', async () => {
    const text = '\n<?xml encoding="UTF-8"?><a><![CDATA[\x1b[1mb\x1b[0m]]></a>';
    assert.deepEqual(await valueOf('a.xml', text), { a: '\x1b[1mb\x1b[0m' });
  });

  it('shows what came before the fault, but no half of a value', async () => {
    const text = '<a><b>1</b><c d="2"><e>half & half</e></c></a>';
    assert.deepEqual(await flat(text, { partial: true }), ['/a/b = "1"', '/a/c/@d = "2"']);
    assert.equal((await open('a.xml', text, { partial: true })).source.problems[0].place.column, 29);
  });

  it('is empty if it has no element', async () => {
    for (const text of ['', '<?xml version="1.0"?>\n<!-- x -->'])
      assert.equal((await problemIn(open('a.xml', text))).code, 'empty');
  });
});

describe('the encoding of XML', () => {
  const declaring = (encoding, value) => `<?xml version='1.0' encoding='${encoding}'?><a>${value}</a>`;
  const latin1 = (text) => Buffer.from(text, 'latin1');
  const cases = {
    'ISO-8859-15': [latin1(declaring('ISO-8859-15', '\xa4')), '€'],
    'Latin-1 that would pass for UTF-8': [latin1(declaring('iso-8859-1', '\xc3\xa9')), 'Ã©'],
    'Windows-1252': [latin1(declaring('Windows-1252', '\x80\x93')), '€“'],
    Shift_JIS: [latin1(declaring('Shift_JIS', '\x83\x5c\x93\xfa')), 'ソ日'],
    'UTF-16 with a byte order mark': [Buffer.from(`\ufeff${declaring('UTF-16', 'é')}`, 'utf16le'), 'é'],
    'UTF-16 without one': [Buffer.from(declaring('UTF-16BE', 'é'), 'utf16le').swap16(), 'é'],
    'UTF-8 that says it is UTF-16': [declaring('utf-16', 'é'), 'é'],
    'a byte order mark against the declaration': [`\ufeff${declaring('ISO-8859-1', 'é')}`, 'é'],
  };
  for (const [name, [content, a]] of Object.entries(cases)) {
    it(`reads ${name}`, async () => {
      for (const file of ['a.xml', 'data']) assert.deepEqual(await valueOf(file, content), { a });
    });
  }

  it('lets --encoding overrule a wrong declaration', async () => {
    assert.deepEqual(await valueOf('a.xml', declaring('ISO-8859-1', 'é'), { encoding: 'utf-8' }), { a: 'é' });
  });

  it('refuses bytes that the encoding lacks, and an encoding that it does not know', async () => {
    assert.match((await problemIn(open('a.xml', latin1('<a>\xe9</a>')))).cause, /not valid UTF-8/);
    assert.match((await problemIn(open('a.xml', latin1(declaring('EUC-KR', '\xff'))))).cause, /not valid EUC-KR/);
    assert.match((await problemIn(open('a.xml', declaring('klingon', '')))).cause, /"klingon"/);
  });
});
