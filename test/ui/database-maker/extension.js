// The editor's Node has node:sqlite, and the one that runs the tests may not.
const path = require('node:path');
const { DatabaseSync } = require('node:sqlite');
const vscode = require('vscode');

exports.activate = () =>
  vscode.commands.registerCommand('test.makeDatabase', async () => {
    const file = path.join(vscode.workspace.workspaceFolders[0].uri.fsPath, 'shop.db');
    const database = new DatabaseSync(file);
    database.exec(`CREATE TABLE menu (id, parent, name); INSERT INTO menu VALUES (1, NULL, 'Top'), (2, 1, 'Sub');
      CREATE TABLE staff (id, parent, name); INSERT INTO staff VALUES (1, NULL, 'Ann'), (2, 1, 'Bo');
      CREATE TABLE visits (id, parent, name);`);
    database.close();
    await vscode.commands.executeCommand('treewise.viewAsHierarchy', vscode.Uri.file(file));
  });
