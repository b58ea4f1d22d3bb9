import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { rowsOf } from '../../unit/table/tables';
import { describeCorpus } from '../support';
const AS_ROWS = { rows: true };

describeCorpus('a published taxonomy', (corpus) => {
  it('has one root and 252 rows', async () => {
    const rows = await rowsOf('a.json', fs.readFileSync(path.join(corpus, 'real/parent-id-flare.json')), AS_ROWS);
    assert.deepEqual([rows.length, rows.filter((row) => !row.includes('/'))], [252, ['1']]);
  });
});
