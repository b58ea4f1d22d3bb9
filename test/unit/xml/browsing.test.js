import assert from 'node:assert/strict';
import { PATH_SYNTAXES } from '../../../src/tree/path-syntaxes';
import { lines, serving } from '../serving';
import { POM } from './support';

describe('XML in the sidebar', () => {
  it('shows an element by its name, and flags no namesake', async () => {
    const { ask, state } = await serving(
      'a.xml',
      '<a x="1"><b m:Name="one"/><b><id>2</id><c/></b>text<d e="1">3</d></a>',
    );
    assert.deepEqual(lines(await ask('list', { nameKeys: ['name', 'id'] })), [
      '@x | "1"',
      'b[1] one | 1 child',
      'b[2] 2 | 2 children',
      '#text | "text"',
      'd | "3"',
    ]);
    assert.equal(state.isEditable, true);
  });

  it('does not name the dict of a plist after its first key', async () => {
    const { ask } = await serving('a.plist', '<plist><dict><key>a</key><true/></dict></plist>');
    assert.deepEqual(lines(await ask('list', { nameKeys: ['key'] })), ['dict | 2 children · key: "a"']);
  });

  it('groups many elements into ranges', async () => {
    const { ask } = await serving('a.xml', `<a>${'<b/>'.repeat(150)}</a>`);
    assert.deepEqual(
      (await ask('list')).ranges.map(({ label }) => label),
      ['b[1] … b[100]', 'b[101] … b[150]'],
    );
  });

  it('goes to a path in every syntax that Copy Path writes', async () => {
    const { ask } = await serving('pom.xml', POM.replace('id="p"', 'xmlns="u"'));
    for (const at of [
      '/project',
      '/project/deps/dep[2]/tag[2]',
      '/project/deps/dep[2]/v/text()',
      '/project/deps/dep[2]/@scope',
    ]) {
      const { keys, localNames } = await ask('elementPaths', { at });
      for (const path of [localNames, ...Object.values(PATH_SYNTAXES).map((write) => write(keys))]) {
        assert.equal((await ask('locate', { path })).path, at, path);
      }
    }
  });

  it('copies an element as it is written, and a leaf as its value', async () => {
    const { ask } = await serving('pom.xml', POM);
    const copied = async (step) =>
      (await ask('value', { at: `/project/deps/dep[2]/${step}`, most: 99, plain: true })).text;
    assert.deepEqual([await copied('v'), await copied('name')], ['<v unit="s">12</v>', 'b & c']);
    assert.match((await ask('value', { at: '/project/deps', most: 999 })).text, /^ {2}<deps>\n.*\n {2}<\/deps>$/s);
  });

  it('lists each element that a JSONPath finds as an array', async () => {
    const { ask } = await serving('pom.xml', POM);
    const { matches } = await ask('liveMatches', { query: '$..dep' });
    assert.deepEqual(
      matches.map(({ row }) => row.label),
      ['dep[1] a', 'dep[2] b & c'],
    );
  });

  it('follows an element through an edit, and never takes a namesake for it', async () => {
    const list = (...items) => `<a>${items.map(([id, v]) => `<b id="${id}"><v>${v}</v></b>`).join('')}</a>`;
    const { ask, load } = await serving('a.xml', list([1, 1], [2, 2]));
    const [first, second] = [await ask('locate', { path: '/a/b[1]' }), await ask('locate', { path: '/a/b[2]/v' })];
    await load(list([2, 9]), true);
    assert.equal((await ask('describe', { address: second.address })).path, '/a/b/v');
    await assert.rejects(ask('describe', { address: first.address }), /no longer there/);
  });

  it("does not decode an editor's text again by its declaration", async () => {
    const { ask } = await serving('a.xml', '<?xml version="1.0" encoding="ISO-8859-1"?><a><b>é</b></a>');
    assert.deepEqual(lines(await ask('list')), ['b | "é"']);
  });
});
