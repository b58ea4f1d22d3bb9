import assert from 'node:assert/strict';
import { outsideSecrets } from '../../../src/protocol/addresses';
import { TextLocator } from '../../../src/text/text-locator';
import { lines, serving } from '../serving';
import { base64, secretWith } from './support';

const MAP = 'data:\n  app.yaml: |\n      # top\n      b: 1 # one\n      list:\n        - x\n        - z\n  other: 2\n';
const APP = "$.data['app.yaml']";

/** A file in the service, which takes edits as the editor would make them. */
async function opened(name, first) {
  const { ask, load, state } = await serving(name, first);
  let [text, { version }] = [first, state];
  const addressOf = async (path) => (await ask('locate', { path, isForEdit: true })).address;
  async function edit(path, request) {
    const addresses = [await addressOf(path)];
    const plan = await ask('planEdit', { addresses, version, shown: text, edit: request });
    const locator = new TextLocator(text);
    for (const { start, end, text: added } of plan.edits?.toReversed() ?? [])
      text = text.slice(0, locator.offsetOf(start)) + added + text.slice(locator.offsetOf(end));
    ({ version } = await load(text));
    return { ...plan, text };
  }
  return { ask, load, addressOf, edit };
}

describe('the rows in a string', () => {
  it('are listed below the marked string, and know their place in a literal block', async () => {
    const { ask } = await serving('c.yaml', MAP);
    assert.equal(lines(await ask('list', { at: 'data' }))[0], 'app.yaml | 2 keys | YAML in a string');
    assert.deepEqual(lines(await ask('list', { at: APP })), ['b | 1', 'list | 2 items · "x", "z"']);
    assert.deepEqual((await ask('whereabouts', { at: `${APP}.list[1]` })).entryStart, { line: 7, column: 11 });
    const place = { line: 4, column: 7 };
    assert.equal((await ask('nodeAt', { from: place, to: place })).path, `${APP}.b`);
  });

  for (const [path, request, old, text, selected] of [
    ['.b', { verb: 'set', value: { text: '2' } }, 'b: 1', 'b: 2', 'b'],
    ['.b', { verb: 'rename', name: 'c' }, 'b: 1', 'c: 1', 'c'],
    ['', { verb: 'addChild', name: 'c', value: { text: '3' } }, '- z\n', '- z\n      c: 3\n', 'c'],
    ['.list[0]', { verb: 'addSibling', value: { text: 'w' } }, '- x\n', '- x\n        - w\n', 1],
    ['.list[0]', { verb: 'duplicate' }, '- x\n', '- x\n        - x\n', 1],
    ['.list[0]', { verb: 'delete' }, '        - x\n', '', 0],
    ['.list[1]', { verb: 'moveUp' }, '- x\n        - z', '- z\n        - x', 0],
    ['.list', { verb: 'paste', copied: '7' }, '- z\n', '- z\n        - 7\n', 2],
  ])
    it(`take ${request.verb}`, async () => {
      const result = await (await opened('c.yaml', MAP)).edit(APP + path, request);
      assert.deepEqual([result.text, result.selected.at(-1)[1]], [MAP.replace(old, text), selected]);
    });

  it('are copied out of the string with their comments, and dragged only within it', async () => {
    const { ask, addressOf, edit } = await opened('c.yaml', MAP);
    const onto = await addressOf('$.data.other');
    await assert.rejects(edit(`${APP}.b`, { verb: 'move', onto }), /use Cut and Paste/);
    const copied = await ask('clip', { addresses: [await addressOf(`${APP}.b`)] });
    assert.match((await edit('$.data', { verb: 'paste', copied })).text, /other: 2\n.*^ {2}b: 1 # one\n$/ms);
  });

  it('keep their identity when the text is typed in', async () => {
    const { ask, load, addressOf } = await opened('c.yaml', MAP);
    const address = await addressOf(`${APP}.list[1]`);
    await load(MAP.replace('- x', '- new\n        - x'));
    assert.equal((await ask('describe', { address })).path, `${APP}.list[2]`);
  });

  it('are searched from the row of their string', async () => {
    const { ask } = await serving('c.yaml', MAP);
    const { address, rows } = await ask('list', { at: 'data' });
    const top = { ...address, steps: [...address.steps, rows[0].step] };
    for (const query of ['z', '$..list[1]', 'value == "z"']) {
      const { matches } = await ask('firstMatches', { address: top, query });
      assert.deepEqual(
        matches.map(({ shortPath }) => shortPath),
        [`${APP}.list[1]`],
      );
    }
  });
});

describe('a Secret in the service', () => {
  const SECRET = `${secretWith({ password: 'hunter2', db: '{"pin": 4711}' })}  binary: /w==\n`;

  async function revealed(ask, nth) {
    const hidden = await ask('list', { at: 'data' });
    const listing = await ask('list', { at: 'data', revealed: [hidden.rows[nth].id] });
    return {
      hidden,
      listing,
      address: { ...listing.address, steps: [...listing.address.steps, listing.rows[nth].step] },
    };
  }

  it('decodes only the rows that were revealed', async () => {
    const { ask } = await serving('s.yaml', SECRET);
    const { hidden, listing } = await revealed(ask, 0);
    assert.doesNotMatch(JSON.stringify(hidden), /hunter2|pin/);
    assert.deepEqual(
      hidden.rows.map(({ canReveal }) => canReveal),
      [true, true, undefined],
    );
    assert.equal(lines(listing)[0], 'password | "hunter2" | decoded text');
    assert.deepEqual((await ask('list', { at: 'data.db' })).rows, []);
    assert.equal((await ask('facts', { at: 'data.password' })).text, undefined);
  });

  it('gives an agent, an export and stored state nothing of a revealed secret', async () => {
    const { ask, load } = await serving('s.yaml', SECRET);
    const { address } = await revealed(ask, 1);
    const inner = await ask('list', { address });
    const pin = { ...address, steps: [...inner.address.steps, inner.rows[0].step] };
    await assert.rejects(ask('locate', { path: '$.data.db.pin' }), /is a secret/);
    await assert.rejects(
      ask('toText', { job: { source: 1, address, show: { format: 'json' } }, most: 99 }),
      /not exported/,
    );
    const job = {
      source: 1,
      address: { version: '', steps: [] },
      query: '$.data.db.pin',
      matches: { format: 'lines' },
    };
    assert.equal((await ask('toText', { job, most: 99, masksSecrets: true })).text, '');
    assert.doesNotMatch(JSON.stringify(outsideSecrets(pin)), /pin|decoded/);
    await load(secretWith({ db: '{}' }));
    await assert.rejects(ask('describe', { address: pin }), /^Error: a part of a secret is no longer there$/);
  });

  it('masks for an agent what a path reaches inside a secret string', async () => {
    const text = `kind: Secret\nstringData:\n  db: '{"a": {"pin": 4711}}'\n`;
    const { ask } = await serving('s.yaml', text);
    const { address } = await ask('locate', { path: '$.stringData.db.a' });
    const job = { source: 1, address, show: { format: 'json' } };
    assert.deepEqual(JSON.parse((await ask('toText', { job, most: 99, masksSecrets: true })).text), { pin: '***' });
  });

  it('encodes, once the user agrees, what any box has typed, even over a word that is not text in base64', async () => {
    const { edit } = await opened('s.yaml', 'kind: Secret\ndata:\n  a: changeme\n');
    const set = (secrets) => edit('data.a', { verb: 'set', value: { text: 'word', as: 'string', secrets } });
    assert.equal((await set('ask')).doubt, 'secret');
    assert.equal((await set('encode')).text, `kind: Secret\ndata:\n  a: ${base64('word')}\n`);
  });

  it('asks before plain text is written, and rewrites in base64', async () => {
    const { edit } = await opened('s.yaml', SECRET);
    assert.equal((await edit('data.password', { verb: 'set', value: { text: 'word' } })).doubt, 'secret');
    const { text } = await edit('data.password', { verb: 'rewrite', text: 'a\nb' });
    assert.equal(text, SECRET.replace(base64('hunter2'), base64('a\nb')));
  });
});

describe('a string that is opened as a document', () => {
  it('gets the name of its likely language', async () => {
    const strings = {
      'values.yaml': { values: 'a: 1\nb: 2\n' },
      'nginx.conf': { 'nginx.conf': 'events {}' },
      'run.sh': { run: 'npm ci\nnpm test\n' },
      'job.py': { job: '#!/usr/bin/env python3\n' },
      'query.sql': { query: 'SELECT a\nFROM b' },
      'systemPrompt.md': { systemPrompt: 'Be brief.' },
      'a∕b.txt': { 'a/b': 'word' },
    };
    for (const [fileName, value] of Object.entries(strings)) {
      const { ask } = await serving('a.json', JSON.stringify(value));
      assert.equal((await ask('stringAt', { at: `$['${Object.keys(value)[0]}']` })).fileName, fileName);
    }
  });

  it('is the string around the cursor, and never a number or bytes', async () => {
    const { ask } = await serving('c.yaml', MAP);
    assert.equal((await ask('stringAt', { at: `${APP}.list[0]`, isAtCursor: true })).path, APP);
    assert.equal((await ask('stringAt', { at: `${APP}.list[0]` })).text, 'x');
    await assert.rejects(ask('stringAt', { at: 'data.other' }), /is not a string/);
    const secret = await serving('s.yaml', 'kind: Secret\ndata: {a: /w==}');
    await assert.rejects(secret.ask('stringAt', { at: 'data.a' }), /cannot be decoded/);
  });

  for (const [old, text, expected] of [
    ['k: |\n     a\n     b\n', 'a\n\n  c\nb\n', 'k: |\n     a\n\n       c\n     b\n'],
    ['k: |-\r\n  a\r\n', 'a\nb', 'k: |-\r\n  a\r\n  b\r\n'],
    ['k: |\n  a\n', '  a\nb\n', undefined],
    ['k: |\n  a\n', '', undefined],
    ['k: >\n  a\n  b\n', 'a b\nc\n', undefined],
    ['k: word # why\n', 'a\nb', undefined],
    ["k: 'a'\n", "it's\nb", undefined],
  ])
    it(`goes back into ${JSON.stringify(old)} as ${JSON.stringify(text)}`, async () => {
      const { ask, edit } = await opened('a.yaml', old);
      const result = await edit('k', { verb: 'rewrite', text });
      assert.equal((await ask('stringAt', { at: 'k' })).text, text);
      if (expected) assert.equal(result.text, expected);
    });
});
