import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { eventually } from '../harness/eventually';
import { openSharedWindow } from '../harness/window';
import { folderWith, ROOT } from '../unit/support';

export { eventually };

const REPEAT_MS = 3000;

/** With no graphics card, whatever blinks or slides takes the processor from the work that a test waits for. */
const STILL_SETTINGS = {
  'workbench.reduceMotion': 'on',
  'editor.cursorBlinking': 'solid',
  'editor.minimap.enabled': false,
  'git.enabled': false,
};

/** The editor's own commands only set a scene, so `run` skips the palette for these titles. None of them asks anything. */
const SCENE_COMMANDS = {
  'Delete All Right': 'deleteAllRight',
  'Delete Line': 'editor.action.deleteLines',
  'File: New Untitled Text File': 'workbench.action.files.newUntitledFile',
  'File: Revert File': 'workbench.action.files.revert',
  'File: Save': 'workbench.action.files.save',
  'File: Save All': 'saveAll',
  'File: Save All Files': 'workbench.action.files.saveFiles',
  'Notifications: Clear All Notifications': 'notifications.clearAll',
  'View: Close All Editor Groups': 'workbench.action.closeAllGroups',
  'View: Close All Editors': 'workbench.action.closeAllEditors',
  'View: Close Editor': 'workbench.action.closeActiveEditor',
  'View: Focus Active Editor Group': 'workbench.action.focusActiveEditorGroup',
  'View: Focus First Editor Group': 'workbench.action.focusFirstEditorGroup',
  'View: Focus into Primary Side Bar': 'workbench.action.focusSideBar',
  'View: Revert and Close Editor': 'workbench.action.revertAndCloseActiveEditor',
  'View: Show Explorer': 'workbench.view.explorer',
};

const { commands, menus } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8')).contributes;

/** The id of the command with this title, if the palette never offers it. */
function hiddenCommand(fullTitle) {
  const id = commands.find(({ title }) => `Treewise: ${title}` === fullTitle)?.command;
  return menus.commandPalette.find(({ command, when }) => command === id && when === 'false')?.command;
}

const plain = (text) => text.replaceAll('\u00a0', ' ').replaceAll('\u200b', '').trim();

async function repeatUntil(act, see) {
  let isSettled = false;
  const seen = see().finally(() => (isSettled = true));
  while (!isSettled) await Promise.race([seen, act().then(() => delay(REPEAT_MS))]);
  await seen;
}

let latestPage;

/** A timeout says only what was not there, so a picture shows what was, before any hook tidies up. */
beforeEach(function photographFailure() {
  const test = this.currentTest;
  const body = test.fn;
  const picture = path.join(ROOT, 'out', 'failures', `${test.title.replace(/\W+/g, '-').slice(0, 60)}.png`);
  test.fn = async function () {
    try {
      await body.call(this);
    } catch (error) {
      await latestPage?.screenshot({ path: picture }).catch(() => undefined);
      throw error;
    }
  };
});

/** A real editor window. A test sets its scene through the editor's API, and clicks and types what it tests. */
export class Workbench {
  /** Opens a copy of the samples, with `files` added. */
  static async open(files = {}, options = {}) {
    const workspace = options.workspace ?? folderWith(files);
    if (!options.workspace) fs.cpSync(path.join(ROOT, 'media/samples'), workspace, { recursive: true });
    const settings = { ...STILL_SETTINGS, ...options.settings };
    const window = await openSharedWindow({ ...options, settings, workspace });
    latestPage = window.page;
    return Object.assign(new Workbench(), window, { workspace });
  }

  get quickInput() {
    return this.page.locator('.quick-input-widget');
  }

  async type(text) {
    await this.quickInput.locator('input[type=text]').fill(text);
  }

  quickItem(text) {
    return this.quickInput.locator('.monaco-list-row', { hasText: text }).first();
  }

  async pick(text) {
    await this.quickItem(text).click();
  }

  /**
   * Opens the palette and clicks an entry. It starts over if something else takes the focus, which closes it, or if the
   * entry is missing, since an open palette never gains one.
   */
  async usePalette(text, entry) {
    const briefly = { timeout: 4000 };
    let attempts = 0;
    await eventually(async () => {
      if (attempts++ > 0 && (await this.quickInput.isVisible())) await this.page.keyboard.press('Escape');
      await this.page.keyboard.press('F1');
      await this.quickInput.locator('input[type=text]').fill(text, briefly);
      await entry.click(briefly);
    }, 60_000);
  }

  /** Runs a command by its id, and waits until it has finished. */
  async execute(id, ...args) {
    await this.evaluate((vscode, ...call) => vscode.commands.executeCommand(...call).then(() => {}), id, ...args);
  }

  /** Starts a command that will ask something, and so cannot be awaited. */
  async start(id, ...args) {
    await this.evaluate((vscode, ...call) => void vscode.commands.executeCommand(...call), id, ...args);
  }

  /**
   * Runs a command by its title. A command that belongs in the palette is picked there, which tests that it is offered.
   * One that belongs to a menu is started by its id, and surface.test.js checks that a menu has it.
   */
  async run(title) {
    if (title in SCENE_COMMANDS) return this.execute(SCENE_COMMANDS[title]);
    if (hiddenCommand(title)) return this.start(hiddenCommand(title)).then(() => this.whenDelivered());
    const names = this.quickInput.locator('.monaco-list-row .label-name');
    await this.usePalette(`>${title}`, names.getByText(title, { exact: true }).first());
  }

  async openFile(name) {
    await this.evaluate(
      (vscode, file) => vscode.commands.executeCommand('vscode.open', vscode.Uri.file(file), { preview: false }),
      path.join(this.workspace, name),
    );
    await this.page.locator('.editor-group-container.active .tab.active', { hasText: path.basename(name) }).waitFor();
  }

  async goToLine(line, column) {
    await this.focusEditor();
    const selection = { selectionStartLineNumber: line, selectionStartColumn: column };
    await this.execute('setSelection', {
      selection: { ...selection, positionLineNumber: line, positionColumn: column },
    });
  }

  /** Inserts text as a paste does, with no indentation or closing brackets added. */
  async pasteAt(line, column, text) {
    await this.goToLine(line, column);
    await this.seeStatus(`Ln ${line}, Col ${column}`);
    await this.page.evaluate((pasted) => navigator.clipboard.writeText(pasted), text);
    await this.page.keyboard.press('ControlOrMeta+v');
  }

  async undo() {
    await this.focusEditor();
    await this.page.keyboard.press('ControlOrMeta+z');
  }

  async focusEditor() {
    await this.run('View: Focus Active Editor Group');
    await this.page.locator('.editor-group-container.active .monaco-editor.focused').first().waitFor();
  }

  async deleteLine(line) {
    await this.goToLine(line, 1);
    await this.run('Delete Line');
  }

  /** Reloads the window through its own command, which first saves what extensions have stored. */
  async reload() {
    await this.load(() => this.run('Developer: Reload Window'));
  }

  inExplorer(name) {
    return this.page.locator('.explorer-item').getByText(name, { exact: true });
  }

  async rename(name, newName) {
    await this.run('View: Show Explorer');
    await this.menu(this.inExplorer(name), 'Rename');
    await this.page.locator('.explorer-item input').fill(newName);
    await this.page.keyboard.press('Enter');
    await this.inExplorer(newName).waitFor();
    await this.showSidebar();
  }

  async seeOnlyRows(expected, pane = 'Tree') {
    await eventually(async () => assert.deepEqual(await this.rows(pane), expected));
  }

  async seeNotification(text) {
    await this.page.locator('.notification-toast', { hasText: text }).first().waitFor();
    await this.run('Notifications: Clear All Notifications');
  }

  async goToPath(path) {
    await this.start('treewise.goToPath');
    await this.quickInput.getByText('Go to Path in').waitFor();
    await this.type(path);
    await this.page.keyboard.press('Enter');
  }

  async find(query) {
    await this.start('treewise.find');
    await this.quickInput.getByText('Find in ').waitFor();
    await this.type(query);
  }

  /** Fills Results. */
  async findAll(query) {
    await this.find(query);
    await this.showAllMatches();
  }

  /** The first match takes the keyboard a moment later, which would close a box opened meanwhile. */
  async showAllMatches() {
    await this.quickItem(/Show All Matches.*\d/).click();
    await this.pane('Results').locator('.monaco-list:focus .monaco-list-row.focused').waitFor();
  }

  /** Accepts a save dialog. It opens with the file's name selected, so typing replaces that. */
  async saveDialogAs(offered, name = offered) {
    const box = this.quickInput.locator('input[type=text]');
    const seeName = (end) => eventually(async () => assert.equal(path.basename(await box.inputValue()), end));
    await seeName(offered);
    await box.evaluate(
      (input, length) => input.setSelectionRange(input.value.length - length, input.value.length),
      offered.length,
    );
    if (name !== offered) await this.page.keyboard.insertText(name);
    await seeName(name);
    await this.quickInput.getByRole('button', { name: 'OK' }).click();
  }

  /** Fails if Treewise left an error in the extension host's log. */
  async closeWithoutErrors() {
    const entries = this.logs().split(/^(?=\d{4}-)/m);
    await this.close();
    const ours = entries.filter(
      (entry) => /\[error\]|rejected promise/.test(entry) && /dist[/\\]extension|treewise\./.test(entry),
    );
    // VS Code itself logs a reveal, or a click on a row, that a refresh of the tree overtakes. It also logs a
    // refresh that a reload of the window cancels.
    const harmless = /resolve tree (node|item) for element|Actual command not found|refresh tree view \S+: Canceled/;
    assert.deepEqual(
      ours.filter((entry) => !harmless.test(entry)),
      [],
    );
  }

  async showSidebar() {
    const icon = this.page.locator('.activitybar .action-item', { has: this.page.getByLabel('Treewise') });
    if ((await icon.getAttribute('aria-selected')) !== 'true') await icon.click();
    await this.pane('Tree').waitFor();
  }

  /** `Tree`, `Shape`, `Results`, `Merge`, `Compare` or `Conflicts`. The tree is titled by its source, so it is found as none of the others. */
  pane(title) {
    const header = (name) => this.page.locator(`.pane-header[aria-label^="${name}"]`);
    const panes = this.page.locator('[id="workbench.view.extension.treewise"] .pane');
    if (title !== 'Tree') return panes.filter({ has: header(title) });
    return panes
      .filter({ hasNot: header('Results') })
      .filter({ hasNot: header('Shape') })
      .filter({ hasNot: header('Merge') })
      .filter({ hasNot: header('Compare') })
      .filter({ hasNot: header('Conflicts') });
  }

  row(label, pane = 'Tree') {
    const name = this.page.locator('.label-name').getByText(label, { exact: typeof label === 'string' });
    return this.pane(pane).locator('.monaco-list-row', { has: name }).first();
  }

  /** A click on a row that a refresh is replacing is lost or undone, so at any miss it starts again from the top. */
  async expand(...labels) {
    const briefly = { timeout: 3000 };
    await eventually(async () => {
      for (const label of labels) {
        const row = this.row(label);
        const isOpen = (await row.getAttribute('aria-expanded', briefly)) === 'true';
        if (!isOpen) await row.locator('.monaco-tl-twistie').click(briefly);
        await row.and(this.page.locator('[aria-expanded=true]')).waitFor(briefly);
      }
    }, 60_000);
  }

  /** VS Code drops its request for lenses when the editor loses the focus, and repeats it when that comes back. */
  async lens(hasText) {
    const lens = this.page.locator('.codelens-decoration a:visible', { hasText }).first();
    await eventually(async () => {
      await lens.waitFor({ timeout: 5000 }).catch(async (error) => {
        await this.focusEditor();
        throw error;
      });
    }, 60_000);
    return lens;
  }

  /** The visible rows as `label | description`, indented by level. */
  async rows(pane = 'Tree') {
    const rows = await this.pane(pane)
      .locator('.monaco-list-row')
      .evaluateAll((all) =>
        all
          .filter((row) => !row.classList.contains('monaco-tree-sticky-row'))
          .sort((a, b) => a.dataset.index - b.dataset.index)
          .map((row) =>
            ['.label-name', '.label-description']
              .map((part) => row.querySelector(part)?.textContent)
              .concat(row.ariaLevel),
          ),
      );
    return rows.map(
      ([label, description, level]) =>
        '  '.repeat(level - 1) + [label, description].filter(Boolean).map(plain).join(' | '),
    );
  }

  async seeRows(expected, pane = 'Tree') {
    await eventually(async () => {
      const rows = await this.rows(pane);
      for (const row of expected) assert.ok(rows.includes(row), `no "${row}" among:\n${rows.join('\n')}`);
    });
  }

  async seeSelected(label) {
    const selected = this.pane('Tree').locator('.monaco-list-row.selected .label-name').first();
    await eventually(async () => assert.equal(await selected.textContent(), label));
  }

  /** VS Code drops a click on a row that a refresh is replacing, so it is repeated until its effect is seen. */
  async clickUntil(row, see) {
    await repeatUntil(() => row.click(), see);
    // The last click's jump may still be on its way, and would overtake the test's next step.
    await this.whenDelivered();
  }

  /** `clickUntil` for a row that goes once it, or its button, has been clicked. */
  async clickAway(row, button) {
    const briefly = { timeout: 5000 };
    await row.waitFor();
    await eventually(async () => {
      if (!(await row.isVisible())) return;
      await row.hover(briefly);
      await (button ? row.getByLabel(button) : row).click(briefly);
      await row.waitFor({ state: 'hidden', ...briefly });
    }, 60_000);
  }

  /** The same befalls a key that acts on the outlined row. */
  pressUntil(key, see) {
    return repeatUntil(() => this.page.keyboard.press(key), see);
  }

  /** A file watcher takes a while to start, and says nothing when it has, so the write is repeated too. */
  writeUntil(name, text, see) {
    return repeatUntil(async () => fs.writeFileSync(path.join(this.workspace, name), text), see);
  }

  async untick(label, count) {
    await eventually(async () => {
      const box = this.row(label, 'Merge').getByRole('checkbox');
      if (await box.isChecked()) await box.click();
      await this.pane('Merge').getByText(count).waitFor({ timeout: 5000 });
    });
  }

  /** VS Code drops a pending tooltip when it redraws the row, and starts another only when the pointer enters again. */
  async seeTooltip(row, hasText) {
    await eventually(async () => {
      await this.page.mouse.move(0, 0);
      await row.locator('.label-name').hover();
      await this.page.locator('.monaco-hover', { hasText }).waitFor({ timeout: REPEAT_MS });
    });
  }

  async seeClipboard(expected) {
    await eventually(async () => assert.equal(await this.clipboard(), expected));
  }

  async seePinned(isPinned) {
    const action = this.page.locator(`.sidebar .action-label[aria-label^="${isPinned ? 'Unpin' : 'Pin'} Tree"]`);
    await action.first().waitFor({ state: 'attached' });
  }

  async seeTitle(text) {
    const titles = this.page.locator('.sidebar .title-label, .sidebar .pane-header .title');
    await titles.filter({ hasText: text }).first().waitFor();
  }

  /** The titles before the last are those of submenus. A choice that a refresh overtakes is refused, and made again. */
  async menu(row, ...titles) {
    const refusal = this.page.locator('.notification-toast', { hasText: 'The view changed meanwhile' }).first();
    for (;;) {
      // A row that takes the focus late closes the menu.
      await eventually(async () => {
        await this.openMenu(row, ...titles);
        await this.choose(titles.at(-1), { timeout: 4000 });
      });
      await this.whenDelivered();
      if (!(await refusal.isVisible())) return;
      await this.run('Notifications: Clear All Notifications');
    }
  }

  /**
   * Waits until the extension host has received what the page has sent so far, and the page has drawn the host's first
   * answer. Messages keep their order, so one round trip follows the request and a second follows the answer.
   */
  async whenDelivered() {
    await this.execute('noop');
    await this.execute('noop');
    await this.page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
  }

  /** An open menu never changes, so one without the entry is reopened. */
  async openMenu(row, ...titles) {
    const briefly = { timeout: 4000 };
    await eventually(async () => {
      while ((await this.page.locator('.monaco-menu').count()) > 0) await this.page.keyboard.press('Escape');
      await row.click({ button: 'right' });
      for (const name of titles.slice(0, -1)) await this.menuItem(name, true).hover(briefly);
      await this.menuItem(titles.at(-1)).waitFor(briefly);
    }, 60_000);
  }

  menuItem(name, exact = false) {
    return this.page.getByRole('menuitem', { name, exact }).first();
  }

  /** A menu ignores a click that comes right after it opens, so the keyboard is used. */
  async choose(title, options) {
    await this.menuItem(title).hover(options);
    await this.page.keyboard.press('Enter');
  }

  /** The visible text of an editor. */
  async text(editor = this.page.locator('.editor-group-container.active .monaco-editor').first()) {
    const lines = await editor
      .locator('.view-lines:not(.line-delete) > .view-line')
      .evaluateAll((all) => all.sort((a, b) => a.offsetTop - b.offsetTop).map((line) => line.textContent));
    return lines.join('\n').replaceAll('\u00a0', ' ');
  }

  async seeText(pattern, editor) {
    await eventually(async () => assert.match(await this.text(editor), pattern));
  }

  async seeStatus(text) {
    await this.page.locator('.statusbar-item', { hasText: text }).first().waitFor();
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  get report() {
    return this.page.frameLocator('iframe.webview').frameLocator('#active-frame');
  }
}
