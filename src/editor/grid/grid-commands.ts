// Open as Table. Each `GridPanel` is a tab that shows records in the page in src/pages/grid. It passes that page's
// requests for rows on to the service, and follows its files' edits. A `GridContent` says what the tab shows, and
// records.ts is the content of a table. grid-actions.ts has what the page's buttons and keys do.
// This file finds the records that a command means, and grid-tabs.ts keeps the tabs.

import * as vscode from 'vscode';
import type { Asked } from '../../protocol/find';
import { failure } from '../../tree/errors';
import { oneLine, shortened, shortenedInTheMiddle } from '../../tree/wording';
import { textArgument, type Arguments } from '../common/arguments';
import { command, isArgumentObject } from '../common/commands';
import { inert } from '../common/inert';
import { work } from '../common/work';
import { GroupItem } from '../find/group-item';
import type { ResultsView } from '../find/results-view';
import type { NodeRef } from '../inputs/node-ref';
import { fromStored } from '../inputs/stored-node';
import type { Workbench } from '../workbench';
import { GridTabs } from './grid-tabs';
import { Records, type SavedRecords, type Search } from './records';

/** Finds the records at or below a node. Among several arrays a person chooses, and a caller gets the longest. */
async function tableAt(node: NodeRef, mayAsk: boolean): Promise<NodeRef | undefined> {
  const tables = await work(`Reading ${node.source.name}`, (hooks) => node.call('tablesAt', {}, hooks));
  if (tables.length === 0) throw failure('usage', 'there is no array of records to show as a table', node.title);
  const items = tables.map(({ path, detail, address }) => ({
    label: inert(oneLine(shortenedInTheMiddle(path, 100))),
    description: detail,
    address,
  }));
  const options = { title: inert(`Open as Table: ${node.title}`), placeHolder: 'Which records?' };
  const picked = mayAsk && items.length > 1 ? await vscode.window.showQuickPick(items, options) : items[0];
  return picked && node.at(picked.address);
}

export function registerGridCommands(workbench: Workbench, results: ResultsView): vscode.Disposable[] {
  const tabs = new GridTabs(
    workbench,
    'treewise.grid',
    (saved: Partial<SavedRecords>) =>
      saved.top && new Records(workbench, fromStored(saved.top, workbench.sources), saved),
  );
  workbench.sourceOfActiveTab = () => tabs.active?.top.source;

  async function open(top: NodeRef, search: Search, args?: Arguments): Promise<unknown> {
    const filter = args && textArgument(args, 'filter');
    let grid = tabs.find((records) => records.shows(top, search.asked));
    if (grid) grid.panel.reveal();
    grid ??= tabs.add(new Records(workbench, top, search));
    const arranging = grid.arrange(filter === undefined ? {} : { filter });
    // A person sees a failure in the tab.
    if (!args) return arranging.catch(() => undefined).then(() => undefined);
    const { count, columns, isSettled } = await arranging;
    return { rows: count, columns: columns.map(({ name }) => name), isComplete: isSettled };
  }

  async function openTable(argument: unknown): Promise<unknown> {
    const args = isArgumentObject(argument) ? argument : undefined;
    const top = await tableAt(await workbench.recordsOf(argument), !args);
    return top && open(top, {}, args);
  }

  function openResults(argument: unknown): Promise<unknown> {
    const searched: { top: NodeRef; asked: Asked } | undefined =
      argument instanceof GroupItem ? argument : results.current;
    if (!searched) throw failure('usage', 'There are no results yet. Find something first.');
    const { top, asked } = searched;
    return open(top, { asked, name: shortened(argument instanceof GroupItem ? argument.label : asked.query, 40) });
  }

  return [command('openTable', openTable), command('openResultsAsTable', openResults), tabs];
}
