const vscode = require('vscode');

const IMPORTS = { app: ['router', 'store'], router: ['pages'], pages: ['store', 'router'], store: [] };

/** @type {import('treewise').TreeProvider<{ name: string }>} */
const provider = {
  roots: () => [{ name: 'app' }],
  children: async (module) => IMPORTS[module.name].map((name) => ({ name })),
  describe: (module) => ({ key: module.name, value: IMPORTS[module.name].length }),
  identity: (module) => module.name,
};

exports.activate = (context) => {
  const treewise = vscode.extensions.getExtension('treewise.treewise').exports;
  const modules = treewise.registerProvider('module-graph', provider, { label: 'Modules' });

  async function show() {
    await vscode.commands.executeCommand('treewise.open', modules.uri);
    for await (const { node, parent, isCycle } of treewise.walk(provider)) {
      if (isCycle) return { uri: modules.uri, loop: `${parent.name} imports ${node.name}` };
    }
    return { uri: modules.uri };
  }

  context.subscriptions.push(modules, vscode.commands.registerCommand('moduleGraph.show', show));
};
