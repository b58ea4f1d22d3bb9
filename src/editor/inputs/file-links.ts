import * as vscode from 'vscode';
import { failure } from '../../tree/errors';
import { PATH_SYNTAXES } from '../../tree/path-syntaxes';
import type { Pointer } from '../../tree/references';
import { isInWorkspace } from '../common/uris';
import type { NodeRef } from './node-ref';
import type { Sources } from './sources';

export function linkedUri(from: NodeRef, { file }: Pointer): vscode.Uri {
  return vscode.Uri.joinPath(from.source.uri, '..', file.replaceAll('\\', '/'));
}

/** The node in another file that a `$ref` points to. */
export async function followFileLink(sources: Sources, from: NodeRef, pointer: Pointer): Promise<NodeRef> {
  const uri = linkedUri(from, pointer);
  if (!vscode.workspace.isTrusted && !(await isInWorkspace(uri))) {
    throw failure('file', 'Restricted Mode stays within the workspace', pointer.file);
  }
  // The path comes from the data, so refuse a device or a pipe, whose reading may never end.
  const type = await vscode.workspace.fs.stat(uri).then(
    (stat) => stat.type,
    () => vscode.FileType.Unknown,
  );
  if (!(type & vscode.FileType.File)) throw failure('file', 'no such file', pointer.file);
  const root = sources.rootOf(uri);
  if (pointer.keys.length === 0) return root;
  return root.at((await root.call('locate', { path: PATH_SYNTAXES.pointer(pointer.keys) })).address);
}
