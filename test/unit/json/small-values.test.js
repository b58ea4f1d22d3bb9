import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Written } from '../../../src/change/fragment';
import { digestOfText, ownDigest, withItem, withMember } from '../../../src/align/digest';
import { isSame } from '../../../src/align/equality';
import { run } from '../../../src/tree/routine';
import { open, seeded } from '../support';

// So few spellings make near misses and repeated keys common.
const { container } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom('1', '1.0', '"1"', "'1'", '"é"', '"\\u00e9"', 'null'),
    tie('container'),
  ),
  container: fc.oneof(
    fc.array(tie('value'), { maxLength: 3 }).map((items) => `[${items}]`),
    fc
      .array(fc.tuple(fc.constantFrom('"a"', '"b"', '"\\u0061"', 'b'), tie('value')), { maxLength: 3 })
      .map((members) => `{${members.map((member) => member.join(': '))}}`),
  ),
}));

function walkedDigest(value, ignoresOrder) {
  return [...value.entries()].reduce(
    (digest, [name, child]) => {
      const own = walkedDigest(child, ignoresOrder);
      return name === undefined ? withItem(digest, own, ignoresOrder) : withMember(digest, digestOfText(name), own);
    },
    ownDigest(value.type, value.text),
  );
}

describe('the shortcuts for small JSON values', () => {
  it('never disagree with a walk', async () => {
    const { root, task } = await open('a.json5', `[${[...new Set(fc.sample(container, seeded(400)))]}]`);
    const values = [...new Written(root).items()];
    let [digested, found] = [0, 0];
    for (const left of values) {
      for (const ignoresOrder of [false, true]) {
        const quick = left.node.quickDigest(ignoresOrder);
        if (quick !== undefined && ++digested) assert.equal(quick, walkedDigest(left, ignoresOrder));
      }
      for (const right of values) {
        if (left.node.isPlainlySame(right.node) && ++found) assert.ok(await run(isSame(left, right), task));
      }
    }
    assert.ok(digested > values.length && found >= values.length / 2);
  });
});
