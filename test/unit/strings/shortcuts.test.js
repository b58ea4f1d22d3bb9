import assert from 'node:assert/strict';
import fc from 'fast-check';
import { unfoldedRoot } from '../../../src/operations/strings/view';
import { nextInOrder } from '../../../src/tree/linked-cursor';
import { pathOf } from '../../../src/tree/path';
import { Task } from '../../../src/tree/task';
import { walk } from '../../../src/tree/walk';
import { open, seeded } from '../support';
import { printed } from './support';

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(1, 'word', 'é\u0001', 'a: 1\nid: 2\n', null),
    fc.constantFrom('[1', '2]', '[1],[2]', '[1,]', '{"id":1,}', '[a]', "['a']", '[1 /**/]', ' {"id":1}', '[]'),
    fc.string({ unit: fc.constantFrom('"', '\\', '\n', '\t', '\r', 'a', 'é', '/'), maxLength: 40, size: 'max' }),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(fc.constantFrom('id', 'a', 'b.yaml'), tie('value'), { maxKeys: 3 }),
    fc.tuple(tie('value'), fc.constantFrom(0, 1)).map(([inner, indent]) => JSON.stringify(inner, null, indent)),
  ),
}));
const records = fc.array(value, { minLength: 1, maxLength: 6 });
/** Only a file of some size reads its strings a page at a time. */
const padded = (text) => text + ' '.repeat(20_000);

describe('the shortcuts of a walk through strings', () => {
  it('give the nodes that a plain walk of a small file gives', async () => {
    const rootOf = async (text) => unfoldedRoot((await open('a.json', text)).source.root(), { embedded: true });
    const describeNode = (at) => [pathOf(at), at.type, at.depth, at.key(), at.text(), at.hasChildren()];
    const property = fc.asyncProperty(records, async (items) => {
      const [text, plain, quick] = [JSON.stringify(items), [], []];
      const root = await rootOf(text);
      for (let node = root; node; node = nextInOrder(node, root)) plain.push(describeNode(node));
      await walk((await rootOf(padded(text))).cursor(new Task()), (at) => void quick.push(describeNode(at)));
      assert.deepEqual(quick, plain);
    });
    await fc.assert(property, seeded(300));
  });

  it('give a path the values that it finds in a small file', async () => {
    const property = fc.asyncProperty(records, async (items) => {
      const text = JSON.stringify([{ id: 1 }, ...items]);
      const found = (content) => printed('a.json', content, 'find', "$[*]['id','a','b.yaml',0]");
      assert.equal(await found(padded(text)), await found(text));
    });
    await fc.assert(property, seeded(50));
  });

  it('skip no object that has the member', async () => {
    const property = fc.asyncProperty(records, async (items) => {
      const text = padded(JSON.stringify([{ id: 1 }, ...items]));
      const found = (query) => printed('a.json', text, 'find', query, '--embedded', '--format', 'paths');
      assert.equal(await found('@.id'), await found('!(!@.id)'));
    });
    await fc.assert(property, seeded(50));
  });
});
