import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Task } from '../../../src/tree/task';
import { folderWith } from '../../unit/support';
import { by, gridOf } from '../../unit/grid/support';

describe('a grid', () => {
  it('reports the progress of a long sort, and stays as it was if that is cancelled', async () => {
    const file = path.join(folderWith(), 'a.jsonl');
    fs.writeFileSync(file, Array.from({ length: 200_000 }, (_, n) => `{"n":${(n * 7919) % 200_000}}\n`).join(''));
    const { arrange, rows } = await gridOf('a.jsonl', { path: file });
    await arrange();
    const controller = new AbortController();
    const task = new Task({ signal: controller.signal, onProgress: (done) => done > 0.7 && controller.abort() });
    await assert.rejects(arrange({ sort: by('n', true) }, task), /cancelled/);
    assert.equal((await rows(199_900)).at(-1).heading, '199999');
    await arrange({ sort: by('n', true) });
    assert.deepEqual((await rows())[0].cells[0], ['199999', 'number']);
  });
});
