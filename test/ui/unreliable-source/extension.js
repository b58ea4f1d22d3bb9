const vscode = require('vscode');

const CHILDREN = {
  good: () => ['leaf', 'good'],
  leaf: () => [],
  failing: () => Promise.reject(new Error('no [connection](command:x)')),
  silent: (token) =>
    new Promise(() => token.onCancellationRequested(() => vscode.window.setStatusBarMessage('The provider was told'))),
};

exports.activate = (context) => {
  const treewise = vscode.extensions.getExtension('treewise.treewise').exports;
  const provider = { roots: () => ['good', 'failing', 'silent'], children: (name, token) => CHILDREN[name](token) };
  context.subscriptions.push(treewise.registerProvider('unreliable', provider, { label: 'Unreliable' }));
};
