import type * as vscode from 'vscode';
import type { TreewiseApi } from './api';
import { registerAgentTools } from './editor/agents/tools';
import { createApi } from './editor/api/api';
import { registerCheckCommands } from './editor/check/check-commands';
import { registerDiffCommands } from './editor/diff/diff-commands';
import { registerMerge3Commands } from './editor/merge3/merge3-commands';
import { registerEditCommands } from './editor/edit/edit-commands';
import { registerMatchEdits } from './editor/edit/match-edits';
import { registerFindCommands } from './editor/find/find-commands';
import { ResultsView } from './editor/find/results-view';
import { registerFlattenCommands } from './editor/flatten/flatten-commands';
import { registerFormatCommands } from './editor/format/format-commands';
import { registerGridCommands } from './editor/grid/grid-commands';
import { Lenses } from './editor/lens/lenses';
import { registerMatrixCommands } from './editor/matrix/matrix-commands';
import { registerMergeCommands } from './editor/merge/merge-commands';
import { registerStatsCommands } from './editor/stats/stats-commands';
import { registerDimming } from './editor/rows/dimming';
import { Samples } from './editor/samples';
import { registerDatabaseCommands } from './editor/servers/database-commands';
import { registerLibraryCommands } from './editor/servers/library-commands';
import { registerShapeCommands } from './editor/shape/shape-commands';
import { registerGoToPath } from './editor/sidebar/go-to-path';
import { registerLargeFileOffer } from './editor/sidebar/large-file-offer';
import { registerNodeCommands } from './editor/sidebar/node-commands';
import { registerOpenCommands } from './editor/sidebar/open-commands';
import { registerTitleCommands } from './editor/sidebar/title-commands';
import { registerStringCommands } from './editor/strings/string-commands';
import { Workbench } from './editor/workbench';

export function activate(context: vscode.ExtensionContext): TreewiseApi {
  const workbench = new Workbench(context);
  const results = new ResultsView(workbench);
  const samples = new Samples(workbench);
  context.subscriptions.push(
    ...registerOpenCommands(workbench),
    ...registerDatabaseCommands(workbench),
    ...registerLibraryCommands(workbench),
    ...registerNodeCommands(workbench, results),
    registerGoToPath(workbench),
    ...registerTitleCommands(workbench),
    ...registerFindCommands(workbench, results),
    ...registerEditCommands(workbench),
    ...registerStringCommands(workbench),
    ...registerMatchEdits(workbench, results),
    ...registerFlattenCommands(workbench),
    ...registerFormatCommands(workbench),
    ...registerDiffCommands(workbench),
    ...registerMergeCommands(workbench),
    ...registerMerge3Commands(workbench, samples),
    ...registerStatsCommands(workbench, results),
    ...registerShapeCommands(workbench, results),
    ...registerGridCommands(workbench, results),
    ...registerCheckCommands(workbench, results),
    registerLargeFileOffer(workbench),
    ...registerMatrixCommands(workbench),
    ...registerAgentTools(workbench),
    ...samples.register(),
    registerDimming(),
    new Lenses(workbench),
    results,
    workbench,
  );
  return createApi(workbench.sources);
}
