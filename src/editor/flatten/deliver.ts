import * as vscode from 'vscode';
import type { Caller } from '../../protocol/calls';
import type { Service } from '../../protocol/protocol';
import type { Job } from '../../protocol/texts';
import { failure } from '../../tree/errors';
import { MB } from '../../tree/limits';
import { inert } from '../common/inert';
import { refuseToReplace, saving } from '../common/saving';
import { beside, columnBeside, columnShowing } from '../common/uris';
import { work } from '../common/work';
import type { Workbench } from '../workbench';
import type { Origin } from './lists';
import { asFileName } from './result-names';

/** VS Code stops colouring a document at 20 MB. */
const LONGEST_IN_EDITOR = 16 * MB;

export interface Delivery {
  job: Job;
  service: Caller<Service>;
  /** The file that the text is made from, and the name to give the text. */
  from: vscode.Uri;
  name: string;
  /** A second file that the text is made from, and so must not replace. */
  alsoFrom?: vscode.Uri | vscode.Uri[];
  /** Given if the text is a list, which can be edited and unflattened. */
  origin?: Origin;
  /** Where to save the text, whatever its size. */
  output?: vscode.Uri;
  /** Whether a person is there to ask where the text should go. */
  mayAsk: boolean;
}

async function save({ job, service, from, alsoFrom = [] }: Delivery, output: vscode.Uri): Promise<void> {
  await refuseToReplace([from, alsoFrom].flat(), output);
  await saving(output, async (hooks) => {
    const madeFrom = from.scheme === 'file' ? from.fsPath : undefined;
    if (output.scheme === 'file') return service.call('toFile', { job, path: output.fsPath, madeFrom }, hooks);
    const { text, isCut } = await service.call('toText', { job, most: 16 * LONGEST_IN_EDITOR }, hooks);
    if (isCut) throw failure('limit', 'the result is over 256 MB, which can be saved only to a disk');
    return vscode.workspace.fs.writeFile(output, Buffer.from(text));
  });
}

/** A list is a file, so that it can be edited and then unflattened. Any other text is a read-only document. */
async function documentFor(
  { results, lists }: Workbench,
  { origin, name }: Delivery,
  text: string,
): Promise<vscode.Uri> {
  if (!origin) return results.add(name, text);
  const uri = await lists.newFile(name);
  await vscode.workspace.fs.writeFile(uri, Buffer.from(text));
  return uri;
}

async function placeForLarge({ lists }: Workbench, { from, name, mayAsk }: Delivery): Promise<vscode.Uri | undefined> {
  const title = 'Too large for an editor: save it to a file';
  return mayAsk
    ? vscode.window.showSaveDialog({ title, defaultUri: beside(from, asFileName(name)) })
    : lists.newFile(name);
}

function tellSaved(uri: vscode.Uri): void {
  void vscode.window.showInformationMessage(inert(`Saved ${uri.fsPath}`));
}

/** Opens a job's text beside its source, or saves it when it is large. Returns undefined if the person declines to save. */
export async function openText(workbench: Workbench, delivery: Delivery): Promise<vscode.Uri | undefined> {
  const { job, service, name, origin } = delivery;
  const shown = delivery.output
    ? undefined
    : await work(`Writing ${name}`, (hooks) => service.call('toText', { job, most: LONGEST_IN_EDITOR }, hooks));
  const fitsEditor = shown?.isCut === false;
  const uri =
    delivery.output ??
    (await (fitsEditor ? documentFor(workbench, delivery, shown.text) : placeForLarge(workbench, delivery)));
  if (!uri) return undefined;
  if (origin) await workbench.lists.noteOrigin(uri, origin);
  if (fitsEditor)
    await vscode.window.showTextDocument(uri, { viewColumn: columnBeside(delivery.from), preview: false });
  else await save(delivery, uri);
  if (shown?.isCut) tellSaved(uri);
  return uri;
}

/** Delivers an export. A person is asked where to save it, and then sees the saved file. A caller is asked nothing. */
export async function deliver(workbench: Workbench, delivery: Delivery): Promise<vscode.Uri | undefined> {
  const { from, name, mayAsk } = delivery;
  if (!mayAsk) return openText(workbench, delivery);
  const output = await vscode.window.showSaveDialog({ title: 'Export', defaultUri: beside(from, asFileName(name)) });
  if (!output) return undefined;
  await openText(workbench, { ...delivery, output });
  if ((await vscode.workspace.fs.stat(output)).size > LONGEST_IN_EDITOR) tellSaved(output);
  else
    await vscode.window.showTextDocument(output, {
      viewColumn: columnShowing(output) ?? columnBeside(from),
      preview: false,
    });
  return output;
}
