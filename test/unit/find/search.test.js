import assert from 'node:assert/strict';
import { compileQuery } from '../../../src/operations/find/query';
import { Search } from '../../../src/operations/find/search';
import { ProviderSource } from '../../../src/sources/provider/provider-source';
import { pathOf } from '../../../src/tree/path';
import { Task } from '../../../src/tree/task';
import { open } from '../support';
import { findIn, nested } from './searching';

const NAMES = Array.from({ length: 3000 }, (_, index) => `name${index}`);
const searchOf = (root, text, task = new Task()) => new Search(root, compileQuery(text, { source: 'json' }), task);

/** Every node has a value and two children, without end. */
function endlessTree() {
  const asked = [];
  const source = new ProviderSource('endless', {
    roots: async () => ['a', 'b'],
    children: async (item) => (asked.push(item), [`${item}a`, `${item}b`]),
    describe: (item) => ({ key: item, value: item.length }),
  });
  return { source, asked };
}

describe('a search', () => {
  for (const text of ['name', 'type == "string"', 'value =~ /name/', '$[*]', "$[?match(@, 'name.*')]"]) {
    it(`continues after each stop: ${text}`, async () => {
      const search = searchOf((await open('a.json', JSON.stringify(NAMES))).root, text);
      const found = [];
      let pages = 1;
      while (!(await search.run((at) => (found.push(at.text()) % 7 === 0 ? 'stop' : undefined)))) pages++;
      assert.deepEqual(found, NAMES);
      assert.equal(pages, Math.ceil(NAMES.length / 7));
      assert.equal(await search.run(() => assert.fail('it has ended')), true);
    });
  }

  for (const text of ['name2', 'value == "name2"', 'value =~ /2/']) {
    it(`visits no node past the first match: ${text}`, async () => {
      const { root } = await open('a.json', JSON.stringify(NAMES));
      const cursor = root.cursor(new Task());
      const arrive = cursor.arrive.bind(cursor);
      let visited = 1;
      cursor.arrive = (slot) => (visited++, arrive(slot));
      root.cursor = () => cursor;
      assert.equal(await searchOf(root, text).run(() => 'stop'), false);
      assert.equal(visited, 4);
    });
  }

  for (const text of ['aaa', 'value == 3', 'key =~ /^aaa$/']) {
    it(`asks a provider for nothing below the first match: ${text}`, async () => {
      const { source, asked } = endlessTree();
      assert.deepEqual((await findIn(source, text, { limit: 1, format: 'lines' })).lines, ['a/aa/aaa = 3']);
      assert.deepEqual(asked, ['a', 'aa']);
    });
  }

  it("loads a provider's node for its count and members, though it has a value", async () => {
    const { lines } = await findIn(endlessTree().source, 'count == 2 && @.aab == 3', { limit: 1 });
    assert.deepEqual(lines, ['a/aa']);
  });

  it('waits for a slow caller', async () => {
    const found = [];
    await searchOf((await open('a.json', '[1,[2]]')).root, 'value > 0').run(async (at) => {
      await new Promise((resolve) => setImmediate(resolve));
      found.push(pathOf(at));
    });
    assert.deepEqual(found, ['$[0]', '$[1][0]']);
  });

  it('can be cancelled inside a filter that would take years', async () => {
    const { root } = await open('a.json', nested(500, '[', '1', ']'));
    const abort = new AbortController();
    const task = new Task({ signal: abort.signal, onProgress: () => abort.abort() });
    await assert.rejects(searchOf(root, '$[?count(@..*..*..*..*..*..*..*) > 0]', task).run(assert.fail), /cancelled/);
  });
});
