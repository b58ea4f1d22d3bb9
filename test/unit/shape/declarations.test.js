// The schema is judged by Ajv, and the declarations by the TypeScript compiler.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { seeded } from '../support';
import { named, shaped } from './support';
import { assertSatisfied, typeErrors, validatorOf } from './declarations';

const ODD_NAMES = ['a', 'b', 'items', 'record', 'Root', 'root', 'toString', 'constructor', '', '1', 'a b', 'é\u2028"'];

describe('the schema and the declarations of a shape', function () {
  this.timeout(120_000);

  it('are satisfied by generated documents', async () => {
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom(1, 2.5, 'a', null, true),
        fc.array(tie('value'), { maxLength: 4 }),
        fc.dictionary(fc.constantFrom(...ODD_NAMES), tie('value'), { maxKeys: 4 }),
        fc.array(tie('value'), { maxLength: 2 }).map((some) => named(101, (nth) => some[nth] ?? 0)),
      ),
    }));
    const documents = fc.sample(fc.oneof(value, fc.array(value)), seeded(20));
    await assertSatisfied(documents.map((document) => ['a.json', JSON.stringify(document)]));
  });

  it('are satisfied by the JSON of loops, infinities and other spellings', () =>
    assertSatisfied([
      ['a.yaml', 'a: &a {self: *a}\nb: [.inf, 1]\nc: [0x1E, 0o7]\nd: .nan\ne: [1, 1e-3]\n---\nf: !Ref x\n'],
      ['a.json5', '{a: [NaN, +1, .5], b: [0xE], a: "again"}'],
    ]));

  it('refuse a missing member and another type', async () => {
    const shape = await shaped('a.json', '[{"id":1,"tags":["a"]},{"id":2}]');
    const [validate, types] = [await validatorOf(shape), await shape.as('typescript')];
    const wrong = [[{ tags: [] }], [{ id: '1' }], [{ id: 1, tags: [1] }]];
    assert.deepEqual(
      wrong.map((value) => validate(value)),
      [false, false, false],
    );
    assert.equal(typeErrors(wrong.map((value) => ({ types, value }))).length, 3);
  });
});
