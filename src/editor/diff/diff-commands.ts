// Compare by Key. A command here settles the two `operands`, from its arguments, a selection or `pickers`, and starts a
// `Comparison`, which holds the differences in a worker and follows edits. `DiffView` lists them, and a click has
// `SideBySide` show the place in both files.

import * as vscode from 'vscode';
import { DIFF_FORMATS, type DiffOutputOptions, type DiffRow, type SideName } from '../../protocol/diff-options';
import { PRESET_NAMES } from '../../protocol/merge-options';
import { failure } from '../../tree/errors';
import { choiceArgument, uriArgument } from '../common/arguments';
import { command, isArgumentObject } from '../common/commands';
import { inert } from '../common/inert';
import { setContext } from '../common/settings';
import { baseName } from '../common/uris';
import { deliver } from '../flatten/deliver';
import { stem } from '../flatten/result-names';
import { NodeElement } from '../rows/node-element';
import type { Side } from '../inputs/side';
import type { Workbench } from '../workbench';
import { DiffItem } from './diff-item';
import { DiffView } from './diff-view';
import { Comparison, totalOf } from './comparison';
import { inRevision, requestOf, titleOf, type DiffRequest } from './operands';
import { askForFormat, askForOther } from './pickers';
import { TableTabs } from './table-tabs';

const EXTENSIONS = { lines: 'diff.txt', jsonl: 'diff.jsonl', markdown: 'diff.md', patch: 'patch.json' };

export function registerDiffCommands(workbench: Workbench): vscode.Disposable[] {
  const view = new DiffView(workbench.results);
  const tabs = new TableTabs(workbench);
  let selected: (() => Promise<Side>) | undefined;
  let starts = 0;

  /** Returns the differences to a caller. Opens the Compare view if there are any, and otherwise shows "No differences". */
  async function start(
    request: DiffRequest,
    isCalled = false,
    keepsView = false,
  ): Promise<{ changes: DiffRow[] } | undefined> {
    const [comparison, turn] = [new Comparison(request, workbench), ++starts];
    let isInTab = false;
    try {
      const differs = totalOf(await comparison.start()) > 0;
      const answer = isCalled ? { changes: await comparison.rows() } : undefined;
      isInTab = comparison.top?.tables !== undefined && (differs || keepsView);
      if (isInTab) await tabs.show(comparison);
      else if (turn === starts) await view.setComparison(differs || keepsView ? comparison : undefined);
      if (!differs && !keepsView && !isCalled) {
        const message = `No differences by key between ${titleOf(request, 'left')} and ${titleOf(request, 'right')}.`;
        void vscode.window.showInformationMessage(inert(message));
      }
      return answer;
    } finally {
      if (!isInTab && view.comparison !== comparison) comparison.dispose();
    }
  }

  /** A row of Source Control names its file. */
  function sideOf(argument: unknown): Promise<Side> {
    const { resourceUri } = (argument ?? {}) as Partial<vscode.SourceControlResourceState>;
    return workbench.sideOf(resourceUri ?? argument, 'compare');
  }

  async function compare(argument: unknown, selection: unknown): ReturnType<typeof start> {
    if (isArgumentObject(argument)) return start(await requestOf(argument, workbench), true);
    const chosen = Array.isArray(selection)
      ? selection.filter((it) => it instanceof vscode.Uri || it instanceof NodeElement)
      : [];
    if (chosen.length > 2) throw failure('usage', 'Select two files or nodes to compare.');
    if (chosen.length === 2)
      return start({ left: await sideOf(chosen[0]), right: await sideOf(chosen[1]), options: {} });
    const request = await askForOther(await sideOf(argument), workbench);
    return request && start(request);
  }

  async function compareWithHead(argument: unknown): ReturnType<typeof start> {
    const right = await sideOf(argument);
    return start({ left: await inRevision(right, 'HEAD', workbench), right, options: {} }, isArgumentObject(argument));
  }

  function current(): Comparison {
    if (view.comparison) return view.comparison;
    throw failure('usage', 'No comparison is open.');
  }

  /** Copies the changes of the given row, or all changes if there is no row. */
  async function copy(to: SideName, item: unknown): Promise<void> {
    const comparison = item instanceof DiffItem ? item.comparison : current();
    if (!(item instanceof DiffItem)) await comparison.requireCurrent();
    const row = item instanceof DiffItem ? item.row : comparison.top;
    if (row) await view.copy(comparison, row.id, to);
  }

  async function exportAs(argument: unknown): Promise<vscode.Uri | undefined> {
    const comparison = current();
    const { left, right } = comparison.request;
    const args = isArgumentObject(argument) ? argument : undefined;
    const diff: DiffOutputOptions | undefined = args
      ? {
          format: choiceArgument(args, 'format', DIFF_FORMATS) ?? 'lines',
          preset: choiceArgument(args, 'preset', PRESET_NAMES),
        }
      : await askForFormat();
    if (!diff) return undefined;
    await comparison.requireCurrent();
    const file = baseName(right.uri);
    const name =
      diff.format === 'overlay'
        ? file.replace(/(\.[^.]+)?$/, '.overlay$1')
        : `${stem(file)}.${EXTENSIONS[diff.format]}`;
    return deliver(workbench, {
      job: { diff },
      service: comparison.engine,
      from: right.uri,
      alsoFrom: left.uri,
      name,
      output: args && uriArgument(args, 'output'),
      mayAsk: !args,
    });
  }

  const restart = (change: (request: DiffRequest) => Partial<DiffRequest>) => (): Promise<unknown> => {
    const { request } = current();
    return start({ ...request, ...change(request) }, false, true);
  };

  return [
    view,
    tabs,
    command('compare', compare),
    command('compareWithHead', compareWithHead),
    command('selectForCompare', async (argument: unknown) => {
      // The node is held, not its path, which an edit may give to another node.
      const node = await workbench.subjectOf(argument);
      await sideOf(node);
      selected = () => sideOf(node);
      setContext('hasSelectedForCompare', true);
    }),
    command('compareWithSelected', async (argument: unknown) => {
      if (!selected) throw failure('usage', 'Choose Select for Compare on a node first.');
      return start({ left: await selected(), right: await sideOf(argument), options: {} }, isArgumentObject(argument));
    }),
    command('copyToLeft', (item: unknown) => copy('left', item)),
    command('copyToRight', (item: unknown) => copy('right', item)),
    command('exportComparison', exportAs),
    command(
      'swapComparison',
      restart(({ left, right }) => ({ left: right, right: left })),
    ),
    command(
      'compareIgnoringOrder',
      restart(({ options }) => ({ options: { ...options, ignoreOrder: true } })),
    ),
    command(
      'compareInOrder',
      restart(({ options }) => ({ options: { ...options, ignoreOrder: false } })),
    ),
    command('chooseComparisonKey', async () => {
      const request = await tabs.askForKey();
      return request && start(request, false, true);
    }),
    command('closeComparison', () => view.setComparison(undefined)),
  ];
}
