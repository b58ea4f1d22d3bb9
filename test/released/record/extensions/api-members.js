// Uses what the example of the manual leaves out.
const vscode = require('vscode');

async function walk(treewise) {
  const provider = { roots: async () => [1], children: (number) => (number < 4 ? [2 * number, 2 * number + 1] : []) };
  const { token } = new vscode.CancellationTokenSource();
  const steps = [];
  for await (const { node, parent, depth, isCycle } of treewise.walk(provider, { from: 5, token }))
    steps.push([node, parent, depth, isCycle]);
  return { version: treewise.version, steps };
}

async function refreshAndDispose(treewise) {
  let roots = [{ name: 'before', value: 1 }];
  const registered = treewise.registerProvider('changing', { roots: () => roots, children: () => [] });
  const find = () => vscode.commands.executeCommand('treewise.find', { uri: registered.uri, query: 'depth == 1' });
  const first = await find();
  roots = [{ label: 'after' }];
  registered.refresh();
  const refreshed = await find();
  registered.dispose();
  return { first, refreshed, disposed: await find().catch(() => 'rejects') };
}

exports.activate = (context) => {
  const treewise = vscode.extensions.getExtension('treewise.treewise').exports;
  context.subscriptions.push(
    vscode.commands.registerCommand('members.walk', () => walk(treewise)),
    vscode.commands.registerCommand('members.refreshAndDispose', () => refreshAndDispose(treewise)),
  );
};
