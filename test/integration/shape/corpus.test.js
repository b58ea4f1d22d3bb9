// The schema is judged by Ajv, and the declarations by the TypeScript compiler.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { assertSatisfied } from '../../unit/shape/declarations';
import { describeCorpus } from '../support';

describe('the schema and the declarations of a shape', function () {
  this.timeout(120_000);

  describeCorpus('of the real files', (corpus) => {
    it('are satisfied by them', () => {
      const names = fs.readdirSync(path.join(corpus, 'real')).filter((name) => name.includes('.'));
      assert.ok(names.length > 20);
      const files = names.map((name) => [name, fs.readFileSync(path.join(corpus, 'real', name))]);
      // The compiler is slow on the largest, so they are left to a long run.
      return assertSatisfied(files.filter(([, text]) => process.env.TREEWISE_RUNS || text.length < 200_000));
    });
  });
});
