import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { writeAllOrNone, writeAtomically } from '../../../src/engine/atomic-file';
import { folderWith } from '../support';

const writing = (text) => (write) => write(text);

describe('an output file', () => {
  let folder;
  const at = (name) => path.join(folder, name);
  const read = (name) => fs.readFileSync(at(name), 'utf8');
  beforeEach(
    () =>
      (folder = folderWith({ a: 'old text', b: 'old', dangling: { link: 'd/next' }, 'd/next': { link: '../target' } })),
  );
  afterEach(() =>
    assert.deepEqual(
      fs.readdirSync(folder).filter((name) => name.endsWith('.partial')),
      [],
    ),
  );

  it('is written through links that lead to nothing yet', async () => {
    await writeAtomically(at('dangling'), writing('new'));
    assert.deepEqual([read('target'), fs.readlinkSync(at('dangling'))], ['new', 'd/next']);
  });

  it('stays one file with its hard links, as it grows and as it shrinks', async () => {
    fs.linkSync(at('a'), at('twin'));
    for (const text of ['a much longer text', 'short']) {
      await writeAtomically(at('a'), writing(text));
      assert.deepEqual([read('a'), read('twin')], [text, text]);
    }
  });

  it('keeps its owner and its mode', async function () {
    // Only root can give a file away.
    if (process.getuid?.() !== 0) this.skip();
    fs.chownSync(at('a'), 1234, 5678);
    fs.chmodSync(at('a'), 0o2750);
    await writeAtomically(at('a'), writing('new'));
    const { uid, gid, mode } = fs.statSync(at('a'));
    assert.deepEqual([uid, gid, mode & 0o7777], [1234, 5678, 0o2750]);
  });

  it('stays whole, as do the others, when the disk fills up under one of several', async () => {
    const full = () => {
      throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC', syscall: 'write' });
    };
    await assert.rejects(
      writeAllOrNone([
        [at('a'), writing('new')],
        [at('b'), full],
      ]),
      /b: the disk is full/,
    );
    assert.deepEqual([read('a'), read('b')], ['old text', 'old']);
  });
});
