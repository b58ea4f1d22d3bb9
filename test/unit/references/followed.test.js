import assert from 'node:assert/strict';
import { folderWith } from '../support';
import { treewise } from '../command-line';

const ref = ($ref, more) => ({ $ref, ...more });

async function follow(files, ...args) {
  const texts = Object.entries(files).map(([name, it]) => [name, typeof it === 'string' ? it : JSON.stringify(it)]);
  const command = args.length > 0 ? args : ['flatten', 'a.json'];
  const { status, stdout, stderr } = await treewise([...command, '--follow-refs'], {
    cwd: folderWith(Object.fromEntries(texts)),
  });
  return { status, lines: stdout.split('\n').slice(0, -1), stderr };
}

describe('--follow-refs', () => {
  const split = {
    'a.json': { pet: ref('my%20defs/pet.yaml#/a~1b') },
    'my defs/pet.yaml': 'a/b:\n  legs: {$ref: "../n.json#/0"}\n',
    'n.json': [4],
  };

  it('goes from file to file, each time from the one that holds the reference', async () => {
    assert.deepEqual(await follow(split), { status: 0, lines: ['$.pet.legs = 4'], stderr: '' });
  });

  it('serves --at, and tells where a value is really written', async () => {
    const { lines } = await follow(
      split,
      'find',
      'a.json',
      'value == 4',
      '--at',
      '$.pet.legs',
      '--columns',
      'path,file()',
      '--format',
      'csv',
    );
    assert.deepEqual(lines, ['path,file()', '$.pet.legs,n.json']);
  });

  it('works inside a folder', async () => {
    assert.deepEqual((await follow(split, 'find', '.', '$.pet.legs', '--inside')).lines, ['a.json:$.pet.legs = 4']);
  });

  it('ends a loop in a cycle, and does not take a second use for one', async () => {
    const files = {
      'a.json': { self: ref('#'), a: ref('#/b'), b: ref('#/a'), one: ref('#/d'), two: ref('#/d'), d: { n: 1 } },
    };
    assert.deepEqual((await follow(files, 'find', 'a.json', 'type == "cycle"', '--format', 'paths')).lines, [
      '$.self',
      '$.a',
      '$.b',
    ]);
  });

  it('keeps the members beside a reference, and follows a pointer through another', async () => {
    const files = { 'a.json': { x: ref('#/y/k', { b: 3 }), y: ref('z.json') }, 'z.json': { k: { a: 1, b: 2 } } };
    assert.deepEqual((await follow(files)).lines.slice(0, 2), ['$.x.a = 1', '$.x.b = 3']);
  });

  for (const [target, why, isFault] of [
    ['https://example.invalid/a.json', 'a URL is never fetched'],
    ['/a.json', 'only a relative path'],
    ['gone.json', 'gone.json: no such file', true],
    ['#/nope', 'a.json has no "nope"', true],
    ['#/x/y', 'its way leads round', true],
  ]) {
    it(`${isFault ? 'fails for' : 'warns of'} ${target} with its place, and leaves it as it is`, async () => {
      const { status, lines, stderr } = await follow({ 'a.json': { x: ref(target) } });
      assert.deepEqual([status, lines], [isFault ? 2 : 0, [`$.x['$ref'] = "${target}"`]]);
      assert.ok(
        stderr.startsWith(`${isFault ? '' : 'warning: '}a.json:1:7: $ref "${target}" is not followed: ${why}`),
        stderr,
      );
    });
  }
});
