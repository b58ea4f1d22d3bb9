import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parse } from 'yaml';
import { SHOW_FORMATS } from '../../../src/protocol/choices';
import { show } from '../../../src/operations/show/show';
import { folderWith, seeded, valueOf } from '../support';
import { flatLines, jsonText, jsonValue, linesIn, madeOf, nested, printed, shown } from '../tree/support';

const SMALL = '{"a":{"b":[1.0,"x"]},"c":[]}';

describe('show', () => {
  const formats = {
    outline: '$\n  a\n    b\n      [0]: 1.0\n      [1]: "x"\n  c: []\n',
    json: '{\n  "a": {\n    "b": [\n      1.0,\n      "x"\n    ]\n  },\n  "c": []\n}\n',
    yaml: 'a:\n  b:\n    - 1.0\n    - x\nc: []\n',
    markdown: '- \\$\n  - a\n    - b\n      - \\[0\\]: 1.0\n      - \\[1\\]: x\n  - c: \\[\\]\n',
  };
  it('keeps several YAML documents apart in YAML, and makes a list of JSON Lines', async () => {
    assert.equal(await shown('a.yaml', 'a: 1\n---\n- b\n', 'yaml'), 'a: 1\n---\n- b\n');
    assert.equal(await shown('a.jsonl', '1\n2\n', 'yaml'), '- 1\n- 2\n');
  });

  for (const [format, expected] of Object.entries(formats)) {
    it(`prints ${format}`, async () => assert.equal(await shown('a.json', SMALL, format), expected));
  }

  it('keeps block scalars as they were written', async () => {
    const yaml = 'a: >\n  x\n  y\n\n  z\nb: |+\n  x\n\nc:\n  - |2-\n      x\n    y\nd: |-\n  one\n';
    assert.equal(await shown('a.yaml', yaml, 'yaml'), yaml);
  });

  it('keeps the value of any block scalar', () => {
    const header = fc.constantFrom('|', '>', '|-', '>-', '|+', '>+', '|3', '>3+', '|-3');
    const lines = fc.array(fc.constantFrom('', '   ', '     ', '   a b ', '     c', '   \td', '   # e'));
    const property = fc.asyncProperty(header, lines, fc.constantFrom('\n', '\r\n'), async (top, body, eol) => {
      const yaml = [`a: ${top}`, ...(top.includes('3') ? [] : ['   first']), ...body, 'b: 1', ''].join(eol);
      assert.deepEqual(await valueOf('b.yaml', await shown('a.yaml', yaml, 'yaml')), await valueOf('a.yaml', yaml));
    });
    return fc.assert(property, seeded(100));
  });

  it('flags the orphans and loops of a table', async () => {
    const outline = await shown('a.csv', 'id,parent\n1,9\n2,3\n3,2\n', 'outline');
    assert.equal(outline, '.\n  1 [orphan]\n  2 [loop]\n    3\n');
  });

  it('flags a repeated key in the outline, within its own object', async () => {
    const outline = await shown('a.json', '{"a":{"k":1},"b":{"k":2,"k":3},"a":4}', 'outline');
    assert.equal(outline, '$\n  a\n    k: 1\n  b\n    k: 2\n    k: 3 [duplicate key]\n  a: 4 [duplicate key]\n');
  });

  it('prints HTML as nested lists, with text escaped', async () => {
    const html = await shown('a.json', '{"<i>":{"b":"&\\""}}', 'html');
    assert.equal(
      html.replace(/\n */g, ''),
      '<ul><li>$<ul><li>&lt;i&gt;<ul><li>b: &amp;&quot;</li></ul></li></ul></li></ul>',
    );
  });

  it('keeps text from becoming Markdown', async () => {
    const markdown = await shown('a.json', '{"# h":"[a](b) <i> *e*\\n- x","1. n":"https://a.example"}', 'markdown');
    assert.deepEqual(linesIn(markdown).slice(1), [
      '  - \\# h: \\[a\\](b) \\<i\\> \\*e\\*\\\\n- x',
      '  - 1\\. n: https\\://a.example',
    ]);
  });

  it('stops at a depth below the subtree, and counts what it leaves out', async () => {
    assert.equal(await shown('a.json', SMALL, 'outline', { at: '$.a', depth: 1 }), '$.a\n  b: [2 items]\n');
    assert.equal(await shown('a.json', SMALL, 'json', { depth: 0 }), '"{2 keys}"\n');
  });

  it('prints a folder', async () => {
    const input = { name: 'top', path: folderWith({ 'a/b': '', c: null }) };
    assert.equal(await printed(show, input, { format: 'outline' }), '.\n  a/\n    b\n  c/\n');
    assert.deepEqual(JSON.parse(await printed(show, input, { format: 'json' })), { a: { b: null }, c: {} });
  });

  it('prints JSON as JSON.stringify does', () => {
    const property = fc.asyncProperty(jsonText, async (text) => {
      assert.equal(await shown('a.json', text, 'json'), `${JSON.stringify(JSON.parse(text), null, 2)}\n`);
    });
    return fc.assert(property, seeded(200));
  });

  // TOML has a limit of its own, and .env and INI cannot nest.
  for (const format of SHOW_FORMATS.filter((name) => !['toml', 'env', 'ini'].includes(name))) {
    it(`prints 20,000 levels as ${format}, indented no more than 100`, async () => {
      const text = await shown('a.json', nested(20_000, '{"k":', '1', '}'), format);
      assert.equal(text.match(/k/g).length, 20_000);
      assert.doesNotMatch(text, /^ {201}/m);
    });
  }
});

describe('show as YAML', () => {
  async function assertReadsBack(value) {
    const json = JSON.stringify(value);
    const yaml = await shown('a.json', json, 'yaml');
    for (const version of ['1.2', '1.1']) assert.deepEqual(parse(yaml, { version }), JSON.parse(json), yaml);
    assert.deepEqual(await valueOf('a.yaml', yaml), JSON.parse(json), yaml);
    assert.equal(await shown('a.yaml', yaml, 'yaml'), yaml);
  }
  const lookalikes = madeOf([...'0189._:-+eExobyn~ \n\t#', 'inf', 'no', '2026-01-01', 'T10:00:00'], 5);
  const within = (depth, value) => JSON.parse(nested(depth, '[', JSON.stringify(value), ']'));

  it('reads back equal under YAML 1.2 and 1.1', () =>
    fc.assert(fc.asyncProperty(jsonValue, assertReadsBack), seeded(300)));

  it('quotes any text that looks like something else', () =>
    fc.assert(
      fc.asyncProperty(lookalikes, (text) => assertReadsBack({ [text]: [text] })),
      seeded(500),
    ));

  it('reads back equal in the flow style of deep levels', () => {
    const values = fc.oneof(
      jsonValue,
      lookalikes.map((text) => ({ [text]: [text] })),
    );
    return fc.assert(
      fc.asyncProperty(values, fc.integer({ min: 98, max: 101 }), (value, depth) =>
        assertReadsBack(within(depth, value)),
      ),
      seeded(60),
    );
  });

  it('writes a key too long to stand before a colon', async () => {
    for (const depth of [0, 1, 101]) await assertReadsBack(within(depth, { ['k'.repeat(1100)]: { a: [1] } }));
  });

  it('quotes what only YAML 1.1 would mistake', async () => {
    const yaml = await shown('a.json', '{"on":["no","0123","1:30","2026-01-01","=","e0","plain text"]}', 'yaml');
    assert.equal(
      yaml,
      '"on":\n  - "no"\n  - "0123"\n  - "1:30"\n  - "2026-01-01"\n  - "="\n  - "e0"\n  - plain text\n',
    );
  });

  it('writes text of several lines as a block', async () => {
    assert.equal(await shown('a.json', '{"a":"x\\n\\n y\\n"}', 'yaml'), 'a: |\n  x\n\n   y\n');
  });

  it('spells the numbers of JSON5 as YAML does', async () => {
    assert.equal(await shown('a.json', '[NaN, -Infinity, -0x10]', 'yaml'), '- .nan\n- -.inf\n- -16\n');
  });

  it('keeps the tags and spellings of YAML', async () => {
    const text = `on: no\n'q': 'x'\nmode: 0644\nnil: ~\nnone:\nzone: !GetAZs\nlist: !Join\n  - !Ref a\n  - !Map\n    k: "v"\n`;
    assert.equal(await shown('a.yaml', text, 'yaml'), text);
  });

  it('spells out a tag that needs its %TAG line', async () => {
    const yaml = await shown('a.yaml', '%TAG !e! tag:a.example,2026:\n---\n- !e!b c\n', 'yaml');
    assert.equal(yaml, '- !<tag:a.example,2026:b> c\n');
    assert.deepEqual(await flatLines('a.yaml', yaml), ['$[0] = "c"']);
  });
});
