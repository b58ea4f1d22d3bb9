import assert from 'node:assert/strict';
import { diffLines, diffOf, diffText } from './support';

const pod = (name, n = 1) => `kind: Pod\nmetadata:\n  name: ${name}\nn: ${n}\n`;
const documents = (...texts) => texts.join('---\n');
const records = (ids) => [...ids].map((id) => ({ id }));

describe('diff', () => {
  describe('of values', () => {
    it('compares numbers by their exact value', async () => {
      assert.deepEqual(await diffLines('json+yaml', '[1.0,1e3,-0,31,0.50]', '[1, 1000, 0, 0x1F, .5]'), []);
      assert.equal(
        (await diffLines('json', '[0.1,9007199254740992]', '[0.10000000000000001,9007199254740993]')).length,
        2,
      );
    });

    it('shows a tag that is the only difference', async () => {
      assert.deepEqual(await diffLines('yaml', 'a: !Ref x', 'a: x'), ['~ $.a = !Ref "x" -> "x"']);
    });

    it('goes by the last of duplicate keys, however they are spelled', async () => {
      assert.deepEqual(await diffLines('json', '{"a":1,"a":2}', '{"a":2}'), []);
      assert.deepEqual(await diffLines('json', '{"a":1,"a":2}', '{"a":2,"a":1}'), ['~ $.a = 2 -> 1']);
      assert.deepEqual(await diffLines('json', '{"a":1,"\\u0061":2}', '{"\\u0061":2,"a":1}'), ['~ $.a = 2 -> 1']);
    });

    it('tells loops apart by where they lead', async () => {
      const loop = (to) => `a: &a {b: &b {c: *${to}}}`;
      assert.deepEqual(await diffLines('yaml', loop('a'), loop('a')), []);
      assert.deepEqual(await diffLines('yaml', loop('a'), loop('b')), ['~ $.a.b.c = "[cycle]" -> "[cycle]"']);
    });

    it('compares two subtrees, with the paths of their files', async () => {
      const options = { leftAt: '$.en', rightAt: '$.ja', only: ['added', 'removed'] };
      const lines = await diffLines('yaml', 'en: {yes: Yes, no: No}', 'ja: {yes: はい, odd: 変}', options);
      assert.deepEqual(lines, ['+ $.ja.odd = "変"', '- $.en.no = "No"']);
      await assert.rejects(diffLines('yaml', 'en: {}', 'fr: {}', options), /right\.yaml: nothing at \$\.ja/);
    });
  });

  describe('of arrays', () => {
    it('moves the fewest records, and looks inside those too', async () => {
      assert.deepEqual(await diffOf(records('abcde'), records('bcdea')), ['> $[4] from $[0]']);
      const lines = await diffOf([{ id: 1, v: 1 }, { id: 2 }, { id: 3 }], [{ id: 2 }, { id: 3 }, { id: 1, v: 2 }]);
      assert.deepEqual(lines, ['> $[2] from $[0]', '~ $[2].v = 1 -> 2']);
    });

    it('does not take a record with another key for an edit', async () => {
      assert.deepEqual(await diffOf(records('a'), records('b')), ['- $[0] = {"id":"a"}', '+ $[0] = {"id":"b"}']);
      assert.deepEqual(await diffOf([{ id: 1 }], [{ id: '1' }]), ['- $[0] = {"id":1}', '+ $[0] = {"id":"1"}']);
    });

    it('takes a composite key, and names items by it', async () => {
      const ports = (to) => [
        { port: 53, protocol: 'TCP' },
        { port: 53, protocol: 'UDP', to },
      ];
      const lines = await diffOf(ports(1), ports(2).reverse(), {
        key: 'port+protocol',
        names: true,
        ignoreOrder: true,
      });
      assert.deepEqual(lines, ['~ $[0](53+UDP).to = 1 -> 2']);
    });

    it('pairs what is left in a gap in order, and gives a removal its place on the left', async () => {
      const lines = await diffOf([0, [1], { a: 1, b: 1 }, 7, [9]], [[1], { a: 2 }, [9]]);
      assert.deepEqual(lines, ['- $[0] = 0', '~ $[1].a = 1 -> 2', '- $[2].b = 1', '- $[3] = 7']);
    });

    it('finds equal items across formats and spellings', async () => {
      const left = '[{"a":1.0,"é":"\\u0078"},{"b":[true,null,{}]}]';
      assert.deepEqual(await diffLines('json+yaml', left, '[{z: 0}, {é: x, a: 1}, {b: [true, ~, {}]}]'), [
        '+ $[0] = {"z":0}',
      ]);
    });

    it('counts repeats where order is ignored, at any depth', async () => {
      const options = { ignoreOrder: true };
      assert.deepEqual(
        await diffOf(
          [
            [1, 2],
            [3, [4, 5]],
          ],
          [
            [[5, 4], 3],
            [2, 1],
          ],
          options,
        ),
        [],
      );
      assert.deepEqual(await diffOf([2, 1, 2], [2, 1], options), ['- $[2] = 2']);
    });
  });

  describe('of documents', () => {
    it('adds, removes and moves them by name', async () => {
      const [left, right] = [
        documents(pod('a'), pod('b'), pod('c'), pod('d')),
        documents(pod('d'), pod('a'), pod('c', 2), pod('e')),
      ];
      const lines = (await diffLines('yaml', left, right, { names: true })).map((line) => line.replace(/ = {.*/, ''));
      assert.deepEqual(lines, [
        '> $[0](Pod/d) from $[3]',
        '- $[1](Pod/b)',
        '~ $[2](Pod/c).n = 1 -> 2',
        '+ $[3](Pod/e)',
      ]);
    });

    it('pairs a single document with one of several', async () => {
      const lines = await diffLines('yaml', documents(pod('a'), pod('b')), pod('b', 2), {
        names: true,
        only: ['changed'],
      });
      assert.deepEqual(lines, ['~ $(Pod/b).n = 1 -> 2']);
      assert.deepEqual(await diffLines('yaml', 'a: 1\n', 'a: 1\n---\nb: 2\n'), ['+ $[1] = {"b":2}']);
    });

    it('pairs two single ones whatever their names, unless their kinds differ', async () => {
      assert.deepEqual(await diffLines('yaml', pod('a'), pod('b')), ['~ $.metadata.name = "a" -> "b"']);
      const lines = await diffLines('yaml', pod('a'), pod('a').replace('Pod', 'Job'));
      assert.deepEqual(
        lines.map((line) => line.slice(0, 4)),
        ['- $ ', '+ $ '],
      );
    });

    it('finds nothing between several documents and the JSON array of them', async () => {
      assert.deepEqual(await diffLines('yaml+json', 'a: 1\n---\nb: 2\n', '[{"a":1},{"b":2}]'), []);
    });
  });

  describe('with something to ignore', () => {
    it('leaves out a pair if a query of any form matches on either side', async () => {
      const ignore = ['value == "x"', 'stamp', '$.c'];
      assert.deepEqual(await diffOf({ a: 'x', b: 1, stamp: [1], c: 1 }, { a: 'y', b: 2, stamp: [2] }, { ignore }), [
        '~ $.b = 1 -> 2',
      ]);
    });

    it('lines items up as if the ignored parts were not there', async () => {
      const events = (at, ...kinds) => kinds.map((kind) => ({ kind, at }));
      const ignore = ['$..at'];
      assert.deepEqual(await diffOf(events(1, 'a', 'b'), events(2, 'n', 'a', 'b'), { ignore }), [
        '+ $[0] = {"kind":"n","at":2}',
      ]);
      assert.deepEqual(await diffOf(events(1, 'a', 'b'), events(2, 'b', 'a'), { ignore, ignoreOrder: true }), []);
      assert.deepEqual(await diffOf(['x', 5], [6], { ignore: ['value == "x"'] }), ['~ $[0] = 5 -> 6']);
    });

    it('does not pair records by a member that is ignored', async () => {
      assert.deepEqual(await diffOf([{ id: 1, name: 'a' }], [{ id: 2, name: 'a' }], { ignore: ['$..id'] }), []);
    });

    it('does not let an ignored record make another seem to move', async () => {
      assert.deepEqual(await diffOf(records('xya'), records('axy'), { ignore: ['@.id != "a"'] }), []);
    });
  });

  describe('of hard inputs', () => {
    it('refuses a template, whose skipped lines could hide a change', async () => {
      await assert.rejects(
        diffText('yaml', 'a: 1\n', '{{- if .x }}\na: 1\n'),
        /right\.yaml: this is a Helm or Jinja template/,
      );
    });
  });
});
