// The depth report. `StatsPanel` has the service measure a subtree, sends the figures to the page in src/pages/stats,
// and answers that page's clicks. stats-markdown.ts writes the report for Copy as Markdown.

import type * as vscode from 'vscode';
import { command } from '../common/commands';
import type { ResultsView } from '../find/results-view';
import type { Workbench } from '../workbench';
import { StatsPanel } from './stats-panel';

export function registerStatsCommands(workbench: Workbench, results: ResultsView): vscode.Disposable[] {
  const panel = new StatsPanel(workbench, results);
  return [panel, command('stats', async (argument: unknown) => panel.open(await workbench.subjectOf(argument)))];
}
