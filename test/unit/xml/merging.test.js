import assert from 'node:assert/strict';
import { parseXmlDocument } from 'slimdom';
import { treewise } from '../command-line';
import { keepingSide, merged3 } from '../merge3/support';
import { folderWith } from '../support';
import { found } from './support';

/** Returns a function that puts lines, indented, inside these elements. */
const inside =
  (...tags) =>
  (...lines) =>
    tags
      .reduceRight(
        (inner, tag) => [`<${tag}>`, ...inner.map((line) => line && `  ${line}`), `</${tag.split(' ')[0]}>`],
        lines.flat(),
      )
      .join('\n') + '\n';
const element = (tag, ...lines) =>
  inside(tag)(...lines)
    .trimEnd()
    .split('\n');
const [resources, project, dict] = [inside('resources'), inside('Project'), inside('plist', 'dict')];
const string = (name, text = name) => `<string name="${name}">${text}</string>`;
const [A, B, C, D] = [...'abcd'].map((name) => string(name));
const items = (...names) => element('ItemGroup', ...names.map((name) => `<Compile Include="${name}" />`));
const pair = (key, value = 'true') => [`<key>${key}</key>`, `<${value}/>`];
const plugin = (id) => element('plugin', `<artifactId>${id}</artifactId>`);
const redirect = (name, version) =>
  element('dependentAssembly', `<assemblyIdentity name="${name}"/>`, `<bindingRedirect newVersion="${version}"/>`);
const redirects = inside('configuration', 'assemblyBinding');
const target = (...ids) => inside('xliff')(`<target>${ids.map((id) => `<x id="${id}"/>`).join(' ')}</target>`);
const data = (name, value) => element(`data name="${name}" xml:space="preserve"`, `<value>${value}</value>`);

describe('an overlay merge of XML', () => {
  const array = (...all) => resources(element('string-array name="x"', ...all.map((it) => `<item>${it}</item>`)));
  // prettier-ignore
  const cases = [
    ['adds after the namesakes, with comments', resources(A, '<dimen name="z"/>'), '<resources>\n\t<!-- new -->\n\t<string name="b">b</string>\n</resources>',
      resources(A, '<!-- new -->', B, '<dimen name="z"/>')],
    ['merges attributes by name', `<r a='1' b='2'>x</r>`, '<r c="4" b="3"/>', `<r a='1' b='3' c='4'>x</r>`],
    ['takes text with markup whole', resources('<string name="a" k="1">x <b>y</b></string>'), resources(string('a', '<i>z</i>&#160;')),
      resources('<string name="a" k="1"><i>z</i>&#160;</string>')],
    ['finds an item in any group', project(items('a'), items('b')), project(element('ItemGroup', '<Compile Include="b" Link="l" />', '<Compile Include="c" />')),
      project(items('a'), element('ItemGroup', '<Compile Include="b" Link="l" />', '<Compile Include="c" />'))],
    ['merges a plist by its keys', dict(pair('a'), pair('b')), dict(pair('c'), pair('a', 'false')), dict(pair('a', 'false'), pair('b'), pair('c'))],
    ['indents in a plist whose first level is not indented', '<plist>\n<dict>\n\t<key>a</key>\n\t<dict/>\n</dict>\n</plist>', dict('<key>a</key>', element('dict', ...pair('b'))),
      '<plist>\n<dict>\n\t<key>a</key>\n\t<dict>\n\t\t<key>b</key>\n\t\t<true/>\n\t</dict>\n</dict>\n</plist>'],
    ['adds to a .resx', inside('root')(data('a', 1)), inside('root')(data('b', 2), data('a', 3)), inside('root')(data('a', 3), data('b', 2))],
    ['replaces a list without keys', array(1, 2), array(2, 3), array(2, 3), [], /replaced, and it lost 1/],
    ['joins a list without keys', array(1), array(2), array(1, 2), ['--arrays', 'union']],
    ['only fills in', resources(A), resources(string('a', 'x'), B), resources(A, B), ['--preset', 'fill']],
    ['writes out an entity that the base lacks', '<r/>', '<!DOCTYPE r [<!ENTITY e "&#38;lt;">]><r><a>&e;</a></r>', '<r>\n  <a>&lt;</a>\n</r>'],
    ['stops at a repeated key', resources(A, A), resources(string('a', 'x')), '', [], /more than one has the @name "a"/],
    ['takes a message of placeholders whole', target(1, 2), target(2, 3), target(2, 3)],
    ['keeps the markup of a message on its line', resources('<string name="a" k="1">x</string>'), resources(string('a', '<b>y</b><i>z</i>')),
      resources('<string name="a" k="1"><b>y</b><i>z</i></string>')],
    ['stops at an XDT transform', '<a/>', '<a xmlns:xdt="http://schemas.microsoft.com/XML-Document-Transform"/>', '', [], /XDT transform/],
    ['stops at another root', '<a/>', '<b/>', '', [], /this is a <b>, and base.xml is a <a>/],
    ['lists its changes', resources(A), resources(string('a', 'x'), B),
      '{"path":"/resources/string/text()","change":"changed","matchedBy":"@name"}\n{"path":"/resources/string[2]","change":"added","matchedBy":"@name"}\n', ['--changes']],
    ['explains its values', resources(A, B), resources(string('a', 'x')),
      '{"path":"/resources/string[1]/text()","value":"x","setBy":"overlay.xml:2","overrides":[{"value":"a","setBy":"base.xml:2"}]}\n', ['--explain']],
  ];
  for (const [title, base, overlay, expected, options = [], said = /^$/] of cases) {
    it(title, async () => {
      const cwd = folderWith({ 'base.xml': base, 'overlay.xml': overlay });
      const { stdout, stderr } = await treewise(['merge', 'base.xml', 'overlay.xml', ...options], { cwd });
      assert.match(stderr, said);
      assert.equal(stdout, expected);
    });
  }
});

describe('a three-way merge of XML', () => {
  const [properties, plugins] = [inside('Project', 'PropertyGroup'), inside('project', 'build', 'plugins')];
  const prose = (first, last) => inside('doc', 'p')(first, '<b>b</b>', last);
  const long = (added = []) =>
    inside('r')('<g/>', element('g', ...[...Array(300).keys(), ...added].map((id) => `<a id="${id}"/>`)));
  const declared = (version, ...lines) => `<?xml version="1.0"${version}?>\n${resources(...lines)}`;
  // prettier-ignore
  const clean = [
    ['keeps sorted names sorted', resources(A, D), resources(A, C, D), resources(A, B, D), resources(A, B, C, D)],
    ['takes once what both added in two places', resources(A, B, C), resources(D, A, B, C), resources(A, B, C, D), resources(D, A, B, C)],
    ['merges attributes on one line', '<r a="1" b="1"/>', '<r a="2" b="1"/>', `<r a="1" b='2' c='3'/>`, `<r a="2" b='2' c='3'/>`],
    ['merges an attribute with a text', '<r><a>x</a></r>', '<r><a>y</a></r>', '<r><a k="1">x</a></r>', '<r><a k="1">y</a></r>'],
    ['fills an empty element from both sides', '<resources/>\n', resources(A), resources(B), resources(A, B)],
    ['brings comments of several lines', resources(A), resources(A, B), resources(A, '', '<!-- c', '', '     d -->', C, '<!-- end -->'),
      resources(A, B, '', '<!-- c', '', '     d -->', C, '<!-- end -->')],
    ['keeps a last comment once', resources(A, '<!-- end -->'), resources(A, B, '<!-- end -->'), resources(A, C, '<!-- end -->'), resources(A, B, C, '<!-- end -->')],
    ['takes their declaration', declared('', A), declared('', A, B), declared(' encoding="utf-8"', A, C), declared(' encoding="utf-8"', A, B, C)],
    ['follows groups by their items', project(items('a'), items('m')), project(items('z'), items('a'), items('m', 'n')), project(items('a'), items('m', 'o')),
      project(items('z'), items('a'), items('m', 'n', 'o'))],
    ['passes over a repeated item', project(items('a', 'a')), project(items('a', 'a', 'b')), project(items('a', 'a', 'c')), project(items('a', 'a', 'b', 'c'))],
    ['keeps the pairs of a plist together', dict(pair('a'), pair('b')), dict(pair('a', 'false'), pair('b'), pair('x')), dict(pair('a'), pair('y')),
      dict(pair('a', 'false'), pair('x'), pair('y'))],
    ['lets git merge the lines of a paragraph', prose('a', 'c'), prose('A', 'c'), prose('a', 'C <i/>'), prose('A', 'C <i/>')],
    ['follows a long element without a key', long(), long(['o']), long(['t']), long(['o', 't'])],
    ['tells binding redirects apart by their assemblies', redirects(redirect('a', 1)), redirects(redirect('a', 2), redirect('b', 1)),
      redirects(redirect('a', 1), redirect('c', 1)), redirects(redirect('a', 2), redirect('b', 1), redirect('c', 1))],
    ['takes once a Maven setting that both added in two places', inside('project')('<a/>'), inside('project')('<name>n</name>', '<a/>'),
      inside('project')('<a/>', '<name>n</name>'), inside('project')('<name>n</name>', '<a/>')],
    ['tells locations apart by their paths', ...[[], ['a'], ['b'], ['a', 'b']].map((paths) => inside('configuration')(...paths.map((it) => `<location path="${it}"/>`)))],
    ['takes their order', resources(A, B, C), resources(string('a', 'x'), B, C), resources(B, C, A), resources(B, C, string('a', 'x'))],
    ['adds properties that do not refer to each other', properties(), properties('<A>1</A>'), properties('<B>1</B>'), properties('<A>1</A>', '<B>1</B>')],
  ];
  for (const [title, base, ours, theirs, expected] of clean) {
    for (const lineEnd of ['\n', '\r\n']) {
      it(`${title}, with ${JSON.stringify(lineEnd)}`, async () => {
        const { text, conflicts, warning } = await merged3(
          'xml',
          [base, ours, theirs].map((it) => it.replaceAll('\n', lineEnd)),
        );
        assert.deepEqual([text, conflicts, warning], [expected.replaceAll('\n', lineEnd), [], undefined]);
      });
    }
  }

  const units = (...groups) =>
    inside(
      'xliff',
      'file',
    )(...groups.map((ids, nth) => element(`group id="${nth}"`, ...ids.map((id) => `<unit id="${id}"/>`))));
  const [settings, rules] = [inside('configuration', 'appSettings'), inside('configuration', 'rules')];
  const link = (name) => [
    '<key>Name</key>',
    `<string>${name}</string>`,
    '<key>Scheme</key>',
    `<string>${name}:</string>`,
  ];
  const far = items(...'pqrstu');
  // prettier-ignore
  const disputed = [
    ['one name with two texts', resources(A, B, C), resources(string('k', 1), A, B, C), resources(A, B, C, string('k', 2))],
    ['a string that was removed and changed', resources(A, B), resources(B), resources(string('a', 'x'), B)],
    ['a plist value that was removed and changed', dict(pair('a'), pair('b')), dict(pair('b')), dict(pair('a', 'false'), pair('b'))],
    ['two imports at one place', project(), project('<Import Project="a" />'), project('<Import Project="b" />')],
    ['a property beside one that it reads', properties('<Z/>'), properties('<Z/>', '<A>$(B)</A>'), properties('<Z/>', '<B>1</B>')],
    ['two plugins at one place', plugins(plugin('a')), plugins(plugin('a'), plugin('b')), plugins(plugin('a'), plugin('c'))],
    ['one item added to two groups', project(items('a'), far, items('b')), project(items('a', 'x'), far, items('b')), project(items('a'), far, items('b', 'x'))],
    ['an item that was moved and removed', project(items('a', 'x'), far, items('b')), project(items('a'), far, items('b', 'x')), project(items('a'), far, items('b'))],
    ['one item in two spellings', project(items('a')), project(items('a', 'Src\\x')), project(items('a', 'src/x'))],
    ['one item in two spellings and two groups', project(items('a'), far, items('b')), project(items('a', 'X'), far, items('b')), project(items('a'), far, items('b', 'x'))],
    ['one setting in two spellings', settings(), settings('<add key="Url" value="1"/>'), settings('<add key="URL" value="2"/>')],
    ['two rewrite rules at one place', rules(), rules('<rule name="a"/>'), rules('<rule name="b"/>')],
    ['two redirects of one assembly', ...[[], [redirect('n', 1)]].map((first) => redirects(...first, redirect('a', 1), redirect('b', 1))),
      redirects(redirect('a', 1), redirect('b', 1), redirect('n', 2))],
    ['a message of placeholders', target(1, 2), target(2, 1), target(1, 2, 3)],
    ['a reference that was removed and upgraded', ...['1', '2'].map((it) => project(items('a', `N, Version=${it}`))), project(items('a'))],
    ['two rules of access at one place', ...[[], '<deny users="*"/>', '<allow users="a"/>'].map((it) => inside('configuration', 'authorization')(it))],
    ['the only record of an array, replaced and changed', ...[link('a'), link('b'), [...link('a'), ...pair('c')]].map((it) => dict('<key>links</key>', element('array', ...element('dict', ...it))))],
    ['one unit added to two groups', units([], []), units(['x'], []), units([], ['x'])],
    ['an addition beside <clear/>', inside('configuration')(), inside('configuration')('<clear/>'), inside('configuration')('<add key="a"/>')],
    ['a space that they removed between two words', '<r><b>x</b> <i>y</i></r>\n', '<r><b>X</b> <i>y</i></r>\n', '<r><b>x</b><i>y</i></r>\n'],
    ['a comment that they removed from within a line', resources(`<!-- c -->${A}`), resources(`<!-- c -->${A}`, B), resources(A, C)],
    ['a comment changed on both sides', resources('<!-- a -->', A), resources('<!-- b -->', A), resources('<!-- c -->', A)],
  ];
  for (const [title, ...texts] of disputed) {
    it(`has a conflict for ${title}`, async () => {
      const { text, conflicts } = await merged3('xml', texts);
      assert.equal(conflicts.length, 1);
      for (const side of ['ours', 'theirs']) {
        const { text: preferred } = await merged3('xml', texts, { prefer: side });
        assert.equal(keepingSide(text, side), preferred);
        const { documentElement } = parseXmlDocument(preferred);
        if (documentElement.nodeName === 'plist') assert.equal(documentElement.children[0].children.length % 2, 0);
      }
    });
  }

  const dependency = (id, version) =>
    `<dependency><artifactId>${id}</artifactId><version>${version}</version></dependency>`;
  // prettier-ignore
  const paths = [
    ["/resources/string[@name='b']", (it) => resources(A, string('b', it))],
    [`/resources/string[@name="it's"]`, (it) => resources(string("it's", it))],
    ["/project/dependencies/dependency[artifactId='b']/version", (it) => inside('project', 'dependencies')(dependency('a', 1), dependency('b', it))],
    ["/Project/ItemGroup[2]/A[@Include='b']/@V", (it) => project(items('a'), element('ItemGroup', `<A Include="b" V="${it}"/>`))],
    ["/plist/dict/key[.='a']/following-sibling::*[1]/key[.='b']", (it) => dict('<key>a</key>', element('dict', '<key>b</key>', `<real>${it}</real>`))],
  ];
  for (const [path, textWith] of paths) {
    it(`names a conflict ${path}, which find can follow`, async () => {
      const { conflicts } = await merged3('xml', [1, 2, 3].map(textWith));
      assert.deepEqual(
        conflicts.map((it) => it.path),
        [path],
      );
      assert.equal((await found(textWith(1), path)).length, 1);
    });
  }

  it('merges a broken file by lines', async () => {
    const { text, warning } = await merged3('xml', ['<a>\n\n\n<b>\n', '<c>\n\n\n<b>\n', '<a>\n\n\n<d>\n']);
    assert.deepEqual([text, typeof warning], ['<c>\n\n\n<d>\n', 'string']);
  });
});
