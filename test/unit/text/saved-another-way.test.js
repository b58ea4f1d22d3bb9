import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { formatByName } from '../../../src/formats/registry';
import { open, ROOT, valueOf } from '../support';
import { flatLines, flattened, problemIn } from '../tree/support';

const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const WAYS = {
  'a byte order mark': (text) => `\ufeff${text}`,
  'CRLF line ends': (text) => text.replaceAll('\n', '\r\n'),
  'CR line ends': (text) => text.replaceAll('\n', '\r'),
  'UTF-16 LE': utf16,
  'UTF-16 BE': (text) => utf16(text).swap16(),
  'no last line end': (text) => text.trimEnd(),
  'spaces at line ends': (text) => text.replaceAll('\n', '  \n'),
};

for (const name of ['orders.json', 'events.jsonl', 'values.yaml']) {
  describe(`${name} saved another way`, () => {
    const text = fs.readFileSync(path.join(ROOT, 'media/samples', name), 'utf8').replace(/Leeds|low|shop/g, 'Café');
    const rows = (as, content, options) => flattened(as, content, { format: 'jsonl', all: true, ...options });

    for (const [way, save] of Object.entries(WAYS)) {
      it(`gives the same nodes and lines with ${way}`, async () => {
        assert.equal(await rows(name, save(text)), await rows(name, text));
        assert.equal(await rows('unnamed', save(text)), await rows(name, text));
      });
    }

    it('gives the same nodes with blank lines and an extension in capitals', async () => {
      assert.equal(
        await flattened(name.toUpperCase(), `\n${text.replaceAll('\n', '\n\n')}`),
        await flattened(name, text),
      );
    });

    it('gives the same nodes in Windows-1252 if that is named, and is refused otherwise', async () => {
      const bytes = Buffer.from(text, 'latin1');
      assert.deepEqual(await valueOf(name, bytes, { encoding: 'windows-1252' }), await valueOf(name, text));
      await assert.rejects(valueOf(name, bytes), /:\d+:\d+: the bytes here are not valid UTF-8.*--encoding/);
    });
  });
}

describe('encodings', () => {
  const latin1 = (text) => Buffer.from(text, 'latin1');

  it('names the place of the first byte that is not UTF-8', async () => {
    const mixed = Buffer.concat([Buffer.from('["é😀'), latin1('\x80"]')]);
    await assert.rejects(valueOf('a.json', mixed), /a\.json:1:6: .*not valid UTF-8/);
    await assert.rejects(valueOf('a.json', latin1(`[${'1,\n'.repeat(50_000)}"\xe9"]`)), /:50001:2: .*UTF-8/);
    await assert.rejects(valueOf('a.jsonc', latin1('// caf\xe9\n1')), /:1:7: .*UTF-8/);
    await assert.rejects(valueOf('a.toml', latin1('a = 1\n# caf\xe9\n')), /:2:6: .*UTF-8/);
  });

  it('blames the encoding where the second byte of a character looks like a backslash', async () => {
    const bytes = latin1('["\x83\x5c"]');
    await assert.rejects(valueOf('a.json', bytes), /:1:3: .*--encoding/);
    assert.deepEqual(await valueOf('a.json', bytes, { encoding: 'Shift_JIS' }), ['ソ']);
  });

  it('takes a line of JSON Lines that is not UTF-8 for one bad line', async () => {
    const bytes = latin1('"\xe9"\n1\n"\xe9"\n2\n');
    assert.deepEqual(await valueOf('a.jsonl', bytes, { skipBad: true }), [1, 2]);
    await assert.rejects(valueOf('a.jsonl', bytes), /:1:2: .*UTF-8/);
  });

  it('refuses bytes that the named encoding lacks, and a name that it does not know', async () => {
    await assert.rejects(valueOf('a.yaml', latin1('a: 1\nb: \x81 \n'), { encoding: 'shift_jis' }), /:2:4: .*shift_jis/);
    await assert.rejects(valueOf('a.yaml', 'a: 1', { encoding: 'klingon' }), /"klingon" is unknown/);
  });

  it('lets a byte order mark overrule the named encoding', async () => {
    assert.equal(await valueOf('a.json', '\ufeff"é"', { encoding: 'windows-1251' }), 'é');
  });

  it('keeps a character that straddles two chunks of UTF-16', async () => {
    const text = `${'x'.repeat(512 * 1024 - 2)}😀`;
    assert.equal(await valueOf('a.json', utf16(JSON.stringify(text))), text);
  });

  it('gives a block scalar LF line ends whatever the file has', async () => {
    assert.deepEqual(await flatLines('a.yaml', 'a: |\r\n  x\r\n  y\r\n'), ['$.a = "x\\ny\\n"']);
  });
});

describe('choosing the format', () => {
  it('goes by the language id, then the extension', () => {
    assert.equal(formatByName('a.json', 'dockercompose'), 'yaml');
    assert.equal(formatByName('a.GeoJSON', 'plaintext'), 'json');
    assert.equal(formatByName('a.ndjson', 'json'), 'jsonl');
    assert.equal(formatByName('folder.json/file'), undefined);
  });

  it('lets `as` override both', async () => {
    assert.deepEqual(await valueOf('a.json', 'a: b', { as: 'yaml', languageId: 'json' }), { a: 'b' });
  });

  const contents = {
    json: ['{"a":1}', '// note\n{}', '{a: 1}', '-1', '"text"', '[]'],
    jsonl: ['{"a":1}\n{"a":2}\n'],
    yaml: [
      'a: 1',
      '# note\n{}',
      '- 1',
      '"a": 1',
      '[a, b]',
      '2026-01-01: x',
      '---\n- 1',
      'Two words: x',
      '<<: {a: 1}',
      'a=b: 1\nc: 2',
    ],
  };
  for (const [format, texts] of Object.entries(contents)) {
    it(`knows ${format} by its content`, async () => {
      for (const text of texts) assert.equal((await open('config', text)).source.format, format, text);
    });
  }

  it('does not pass broken JSON off as YAML', async () => {
    assert.match((await problemIn(valueOf('config', '{"a": tru}'))).cause, /expected a value/);
  });
});
