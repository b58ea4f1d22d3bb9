import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { lines, serving } from '../serving';
import { folderWith, open, valueOf } from '../support';
import { problemIn } from '../tree/support';
import { treewise } from '../command-line';
const NOISY = Array.from({ length: 4000 }, (_, id) => `{"id":${id},"x":"${randomBytes(24).toString('hex')}"}\n`).join(
  '',
);

describe('a file that is compressed with gzip', () => {
  const contents = {
    json: ['{"a":"é"}', { a: 'é' }],
    jsonl: ['1\n2\n', [1, 2]],
    yaml: ['a: 1\n', { a: 1 }],
    toml: ['a = 1\n', { a: 1 }],
    xml: [Buffer.from('\ufeff<a>é</a>', 'utf16le'), { a: 'é' }],
    csv: ['id,parent\n1,\n', [{ id: '1', parent: '', children: [] }]],
  };
  for (const [extension, [content, value]] of Object.entries(contents)) {
    it(`is read as the ${extension} that it holds, by its name or by its content`, async () => {
      const names = [
        `a.${extension}.gz`,
        `A.${extension}.GZ`,
        `a.${extension}`,
        ...(extension === 'jsonl' ? [] : ['a.gz', 'a']),
      ];
      for (const name of names) assert.deepEqual(await valueOf(name, gzipSync(content)), value, name);
    });
  }

  it('has all its members read, and warns of data after the zeros that end them', async () => {
    const members = [gzipSync(NOISY), gzipSync('1\n')];
    for (const [tail, warned] of [
      ['', 0],
      ['\0'.repeat(70_000), 0],
      ['\0 2\n', 1],
      ['\0 2\n'.repeat(70_000), 1],
    ]) {
      const { root, warnings } = await open('a.jsonl.gz', Buffer.concat([...members, Buffer.from(tail)]));
      assert.deepEqual([root.childCount(), warnings.length], [4001, warned]);
    }
  });

  it('is an error if it is cut short or damaged', async () => {
    const whole = gzipSync(NOISY);
    for (const end of [2, 500, -1])
      assert.match((await problemIn(open('a.gz', whole.subarray(0, end)))).cause, /cut short/);
    assert.match((await problemIn(open('a.gz', Buffer.concat([whole, Buffer.from('2\n')])))).cause, /damaged/);
    whole[whole.length - 6] ^= 1;
    assert.match((await problemIn(open('a.gz', whole))).cause, /gzip data is damaged/);
  });

  it('may have line ends after it, unless it is cut short before them', async () => {
    for (const text of ['[1]', NOISY]) {
      for (const space of ['\n', '\r\n', ' \n\n']) {
        const followed = (packed) => Buffer.concat([packed, Buffer.from(space)]);
        assert.deepEqual((await open('a.json.gz', followed(gzipSync(text)))).warnings, []);
        await assert.rejects(open('a.json.gz', followed(gzipSync(text).subarray(0, -5))), /gzip data is/);
      }
    }
  });

  it('shows in the sidebar as far as it goes, and cannot be edited there', async () => {
    const folder = folderWith({ 'cut.gz': gzipSync(NOISY).subarray(0, 300), 'whole.gz': gzipSync('{"a":1}') });
    const cut = await serving('a.jsonl.gz', { path: path.join(folder, 'cut.gz') });
    assert.deepEqual(
      cut.state.problems.map(({ cause }) => cause),
      ['the gzip data is cut short'],
    );
    assert.match(lines(await cut.ask('list', { at: '$[0]' }))[0], /^id \| 0/);
    const { state } = await serving('a.json', { path: path.join(folder, 'whole.gz') });
    assert.deepEqual([state.isGzip, state.isEditable, state.problems], [true, false, []]);
  });

  describe('on the command line', () => {
    const packed = gzipSync('{"a":1}');
    const cwd = folderWith({ 'a.json.gz': packed, 'hidden.json': packed, 'b.json': '{"a":2}' });
    const run = (args, input) => treewise(args.split(' '), { cwd, input });

    it('is compared, from a pipe too', async () => {
      assert.equal((await run('diff - b.json', packed)).stdout, '~ $.a = 1 -> 2\n');
    });

    for (const args of [
      'set a.json.gz $.a 2 -i',
      'merge hidden.json b.json -o hidden.json',
      'merge b.json b.json -o a.json.gz',
      'set b.json $.a 3 -o hidden.json',
      'merge3 b.json a.json.gz b.json',
    ]) {
      it(`is never written: ${args}`, async () => {
        const { status, stderr } = await run(args);
        assert.deepEqual([status, /gzip is read, not written/.test(stderr)], [2, true], stderr);
        for (const name of ['a.json.gz', 'hidden.json'])
          assert.deepEqual(fs.readFileSync(path.join(cwd, name)), packed);
      });
    }
  });
});
