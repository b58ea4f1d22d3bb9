import assert from 'node:assert/strict';
import { treewise } from '../command-line';
import { folderWith } from '../support';
import { secretWith } from './support';

const block = (...lines) => `k: |\n${lines.map((line) => `    ${line}\n`).join('')}`;

describe('diff --embedded', () => {
  const diff = async (left, right, ...args) => {
    const cwd = folderWith({ 'l/a.yaml': left, 'r/a.yaml': right });
    return (await treewise(['diff', 'l/a.yaml', 'r/a.yaml', '--embedded', ...args], { cwd })).stdout;
  };

  it('compares the values inside, by the rules of their own format', async () => {
    assert.equal(await diff(block('a: 3.1', 'b: 1'), block('b: 1 # why', 'a: 3.10')), '~ $.k.a = 3.1 -> 3.10\n');
    assert.equal(await diff(block('{"a": 1.0}'), block('{ "a": 1 }')), '');
  });

  it('does not take a string for the value that it spells', async () => {
    assert.equal(await diff(`k: '{"a": 1}'`, 'k: {a: 1}'), '~ $.k = "{\\"a\\": 1}" -> {"a":1}\n');
  });

  it('ignores and starts inside', async () => {
    const [left, right] = [block('{"a": 1, "b": [1]}'), block('{"a": 2, "b": [2]}')];
    assert.equal(await diff(left, right, '--ignore', 'a'), '~ $.k.b[0] = 1 -> 2\n');
    assert.equal(await diff(left, right, '--left-at', '$.k.b', '--right-at', '$.k.b'), '~ $.k.b[0] = 1 -> 2\n');
  });

  it('compares the document in a string with a file', async () => {
    assert.equal(await diff(block('{"a": 1}'), 'a: 2', '--left-at', '$.k'), '~ $.a = 1 -> 2\n');
  });

  it('works in folders', async () => {
    const cwd = folderWith({ 'l/a.yaml': block('{"a": 1, "b": 1}'), 'r/a.yaml': block('{"a": 2, "b": 2}') });
    const { stdout } = await treewise(['diff', 'l', 'r', '--embedded', '--ignore', 'b'], { cwd });
    assert.equal(stdout, '~ a.yaml:$.k.a = 1 -> 2\n');
  });

  it('writes a patch that other programs can apply', async () => {
    const patch = await diff(block('{"a": 1}'), block('{"a": 2}'), '--format', 'patch');
    assert.deepEqual(JSON.parse(patch), [{ op: 'replace', path: '/k', value: '{"a": 2}\n' }]);
  });

  it('decodes a Secret only with --show-secrets', async () => {
    const [left, right] = ['{"pin": 4711}', '{"pin": 4712}'].map(
      (db) => `${secretWith({ db })}stringData: {s: '${db}'}\n`,
    );
    assert.doesNotMatch(await diff(left, right), /pin|471/);
    assert.doesNotMatch(await diff(left, right, '--format', 'jsonl'), /data\.db\./);
    assert.match(await diff(left, right, '--show-secrets'), /^~ \$\.data\.db\.pin = 4711 -> 4712$/m);
  });
});

describe('a three-way merge of a document in a string', () => {
  const merge3 = (base, ours, theirs) =>
    treewise(['merge3', 'b.yaml', 'o.yaml', 't.yaml'], {
      cwd: folderWith({ 'b.yaml': base, 'o.yaml': ours, 't.yaml': theirs }),
    });

  it('merges neighbouring lines, and keeps the indentation', async () => {
    const version = (a, b) => block(`a: ${a} # one`, `b: ${b}`);
    const merged = await merge3(version(1, 1), version(2, 1), version(1, 2));
    assert.deepEqual([merged.status, merged.stdout], [0, version(2, 2)]);
  });

  it('merges inside base64, and says nothing of its text', async () => {
    const version = (a, b) => secretWith({ db: `{"pin": ${a}, "b": ${b}}` });
    assert.equal((await merge3(version(1, 1), version(2, 1), version(1, 2))).stdout, version(2, 2));
    const { status, stderr } = await merge3(version(1, 1), version(2, 1), version(3, 1));
    assert.deepEqual([status, /pin/.test(stderr)], [1, false]);
  });

  it('marks only the lines of an inner conflict', async () => {
    const version = (a) => block(`a: ${a}`, 'b: 1');
    const { status, stdout } = await merge3(version(1), version(2), version(3));
    assert.equal(status, 1);
    assert.match(stdout, /^k: \|\n<{7}.*\n +a: 2\n={7}\n +a: 3\n>{7}.*\n +b: 1\n$/);
  });

  it('does not let both sides add one key', async () => {
    const middle = ['a: 1', 'b: 1', 'c: 1'];
    assert.equal((await merge3(block(...middle), block('x: 1', ...middle), block(...middle, 'x: 2'))).status, 1);
  });
});
