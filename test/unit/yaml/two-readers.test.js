import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { stringify } from 'yaml';
import { ROOT, seeded } from '../support';
import { madeOf } from '../tree/support';
import { compare } from './two-readers';

describe('the two YAML libraries', () => {
  it('give the same tree for the sample', async () => {
    assert.ok(await compare(fs.readFileSync(path.join(ROOT, 'media/samples/values.yaml'), 'utf8')));
  });

  it('give the same tree for generated files', () => {
    const text = madeOf(['word', ' ', '\n', '1', '.', '#', ': ', '"', "'", '-', 'é', 'null']);
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof({ maxDepth: 3 }, text, fc.integer(), fc.array(tie('value')), fc.dictionary(text, tie('value'))),
    }));
    const style = fc.record({
      collectionStyle: fc.constantFrom('any', 'flow'),
      defaultStringType: fc.constantFrom('PLAIN', 'QUOTE_SINGLE', 'QUOTE_DOUBLE', 'BLOCK_LITERAL'),
      indentSeq: fc.boolean(),
    });
    const property = fc.asyncProperty(value, style, async (data, options) => {
      const shared = { data };
      fc.pre(await compare(stringify([shared, shared], options)));
    });
    return fc.assert(property, seeded(150));
  });
});
