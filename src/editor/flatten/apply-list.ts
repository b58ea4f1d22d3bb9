import * as vscode from 'vscode';
import { descriptorOf } from '../../formats/registry';
import { keysOf } from '../../protocol/addresses';
import type { AppliedList } from '../../protocol/texts';
import { failure } from '../../tree/errors';
import { grouped } from '../../tree/wording';
import { digestOf } from '../common/digest';
import { applyEdits } from '../common/edits';
import { inert } from '../common/inert';
import { baseName, columnShowing } from '../common/uris';
import { work } from '../common/work';
import { fileInputOf } from '../inputs/content';
import type { NodeRef } from '../inputs/node-ref';
import { readSide } from '../inputs/side';
import { isEditable } from '../inputs/writable';
import type { Workbench } from '../workbench';
import type { ListSource, Origin } from './lists';

const VERBS = { set: 'changed', insert: 'added', remove: 'removed', rename: 'renamed' };

/** What a list of this node must remember in order to be applied later. Undefined if the node cannot be edited. */
export async function listSourceOf(given: NodeRef): Promise<ListSource | undefined> {
  const { source } = given;
  if (!(await isEditable(source))) return undefined;
  const digests = [await digestOf(source)];
  const { address } = (await given.current()).node;
  // XML elements may share a name, so only their indexes tell which is meant.
  const isXml = descriptorOf((await source.state()).format)?.hasElements;
  return { uri: source.uri.toString(), keys: isXml ? address.steps.map(([index]) => index) : keysOf(address), digests };
}

/** `2 changed, 1 removed`. */
function describeChanges({ counts }: AppliedList): string {
  const parts = Object.entries(VERBS).flatMap(([kind, verb]) =>
    counts[kind] ? `${grouped(counts[kind])} ${verb}` : [],
  );
  return parts.join(', ') || 'no value differs';
}

/** Makes the list's differences one edit of its source, which stays unsaved, so a single Undo takes them back. */
export async function applyList({ sources, lists }: Workbench, list: vscode.Uri, origin?: Origin): Promise<vscode.Uri> {
  if (!origin?.source) throw failure('usage', 'this list has no source that can be edited', baseName(list));
  const { keys, digests } = origin.source;
  const source = sources.get(vscode.Uri.parse(origin.source.uri));
  const { uri, name } = source;
  const changed = failure('changed', 'it has changed since this list was made, so flatten it again', name);
  if (!digests.includes(await digestOf(source))) throw changed;
  if (!(await isEditable(source))) throw failure('file', 'this file is read-only', name);
  const document = await vscode.workspace.openTextDocument(uri);
  const [version, shown] = [document.version, document.getText()];
  const args = { list: await fileInputOf(list), file: await readSide({ uri }, sources), keys, shown };
  const applied = await work(`Editing ${name}`, (hooks) => source.call('applyList', args, hooks));
  if (document.version !== version || !(await applyEdits(uri, applied.edits))) throw changed;
  if (!applied.renumbers) {
    // The list can be edited further and applied again, to this text or, after an Undo, to the first.
    const later = { ...origin.source, digests: [digests[0], await digestOf(source)] };
    await lists.noteOrigin(list, { ...origin, source: later });
  }
  await vscode.window.showTextDocument(document, { viewColumn: columnShowing(uri), preview: false });
  void vscode.window.showInformationMessage(inert(`Applied the list to ${name}: ${describeChanges(applied)}.`));
  return uri;
}
