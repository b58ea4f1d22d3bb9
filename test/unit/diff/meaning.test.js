import assert from 'node:assert/strict';
import { merged } from '../merge/support';
import { diffLines, diffOf, diffText } from './support';

describe('what programs read differently', () => {
  it('is a change between two YAML files, shown as it is written', async () => {
    const [left, right] = ['m: 0644\nv: [3.1]\nc: "no"\np: 22:22\n', 'm: 644\nv: [3.10]\nc: no\np: "22:22"\n'];
    assert.deepEqual(await diffLines('yaml', left, right), [
      '~ $.m = 0644 -> 644',
      '~ $.v[0] = 3.1 -> 3.10',
      '~ $.c = "no" -> no',
      '~ $.p = 22:22 -> "22:22"',
    ]);
    assert.equal(await merged('yaml', left, await diffText('yaml', left, right, { format: 'overlay' })), right);
  });

  it('is a change between a TOML date and a string', async () =>
    assert.deepEqual(await diffLines('toml', 'd = 2026-01-01', 'd = "2026-01-01"'), [
      '~ $.d = 2026-01-01 -> "2026-01-01"',
    ]));

  it('is no change for other quotes, or between formats, or in another order', async () => {
    assert.deepEqual(await diffLines('yaml', 'a: "1.2.3"\nb: "x"', 'a: 1.2.3\nb: x'), []);
    assert.deepEqual(await diffLines('json+yaml', '["no", 3.1]', '[no, 3.10]'), []);
    assert.deepEqual(await diffLines('toml', 'n = 1_000', 'n = 1000'), []);
    assert.deepEqual(await diffLines('yaml', '[3.1, 3.10]', '[3.10, 3.1]', { ignoreOrder: true }), []);
  });
});

describe('the pairing of items', () => {
  it('goes by likeness beside an inserted item', async () => {
    assert.deepEqual(await diffOf([{ run: 'make' }], [{ uses: 'cache' }, { run: 'make all' }]), [
      '+ $[0] = {"uses":"cache"}',
      '~ $[1].run = "make" -> "make all"',
    ]);
    assert.deepEqual(await diffOf(['flask==2.0'], ['click==8.1', 'flask==3.0']), [
      '+ $[0] = "click==8.1"',
      '~ $[1] = "flask==2.0" -> "flask==3.0"',
    ]);
  });

  it('goes by a key that some items lack', async () => {
    const [a, b, plain] = [{ name: 'a', v: 1 }, { name: 'b', v: 1 }, { run: 'x' }];
    assert.deepEqual(await diffOf([a, plain, b], [plain, b, { ...a, v: 2 }]), [
      '> $[2] from $[0]',
      '~ $[2].v = 1 -> 2',
    ]);
    assert.deepEqual(await diffOf([a, plain], [b, plain]), [
      '- $[0] = {"name":"a","v":1}',
      '+ $[0] = {"name":"b","v":1}',
    ]);
  });

  it('refuses a key that no item has, even if the files are equal', async () => {
    await assert.rejects(diffOf([{ sku: 1 }], [{ sku: 1 }], { key: 'skuu' }), /"skuu".*have sku/);
    assert.deepEqual(await diffOf([], [], { key: 'sku' }), []);
  });
});

describe('a word to ignore', () => {
  it('is a whole key, or the last keys of a path, and never text', async () => {
    const side = (n) => ({ status: n, statusCode: n, image: `status-${n}`, meta: { uid: n }, uid: n });
    const lines = await diffOf(side(1), side(2), { ignore: ['status', 'meta.uid'] });
    assert.deepEqual(
      lines.map((line) => line.split(' ')[1]),
      ['$.statusCode', '$.image', '$.uid'],
    );
  });
});

describe("a Secret's values", () => {
  const secret = (word) =>
    `kind: Secret\nmetadata:\n  name: db\n  annotations:\n    kubectl.kubernetes.io/last-applied-configuration: ${word}\ndata:\n  a: ${word}\nstringData:\n  b: |\n    line\n    ${word}\n`;
  const other = 'kind: ConfigMap\nmetadata: {name: c}\ndata: {a: plain}\n';

  for (const options of [{}, { lineDiffs: true }, { format: 'markdown' }]) {
    it(`are masked with ${JSON.stringify(options)}, whether changed or added`, async () => {
      for (const left of [secret('hunter1'), 'kind: Pod\nmetadata: {name: p}\n']) {
        const text = await diffText('yaml', left, `${secret('hunter2')}---\n${other}`, options);
        assert.doesNotMatch(text, /hunter/);
        assert.match(text, /"\*{3}"[^]*plain/);
      }
    });
  }

  it("are masked in the API server's list, and in a Secret that is written inside a string", async () => {
    const text = (word) =>
      `kind: SecretList\nitems: [{data: {a: ${word}}}]\nextra: |\n  kind: Secret\n  data: {a: ${word}}\n`;
    assert.deepEqual(await diffLines('yaml', text('hunter1'), text('hunter2')), [
      '~ $.items[0].data.a = "***" -> "***"',
      '~ $.extra = "***" -> "***"',
    ]);
  });

  it('are shown when asked for, and in formats that programs apply', async () => {
    for (const options of [{ showSecrets: true }, { format: 'jsonl' }, { format: 'patch' }, { format: 'overlay' }])
      assert.match(await diffText('yaml', secret('hunter1'), secret('hunter2'), options), /hunter2/);
  });
});

describe('an overlay for Kustomize', () => {
  it('names the items before a new last item, as Kustomize puts the named items first', async () => {
    const pod = (names) =>
      `kind: Pod\nmetadata: {name: a}\nspec:\n  containers:\n${names.map((name) => `  - name: ${name}\n    image: x\n`).join('')}`;
    const [left, right, options] = [pod(['a']), pod(['a', 'b']), { preset: 'kubernetes' }];
    const overlay = await diffText('yaml', left, right, { ...options, format: 'overlay' });
    assert.match(overlay, /- name: a\n *- name: b\n *image: x\n$/);
    assert.equal(await merged('yaml', left, overlay, options), right);
  });
});
