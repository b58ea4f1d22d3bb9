const assert = require('node:assert/strict');
const fc = require('fast-check');
const { seeded } = require('../support');
const { check } = require('./support');

describe('check without a schema', () => {
  const cases = [
    ['a.json', '{"a": [1, -0.5e3, true, null, "// \\" \\\\", {}], "b": {"a": 1}}', []],
    ['a.json', '{"a":1,"a":2,"b":NaN,}', ['1:8 duplicate-key', '1:18 number', '1:21 trailing-comma']],
    ['a.json', '// a, ]\n[1, /* " */\n]', ['1:1 comment', '2:3 trailing-comma', '2:5 comment']],
    ['a.json', "{a: 1, 'b': 2, null: 3, é: 4}", ['1:2 quotes', '1:8 quotes', '1:16 quotes', '1:25 quotes']],
    ['a.json', '[0x1F,+1,.5,5.,-Infinity]', ['1:2 number', '1:7 number', '1:10 number', '1:13 number', '1:16 number']],
    ['a.json', '["a\tb","\\\'",\u00a01]', ['1:4 string', '1:9 string', '1:13 space']],
    ['a.json', '{"a":1,"\\u0061":2}', ['1:8 duplicate-key']],
    ['a.json', '{}\n{}\n', ['2:1 values']],
    ['a.json', '{"a":1,"a":2,\n"b": }', ['1:8 duplicate-key', '2:6 syntax']],
    ['a.json', '', ['1:1 empty']],
    ['a.json', Buffer.from('["\xe9"]', 'latin1'), ['1:3 encoding']],
    ['a.json', Buffer.from('\ufeff{"a":1,\r\n"a":2}', 'utf16le'), ['2:1 duplicate-key']],
    ['a.jsonc', '// a\n[NaN,]', ['2:2 number']],
    ['a.json5', '// a\n{a: NaN, a: 1,}', ['2:10 duplicate-key']],
    ['.vscode/settings.json', '// a\n{"a": 1,}', []],
    ['tsconfig.base.json', '// a\n{}', []],
    ['a.jsonl', '{"a":1}\n{"a":\'x,\n[1,]\n1 2\n', ['2:6 syntax', '3:3 trailing-comma', '4:3 values']],
    ['a.jsonl', '{\n"a":1}\n', ['1:1 values']],
    ['a.jsonl', '', []],
    ['a.yaml', '# nothing\n', []],
    ['a.yaml', 'a: &x {k: 1, k: 2}\nb: *x\nc: {<<: *x, k: 3}\n---\na: 1\n', ['1:14 duplicate-key']],
    ['a.yaml', 'a: *x\n', ['1:4 syntax']],
    ['a.toml', 'a = 1\na = 2\n', ['2:1 syntax']],
    ['a.xml', '<a><b/><b/></a>', []],
    ['a.xml', '<a>\n<b></a>', ['2:4 syntax']],
    ['.env', 'A=1\nA=2\n', ['2:1 duplicate-key']],
    ['a.properties', 'a=1\nb=1\na:2\n', ['3:1 duplicate-key']],
    ['a.ini', '[s]\na=1\nl[]=1\nl[]=2\n[t]\na=1\n[s]\na=2\n', ['8:1 duplicate-key']],
    ['.gitconfig', '[remote "o"]\nfetch = a\nfetch = b\n', []],
    ['a.json', '{"a":{"$ref":"#/b"},"c":{"$ref":"#/a"},"d":{"$ref":"#"}}', ['1:7 reference']],
    ['a.json', '[{"$ref":"users","$id":1},{"$ref":"https://example.invalid/a.json"},{"$ref":"#name"}]', []],
    ['a.json', '{"s":{"$id":"urn:s","$ref":"#/$defs/a","$defs":{"a":{}}}}', []],
  ];
  for (const [name, content, expected] of cases) {
    it(`${name}: ${JSON.stringify(content.toString())}`, async () => {
      const { faults, status, stderr } = await check({ [name]: content }, name);
      assert.deepEqual(
        { faults, status, stderr },
        { faults: expected, status: Number(expected.length > 0), stderr: '' },
      );
    });
  }

  it('passes just the texts that JSON.parse takes', async () => {
    const slip = fc.constantFrom(...',\'"\\\t\v\n\u00a0+-.e0x:', '//', '/**/', 'NaN', 'a:1,', "\\'", '');
    const agrees = async (json, at, inserted, dropped) => {
      const text = json.slice(0, at % json.length) + inserted + json.slice((at % json.length) + dropped);
      const { faults } = await check({ 'a.json': text }, 'a.json');
      const others = faults.filter((fault) => !fault.endsWith('duplicate-key'));
      if (others.length > 0) assert.throws(() => JSON.parse(text));
      else JSON.parse(text);
    };
    await fc.assert(fc.asyncProperty(fc.json({ maxDepth: 2 }), fc.nat(), slip, fc.nat(1), agrees), seeded(200));
  });

  it('follows a $ref to another file', async () => {
    const api = 'a: {$ref: "b.yaml#/x"}\nb: {$ref: "b.yaml#/y"}\nc: {$ref: gone.yaml}\n';
    assert.deepEqual((await check({ 'a.yaml': api, 'b.yaml': 'x: 1' }, 'a.yaml')).faults, [
      '2:5 reference',
      '3:5 reference',
    ]);
  });

  it('finds faults across the pages of a large file', async () => {
    const members = Array.from({ length: 20_000 }, (_, nth) => `"k${nth}": {"k0": [${nth}]},\n`).join('');
    const text = `{"a": {\n${members}"k0": 1,${' '.repeat(200_000)}\n}, "k1": 1}`;
    assert.deepEqual((await check({ 'a.json': text }, 'a.json')).faults, [
      '20002:1 duplicate-key',
      '20002:8 trailing-comma',
    ]);
  });

  it('counts every bad line', async () => {
    const { stdout } = await check({ 'a.jsonl': '{}\n{\n[NaN]\n{\n'.repeat(300) }, 'a.jsonl', '--summary');
    assert.equal(stdout, '600  syntax  broken syntax\n300  number  number that JSON lacks\n');
  });

  it('reports template code outside a templates folder, where it is most often a value without quotes', async () => {
    const { faults, status } = await check({ 'play.yml': 'a: "{{ x }}"\nb: {{ x }}\n' }, 'play.yml');
    assert.deepEqual([faults, status], [['2:4 template'], 1]);
  });

  it('reports the flaws of XML that Treewise reads past', async () => {
    for (const [text, faults] of Object.entries({
      '\n<?xml version="1.0"?><a/>': ['2:1 syntax'],
      '<?xml encoding="UTF-8"?><a/>': ['1:1 syntax'],
      '<a>é&#1;&#2;<![CDATA[\x1b]]></a>': ['1:5 syntax', '1:22 syntax'],
      '\ufeff<?xml version="1.1"?><?pi é?><a>&#1;&#x1F600;<!-- é --><![CDATA[\u0085é]]></a>\n': [],
    })) {
      assert.deepEqual((await check({ 'a.xml': text }, 'a.xml')).faults, faults, text);
    }
  });

  it('takes a file of only comments for valid, where its format does', async () => {
    const files = {
      'a.toml': '# none\n',
      'b.toml': '',
      'a.yaml': '',
      '.env': '# none\n',
      'a.ini': '',
      'a.properties': '',
    };
    const { stdout, stderr, status } = await check(files, ...Object.keys(files));
    assert.deepEqual([stdout, stderr, status], ['', '', 0]);
  });

  it('reports a second merge key in a map', async () => {
    const text = 'a: &a {x: 1}\nb: &b {y: 1}\nc:\n  <<: *a\n  <<: *b\nd:\n  <<: [*a, *b]\n';
    assert.deepEqual((await check({ 'a.yaml': text }, 'a.yaml')).faults, ['5:3 duplicate-key']);
  });

  it('reports the first use of an XML prefix outside its declaration', async () => {
    const lines = [
      '<a:r xml:lang="en" xmlns:a="u">',
      '<b:e b:k="" xmlns:b="u"/>',
      '<b:e/><b:e/>',
      '<a:e t:k=""/></a:r>',
    ];
    assert.deepEqual((await check({ 'a.xml': lines.join('\n') }, 'a.xml')).faults, ['3:1 namespace', '4:6 namespace']);
  });

  it('goes through a folder, and on after a file that it cannot check', async () => {
    const files = {
      'd/a.json': '[1,]',
      'd/templates/t.yaml': '{{ if .a }}\nb: 1\n',
      'd/n.txt': '{',
      'd/grub.cfg': '[ -f x ] && source x\n[\n',
      'd/.gitignore': 'x.json',
      'd/x.json': '{',
    };
    const { stdout, stderr, status } = await check(files, 'gone.json', 'd');
    assert.equal(stdout, 'd/a.json:1:3: JSON allows no comma after the last entry [trailing-comma]\n');
    assert.match(stderr, /^gone.json: no such file.*\nwarning: d\/templates\/t.yaml: a template/);
    assert.equal(status, 2);
  });
});
