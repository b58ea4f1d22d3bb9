// It has Treewise's id, so the editor hands it Treewise's state. It stores `state-in.json` of the workspace, if there
// is one, and then writes all that is stored to `state-out.json`.
const fs = require('node:fs');
const path = require('node:path');
const vscode = require('vscode');

const [WORKSPACE, STORAGE] = ['${workspace}', '${storage}'];
const REPORT = 'treewise.report';

/** Their texts, by their paths within the folder. */
function filesIn(folder) {
  const names = fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true }) : [];
  const files = names.filter((name) => fs.statSync(path.join(folder, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')]));
}

/** Leaves the tabs open that the release had open: its lists, and its report. */
async function openTabs({ files = {}, workspaceState }, storage) {
  for (const [name, text] of Object.entries(files)) {
    const uri = vscode.Uri.joinPath(storage, name);
    await vscode.workspace.fs.writeFile(uri, Buffer.from(text));
    await vscode.window.showTextDocument(uri, { preview: false });
  }
  // The editor keeps only a panel that somebody can revive, and waits for that when it starts.
  vscode.window.registerWebviewPanelSerializer(REPORT, { deserializeWebviewPanel: async () => {} });
  if (!workspaceState?.report) return;
  vscode.window.createWebviewPanel(REPORT, 'Depth', { viewColumn: vscode.ViewColumn.Two, preserveFocus: true });
}

exports.activate = async (context) => {
  const { uri } = vscode.workspace.workspaceFolders[0];
  const storage = vscode.Uri.file(context.globalStorageUri.fsPath);
  const [input, output] = ['state-in.json', 'state-out.json'].map((name) => path.join(uri.fsPath, name));
  const text = fs.existsSync(input) ? fs.readFileSync(input, 'utf8') : '{}';
  const given = JSON.parse(text.replaceAll(WORKSPACE, uri).replaceAll(STORAGE, storage));
  const stored = {};
  for (const scope of ['globalState', 'workspaceState']) {
    const memento = context[scope];
    for (const [key, value] of Object.entries(given[scope] ?? {})) await memento.update(key, value);
    stored[scope] = Object.fromEntries(memento.keys().map((key) => [key, memento.get(key)]));
  }
  await openTabs(given, storage);
  stored.files = filesIn(storage.fsPath);
  fs.writeFileSync(output, JSON.stringify(stored).replaceAll(storage, STORAGE).replaceAll(uri, WORKSPACE));
};
