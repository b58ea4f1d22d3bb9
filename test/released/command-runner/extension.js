// Titles and menus change between releases, and ids do not.
const vscode = require('vscode');

exports.activate = () =>
  vscode.commands.registerCommand('test.runById', async () => {
    const typed = await vscode.window.showInputBox({ placeHolder: 'ID FILE', ignoreFocusOut: true });
    const [id, file] = typed.split(' ');
    const uri = file ? vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, file) : undefined;
    await vscode.commands.executeCommand(id, uri);
  });
