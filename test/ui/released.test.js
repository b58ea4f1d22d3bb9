import { recordIn, storedBy, storingVersions } from '../released/files';
import { STATE_KEEPER, UpdatableEditor } from '../released/updatable-editor';
import { ROOT } from '../unit/support';

for (const version of storingVersions(ROOT)) {
  const stored = storedBy(ROOT, version);
  describe(`what ${version} stored, after an update`, () => {
    const { queries, files = [], connection, list, report, pinned } = JSON.parse(stored.read('choices.json'));
    let editor;
    before(async () => {
      editor = await UpdatableEditor.open(recordIn(ROOT), STATE_KEEPER, stored.read('state.json'));
      await editor.storedState();
      await editor.replaceExtension(ROOT);
    });
    after(() => editor?.workbench.closeWithoutErrors());

    if (pinned) {
      it('shows the pinned file, with its open rows', async () => {
        await editor.workbench.showSidebar();
        await editor.workbench.seeRows(pinned.rows);
        await editor.workbench.seePinned(true);
      });
    }

    if (report) it('shows its report', () => editor.seeReport(report));

    if (list) {
      it('rebuilds its list in the format of the source', async () => {
        await editor.workbench.run('View: Focus First Editor Group');
        await editor.workbench.seeText(new RegExp(list.text));
        await editor.run('treewise.unflatten');
        await editor.workbench.pick('like its source');
        await editor.workbench.seeText(new RegExp(list.rebuilt));
      });
    }

    if (connection) it('offers its database', () => editor.seeConnection(connection.shown));

    if (queries) it('offers its queries, the latest first', () => editor.seeHistory(queries));

    for (const { file, open, picks, topRows } of files) {
      it(`reads ${file} with ${picks.join(' and ')}, and does not ask again`, async () => {
        await editor.run(open, file);
        await editor.seeTopRows(topRows);
      });
    }
  });
}
