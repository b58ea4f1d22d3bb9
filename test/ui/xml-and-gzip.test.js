import { gzipSync } from 'node:zlib';
import { Workbench } from './workbench';

const POM = `<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <name>Shop &amp; Co</name>
  <dependencies>
    <dependency>
      <artifactId>junit</artifactId>
      <version>4.13</version>
    </dependency>
    <dependency scope="test">
      <artifactId>slf4j-api</artifactId>
      <version>2.0.9</version>
    </dependency>
  </dependencies>
</project>
`;
const VERSION = '/project/dependencies/dependency[2]/version';

describe('XML and gzip in the editor', () => {
  let editor;
  before(async () => {
    editor = await Workbench.open(
      {
        'pom.xml': POM,
        'old.xml.gz': gzipSync(POM.replace('2.0.9', '1.7')),
        'events.jsonl.gz': gzipSync('{"name":"start"}\n{"name":"stop","code":3}\n'),
      },
      { settings: { 'files.autoSave': 'off' } },
    );
    await editor.openFile('pom.xml');
    await editor.showSidebar();
  });
  after(() => editor?.closeWithoutErrors());

  it('follows the cursor through elements, and copies their XPath', async () => {
    await editor.lens('depth 3 · 11 nodes');
    await editor.goToLine(11, 18);
    await editor.seeStatus(VERSION);
    await editor.seeRows(['  dependency[1] junit | 2 children', '    @scope | "test"', '    version | "2.0.9"']);
    await editor.execute('treewise.copyPath');
    await editor.seeClipboard(VERSION);
    await editor.run('Treewise: Copy Path As…');
    await editor.pick('XPath with local-name()');
    await editor.seeClipboard(VERSION.replace(/[a-z]+/g, "*[local-name()='$&']"));
  });

  it('finds elements by a child, and keeps the tree while the text is broken', async () => {
    await editor.findAll('version > 4');
    await editor.row('dependency[1] junit', 'Results').waitFor();
    await editor.pasteAt(3, 9, '& ');
    await editor.row(/Line 3: this & starts no entity/).waitFor();
    await editor.row('dependency[2] slf4j-api').waitFor();
    await editor.undo();
  });

  it('shows the shape of the JSON form, and a table of the elements that repeat', async () => {
    await editor.run('Treewise: Show Shape');
    await editor.clickUntil(editor.row('artifactId', 'Shape'), () => editor.row('artifactId', 'Results').waitFor());
    await editor.run('Treewise: Open as Table');
    await editor.report.locator('#cell-1-1', { hasText: 'slf4j-api' }).waitFor();
    await editor.execute('treewise.closeShape');
    await editor.openFile('pom.xml');
  });

  it('compares with a compressed file', async () => {
    await editor.run('Treewise: Compare by Key…');
    await editor.pick('old.xml.gz');
    const old = editor.page.locator('.editor-instance .monaco-editor', { hasText: '1.7' }).first();
    await editor.clickUntil(editor.row('version', 'Compare'), () => editor.seeText(/1\.7/, old));
  });

  it('opens a compressed file from the Explorer, and previews its nodes', async () => {
    await editor.run('View: Close All Editors');
    await editor.run('View: Show Explorer');
    await editor.menu(editor.inExplorer('events.jsonl.gz'), 'Open in Treewise');
    await editor.clickUntil(editor.row('[1] stop'), () => editor.seeText(/"code": 3/));
  });
});
