import assert from 'node:assert/strict';
import { compileQuery } from '../../../src/operations/find/query';
import { Search } from '../../../src/operations/find/search';
import { SoughtMembers } from '../../../src/operations/find/sought-members';
import { open } from '../support';
import { findInFile, paths, pathsInFolder } from './searching';

const STOCK = [
  { sku: 'a', count: 2, type: 'bolt', x: 0, y: 0, z: 0 },
  { sku: 'b', count: 7, type: 'nut' },
  { sku: 'c' },
];
const SETTINGS = [
  { name: 'port', value: '80' },
  { name: 'host', from: 'secret' },
];
const rows = async (content, text, options) => (await findInFile(content, text, { format: 'csv', ...options })).lines;

describe('a word that is both a field and a member', () => {
  it('is the field as a call, and the member after @', async () => {
    assert.deepEqual(await paths(STOCK, 'count() > 5'), ['$[0]']);
    assert.deepEqual(await paths(STOCK, '@.count > 5'), ['$[1]']);
    assert.deepEqual(await paths(STOCK, 'key() == "x" && parent.count() == 6'), ['$[0].x']);
  });

  it('is the member beside another member of the node', async () => {
    assert.deepEqual(await paths(SETTINGS, 'name == "port" && value == "80"'), ['$[0]']);
    assert.deepEqual(await paths(STOCK, '@.sku && count < 5'), ['$[0]']);
    assert.deepEqual(await paths(STOCK, '@.sku && type == "nut"'), ['$[1]']);
    assert.deepEqual(await paths({ web: { port: 1 }, db: { port: 2 } }, 'key == "db" && port > 0'), ['$.db']);
  });

  it("is not made the member by an ancestor's member", async () => {
    assert.deepEqual(await paths(SETTINGS, 'value == "80" && under(name == "port")'), ['$[0].value']);
    assert.deepEqual(await paths(SETTINGS, 'value == "80" && parent.@.name == "port"'), ['$[0].value']);
  });

  it('is the member in a column, an order and a group, where a record without it has none', async () => {
    assert.deepEqual(await rows(STOCK, '$[*]', { columns: 'key,type,count()' }), [
      ...['key,type,count()', '0,bolt,6', '1,nut,3', '2,,1'],
    ]);
    assert.deepEqual(await paths(STOCK, '$[*]', { sortDown: 'count' }), ['$[1]', '$[0]', '$[2]']);
    const groups = (await rows(STOCK, '$[*]', { groupBy: 'type', format: 'lines' })).map((line) => JSON.parse(line));
    assert.deepEqual(groups, [{ value: 'bolt', count: 1 }, { value: 'nut', count: 1 }, { count: 1 }]);
  });

  it('is an error that offers both spellings where the two readings disagree', async () => {
    const { problem } = await paths(STOCK, 'depth == 1 && count > 5').catch((error) => error);
    assert.match(problem.cause, /column 15 .*\$\[0\].*@\.count .*count\(\) /);
    assert.deepEqual(
      [problem.respell.at, problem.respell.word, ...problem.respell.choices.map(({ spelling }) => spelling)],
      [14, 'count', '@.count', 'count()'],
    );
  });

  it('is an error too where only the list of the records would match', async () => {
    const records = Array.from({ length: 9 }, () => ({ count: 1 }));
    await assert.rejects(paths(records, 'count > 5', { limit: 1 }), /two meanings/);
    await assert.rejects(paths({ a: { count: 1 }, b: [1, 2, 3, 4, 5, 6] }, 'count > 5'), /two meanings/);
  });

  it('stays the field where nothing speaks for the member', async () => {
    assert.deepEqual(await paths([[1, 2], [3]], 'depth == 1 && count > 1'), ['$[0]']);
    assert.deepEqual(await paths(STOCK, 'type == "array"'), ['$']);
    assert.deepEqual(await paths({ a: 1, b: { path: '/x' } }, 'path == "$.a"'), ['$.a']);
    assert.deepEqual(await pathsInFolder({ 'a/depth': '' }, 'depth == 1'), ['a']);
  });

  it("is in doubt beside a type's name if the member holds one too", async () => {
    await assert.rejects(paths({ id: { type: 'string' } }, 'type == "string"'), /@\.type.*type\(\)/);
  });
});

describe('a member that no node has', () => {
  async function complaintAbout(text, ...contents) {
    const sought = new SoughtMembers();
    for (const content of contents) {
      const { source, root, task } = await open('a.json', JSON.stringify(content));
      await new Search(root, compileQuery(text, { source: source.format }), task, sought).run(() => undefined);
    }
    return sought.complaints().join();
  }

  for (const text of ['$[?@.nmae != "port"]', '$[?!@.nmae]', '!(nmae == "port")', 'name == "none" && @.nmae']) {
    it(`is noticed in ${text}, with the nearest name`, async () => {
      assert.equal(await complaintAbout(text, SETTINGS), 'no node has the member @.nmae; did you mean @.name?');
    });
  }

  it('is mended at the step that is wrong', async () => {
    assert.match(await complaintAbout('$[?!@.owner.ctiy]', [{ owner: { city: 1 } }]), /mean @\.owner\.city\?/);
  });

  it('is none if another file has it, or a node of which it was not asked', async () => {
    assert.equal(await complaintAbout('$[?!@.sku]', SETTINGS, STOCK), '');
    assert.equal(await complaintAbout('$[?@.name == "host" && !@.value]', SETTINGS), '');
  });

  it('is warned of by find, though everything matches', async () => {
    const { lines, warnings } = await findInFile(SETTINGS, '$[?@.nmae != "port"]');
    assert.deepEqual([lines.length, warnings.length], [2, 1]);
  });

  it('is an error in an order or a group, if a near name shows the slip', async () => {
    await assert.rejects(paths(STOCK, '$[*]', { sort: 'skuu', limit: 1 }), /no match has skuu; did you mean sku\?/);
    await assert.rejects(rows(STOCK, '$[*]', { groupBy: 'skuu' }), /did you mean sku\?/);
    assert.match((await findInFile(STOCK, '$[*]', { columns: 'skuu', format: 'csv' })).warnings.join(), /mean sku\?/);
  });

  it('makes != false, and the hint shows the way round', async () => {
    const { warnings } = await findInFile(SETTINGS, '@.value != "80"');
    assert.match(warnings.join(), /!\(@\.value == "80"\)/);
  });
});

describe('a hyphen in a name of a JSONPath', () => {
  it('is taken, unless the syntax is held to the standard', async () => {
    const manifest = { needs: { 'tiny-log-2': 1 } };
    assert.deepEqual(await paths(manifest, '$.needs.tiny-log-2'), ["$.needs['tiny-log-2']"]);
    assert.deepEqual(await paths(manifest, '$[?@.tiny-log-2 == 1]'), ['$.needs']);
    await assert.rejects(paths(manifest, '$.needs.tiny-log-2', { syntax: 'jsonpath' }), /column 13/);
  });
});
