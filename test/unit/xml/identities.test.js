import assert from 'node:assert/strict';
import { openWhole } from '../../../src/engine/editable';
import { identifyChildren } from '../../../src/operations/identity/elements';
import { keyCandidates } from '../../../src/operations/identity/items';
import { run } from '../../../src/tree/routine';
import { Task } from '../../../src/tree/task';

/** For each child of the second version, the index of the same child in the first: `-` if new, `?` if unknown. */
async function partners([opening, closing], versions, key) {
  const lists = [];
  for (const version of versions) {
    const content = Buffer.from(opening + version + closing);
    const file = await openWhole({ name: 'a.xml', content }, new Task(), { verb: 'diff' });
    let parent = (file.source?.hierarchy ?? file).root();
    for (let depth = opening.split('<').length - 2; depth > 0; depth--) parent = parent.childAt(0);
    lists.push([...parent.children()]);
  }
  const [old, now] = await run(identifyChildren(lists, keyCandidates(key)), new Task());
  const indexOf = ({ id }) => String(old.findIndex((it) => it?.id === id)).replace('-1', '-');
  return now.map((identity) => (identity ? indexOf(identity) : '?')).join('');
}

const inside = (...names) => [names.map((it) => `<${it}>`).join(''), names.reduce((rest, it) => `</${it}>${rest}`, '')];
const dependency = (id, more = '') =>
  `<dependency><groupId>g</groupId><artifactId>${id}</artifactId>${more}</dependency>`;
const group = (...names) => `<ItemGroup>${names.map((name) => `<Compile Include="${name}"/>`).join('')}</ItemGroup>`;

describe('the identities of XML elements', () => {
  // prettier-ignore
  const cases = [
    ['Maven coordinates, with their defaults', inside('project', 'dependencies'),
      [dependency('a') + dependency('a', '<type>pom</type>'), dependency('a', '<type>pom</type>') + dependency('a', '<type>jar</type>')], '10'],
    ['the only dependency', inside('project', 'dependencies'), [dependency('a'), dependency('b')], '-'],
    ['the only parent', inside('project'), ['<parent><artifactId>a</artifactId></parent>', '<parent><artifactId>b</artifactId></parent>'], '0'],
    ['Include, Remove and Condition', inside('Project', 'ItemGroup'),
      ['<C Include="a"/><C Remove="a"/>', '<C Remove="a"/><C Include="a" Condition="x"/><C Include="a"/>'], '1-0'],
    ['groups by likeness', inside('Project'), [group('a', 'b') + group('c'), group('n') + group('c', 'd') + group('b')], '?10'],
    ['a group that was split evenly', inside('Project'), [group('a', 'b'), group('a') + group('b')], '??'],
    ['the pairs of a plist', inside('plist', 'dict'), ['<key>a</key><true/><key>b</key><true/>', '<key>b</key><false/>'], '23'],
    ['android:name', inside('manifest'), ['<p android:name="a"/>', '<p android:name="b"/><p android:name="a"/>'], '-0'],
    ['the only application', inside('manifest'), ['<application android:name="a"/>', '<application android:name="b"/>'], '0'],
    ['the first key that tells them apart', inside('r'), ['<a id="1" name="x"/><a id="1" name="y"/>', '<a id="2" name="y"/>'], '1'],
    ['a repeated key', inside('r'), ['<a id="1"/><a id="1"/><a id="2"/>', '<a id="2"/><a id="1"/>'], '2?'],
    ['--key before the table', inside('r'), ['<a id="1" sku="x"/><a id="2" sku="y"/>', '<a id="1" sku="y"/>'], '1', 'sku'],
  ];
  for (const [title, frame, versions, expected, key] of cases)
    it(`follow ${title}`, async () => assert.equal(await partners(frame, versions, key), expected));
});
