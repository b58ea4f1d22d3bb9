// Merging in the editor. A `MergeRequest` names the inputs (merge-inputs.ts) and the rules (preset-picker.ts). The
// service plans it in a worker of its own, and the plan becomes a `Preview` of two files or two folders, which shows the
// diff and writes the result. `ChangesView` lists its changes, and `InputWatch` tells when the inputs have moved on.
// This file holds the commands, and takes a request through those steps.

import * as vscode from 'vscode';
import type { Engine } from '../../engine/engine';
import { isReadOnlyName } from '../../formats/registry';
import type { Suggestion } from '../../protocol/merge';
import { ARRAY_MODES, NULL_MODES, PREFERENCES, PRESET_NAMES } from '../../protocol/merge-options';
import { failure } from '../../tree/errors';
import { counted } from '../../tree/wording';
import { choiceArgument, textArgument, toUri, uriArgument, type Arguments } from '../common/arguments';
import { command, isArgumentObject, showError } from '../common/commands';
import { allTabs, baseName, isSameUri, uriOfTab } from '../common/uris';
import { IGNORING_WARNINGS, work } from '../common/work';
import type { Workbench } from '../workbench';
import { ChangesView } from './changes-view';
import { FilePreview } from './file-preview';
import { FolderPreview } from './folder-preview';
import { InputWatch } from './input-watch';
import { areFolders, askForOverlay, readSides, type MergeRequest } from './merge-inputs';
import { askForPreset } from './preset-picker';
import type { Preview } from './preview';

function requestOf(args: Arguments): MergeRequest {
  const overlays = [args.overlay]
    .flat()
    .map((overlay) => ({ uri: toUri(overlay, 'overlay'), at: textArgument(args, 'overlayAt') }));
  if (overlays.length === 0) throw failure('usage', 'the argument "overlay" must name a file or folder');
  const options = {
    preset: choiceArgument(args, 'preset', PRESET_NAMES),
    arrays: choiceArgument(args, 'arrays', ARRAY_MODES),
    prefer: choiceArgument(args, 'prefer', PREFERENCES),
    null: choiceArgument(args, 'null', NULL_MODES),
    key: textArgument(args, 'key'),
  };
  return { base: { uri: toUri(args.base, 'base'), at: textArgument(args, 'baseAt') }, overlays, options };
}

export function registerMergeCommands(workbench: Workbench): vscode.Disposable[] {
  const { sources } = workbench;
  const view = new ChangesView();

  async function suggest(request: MergeRequest, engine: Engine): Promise<Suggestion> {
    const sides = await readSides(request, sources);
    return work('Comparing the files', (hooks) => engine.callOrStop('suggestMerge', sides, hooks), IGNORING_WARNINGS);
  }

  async function plan(request: MergeRequest, engine: Engine): Promise<Preview> {
    const isFolders = await areFolders([request.base, ...request.overlays]);
    return isFolders ? FolderPreview.of(request, engine, workbench) : FilePreview.of(request, engine, workbench);
  }

  /** `choose` gives the request, or nothing if the person gives up. What was unticked in `earlier` stays unticked. */
  async function start(
    choose: (engine: Engine) => Promise<MergeRequest | undefined>,
    earlier?: Preview,
  ): Promise<Preview | undefined> {
    const engine = sources.newEngine();
    let inputs: InputWatch | undefined;
    try {
      const request = await choose(engine);
      if (!request) return void engine.stop();
      inputs = new InputWatch(request, sources);
      const preview = await plan(request, engine);
      const conflicts = preview.plan.conflicts.map(({ path }) => path);
      if (conflicts.length > 0)
        throw failure('merge', `${counted(conflicts.length, 'conflict')}: ${conflicts.slice(0, 10).join(', ')}`);
      if (earlier) preview.takeChoicesFrom(earlier);
      await preview.show();
      await view.setMerge({ preview, inputs });
      return preview;
    } catch (error) {
      engine.stop();
      inputs?.dispose();
      throw error;
    }
  }

  const startByAsking = (request: MergeRequest, earlier?: Preview): Promise<Preview | undefined> =>
    start((engine) => askForPreset(request, (chosen) => suggest(chosen, engine)), earlier);

  async function merge(argument: unknown, selection: unknown): Promise<vscode.Uri | undefined> {
    if (isArgumentObject(argument)) {
      const output = uriArgument(argument, 'output');
      const preview = await start(() => Promise.resolve(requestOf(argument)));
      return output && preview ? saveAndEnd(preview, output) : preview?.resultUri;
    }
    const selected = Array.isArray(selection)
      ? selection.filter((item) => item instanceof vscode.Uri).map((uri) => ({ uri }))
      : [];
    const base = selected.length > 1 ? selected[0] : await workbench.sideOf(argument, 'merge');
    if (isReadOnlyName(baseName(base.uri))) {
      throw failure('format', 'gzip is read, not written, so merge cannot take this file', baseName(base.uri));
    }
    const overlays = selected.length > 1 ? selected.slice(1) : [(await askForOverlay(base)) ?? []].flat();
    return overlays.length > 0 ? (await startByAsking({ base, overlays, options: {} }))?.resultUri : undefined;
  }

  function current(): Preview {
    if (view.preview) return view.preview;
    throw failure('usage', 'No merge is open.');
  }

  async function saveAndEnd(preview: Preview, output: vscode.Uri): Promise<vscode.Uri> {
    await preview.saveAs(output);
    await view.setMerge(undefined);
    return output;
  }

  async function saveAs(given?: vscode.Uri): Promise<vscode.Uri | undefined> {
    const preview = current();
    view.requireCurrent();
    const output = given ?? (await preview.askWhereToSave());
    if (!output) return undefined;
    // An input may have changed while the dialog was open.
    view.requireCurrent();
    await saveAndEnd(preview, output);
    if (!given)
      await (preview.resultUri
        ? vscode.commands.executeCommand('vscode.open', output)
        : workbench.show(sources.get(output)));
    return output;
  }

  async function applyToBase(): Promise<void> {
    const preview = current();
    if (!(preview instanceof FilePreview)) throw failure('usage', 'Folders are merged into a new folder. Use Save As.');
    await view.clicks.run(
      () => {
        view.requireCurrent();
        return preview.applyToBase();
      },
      async () => {
        await vscode.window.showTextDocument(preview.request.base.uri, { preview: false });
        await view.setMerge(undefined);
      },
    );
  }

  /** Closing the diff ends the merge, unless the person's unticks would be lost with it. */
  async function afterClosingDiff(preview: Preview): Promise<void> {
    if (preview.leftOut.size === 0) return view.setMerge(undefined);
    const [show, discard] = ['Show the Diff', 'Discard the Merge'];
    const message = `The merge stays open, because you have unticked ${counted(preview.leftOut.size, 'change')}.`;
    const answer = await vscode.window.showInformationMessage(message, show, discard);
    if (answer && view.preview === preview) await (answer === show ? preview.show() : view.setMerge(undefined));
  }

  return [
    view,
    vscode.window.tabGroups.onDidChangeTabs(({ closed }) => {
      const resultUri = view.preview?.resultUri;
      const shows = (tab: vscode.Tab): boolean => resultUri !== undefined && isSameUri(uriOfTab(tab), resultUri);
      if (closed.some(shows) && !allTabs().some(shows)) afterClosingDiff(current()).catch(showError);
    }),
    command('merge', merge),
    command('applyMerge', applyToBase),
    command('saveMergeAs', (argument: unknown) =>
      saveAs(isArgumentObject(argument) ? uriArgument(argument, 'output') : undefined),
    ),
    command('mergeAgain', async () => void (await startByAsking(current().request, current()))),
    command('refreshMerge', async () => {
      const earlier = current();
      return (await start(() => Promise.resolve(earlier.request), earlier))?.resultUri;
    }),
    command('discardMerge', () => view.setMerge(undefined)),
  ];
}
