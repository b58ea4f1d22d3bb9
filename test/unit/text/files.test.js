import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { writeAtomically } from '../../../src/engine/atomic-file';
import { flatten } from '../../../src/operations/flatten/flatten';
import { ByteLocator } from '../../../src/text/byte-locator';
import { memoryBytes, readRange, spooledBytes } from '../../../src/text/bytes';
import { linesOf } from '../../../src/text/lines';
import { TextLocator } from '../../../src/text/text-locator';
import { folderWith } from '../support';
import { printed, problemIn } from '../tree/support';

const MB = 1024 * 1024;
const onPosix = process.platform === 'win32' ? it.skip : it;

describe('a file that changes while it is read', () => {
  const text = `"${'x'.repeat(1000)}"\n`.repeat(2000);
  const changes = {
    cut: (file) => fs.truncateSync(file, MB),
    grown: (file) => fs.appendFileSync(file, '1\n'),
    rewritten: (file) => fs.writeFileSync(file, text.replaceAll('x', 'y')),
    'replaced by one of the same size and time'(file) {
      fs.writeFileSync(`${file}.new`, text.replaceAll('x', 'y'));
      fs.utimesSync(`${file}.new`, 1000, 1000);
      fs.renameSync(`${file}.new`, file);
    },
    deleted: (file) => fs.rmSync(file),
  };
  for (const [name, change] of Object.entries(changes)) {
    it(`is an error when it is ${name}`, async () => {
      const file = path.join(folderWith({ 'a.jsonl': text }), 'a.jsonl');
      fs.utimesSync(file, 1000, 1000);
      const changeThenFlatten = (...parts) => (change(file), flatten(...parts));
      const { cause } = await problemIn(
        printed(changeThenFlatten, { name: 'a.jsonl', path: file }, { format: 'paths' }),
      );
      assert.match(cause, name === 'deleted' ? /no such file/ : /changed while/);
    });
  }
});

describe('large piped input', () => {
  const megabytes = (count) => Array.from({ length: count }, (_, nth) => Buffer.alloc(MB, nth));

  onPosix('goes to a temporary file that has no name to leave behind', async () => {
    const [before, folder] = [os.tmpdir(), folderWith()];
    process.env.TMPDIR = folder;
    const bytes = await spooledBytes(megabytes(34)).finally(() => (process.env.TMPDIR = before));
    assert.equal(bytes.inMemory, false);
    assert.deepEqual([...readRange(bytes, 33 * MB - 1, 2)], [32, 33]);
    assert.deepEqual(fs.readdirSync(folder), []);
    bytes.close();
    assert.throws(() => readRange(bytes, 0, 1), /closed/);
  });
});

describe('writing a file atomically', () => {
  const contentOf = (folder) =>
    fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')]);

  it('keeps the old content until the new is whole', async () => {
    const folder = folderWith({ out: 'old' });
    await writeAtomically(path.join(folder, 'out'), (write) => {
      write('new');
      assert.equal(fs.readFileSync(path.join(folder, 'out'), 'utf8'), 'old');
    });
    assert.deepEqual(contentOf(folder), [['out', 'new']]);
  });

  it('leaves nothing new after a failure', async () => {
    const folder = folderWith({ out: 'old' });
    for (const name of ['out', 'other']) {
      await problemIn(
        writeAtomically(path.join(folder, name), (write) => (write('half'), Promise.reject(new Error('no')))),
      );
    }
    assert.deepEqual(contentOf(folder), [['out', 'old']]);
  });

  onPosix('keeps the mode, and writes where a link leads', async () => {
    const folder = folderWith({ real: 'old', link: { link: 'real' } });
    fs.chmodSync(path.join(folder, 'real'), 0o660);
    await writeAtomically(path.join(folder, 'link'), (write) => write('new'));
    assert.ok(fs.lstatSync(path.join(folder, 'link')).isSymbolicLink());
    assert.equal(fs.readFileSync(path.join(folder, 'real'), 'utf8'), 'new');
    assert.equal(fs.statSync(path.join(folder, 'real')).mode & 0o777, 0o660);
  });

  it('names the target when its folder is missing', async () => {
    const file = path.join(folderWith(), 'no', 'out');
    assert.deepEqual(await problemIn(writeAtomically(file, () => {})), {
      code: 'file',
      cause: 'no such file or folder',
      file,
    });
  });
});

describe('text of many blocks', () => {
  const text = `${'é😀 x\r\n\ra\n'.repeat(90_000)}${'long'.repeat(300_000)}\nend`;

  it('has the same places in bytes as in a string', () => {
    const [inBytes, inText] = [new ByteLocator(memoryBytes(Buffer.from(text))), new TextLocator(text)];
    for (let offset = text.length; offset > 0; offset -= 45_007) {
      if (!text.slice(offset).isWellFormed()) continue;
      const byteOffset = Buffer.byteLength(text.slice(0, offset));
      assert.deepEqual(inBytes.placeOf(byteOffset), inText.placeOf(offset));
      assert.equal(inBytes.offsetOf(inText.placeOf(offset)), byteOffset);
    }
  });

  it('splits into the same lines', () => {
    const lines = [...linesOf(memoryBytes(Buffer.from(text)), 'a', assert.fail)];
    assert.ok(lines.join('|') === text.replace(/\r\n?|\n/g, '|'));
  });
});
