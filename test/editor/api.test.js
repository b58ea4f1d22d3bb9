import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { activate, closeAllEditors, eventually, pathsOf, ROOT, run, textOf } from './support';

/** A binary tree of the numbers 1 to 15 that notes each call. */
function countingProvider() {
  const asked = [];
  const children = async (number) => {
    asked.push(number);
    return number < 8 ? [2 * number, 2 * number + 1] : [];
  };
  return { asked, roots: () => [1], children };
}

async function nodesOf(steps, last) {
  const nodes = [];
  for await (const { node } of steps) if (nodes.push(node) && node === last) break;
  return nodes;
}

describe('the API', () => {
  let api;
  let registered;
  before(async () => (api = await activate()));
  afterEach(async () => {
    registered?.dispose();
    await run('unpin');
    await closeAllEditors();
  });

  it('runs the provider of the manual as a second extension', async () => {
    const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');
    assert.ok(read('docs/api.md').includes(read('test/editor/extensions/module-graph/extension.js')));
    const { uri, loop } = await vscode.commands.executeCommand('moduleGraph.show');
    assert.equal(loop, 'pages imports router');
    assert.deepEqual(pathsOf(await run('find', { uri, query: 'type == "cycle"' })), ['app/router/pages/router']);
    assert.equal(
      await textOf(await run('flatten', { uri })),
      'app/router/pages/store = 0\napp/router/pages/router = "[cycle]"\napp/store = 0\n',
    );
    assert.deepEqual((await run('stats', { uri })).levels, [1, 1, 2, 1, 2]);
  });

  it('asks for no children twice, until it is refreshed', async () => {
    const provider = countingProvider();
    const { uri, refresh } = (registered = api.registerProvider('counting', provider));
    assert.deepEqual(provider.asked, []);
    assert.equal((await run('stats', { uri })).nodes, 16);
    await run('flatten', { uri });
    assert.equal(provider.asked.length, 15);
    refresh();
    await run('flatten', { uri });
    assert.equal(provider.asked.length, 30);
  });

  it('walks lazily, stops, and goes on from a node', async () => {
    const provider = countingProvider();
    assert.deepEqual(await nodesOf(api.walk(provider), 9), [1, 2, 4, 8, 9]);
    assert.deepEqual(provider.asked, [1, 2, 4, 8]);
    assert.deepEqual(await nodesOf(api.walk(provider, { from: 9 }), 3), [9, 5, 10, 11, 3]);
    assert.deepEqual(provider.asked, [1, 2, 4, 8, 9, 5, 10, 11]);
    assert.deepEqual(await nodesOf(api.walk(countingProvider(), { from: 7 })), [7, 14, 15]);
  });

  it('gives the parent and depth of each step', async () => {
    const steps = api.walk(countingProvider())[Symbol.asyncIterator]();
    assert.deepEqual((await steps.next()).value, { node: 1, parent: undefined, depth: 1, isCycle: false });
    assert.deepEqual((await steps.next()).value, { node: 2, parent: 1, depth: 2, isCycle: false });
  });

  it('passes cancellation on to a provider that never answers', async () => {
    let seen;
    const cancellation = new vscode.CancellationTokenSource();
    const walking = nodesOf(
      api.walk({ roots: (token) => new Promise(() => (seen = token)) }, { token: cancellation.token }),
    );
    await eventually(() => assert.ok(seen));
    cancellation.cancel();
    await assert.rejects(walking, vscode.CancellationError);
    assert.ok(seen.isCancellationRequested);
  });

  it('keeps the rest of the tree when a provider throws', async () => {
    const children = (name) =>
      name === 'bad' ? Promise.reject(new Error('no connection')) : name === 'good' ? ['leaf'] : [];
    const provider = { roots: () => ['bad', 'good'], children };
    registered = api.registerProvider('failing', provider);
    assert.equal(await textOf(await run('flatten', { uri: registered.uri })), 'bad\ngood/leaf\n');
    await assert.rejects(nodesOf(api.walk(provider)), /"bad": no connection/);
  });

  it('refuses a second provider with one id, and forgets one that is disposed', async () => {
    registered = api.registerProvider('once', countingProvider());
    assert.throws(() => api.registerProvider('once', countingProvider()), /already registered/);
    registered.dispose();
    await assert.rejects(run('stats', { uri: registered.uri }), /no extension provides/);
  });
});
