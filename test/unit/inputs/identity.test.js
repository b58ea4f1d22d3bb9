import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { addressBelow } from '../../../src/protocol/addresses';
import { folderWith, seeded } from '../support';
import { serving } from '../serving';
import { GONE, carried, pathNow } from './addresses';
const json = JSON.stringify;

describe('an address after an edit', () => {
  const [web, db, cache] = ['web', 'db', 'cache'].map((name) => ({ name, image: `${name}:1`, port: 80, debug: false }));
  const cases = {
    'follows an item past one that is pasted above it': ['[1].image', [web, db], [cache, web, db], '$[2].image'],
    'follows an item that is moved': ['[0]', [web, db, cache], [db, cache, web], '$[2]'],
    'follows an item that is edited': ['[1].port', [web, db], [web, { ...db, port: 1 }], '$[1].port'],
    'follows an item that is renamed': ['[1].port', [web, db], [web, { ...db, name: 'sql' }], '$[1].port'],
    'follows a named item that is moved and rewritten': ['[0]', [web, db], [cache, db, { name: 'web' }], '$[2]'],
    'follows a scalar that is edited': ['[1]', [1, 2, 3], [1, 7, 3], '$[1]'],
    'follows a member whose key is edited': ['a[0]', { x: 0, a: [1] }, { x: 0, ab: [1] }, '$.ab[0]'],
    'follows a member through sorted keys': ['b[0]', { b: [1], a: [1] }, { a: [1], b: [0, 1] }, '$.b[1]'],
    'is refused for an item that is deleted': ['[0]', [web, db], [db], GONE],
    'is refused below an item that is deleted': ['[0].image', [web, db], [db], GONE],
    'is refused for an item that another replaces': ['[1]', [web, db], [web, cache], GONE],
    'is refused for a member that another replaces': ['a', { a: 1 }, { b: 2 }, GONE],
    'is refused when its array becomes an object': ['a[0]', { a: [1] }, { a: { 0: 1 } }, GONE],
  };
  for (const [title, [at, before, after, expected]] of Object.entries(cases)) {
    it(title, async () => assert.equal(await carried(at, [json(before), json(after)]), expected));
  }

  it('survives a formatter, a broken text and an empty one on the way', async () => {
    const texts = [json([web, db]), json([web, db], undefined, 2), '[{"name"', '', json([cache, web, db])];
    assert.equal(await carried('[1]', texts), '$[2]');
  });

  it('finds a deleted node again after Undo', async () => {
    assert.equal(
      await carried(
        '[0]',
        [[web, db], [db], [web, db], [cache, web, db]].map((it) => json(it)),
      ),
      '$[1]',
    );
  });

  it('follows a YAML document, and what an alias brings', async () => {
    const resource = (kind, port) => `kind: ${kind}\nmetadata: {name: web}\nport: ${port}\n`;
    const texts = [
      [resource('Service', 1), resource('Pod', 1)],
      [resource('Job', 1), resource('Pod', 2), resource('Service', 2)],
    ];
    assert.equal(
      await carried(
        '[0].port',
        texts.map((parts) => parts.join('---\n')),
        'a.yaml',
      ),
      '$[2].port',
    );
    assert.equal(await carried('b[0]', ['a: &a [x]\nb: *a', 'a: &a [w, x]\nb: *a'], 'a.yaml'), '$.b[1]');
  });

  it('tells an item from its pasted copy by the place of the edit', async () => {
    for (const [line, expected] of [
      [1, '$[1]'],
      [2, '$[0]'],
    ]) {
      const { ask, load } = await serving('a.yaml', '- a: 1\n');
      const { address } = await ask('locate', { path: '[0]' });
      await load('- a: 1\n- a: 1\n', true, { line, column: 1 });
      assert.equal(await pathNow(ask, address), expected);
    }
  });

  it('keeps its keys but not its indexes where the edits were not seen', async () => {
    const earlier = await serving('a.json', json({ list: [web] }));
    const addresses = await Promise.all(['list', 'list[0]'].map((at) => earlier.ask('locate', { path: at })));
    const pathsIn = async (value) => {
      const { ask } = await serving('renamed.json', json(value));
      return Promise.all(addresses.map(({ address }) => pathNow(ask, address)));
    };
    assert.deepEqual(await pathsIn({ list: [web] }), ['$.list', '$.list[0]']);
    assert.deepEqual(await pathsIn({ first: 1, list: [db, web] }), ['$.list', GONE]);
  });

  it('follows a file that changes on disk, and one too large to compare only while it grows', async () => {
    const line = (id) => `{"id":${id},"text":"${'x'.repeat(100_000)}"}\n`;
    for (const [count, afterInsertion] of [
      [20, '$[4]'],
      [530, GONE],
    ]) {
      const text = Array.from({ length: count }, (_, id) => line(id)).join('');
      const file = { path: path.join(folderWith({ 'a.jsonl': text }), 'a.jsonl') };
      const { ask, load } = await serving('a.jsonl', file);
      const { address } = await ask('locate', { path: '[3]' });
      fs.appendFileSync(file.path, line(count));
      await load(file);
      assert.equal(await pathNow(ask, address), '$[3]');
      fs.writeFileSync(file.path, line(-1) + text + line(count));
      await load(file);
      assert.equal(await pathNow(ask, address), afterInsertion);
    }
  });

  it("goes from a folder's match to the file's own source, which carries it", async () => {
    const root = folderWith({ 'sub/a.json': json([web, db]) });
    const file = { path: path.join(root, 'sub/a.json') };
    const [folder, own] = [await serving('root', { path: root }, { inside: true }), await serving('a.json', file)];
    const [{ version, rows }] = (await folder.ask('firstMatches', { query: 'value == "db:1"' })).matches;
    const address = { version, steps: rows.map(({ step }) => step) };
    assert.equal(await pathNow(folder.ask, address), 'sub/a.json:$[1].image');
    fs.writeFileSync(file.path, json([cache, web, db]));
    await own.load(file);
    assert.equal(await pathNow(folder.ask, address), GONE);
    const { inside } = (await folder.ask('whereabouts', { address })).file;
    assert.equal(await pathNow(own.ask, inside), '$[2].image');
  });

  it('and the id of its row stay with their record through any series of edits', () => {
    const edit = fc.record({ kind: fc.constantFrom('insert', 'delete', 'move', 'change'), at: fc.nat(), to: fc.nat() });
    const property = fc.asyncProperty(fc.array(fc.array(edit, { maxLength: 3 }), { maxLength: 6 }), async (rounds) => {
      let serial = 0;
      const fresh = () => ({ id: ++serial, tag: `t${serial}`, count: 0 });
      const records = Array.from({ length: 5 }, fresh);
      const { ask, load } = await serving('a.json', json({ records }));
      const first = await ask('list', { at: 'records' });
      for (const edits of rounds) {
        for (const { kind, at, to } of edits) {
          const index = at % (records.length || 1);
          const taken = kind === 'insert' ? [fresh()] : records.splice(index, 1);
          if (kind === 'change') records.splice(index, 0, ...taken.map((record) => ({ ...record, count: to })));
          else if (kind !== 'delete') records.splice(to % (records.length + 1), 0, ...taken);
        }
        await load(json({ records }), true);
      }
      const last = await ask('list', { at: 'records' });
      for (const [nth, { step, id }] of first.rows.entries()) {
        const index = records.findIndex((record) => record.id === nth + 1);
        assert.equal(await pathNow(ask, addressBelow(first.address, [step])), index < 0 ? GONE : `$.records[${index}]`);
        if (index < 0) assert.ok(last.rows.every((row) => row.id !== id));
        else assert.equal(last.rows[index].id, id);
      }
    });
    return fc.assert(property, seeded(200));
  });
});

describe('a version', () => {
  it('is the same for an unsaved text and for that text on disk', async () => {
    const { state, load } = await serving('a.json', '[1]');
    assert.equal((await load({ path: path.join(folderWith({ 'a.json': '[1]' }), 'a.json') })).version, state.version);
    assert.notEqual((await load('[2]')).version, state.version);
  });

  it('is that of the last sound text while the current one is broken, and so are its places', async () => {
    const { state, load, ask } = await serving('a.json', '{"a":1,\n"b":2}');
    assert.equal((await load('\n{"a":1\n"b":2}', true)).version, state.version);
    const { entryStart, isStale } = await ask('whereabouts', { at: 'b' });
    assert.deepEqual([entryStart, isStale], [{ line: 2, column: 1 }, true]);
  });
});
