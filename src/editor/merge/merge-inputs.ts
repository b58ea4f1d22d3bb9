import * as vscode from 'vscode';
import type { MergeSide, MergeSides } from '../../protocol/merge';
import type { MergeOptions } from '../../protocol/merge-options';
import { failure } from '../../tree/errors';
import { inert } from '../common/inert';
import { beside } from '../common/uris';
import { contentOf } from '../inputs/content';
import { fileItemsNear, nameOf, readSide, type Side } from '../inputs/side';
import type { Sources } from '../inputs/sources';

export interface MergeRequest {
  base: Side;
  overlays: Side[];
  options: MergeOptions;
}

/** `prod.yaml, eu.yaml into values.yaml`. */
export function titleOf({ base, overlays }: MergeRequest): string {
  const all = [base, ...overlays];
  return `${overlays.map((overlay) => nameOf(overlay, all)).join(', ')} into ${nameOf(base, all)}`;
}

/** The files as they are now, unsaved edits included. */
export async function readSides({ base, overlays }: MergeRequest, sources: Sources): Promise<MergeSides> {
  const read = (side: Side): Promise<MergeSide> => readSide(side, sources);
  return { base: await read(base), overlays: await Promise.all(overlays.map(read)) };
}

export async function areFolders(sides: Side[]): Promise<boolean> {
  const folders = await Promise.all(sides.map(async ({ uri }) => (await contentOf(uri)).isFolder));
  if (!folders.includes(true)) return false;
  if (folders.includes(false)) throw failure('merge', 'A folder can be merged only with another folder.');
  if (sides.some(({ uri }) => uri.scheme !== 'file')) throw failure('merge', 'Folders can be merged only on a disk.');
  return true;
}

export async function askForOverlay(base: Side): Promise<Side | undefined> {
  const { isFolder } = await contentOf(base.uri);
  const title = inert(`Merge into ${nameOf(base)}`);
  const candidates = isFolder ? [] : await fileItemsNear(base.uri);
  if (candidates.length > 0) {
    const browse = { label: '$(folder-opened) Browse…', description: '', uri: undefined };
    const picked = await vscode.window.showQuickPick([...candidates, browse], {
      title,
      placeHolder: 'Choose the overlay: the file with the changes',
    });
    if (picked !== browse) return picked?.uri && { uri: picked.uri };
  }
  const options = {
    title,
    defaultUri: beside(base.uri, '.'),
    canSelectFiles: !isFolder,
    canSelectFolders: isFolder,
    openLabel: 'Use as Overlay',
  };
  const [uri] = (await vscode.window.showOpenDialog(options)) ?? [];
  return uri && { uri };
}
