import assert from 'node:assert/strict';
import { ChildCache } from '../../../src/sources/provider/child-cache';
import { Task } from '../../../src/tree/task';
import { numbers, serving } from '../serving';

const pathsOf = ({ matches }) => matches.map(({ shortPath }) => shortPath);

describe('searching for the editor', () => {
  it('puts matches by name first in the live list', async () => {
    const { ask } = await serving('a.json', '{"a":"image","image":1}');
    assert.deepEqual(pathsOf(await ask('liveMatches', { query: 'image' })), ['$.image', '$.a']);
  });

  it('goes on where the last page stopped, and offers more only if there is more', async () => {
    const { ask } = await serving('a.json', numbers(400));
    assert.equal((await ask('firstMatches', { query: 'depth == 1' })).isLast, false);
    const page = await ask('moreMatches');
    assert.deepEqual([pathsOf(page)[0], page.matches.length, page.isLast], ['$[200]', 200, true]);
  });

  it('refuses to go on in a text that has changed', async () => {
    const { ask, load } = await serving('a.json', numbers(400));
    await ask('firstMatches', { query: 'depth == 1' });
    await load(numbers(500));
    await assert.rejects(ask('moreMatches'), /search again/);
  });

  it('shows the member that a predicate compares, once', async () => {
    const { ask } = await serving('a.json', '[{"name":"a","p":{"mag":4.50}},{"mag":5}]');
    const detailsOf = async (query) => (await ask('liveMatches', { query })).matches.map(({ row }) => row.detail);
    assert.deepEqual(await detailsOf('@.p.mag > 4'), ['p.mag: 4.50 · 2 keys']);
    assert.deepEqual(await detailsOf('mag > 4.6'), ['mag: 5 · 1 key']);
  });

  it('sums up the member that a predicate compares', async () => {
    const { ask } = await serving('a.json', '[{"n":{"m":1}},{"n":{"m":4}},{"n":{"m":6}}]');
    const { member, count, numbers: figures } = await ask('summary', { query: 'depth == 1 && (@.n.m > 2)' });
    assert.deepEqual([member, count, figures.mean], ['n.m', 2, 5]);
  });
});

describe('a provider', () => {
  /** A chain from 1 to `length`. */
  function chain(length, asked = []) {
    const children = async (number) => asked.push(number) && (number < length ? [number + 1] : []);
    return { roots: () => [1], children, describe: (number) => ({ key: `n${number}` }) };
  }

  it('is asked once by tasks that run together', async () => {
    const asked = [];
    const { ask } = await serving('chain', chain(3, asked));
    await Promise.all([ask('report'), ask('report')]);
    assert.deepEqual(asked, [1, 2, 3]);
  });

  it('is not asked about the rows that the sidebar shows closed', async () => {
    const asked = [];
    const { ask } = await serving('chain', chain(3, asked));
    assert.equal((await ask('list')).rows[0].isExpandable, true);
    assert.deepEqual(asked, []);
  });

  it('is not cancelled while another task still waits for it', async () => {
    let answer;
    const roots = (signal) => new Promise((resolve) => (answer = () => resolve(signal.aborted ? [] : [1])));
    const { ask } = await serving('slow', { ...chain(1), roots });
    const controller = new AbortController();
    const [leaving, staying] = [ask('list', {}, new Task({ signal: controller.signal })), ask('list')];
    await new Promise(setImmediate);
    controller.abort();
    await assert.rejects(leaving, /cancelled/);
    answer();
    assert.equal((await staying).rows.length, 1);
  });

  it('that throws gives a problem beside the rest', async () => {
    const { ask } = await serving('failing', { ...chain(1), children: () => assert.fail('offline') });
    assert.match((await ask('list', { at: 'n1' })).problem.cause, /children of "n1": offline/);
  });

  it('has a cache that drops what was least recently used', () => {
    const cache = new ChildCache(6);
    for (const key of ['a', 'b', 'c']) cache.set(key, [key]);
    cache.get('a');
    cache.set('d', ['d']);
    assert.deepEqual(
      ['a', 'b', 'c', 'd'].map((key) => cache.get(key)),
      [['a'], undefined, ['c'], ['d']],
    );
  });
});
