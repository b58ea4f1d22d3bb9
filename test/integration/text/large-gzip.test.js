import assert from 'node:assert/strict';
import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import { openSource } from '../../../src/engine/open';
import { MB } from '../../../src/tree/limits';
import { Task } from '../../../src/tree/task';
import { open } from '../../unit/support';
import { problemIn } from '../../unit/tree/support';

/** Members in a row are one stream, so a great size costs little to make. */
const repeated = (text, megabytes) => Buffer.concat(Array(megabytes).fill(gzipSync(Buffer.alloc(MB, text))));

describe('a file that is compressed with gzip', () => {
  it('is refused as soon as it passes the limit of what it holds', async () => {
    for (const name of ['a.toml.gz', 'a.gz']) {
      assert.match((await problemIn(open(name, repeated('a = 1\n', 20_000)))).cause, /past the limit of 8 MB for TOML/);
    }
    assert.match((await problemIn(open('a.json.gz', repeated('\0', 20_000)))).cause, /zero bytes/);
  });

  describe('and is large', function () {
    if (!fs.existsSync('/proc/self/fd')) return it('skipped: only Linux lists the open files');
    const temporaryFiles = () =>
      fs.readdirSync('/proc/self/fd').filter((fd) => {
        const file = `/proc/self/fd/${fd}`;
        return fs.existsSync(file) && /treewise-.*\(deleted\)/.test(fs.readlinkSync(file));
      }).length;

    it('is refused as a bomb, and leaves no temporary file', async () => {
      const before = temporaryFiles();
      assert.match((await problemIn(open('a.json.gz', repeated('[0],', 20_000)))).cause, /gzip bomb/);
      assert.equal(temporaryFiles(), before);
    });

    it('has its temporary file, which has no name, go when the work is cancelled', async () => {
      const [before, controller] = [temporaryFiles(), new AbortController()];
      const onProgress = () => temporaryFiles() > before && controller.abort();
      const input = { name: 'a.json.gz', content: repeated(' ', 400) };
      const opening = openSource(input, new Task({ signal: controller.signal, onProgress }), { warn() {} });
      assert.deepEqual([(await problemIn(opening)).code, temporaryFiles()], ['cancelled', before]);
    });
  });
});
