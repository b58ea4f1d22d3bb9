import assert from 'node:assert/strict';
import { httpGet } from '../../../src/sources/folder/sharepoint/http';
import { Task } from '../../../src/tree/task';
import { LIBRARY, refusal, SHARING_LINK, SITE, startGraphServer } from '../../harness/graph-server';
import { listening, sidebarOf, started } from './support';

const FILES = {
  'Plans/2026 #1 100%/budget.json': '{"total": 9007199254740993}',
  'Plans/notes.txt': 'hello',
  'Private/pay.txt': '1',
  Empty: null,
  '.gitignore': '*.txt\n',
  'a10.txt': '',
  'a2.txt': '',
};
const PLANS = '2026 #1 100%/budget.json\nnotes.txt\n';
const ALL = 'Empty\nPlans/2026 #1 100%/budget.json\nPlans/notes.txt\nPrivate/pay.txt\n.gitignore\na2.txt\na10.txt\n';
const DENIED = refusal(403, 'accessDenied', 'Access denied');
const throttling = (status, seconds) => refusal(status, 'activityLimitReached', '', { 'Retry-After': seconds });

describe('a SharePoint library', () => {
  let graph;
  beforeEach(async () => Object.assign((graph = await startGraphServer(FILES)), { pageSize: 3 }));
  afterEach(() => {
    graph.close();
    assert.ok([...graph.requests, ...graph.downloads].every(({ method }) => method === 'GET'));
    assert.ok(graph.downloads.every(({ token }) => token === undefined));
  });

  const run = (args, env) =>
    started(args, { TREEWISE_GRAPH_URL: graph.url, TREEWISE_GRAPH_TOKEN: 'hush-token', ...env }).ended;
  const listed = (url = LIBRARY, ...args) => run(['flatten', url, ...args]);
  const fine = (stdout) => ({ status: 0, stdout, stderr: '' });
  const asked = (pattern) => graph.requests.filter(({ url }) => pattern.test(url)).length;
  /** Gives these replies, one each, to the first requests that match. */
  function replyOnce(pattern, ...replies) {
    graph.interfere = (url) => (pattern.test(url) ? replies.shift() : undefined);
  }
  function assertFails({ status, stdout, stderr }, cause) {
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(stderr, new RegExp(`^https://contoso.sharepoint.test[^\\n]*: ${cause.source}[^\\n]*\\n$`));
    assert.doesNotMatch(stderr, /hush/);
  }

  it('is listed through delta, in one request a page, with sizes and dates', async () => {
    assert.deepEqual(await listed(), fine(ALL));
    assert.deepEqual([graph.requests.length, asked(/root\/delta/), asked(/children/)], [1 + 4, 1, 0]);
    const query = 'size == 5 && modified > "2026-03-04" && modified < "2026-03-05"';
    assert.deepEqual(await run(['find', LIBRARY, query]), fine('Plans/notes.txt\n'));
  });

  it('is found by the URLs that a browser shows, also where Graph takes none for a share', async () => {
    const id = encodeURIComponent('/sites/team/Shared Documents/Plans');
    const urls = [
      `${SITE}/Shared Documents/Plans/`,
      `${LIBRARY}/Forms/AllItems.aspx?id=${id}&viewid=1`,
      `${LIBRARY.replace('/sites', '/:f:/r/sites')}/Plans?csf=1&web=1`,
    ];
    for (const url of [...urls, SHARING_LINK]) assert.deepEqual(await listed(url), fine(PLANS), url);
    graph.interfere = (url) => (url.includes('/shares/') ? DENIED : undefined);
    assert.deepEqual(await listed(urls[1]), fine(PLANS));
    assert.deepEqual(await listed(`${LIBRARY}/Forms/AllItems.aspx`), fine(ALL));
    assertFails(
      await listed(SHARING_LINK),
      /127.0.0.1:\d+ refused \(403 Access denied\); .*paste the folder's address/,
    );
    assertFails(await listed(SITE), /this is no document library; its site has https:\S+Shared%20Documents/);
    assertFails(await listed(`${LIBRARY}/a2.txt`), /this is no folder/);
    assertFails(await listed(`${LIBRARY}/Gone`), /\S+ refused \(404/);
  });

  it('follows a shortcut to another drive, unless it leads back to a folder above it', async () => {
    const folderIn = (driveId, id) => ({ id, folder: {}, parentReference: { driveId } });
    graph.editDelta = (items) => {
      const [{ id, parentReference }] = items;
      const shortcut = (name, remoteItem) => ({ id: name, name, parentReference: { id }, remoteItem });
      return [
        items[0],
        shortcut('Back', folderIn(parentReference.driveId, id)),
        shortcut('Shared', folderIn('other', 'top')),
      ];
    };
    const listing = { json: { value: [{ id: 'f', name: 'far.txt', size: 3, parentReference: { id: 'top' } }] } };
    graph.interfere = (url) => (url.includes('/drives/other/items/top/children') ? listing : undefined);
    assert.deepEqual(await listed(), fine('Shared/far.txt\nBack\n'));
  });

  it('takes the last of repeated items, in any order, and leaves out the deleted', async () => {
    graph.editDelta = (items) => {
      const [notes, pay] = ['notes.txt', 'pay.txt'].map((name) => items.find((item) => item.name === name));
      const stale = { ...notes, name: 'old.txt', parentReference: pay.parentReference };
      return [stale, { ...pay, id: 'gone', name: 'gone.txt' }, ...items.toReversed(), pay, { id: 'gone', deleted: {} }];
    };
    assert.deepEqual(await listed(), fine(ALL));
    graph.editDelta = (items) => items.filter(({ name }) => name !== 'Private');
    assert.match((await listed()).stderr, /^warning: .* left out 1 item whose folder you may not see\n$/);
  });

  it('starts again on 410', async () => {
    graph.editDelta = (items) =>
      asked(/delta/) === 1 ? [{ ...items.at(-1), id: 'stale', name: 'x' }, ...items] : items;
    replyOnce(/more/, refusal(410, 'resyncRequired', 'Resync required.'));
    assert.deepEqual(await listed(), fine(ALL));
  });

  it('goes folder by folder where delta is refused, and stops at one that is', async () => {
    graph.interfere = (url) => (url.includes('delta') ? DENIED : undefined);
    assert.deepEqual(await listed(), fine(ALL));
    graph.interfere = (url) => (/delta/.test(url) || url.includes(graph.byPath.get('Private').id) ? DENIED : undefined);
    assertFails(await run(['stats', LIBRARY]), /cannot list "Private": 127.0.0.1:\d+ refused \(403 Access denied\)/);
  });

  it('waits as long as 429 and 503 ask, up to a limit', async () => {
    const times = [];
    const replies = [throttling(429, 1), throttling(503, new Date(0).toUTCString())];
    graph.interfere = (url) => (url.includes('more') ? (times.push(Date.now()), replies.shift()) : undefined);
    assert.deepEqual(await listed(), fine(ALL));
    assert.ok(times[1] - times[0] >= 990, `${times}`);
    for (const reply of [throttling(503, 0), throttling(429, 3600)]) {
      graph.interfere = (url) => (url.includes('more') ? reply : undefined);
      assertFails(await listed(), /cannot list it: \S+ is still throttling \((503|429) /);
    }
  });

  it('is an error, not a shorter tree, when the token expires or a page fails', async () => {
    for (const [reply, cause] of [
      ['cut', /the connection was lost/],
      [{ status: 500 }, /refused \(500/],
      [{ json: {} }, /a page without a list/],
    ]) {
      replyOnce(/more/, undefined, reply);
      assertFails(await listed(), new RegExp(`cannot list it: 127.0.0.1:\\d+.*${cause.source}`));
    }
    graph.interfere = (url) => void (url.includes('more') && (graph.token = 'newer'));
    assertFails(await listed(), /cannot list it: \S+ refused the token \(401 .*expired/);
    assertFails(await run(['show', LIBRARY], { TREEWISE_GRAPH_TOKEN: '' }), /set TREEWISE_GRAPH_TOKEN/);
    assertFails(await run(['show', LIBRARY], { TREEWISE_GRAPH_TOKEN: 'hush\nhush' }), /the token is malformed/);
  });

  it('follows the redirect of a download without the token, and no link to another host', async () => {
    const inside = ['find', LIBRARY, 'total', '--inside'];
    assert.deepEqual(await run(inside), fine('Plans/2026 #1 100%/budget.json:$.total = 9007199254740993\n'));
    replyOnce(/content/, DENIED);
    assertFails(await run(inside), /cannot read "Plans\/2026 #1 100%\/budget.json": \S+ refused \(403/);
    replyOnce(/delta/, { json: { value: [], '@odata.nextLink': `${graph.files.origin}/v1.0/more` } });
    assertFails(await listed(), /cannot list it: \S+ gave a link to \S+, which is outside/);
    assert.equal(graph.downloads.length, 1);
  });

  it('gives up on a server that stays silent', async () => {
    const silent = await listening(() => {});
    const request = httpGet({ url: `http://127.0.0.1:${silent.port}/?hush` }, new Task(), 50).finally(silent.close);
    await assert.rejects(request, { message: `127.0.0.1:${silent.port}: the server did not answer in time` });
  });

  it('shows one folder at a time in the sidebar, renews its token, and can be cancelled while it waits', async () => {
    const folder = { drive: 'b!Drive-1', item: graph.byPath.get('').id, isRoot: true };
    const host = { graphToken: () => graph.token, httpGet };
    const { ask, load, list } = await sidebarOf({ name: 'Documents', graphUrl: graph.url, folder }, {}, host);
    await load();
    const top = await list();
    assert.deepEqual(top.lines, ['Empty/', 'Plans/', 'Private/', '.gitignore', 'a2.txt', 'a10.txt']);
    assert.equal(graph.requests.length, 2);
    graph.token = 'newer';
    assert.deepEqual((await list(top.below('Plans'))).lines, ['2026 #1 100%/', 'notes.txt']);
    replyOnce(/children/, DENIED);
    await assert.rejects(list(top.below('Private')), /Documents: cannot list "Private"/);

    const controller = new AbortController();
    graph.interfere = () => (setTimeout(() => controller.abort(), 50), throttling(429, 200));
    await assert.rejects(ask('report', {}, new Task({ signal: controller.signal })), /cancelled/);
    graph.interfere = () => undefined;
    assert.equal((await ask('report')).statistics.nodes, 11);
  });
});
