const assert = require('node:assert/strict');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { treewise } = require('../command-line');

const POM = `<project xmlns="urn:pom" xmlns:xs="urn:xs" xmlns:a="urn:a">
  <dep a:name="x"><id>junit</id><v>4</v></dep>
  <dep><id>/usr/bin</id><v>1.2.3</v><xs:note xmlns="urn:other"><id>n</id></xs:note></dep>
  <p>one <b>two</b> <b>three</b><!-- c -->four</p>
</project>`;

describe('XPath as a query', () => {
  let cwd;
  before(() => {
    cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'treewise-xpath-'));
    fs.writeFileSync(path.join(cwd, 'pom.xml'), POM);
    fs.writeFileSync(path.join(cwd, 'a.json'), '{"shell": "/usr/bin/sh"}');
  });
  after(() => fs.rmSync(cwd, { recursive: true }));
  const find = (source, query, ...more) => treewise(['find', source, query, '--format', 'paths', ...more], { cwd });
  const paths = async (...args) => (await find(...args)).stdout.split('\n').filter(Boolean);

  for (const [query, expected] of Object.entries({
    "//dep[id='junit']/v": ['/project/dep[1]/v'],
    '//dep[@a:name]/@*': ['/project/dep[1]/@a:name'],
    '//xs:note/id': ['/project/dep[2]/xs:note/id'],
    "//*[namespace-uri() = 'urn:other']": ['/project/dep[2]/xs:note/id'],
    "/*[local-name()='project']/*:p/b[last()]": ['/project/p/b[2]'],
    '(//id)[1]/text() | (//id)[1]': ['/project/dep[1]/id'],
    '//dep[number(v) > 2]/following-sibling::dep': ['/project/dep[2]'],
    "//p[. = 'one two threefour']": ['/project/p'],
    '/project/@*': [],
    '/': ['/project'],
  })) {
    it(`finds ${query}`, async () => assert.deepEqual(await paths('pom.xml', query), expected));
  }

  it('finds each node by its printed path', async () => {
    const all = await paths('pom.xml', 'depth() >= 0');
    assert.ok(all.length > 15);
    for (const printed of all) assert.deepEqual(await paths('pom.xml', printed), [printed]);
  });

  it('answers plain steps as the library does', async () => {
    for (const query of ['//id', '//dep/id', '/project/dep/@a:name', '/dep', '//project', '//xs:note/@xmlns']) {
      assert.deepEqual(await paths('pom.xml', query), await paths('pom.xml', `(${query})`));
    }
  });

  it('keeps only the matches within --at', async () => {
    for (const at of ['/project/dep[1]', '$.project.dep[0]']) {
      assert.deepEqual(await paths('pom.xml', '//id', '--at', at), ['/project/dep[1]/id']);
    }
  });

  for (const [query, expected] of Object.entries({
    '//dep[id=="x"]': /column 9 .*single =/,
    '//dep[id': /column 6 .*never closed/,
    "//dep[id='x]": /column 10 .*quote/,
    '//dep[v=]': /column 9 /,
    "//dep[doc('a.json')]": /column 7 .*never opens/,
    '//dep[contians(id, "x")]': /column 7 .*no function contians/,
    '//dep[v > 2]': /column 9 .*"1.2.3".*number\(/,
    '//dep[v=9007199254740993]': /column 9 .*round/,
    '//dep[id=“x”]': /column 10 .*straight quote/,
    '//dep[contains(v,1)]': /column 18 .*in quotes/,
    '//dep[substring(v,1,1)=4]': /column 24 .*in quotes/,
    '//dep/count(id)': /gives 1 and more, and not nodes/,
  })) {
    it(`refuses ${query}`, async () => {
      const { status, stderr } = await find('pom.xml', query);
      assert.equal(status, 2);
      assert.match(stderr, expected);
    });
  }

  for (const [query, left] of Object.entries({
    '(//a/text())[1]': '<a></a><b>2</b>',
    '//a/node()': '<a></a><b>2</b>',
    '//a/text()[.=/r/a[1]]': '<a></a><b>2</b>',
    '//a/text() | //b': '<a></a>',
    '//b | //a/text()': '<a></a>',
    '//a | //a/text()': '<b>2</b>',
    '//a[text()]': '<b>2</b>',
  })) {
    it(`deletes no more and no less than ${query} selects`, async () => {
      const input = '<r><a>1</a><b>2</b><c/></r>';
      const { stdout } = await treewise(['delete', '-', query], { input });
      assert.equal(stdout, `<r>${left}<c/></r>`);
    });
  }

  it('says why nothing matched', async () => {
    assert.match((await find('pom.xml', '//dpe/id')).stderr, /no node has the name dpe; the nearest is dep/);
    assert.match((await find('pom.xml', '//dep[@name]')).stderr, /the nearest is @a:name/);
    assert.match((await find('pom.xml', '/usr/bin')).stderr, /the root is \/project/);
  });

  it('stays text in other formats', async () => {
    assert.deepEqual(await paths('a.json', '/usr/bin'), ['$.shell']);
    assert.deepEqual(await paths('.', '/usr/bin', '--inside'), ['a.json:$.shell', 'pom.xml:/project/dep[2]/id']);
    assert.deepEqual(await paths('.', '//dep[1]/v', '--inside'), ['pom.xml:/project/dep[1]/v']);
  });
});
