import assert from 'node:assert/strict';
import { matrixOf } from './support';

const STAGES = {
  'dev.yaml': 'n: 10\nimage: {tag: a, pull: never}\n',
  'prod.json': '{"n": 3, "image": {"tag": "a"}, "cdn": "=on"}',
};
const SECRETS = { 'a.env': 'PORT=1\nAPI_TOKEN=hunter2\n', 'b.json': '{"PORT": 1, "API_TOKEN": "hunter2"}' };

describe("a matrix's grid", () => {
  it('marks each cell against the first file, and says how complete each column is', async () => {
    const { rows, columns } = await matrixOf({ ...STAGES, 'test.json': '{' });
    assert.deepEqual(
      (await rows()).map(({ heading, cells }) => [heading, ...cells.map(([, , mark]) => mark ?? '-')].join(' ')),
      [
        'n - differs unreadable',
        'image.tag - - unreadable',
        'image.pull - missing unreadable',
        'cdn absent added unreadable',
      ],
    );
    assert.deepEqual(
      columns.map(({ note }) => note.text),
      ['3 values', '66% · 1 missing', 'cannot be read'],
    );
  });

  it('says 20% for one value of five', async () => {
    const { columns } = await matrixOf({ 'a.json': '[1, 2, 3, 4, 5]', 'b.json': '[1]' });
    assert.equal(columns[1].note.text, '20% · 4 missing');
  });

  it('keeps the rows at or below a match in any file', async () => {
    const { ids } = await matrixOf(STAGES);
    assert.deepEqual(await ids({ filter: 'never' }), ['$.image.pull']);
    assert.deepEqual(await ids({ filter: 'image.t' }), ['$.image.tag']);
    assert.deepEqual(await ids({ filter: '$.image' }), ['$.image.tag', '$.image.pull']);
    assert.deepEqual(await ids({ filter: 'value < 5' }), ['$.n']);
    assert.deepEqual(await ids({ filter: '$.image', only: 'missing' }), ['$.image.pull']);
    await assert.rejects(ids({ filter: '$.[' }), /query/);
  });

  it('leaves hidden columns out of the subsets', async () => {
    const { ids } = await matrixOf({ 'en.json': '{"a": 1, "b": 1}', 'de.json': '{"a": 1}', 'fr.json': '{"b": 1}' });
    assert.deepEqual(await ids({ only: 'missing', hidden: ['fr'] }), ['$.b']);
    assert.deepEqual(await ids({ only: 'differing', hidden: ['de'] }), ['$.a']);
  });

  it('searches below the root keys, and in files of one or several documents', async () => {
    const locales = await matrixOf({ 'en.yml': 'en: {a: A, b: B}', 'ja.yml': 'ja: {a: あ}' });
    assert.deepEqual(await locales.ids({ filter: '$.a' }), ['$.a']);
    const documents = await matrixOf({ 'a.yaml': 'a: 1\n---\nb: 2\n', 'b.yaml': 'a: seven\n' });
    assert.deepEqual(await documents.ids({ filter: 'seven' }), ['$[0].a']);
  });

  it('keeps a filled row among the missing rows until the filter changes', async () => {
    const { ids, type } = await matrixOf(STAGES);
    await ids({ only: 'missing' });
    await type('$.image.pull', 'prod.json', 'always');
    assert.deepEqual(await ids({ only: 'missing' }), ['$.image.pull']);
    await ids();
    assert.deepEqual(await ids({ only: 'missing' }), []);
  });

  it('sorts, copies and exports what is shown', async () => {
    const { ids, text, columns } = await matrixOf(STAGES);
    assert.deepEqual(await ids({ sort: { ...columns[1], isDown: false } }), [
      '$.n',
      '$.cdn',
      '$.image.tag',
      '$.image.pull',
    ]);
    assert.equal(await text({ range: { first: 1, last: 1, columns: ['prod'] } }), '=on');
    assert.equal(await text({ range: { first: 0, last: 1, columns: ['dev', 'prod'] } }), "10\t3\n\t'=on\n");
    await ids({ only: 'extra' });
    assert.equal(await text({ format: 'csv', hidden: ['dev'] }), "path,prod\n$.cdn,'=on\n");
  });

  it("finds a cell's text, the parent of a missing cell, and the fault of a broken file", async () => {
    const { ask, columns } = await matrixOf({ ...STAGES, 'test.json': '\n{,' });
    const placeOf = async (row, nth) => (await ask('matrixPlace', { row, column: columns[nth] })).start;
    assert.deepEqual(await placeOf(2, 0), { line: 2, column: 17 });
    assert.deepEqual(await placeOf(2, 1), { line: 1, column: 10 });
    assert.deepEqual(await placeOf(2, 2), { line: 2, column: 2 });
  });

  it('sends no secret until it is asked for', async () => {
    const { rows, cellOf, text } = await matrixOf(SECRETS);
    const sent = async (view) => [
      JSON.stringify(await rows(view)),
      JSON.stringify(await cellOf('$.API_TOKEN', 'b.json')),
      await text({ range: { first: 1, last: 1, columns: ['a'] } }),
      await text({ format: 'jsonl', hidden: [] }),
    ];
    for (const part of await sent()) assert.doesNotMatch(part, /hunter2/);
    for (const part of await sent({ showsSecrets: true })) assert.match(part, /hunter2/);
  });
});
