import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { eventually, Workbench } from '../ui/workbench';
import { folderWith } from '../unit/support';

export const STATE_KEEPER = path.join(__dirname, 'state-keeper');

/** A window on the record's inputs, in which one extension takes the place of another and inherits its state. */
export class UpdatableEditor {
  static async open(record, extension, stateToStore) {
    const workspace = record.copyInputs().folder;
    if (stateToStore) fs.writeFileSync(path.join(workspace, 'state-in.json'), stateToStore);
    const link = path.join(folderWith(), 'treewise');
    fs.symlinkSync(extension, link, 'junction');
    const otherExtensions = [path.join(__dirname, 'command-runner')];
    const workbench = await Workbench.open({}, { workspace, extension: link, otherExtensions });
    return Object.assign(new UpdatableEditor(), { workbench, link });
  }

  async replaceExtension(extension) {
    fs.unlinkSync(this.link);
    fs.symlinkSync(extension, this.link, 'junction');
    await this.workbench.reload();
  }

  /** Waits for the state keeper. */
  storedState() {
    return eventually(() => JSON.parse(fs.readFileSync(path.join(this.workbench.workspace, 'state-out.json'), 'utf8')));
  }

  async run(id, file = '') {
    await this.workbench.run('Run a Command by Id');
    await this.workbench.quickInput.getByPlaceholder('ID FILE').fill(`${id} ${file}`);
    await this.workbench.page.keyboard.press('Enter');
  }

  async openFindBox() {
    await this.run('treewise.find', 'orders.json');
    await this.workbench.quickInput.getByText('Find in ').waitFor();
  }

  async seeHistory(queries) {
    await this.openFindBox();
    const recent = this.workbench.quickInput.locator('.label-name:has(.codicon-history)');
    const shown = async () => (await recent.allTextContents()).map((text) => text.trim());
    await eventually(async () => assert.deepEqual(await shown(), queries.toReversed()));
    await this.workbench.page.keyboard.press('Escape');
  }

  /** Gives up at the choice of a table, by when the connection is stored. */
  async connect(url) {
    const { quickInput, page } = this.workbench;
    await this.run('treewise.connectToDatabase');
    await quickInput.getByPlaceholder('postgres://').fill(url);
    await page.keyboard.press('Enter');
    await quickInput.locator('.label-name').first().waitFor();
    await page.keyboard.press('Escape');
  }

  async seeConnection(name) {
    await this.run('treewise.connectToDatabase');
    await this.workbench.quickItem(name).waitFor();
    await this.workbench.page.keyboard.press('Escape');
  }

  seeReport(file) {
    return this.workbench.report.locator('h1', { hasText: file }).waitFor();
  }

  seeTopRows(labels) {
    return eventually(async () => {
      const shown = (await this.workbench.rows()).map((row) => row.split(' | ')[0]);
      for (const label of labels) assert.ok(shown.includes(label), `no "${label}" among:\n${shown.join('\n')}`);
    });
  }
}
