import assert from 'node:assert/strict';
import { format } from '../../unit/format/support';
import { valueOf } from '../../unit/support';
import { describeCorpus } from '../support';
import { documentsOf } from './corpus';

/** Sums up all but space, commas and the digit of a block scalar's header, so a lost comment or quote shows. */
function marksOf(content) {
  const marks = String(content)
    .replace(/([|>][+-]?)\d/g, '$1')
    .replace(/[\s,]+/g, '');
  return [marks.length, Buffer.from(marks).reduce((sum, byte) => sum + byte, 0)];
}

describeCorpus('format on the public files', (corpus) => {
  for (const options of [{ indent: 3 }, { sortKeys: true }]) {
    it(`keeps every value and comment, and changes nothing the second time, with ${JSON.stringify(options)}`, async () => {
      let count = 0;
      for (const [name, content] of documentsOf(corpus)) {
        // The suites have cases without a document, and one real file is a Helm template.
        const value = await valueOf(name, content).catch((error) => assert.equal(error.problem.code, 'empty', name));
        if (name.includes('helm-template')) continue;
        const { bytes } = await format(name, content, options);
        if (value !== undefined) assert.deepEqual(await valueOf(name, bytes), value, name);
        if (!options.sortKeys) assert.deepEqual(marksOf(bytes), marksOf(content), name);
        assert.equal((await format(name, bytes, options)).isChanged, false, name);
        count++;
      }
      assert.ok(count > 1000);
    });
  }
});
