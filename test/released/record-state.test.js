// record.js runs this to make the choices of choices.json in the released build, and to save what that stored.
import { startDatabase } from '../harness/databases';
import { ROOT } from '../unit/support';
import { manifestOf, recordIn, storedBy } from './files';
import { STATE_KEEPER, UpdatableEditor } from './updatable-editor';

it('records state.json', async () => {
  const stored = storedBy(ROOT, manifestOf(process.env.TREEWISE_BUILD).version);
  const { queries = [], files = [], connection, list, report, pinned } = JSON.parse(stored.read('choices.json'));
  const editor = await UpdatableEditor.open(recordIn(ROOT), process.env.TREEWISE_BUILD);
  const { workbench } = editor;

  for (const { file, open, choose, picks, topRows } of files) {
    await editor.run(open, file);
    if (choose) {
      await workbench.seeTitle(file);
      await editor.run(choose, file);
    }
    for (const pick of picks) await workbench.pick(pick);
    await editor.seeTopRows(topRows);
  }
  for (const query of queries) {
    await editor.openFindBox();
    await workbench.type(query);
    await workbench.quickItem(/Show All Matches.*\d/).click();
  }
  if (queries.length > 0) await editor.seeHistory(queries);
  if (connection) {
    const server = await startDatabase(connection.kind);
    await server.sql('CREATE TABLE a (n int)', 'CREATE TABLE b (n int)');
    await editor.connect(server.url('sslmode=require').replace('@', `:${encodeURIComponent(server.password)}@`));
    await server.stop();
  }
  if (list) {
    await editor.run('treewise.flatten', list.file);
    await workbench.pick(list.pick);
    await workbench.seeText(new RegExp(list.text));
  }
  if (report) {
    await editor.run('treewise.stats', report);
    await editor.seeReport(report);
  }
  if (pinned) {
    await editor.run('treewise.open', pinned.file);
    await workbench.expand(...pinned.expand);
    await editor.run('treewise.pin', pinned.file);
    await workbench.seePinned(true);
    await workbench.seeRows(pinned.rows);
  }

  await editor.replaceExtension(STATE_KEEPER);
  stored.write('state.json', `${JSON.stringify(await editor.storedState(), null, 2)}\n`);
  await workbench.close();
}).timeout(0);
