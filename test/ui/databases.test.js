import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { findOnPath } from '../../scripts/find-on-path';
import { startDatabase } from '../harness/databases';
import { eventually, Workbench } from './workbench';

/** Everything that the window has stored in the browser, but for the secrets, which are encrypted. */
async function storedInBrowser() {
  const values = Object.values(localStorage);
  for (const { name } of await indexedDB.databases()) {
    const { target: opened } = await new Promise((resolve) => (indexedDB.open(name).onsuccess = resolve));
    for (const store of opened.result.objectStoreNames) {
      const request = opened.result.transaction(store).objectStore(store).getAll();
      await new Promise((resolve) => (request.onsuccess = resolve));
      values.push(...request.result);
    }
  }
  return values.map((value) => (value instanceof Uint8Array ? new TextDecoder().decode(value) : value)).join('\n');
}

function storedOnDisk(folder) {
  const files = fs.readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return files.map(({ parentPath, name }) => fs.readFileSync(path.join(parentPath, name), 'latin1')).join('\n');
}

describe('Connect to Database, with a real PostgreSQL server', () => {
  if (!findOnPath('micromamba')) return it('skipped: micromamba, which installs it, is not on PATH');
  let editor, server;
  before(async () => {
    [editor, server] = await Promise.all([Workbench.open(), startDatabase('postgres')]);
    await server.sql(
      'CREATE TABLE accounts (n int)',
      'CREATE TABLE staff (badge int PRIMARY KEY, boss int REFERENCES staff, name text)',
      "INSERT INTO staff VALUES (1, NULL, 'Ada'), (2, 1, 'Bo')",
      `CREATE TABLE parts AS SELECT id, CASE WHEN id = 100001 THEN -7 WHEN id > 502 THEN 2 WHEN id > 1 THEN 1 END parent_id,
        'part ' || id "name" FROM generate_series(1, 100001) id`,
      'CREATE VIEW slow AS SELECT 1 id, 0 parent_id FROM pg_sleep(100)',
    );
  });
  after(() => Promise.all([editor?.closeWithoutErrors(), server?.stop()]));

  const connections = (where = 'true') =>
    server.sql(
      `SELECT 1 FROM pg_stat_activity WHERE application_name = 'Treewise' AND pid <> pg_backend_pid() AND ${where}`,
    );

  async function answer(prompt, text) {
    await editor.quickInput.getByText(prompt).first().waitFor();
    await editor.quickInput.locator('.quick-input-box input').fill(text);
    await editor.page.keyboard.press('Enter');
  }

  async function turnTo(table) {
    await editor.run('Treewise: Browse Database…');
    await editor.pick(table);
  }

  it('asks for the server, its password and a table, the self-referencing first', async () => {
    await editor.run('Treewise: Connect to Database…');
    await answer('The URL of', server.url('').replace('@', ':hush-wrong@'));
    await editor.page.getByRole('button', { name: 'Connect Without Checking the Certificate' }).click();
    await answer('The password for "gardener" was refused', server.password);
    await editor.quickItem('boss → badge').waitFor();
    assert.deepEqual(await editor.quickInput.locator('.label-name').allTextContents(), [
      'staff',
      'parts',
      'slow',
      'accounts',
    ]);
    await editor.pick('staff');
    await editor.seeOnlyRows(['Ada | id 1 · 1 row']);
    await editor.seeTitle('staff in postgres on 127.0.0.1');
  });

  it('reads again on Refresh', async () => {
    await server.sql("INSERT INTO staff VALUES (3, NULL, 'Cy')");
    await editor.run('Treewise: Refresh Tree');
    await editor.seeRows(['Cy | id 3']);
  });

  it('waits to be asked after a reload, and has kept the password only as a secret', async () => {
    await editor.reload();
    await editor.seeOnlyRows(['Connect | not yet opened in this window']);
    await editor.clickUntil(editor.row('Connect'), () => editor.seeRows(['Cy | id 3']));
    const stored = (await editor.page.evaluate(storedInBrowser)) + storedOnDisk(editor.profileFolder);
    assert.ok(stored.includes(`postgres://gardener@127.0.0.1:${server.port}`), 'the connection is stored');
    assert.equal(/.{0,80}hush[-@%].{0,80}/.exec(stored)?.[0], undefined);
  });

  it('stops the query on the server on Cancel', async () => {
    await turnTo('slow');
    await eventually(async () => assert.equal((await connections("wait_event = 'PgSleep'")).length, 1));
    await editor.page.locator('.notification-toast').getByRole('button', { name: 'Cancel' }).click();
    await eventually(async () => assert.deepEqual(await connections("wait_event = 'PgSleep'"), []));
    await editor.seeOnlyRows(['Connect | reading was cancelled']);
    assert.deepEqual(await connections("wait_event = 'PgSleep'"), []);
  });

  it('shows a large table in pages, and whole after an operation', async () => {
    await editor.run('Treewise: Connect to Database…');
    await editor.pick('postgres on 127.0.0.1');
    await editor.pick('parts');
    await editor.seeRows([
      'part 1 | id 1',
      'Loops show only in operations | this large table is read as you expand it',
    ]);
    await editor.clickUntil(editor.row('Look for Orphans'), () => editor.seeRows(['part 100001 | orphan · id 100001']));
    await editor.expand('part 1');
    await editor.clickUntil(editor.row('part 3'), () => editor.seeText(/"name": "part 3"/));
    await eventually(async () => {
      await editor.pane('Tree').locator('.monaco-list').press('End');
      await editor.row('Load More').click({ timeout: 2000 });
      await editor.row('part 502').waitFor({ timeout: 3000 });
    });
    await editor.find('part 77777');
    await editor.page.keyboard.press('Enter');
    await editor.row('part 77777', 'Results').waitFor();
    await editor.pane('Tree').locator('.monaco-list').press('Home');
    await editor.seeRows(['part 1 | id 1 · 501 rows']);
  });

  it('says so when the server has gone', async () => {
    await server.kill();
    await editor.start('treewise.refresh');
    await editor.seeOnlyRows(['The connection was refused; is the server running on that port?']);
  });
});
