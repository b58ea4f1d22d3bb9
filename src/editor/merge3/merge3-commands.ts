// Resolve by Key. A lens offers it on a text with conflict markers. A `FileInConflict` takes the three versions from
// git, has a worker merge them, and edits the document. `ConflictsView` lists what is left, for the user to settle.

import * as vscode from 'vscode';
import { formatByName, isWritableName, LANGUAGE_IDS } from '../../formats/registry';
import { isLockFile } from '../../protocol/edit';
import { failure, problemOf } from '../../tree/errors';
import { counted } from '../../tree/wording';
import { flagArgument, uriArgument } from '../common/arguments';
import { command, isArgumentObject, isCancellation, messageOf } from '../common/commands';
import { filesInConflict, GitFile } from '../common/git';
import { inert } from '../common/inert';
import { baseName } from '../common/uris';
import type { Samples } from '../samples';
import type { Workbench } from '../workbench';
import type { FileInConflict } from './conflicted-file';
import { ConflictsView } from './conflicts-view';

const FIRST_MARKER = /^<{7,}(?: .*)?\r?$/m;
const START_AGAIN = 'Start Again';

function lensesOf(document: vscode.TextDocument): vscode.CodeLens[] {
  const offset = document.uri.scheme === 'file' ? document.getText().search(FIRST_MARKER) : -1;
  if (offset < 0 || !formatByName(document.uri.path, document.languageId)) return [];
  const tooltip = 'Merge the three versions by key, and mark only what both sides really changed';
  const resolve = { title: 'Resolve by Key', tooltip, command: 'treewise.resolveConflicts', arguments: [document.uri] };
  const start = document.positionAt(offset);
  return [new vscode.CodeLens(new vscode.Range(start, start), resolve)];
}

/** A row of Source Control names its file. */
function uriOf(argument: unknown): vscode.Uri {
  const { resourceUri } = (argument ?? {}) as Partial<vscode.SourceControlResourceState>;
  const given = isArgumentObject(argument)
    ? uriArgument(argument, 'uri')
    : argument instanceof vscode.Uri
      ? argument
      : undefined;
  const uri = given ?? resourceUri ?? vscode.window.activeTextEditor?.document.uri;
  if (uri) return uri;
  throw failure('usage', 'Open a file that is in a git conflict first.');
}

/** If the user's edits keep the text from being merged, it offers to drop them. Undefined if the user declines. */
async function resolveOrAsk(file: FileInConflict): Promise<number | undefined> {
  try {
    return await file.resolve();
  } catch (error) {
    if (problemOf(error).code !== 'changed') throw error;
    const message = inert(`${baseName(file.uri)} cannot be merged with your edits. Start again from git's versions?`);
    const detail = `${messageOf(error)}\n\nStarting again replaces your edits. Undo brings them back.`;
    const answer = await vscode.window.showWarningMessage(message, { modal: true, detail }, START_AGAIN);
    return answer ? file.resolve({ startsAgain: true }) : undefined;
  }
}

function summaryOf(resolved: number, remaining: number): string {
  if (resolved + remaining === 0) return 'Git has no file in a conflict.';
  const rest =
    remaining > 0
      ? ` The Conflicts view lists the ${remaining === 1 ? 'file that is' : `${remaining} that are`} left.`
      : '';
  return `${counted(resolved, 'file')} of ${resolved + remaining} resolved by key.${rest} Save and stage what is done.`;
}

export function registerMerge3Commands({ sources }: Workbench, samples: Samples): vscode.Disposable[] {
  const view = new ConflictsView(sources.newEngine());

  async function resolve(argument: unknown): Promise<{ resolved: number; remaining: number } | undefined> {
    const uri = uriOf(argument);
    const file = view.follow(uri, (await samples.stagesOf(uri)) ?? (await GitFile.of(uri)));
    await vscode.window.showTextDocument(uri);
    const resolved = await (isArgumentObject(argument)
      ? file.resolve({ startsAgain: flagArgument(argument, 'force') })
      : resolveOrAsk(file));
    if (resolved === undefined) return undefined;
    const remaining = file.conflicts.length;
    if (remaining > 0) await view.show();
    if (remaining === 0 && !isArgumentObject(argument)) {
      const merged = resolved > 0 ? `: ${counted(resolved, 'incoming change')} merged by key` : '';
      void vscode.window.showInformationMessage(
        inert(`No conflict is left in ${baseName(uri)}${merged}. Save it, and stage it.`),
      );
    }
    return { resolved, remaining };
  }

  async function resolveAll(argument: unknown): Promise<{ resolved: vscode.Uri[]; remaining: vscode.Uri[] }> {
    const outcome = { resolved: [] as vscode.Uri[], remaining: [] as vscode.Uri[] };
    for (const uri of await filesInConflict()) {
      const file = view.follow(uri, await GitFile.of(uri));
      try {
        if (isLockFile(baseName(uri))) throw failure('usage', 'its own tool should rebuild it');
        if (!isWritableName(baseName(uri))) throw failure('format', 'Treewise does not merge this kind of file');
        await file.resolve();
      } catch (error) {
        if (isCancellation(error)) throw error;
        file.refusal = problemOf(error).cause;
      }
      outcome[file.refusal || file.conflicts.length > 0 ? 'remaining' : 'resolved'].push(uri);
    }
    await view.show();
    if (!isArgumentObject(argument))
      void vscode.window.showInformationMessage(summaryOf(outcome.resolved.length, outcome.remaining.length));
    return outcome;
  }

  return [
    view,
    vscode.languages.registerCodeLensProvider(LANGUAGE_IDS, { provideCodeLenses: lensesOf }),
    command('resolveConflicts', resolve),
    command('resolveAllConflicts', resolveAll),
    command('takeCurrent', (argument: unknown) => view.take('ours', argument)),
    command('takeIncoming', (argument: unknown) => view.take('theirs', argument)),
    command('keepBoth', (argument: unknown) => view.take('both', argument)),
  ];
}
