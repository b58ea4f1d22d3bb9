import assert from 'node:assert/strict';
import fc from 'fast-check';
import { openRevision } from '../../../src/engine/editable';
import { keyOrder } from '../../../src/operations/edit/arranging';
import { sortedThroughout } from '../../../src/operations/format/sort-keys';
import { Task } from '../../../src/tree/task';
import { seeded } from '../support';

async function sorted(name, text) {
  const task = new Task();
  const revision = await openRevision({ name, content: Buffer.from(text) }, task, { isLiteral: true });
  return (await sortedThroughout(revision, keyOrder(), task)).text;
}

describe('a sort that leaves the layout alone', () => {
  for (const [name, text, expected] of [
    ['a.jsonc', '{ /* B */ "b": 1, /* A */ "a": 2 }', '{ /* A */ "a": 2, /* B */ "b": 1 }'],
    [
      'a.jsonc',
      '{\n  // over b\n  /* B */ "b": 1, // by b\n  /* A */ "a": 2\n}',
      '{\n  /* A */ "a": 2,\n  // over b\n  /* B */ "b": 1 // by b\n}',
    ],
    ['a.jsonc', '{"c": 1, "b": 2, "a": 3 /* A */}', '{/* A */ "a": 3, "b": 2, "c": 1}'],
  ]) {
    it(`moves the comments of ${JSON.stringify(text)} with their entries`, async () => {
      assert.equal(await sorted(name, text), expected);
    });
  }

  for (const [name, tokens, gaps] of [
    ['a.jsonc', '{|"c"|:|1|,|"b":|{|"z": 1|,|"y": [1]|}|,|"d": {|}|,|"a": 2|}', ['/* @ */', '// @\n', '/* @\n */']],
    ['a.yaml', 'k: {|c: 1,|b: {z: 1,|y: [1]|},|d: {},|a: 2|}', [' # @\n  ']],
    ['a.toml', 'k = {|c = 1,|b = {|z = 1,|y = [1]|},|d = {},|a = 2|}', [' # @\n']],
  ]) {
    it(`keeps each comment of ${name} once, wherever it stands between brackets`, () => {
      const parts = tokens.split('|');
      const gap = fc.array(fc.constantFrom(' ', '\n  ', '\n\n  ', ...gaps), { maxLength: 2 });
      const commentsIn = (text) => text.match(/C\d+/g)?.sort();
      const spaces = fc.array(gap, { minLength: parts.length - 1, maxLength: parts.length - 1 });
      const property = fc.asyncProperty(spaces, async (between) => {
        let count = 0;
        const text = parts
          .map((part, nth) => part + (between[nth]?.join('') ?? ''))
          .join('')
          .replaceAll('@', () => `C${count++}`);
        const result = await sorted(name, text).catch((error) => `${error.message} in ${JSON.stringify(text)}`);
        assert.equal(result.match(/\b[a-dyz]\b/g).join(''), 'abyzcd', result);
        assert.deepEqual(commentsIn(result), commentsIn(text));
      });
      return fc.assert(property, seeded(200));
    });
  }
});
