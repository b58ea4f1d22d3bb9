import * as vscode from 'vscode';
import { keysOf } from '../../protocol/addresses';
import { failure } from '../../tree/errors';
import { PATH_SYNTAXES, type PathSyntax } from '../../tree/path-syntaxes';
import type { Key } from '../../tree/types';
import { oneLine, shortenedInTheMiddle } from '../../tree/wording';
import { choiceArgument } from '../common/arguments';
import { command, isArgumentObject } from '../common/commands';
import { inert } from '../common/inert';
import { copyText } from '../edit/clipboard';
import { referenceSearch } from '../find/references';
import type { ResultsView } from '../find/results-view';
import { NodeElement } from '../rows/node-element';
import type { NodeRef } from '../inputs/node-ref';
import type { Workbench } from '../workbench';
import { outlinedRow } from './picks';

type Syntax = PathSyntax | 'xpath' | 'local-name';

const SYNTAX_TITLES: Record<Syntax, string> = {
  xpath: 'XPath',
  'local-name': 'XPath with local-name()',
  jsonpath: 'JSONPath',
  pointer: 'JSON Pointer',
  jq: 'jq',
  javascript: 'JavaScript',
  python: 'Python',
  dotted: 'Dotted',
};
const SYNTAXES = Object.keys(SYNTAX_TITLES) as Syntax[];

function inEverySyntax(keys: Key[]): Partial<Record<Syntax, string>> {
  return Object.fromEntries(Object.entries(PATH_SYNTAXES).map(([syntax, write]) => [syntax, write(keys)]));
}

/** Only documents have more than one way to write a path. `own` is the one that is shown everywhere else. */
async function pathsOf(given: NodeRef): Promise<Partial<Record<Syntax, string>> & { own: string }> {
  const { path, node } = await given.current();
  const keys = keysOf(node.address);
  if (path === PATH_SYNTAXES.jsonpath(keys)) return { own: path, ...inEverySyntax(keys) };
  // In a folder, a path starts with its file.
  const element = path.startsWith('/') ? await node.call('elementPaths', {}) : undefined;
  if (!element) return { own: path, jsonpath: path };
  return { own: path, xpath: path, 'local-name': element.localNames, ...inEverySyntax(element.keys) };
}

/** The commands on one node: from its row, from a key, or from the palette on the node that was last moved to. */
export function registerNodeCommands(workbench: Workbench, results: ResultsView): vscode.Disposable[] {
  const { sidebar, cursor, jumper } = workbench;

  /** A key binding passes the name of its view. */
  async function rowsOf(argument: unknown): Promise<NodeElement[]> {
    if (argument !== 'tree' && argument !== 'results') return sidebar.picks.around(argument);
    const rows = argument === 'tree' ? await sidebar.picks.forKey() : [await outlinedRow(results.view)];
    const nodeRows = rows.filter((row) => row instanceof NodeElement);
    if (nodeRows.length === 0) throw failure('usage', 'Move to the row of a node first, or use its menu.');
    return nodeRows;
  }

  async function nodeOf(argument: unknown): Promise<NodeRef> {
    if (argument instanceof NodeElement) return argument.node;
    const row = argument === undefined ? await sidebar.picks.reachedByKeyboard() : (await rowsOf(argument)).at(-1);
    if (row) return row.node;
    if (isArgumentObject(argument) && ('uri' in argument || 'at' in argument)) return workbench.subjectOf(argument);
    const node = (await cursor.nodeAtCursor())?.node ?? sidebar.selected?.node;
    if (node) return node;
    throw failure('usage', 'Select a node in the tree, or put the cursor on one, first.');
  }

  async function copyPath(argument: unknown): Promise<void> {
    const syntax = isArgumentObject(argument) ? choiceArgument(argument, 'syntax', SYNTAXES) : undefined;
    const paths = await pathsOf(await nodeOf(argument));
    await copyText(paths[syntax ?? 'own'] ?? paths.own);
  }

  async function copyPathAs(argument: unknown): Promise<void> {
    const paths = await pathsOf(await nodeOf(argument));
    const items = SYNTAXES.flatMap((syntax) => {
      const path = paths[syntax];
      return path === undefined
        ? []
        : { label: SYNTAX_TITLES[syntax], description: inert(oneLine(shortenedInTheMiddle(path, 100))), path };
    });
    const picked = items.length === 1 ? items[0] : await vscode.window.showQuickPick(items, { title: 'Copy Path As' });
    if (picked) await copyText(picked.path);
  }

  async function copyValue(argument: unknown): Promise<void> {
    const rows = await rowsOf(argument);
    await workbench.clipboard.copy(rows.length > 0 ? rows.map(({ node }) => node) : [await nodeOf(argument)]);
  }

  async function focusOnNode(argument: unknown): Promise<void> {
    const node = argument instanceof NodeElement ? workbench.contentOf(argument) : await nodeOf(argument);
    await workbench.show(node.source);
    sidebar.focusOn(node);
  }

  async function focusOnAncestor(levelsKept: number): Promise<void> {
    const { root } = sidebar;
    if (!root) return;
    sidebar.focusOn(root.ancestor(levelsKept));
    // There is no row to reveal if an edit has removed the node.
    await sidebar.reveal(root, { quietly: true }).catch(() => undefined);
  }

  return [
    command('findReferences', async (argument) => {
      const { top, asked } = await referenceSearch(workbench.sources, await nodeOf(argument));
      await results.search(top, asked);
      await results.show(false);
    }),
    command('goToNode', ({ node, row }: NodeElement) =>
      row.type === 'folder' ? workbench.revealInSidebar(node) : jumper.toNode(node),
    ),
    command('revealInTree', async (argument: unknown) => workbench.revealInSidebar(await nodeOf(argument))),
    command('tree.navigate', (listCommand: string) => sidebar.picks.navigate(listCommand)),
    command('copyPath', copyPath),
    command('copyPathAs', copyPathAs),
    command('copyValue', copyValue),
    command('focusOnNode', focusOnNode),
    command('focusOnParent', () => focusOnAncestor(-1)),
    command('focusOnRoot', () => focusOnAncestor(0)),
    command('focusBack', () => sidebar.back()),
  ];
}
