import assert from 'node:assert/strict';
import { Task } from '../../../src/tree/task';
import { diffLines, diffOf, diffText } from './support';

describe('the formats of diff', () => {
  const pods = [
    '{"pods":[{"name":"a","cpu":1.50},{"name":"b"},{"name":"c"}]}',
    '{"pods":[{"name":"c"},{"name":"a","cpu":2},{"name":"b"}],"n":1}',
  ];

  it('gives rows with the key and the names, and numbers as they are spelled', async () => {
    assert.deepEqual(await diffLines('json', ...pods, { format: 'jsonl' }), [
      '{"change":"moved","path":"$.pods[0]","from":"$.pods[2]","matchedBy":"name","names":["c"]}',
      '{"change":"changed","path":"$.pods[1].cpu","left":1.50,"right":2,"matchedBy":"name","names":["a"]}',
      '{"change":"added","path":"$.n","right":1}',
    ]);
  });

  it('warns that JSON drops a tag', async () => {
    const warnings = [];
    await diffText(
      'yaml',
      'a: x',
      'a: !Ref x',
      { format: 'patch' },
      new Task({ onWarning: (it) => warnings.push(it) }),
    );
    assert.match(warnings.join(), /\$\.a: JSON has no tags/);
  });

  it('keeps text as text in a Markdown table', async () => {
    const [, , row] = await diffOf({ 'a|b': '`<b>`' }, { 'a|b': 'x\\|y\n' }, { format: 'markdown' });
    assert.equal(row, '| changed | `$[\'a\\|b\']` | `` "`<b>`" `` | `"x\\\\\\u007cy\\n"` |');
  });

  it('shows a text of several lines as a line diff', async () => {
    const text = (fifth) => `1\n2\n3\n4\n${fifth}\n6\n`;
    assert.deepEqual(await diffOf({ run: text('five') }, { run: text('5') }, { lineDiffs: true }), [
      '~ $.run',
      '      … 2 equal lines',
      '      3',
      '      4',
      '    - five',
      '    + 5',
      '      6',
    ]);
  });

  it('lets no control character of the data through in colour', async () => {
    const lines = await diffOf({}, { '\x9b': '\x1b[2J\x9b' }, { colour: true });
    assert.deepEqual(lines, ['\x1b[32m+ $[\'\\u009b\'] = "\\u001b[2J\\u009b"\x1b[39m']);
  });

  it('makes no change in a patch that was to be left out', async () => {
    const patch = (only) => diffText('yaml', 'a: 1', 'a: 2\n---\nb: 1', { format: 'patch', only });
    assert.deepEqual(JSON.parse(await patch(['changed'])), [{ op: 'replace', path: '/a', value: 2 }]);
    await assert.rejects(patch(['added']), /can leave nothing out/);
  });

  it('gives a patch of the whole left file for a subtree, and an empty one for no change', async () => {
    const patch = async (...args) => JSON.parse(await diffText(...args));
    const options = { format: 'patch', leftAt: '$.a', rightAt: '$.b' };
    assert.deepEqual(await patch('json', '{"a":{"~":1}}', '{"b":{}}', options), [{ op: 'remove', path: '/a/~0' }]);
    assert.deepEqual(await patch('json', '{"a":1}', '{"b":1}', options), []);
    assert.deepEqual(await patch('yaml', 'a: 1', 'a: 2\n---\nb: 1', { format: 'patch' }), [
      { op: 'replace', path: '', value: [{ a: 2 }, { b: 1 }] },
    ]);
  });
});

describe('the overlay of a diff', () => {
  const overlay = (formats, left, right, options) => diffText(formats, left, right, { format: 'overlay', ...options });
  const ofValues = async (left, right, options) =>
    JSON.parse(await overlay('json', JSON.stringify(left), JSON.stringify(right), options));
  const pod = (name, n = 1) => `kind: Pod\nmetadata:\n  name: ${name}\nn: ${n}\n`;

  it('has only the records that differ, each with its key', async () => {
    const left = [{ id: 1, a: 1, b: 1 }, { id: 2 }, { id: 3 }];
    assert.deepEqual(await ofValues(left, [{ id: 1, a: 2, b: 1 }, { id: 3 }, { id: 4 }]), [
      { id: 1, a: 2 },
      { id: 4 },
      { id: 2, $patch: 'delete' },
    ]);
  });

  it('replaces a list whose order a merge would not give, unless order is ignored', async () => {
    const [left, right] = [[{ id: 1 }], [{ id: 2 }, { id: 1 }]];
    assert.deepEqual(await ofValues(left, right), [...right, { $patch: 'replace' }]);
    assert.deepEqual(await ofValues(left, right, { ignoreOrder: true }), [{ id: 2 }]);
  });

  it('is an RFC 7396 patch under helm', async () => {
    const patch = await ofValues(
      { a: { b: 1, c: 1 }, l: [{ id: 1 }] },
      { a: { b: 1 }, l: [{ id: 1 }, { id: 2, n: null }] },
      { preset: 'helm' },
    );
    assert.deepEqual(patch, { a: { c: null }, l: [{ id: 1 }, { id: 2, n: null }] });
    assert.deepEqual(await ofValues({ a: 1 }, { a: 1 }, { preset: 'helm' }), {});
  });

  it('names the path of what the preset cannot say', async () => {
    await assert.rejects(
      overlay('yaml', 'a: {}', 'a: {b: {c: null}}', { preset: 'helm' }),
      /helm cannot say .* \$\.a\.b\.c: a null/,
    );
    await assert.rejects(ofValues({ a: 1 }, { a: 2 }, { preset: 'fill' }), /fill cannot say .* \$\.a:/);
    await assert.rejects(ofValues({}, { a: { $patch: 'delete' } }), /cannot say .* \$\.a:/);
    await assert.rejects(
      overlay('yaml', `${pod('a')}---\n${pod('b')}`, `${pod('b')}---\n${pod('a')}`),
      /would not move it/,
    );
  });

  it('does not warn of the comments of what it leaves out', async () => {
    const warnings = [];
    const task = new Task({ onWarning: (message) => warnings.push(message) });
    const text = await diffText('yaml', 'a: 1\n# why\nb: 2\n', 'a: 2\n# why\nb: 2\n', { format: 'overlay' }, task);
    assert.deepEqual([text, warnings], ['a: 2\n', []]);
  });

  it('is in the format of the right file, with its comments', async () => {
    assert.equal(
      await overlay('json+yaml', '{"a":1,"b":1}', 'a: 1 # same\n# why\nb: 2 # two\n'),
      '# why\nb: 2 # two\n',
    );
    assert.equal(
      await overlay('yaml+jsonc', 'a: 1\nb: 1\n', '{\n  "a": 1,\n  "b": 2 // two\n}\n'),
      '{\n  "b": 2 // two\n}\n',
    );
  });

  it('leaves out what the diff does', async () => {
    const options = { leftAt: '$.ja', rightAt: '$.en', only: ['added'] };
    assert.equal(await overlay('yaml', 'ja:\n  a: あ\n  z: ん\n', 'en:\n  a: A\n  b: B\n', options), 'b: B\n');
  });

  it('orders what a preset would otherwise leave as it is', async () => {
    assert.equal(
      await overlay('yaml', 'a: 1\nb: x\n', 'a: 2\nb: "3"\n', { preset: 'fill' }),
      'a: !override 2\nb: !override "3"\n',
    );
  });

  it('names the documents that it changes, adds and removes', async () => {
    const [left, right] = [
      [pod('a'), pod('b'), pod('c')],
      [pod('a'), pod('b', 2), pod('d')],
    ].map((it) => it.join('---\n'));
    assert.equal(
      await overlay('yaml', left, right),
      [pod('b', 2), pod('c').replace('n: 1', '$patch: delete'), pod('d')].join('---\n'),
    );
  });

  it('uses the keys of Kubernetes, and the words of Compose', async () => {
    const service = (to) =>
      `apiVersion: v1\nkind: Service\nmetadata:\n  name: s\nspec:\n  ports:\n    - port: 80\n      targetPort: ${to}\n`;
    const more = '      name: web\n    - port: 81\n';
    assert.equal(await overlay('yaml', service(1) + more, service(2) + more, { preset: 'kubernetes' }), service(2));
    const web = (rest) => `services:\n  web:\n    environment:\n${rest}`;
    assert.equal(
      await overlay('yaml', web('      - A=1\n      - B=1\n    user: me\n'), web('      - A=1\n      - B=2\n'), {
        preset: 'compose',
      }),
      web('      - B=2\n    user: !reset null\n'),
    );
  });
});
