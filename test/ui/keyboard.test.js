import { Workbench } from './workbench';

const FILES = {
  'keys.json': '{\n"first": 1,\n"second": "two",\n"definitions": {"x": {"n": 3}}\n}\n',
  'long.json': JSON.stringify(Array.from({ length: 150 }, (_, index) => index)),
};

describe('the keyboard in the sidebar', () => {
  let editor;
  const press = (key) => editor.page.keyboard.press(key);
  const seeOutlined = (label, pane = 'Tree') =>
    editor.pane(pane).locator('.monaco-list:focus .monaco-list-row.focused .label-name', { hasText: label }).waitFor();
  before(async () => {
    editor = await Workbench.open(FILES);
    await editor.showSidebar();
  });
  after(() => editor?.closeWithoutErrors());

  it('copies the outlined row, not the one that was clicked', async () => {
    await editor.openFile('keys.json');
    await editor.clickUntil(editor.row('first'), () => editor.seeStatus('$.first'));
    await press('ArrowDown');
    await seeOutlined('second');
    await press('ControlOrMeta+c');
    await editor.seeClipboard('two');
    await press('Shift+Alt+c');
    await editor.seeClipboard('$.second');
  });

  it('keeps the box of Go to Path open on a bad path, and then stays in the tree', async () => {
    await press('Control+g');
    await editor.quickInput.getByText('Go to Path in').waitFor();
    await editor.type('definitions.y');
    await press('Enter');
    await editor.quickInput.locator('.monaco-inputbox.error').waitFor();
    await editor.quickInput.getByText('has no "y"').waitFor();
    await editor.type('"$ref": "#/definitions/x",');
    await press('Enter');
    await editor.seeStatus('$.definitions.x');
    await seeOutlined('x');
  });

  it('copies from Results too', async () => {
    await editor.findAll('depth == 1');
    await seeOutlined('first', 'Results');
    await press('ArrowDown');
    await seeOutlined('second', 'Results');
    await press('ControlOrMeta+c');
    await editor.seeClipboard('two');
  });

  it('copies nothing from a row that is no node', async () => {
    await editor.openFile('long.json');
    await editor.expand('[100 … 149]');
    await editor.clickUntil(editor.row('[100]'), () => editor.seeStatus('$[100]'));
    await press('ArrowUp');
    await seeOutlined('[100 … 149]');
    await press('ControlOrMeta+c');
    await editor.seeStatus('Select a node in the tree first');
    await editor.seeClipboard('two');
  });
});
