import * as vscode from 'vscode';
import type { Entry } from '../../protocol/entries';
import { messageOf } from '../common/commands';
import { inert } from '../common/inert';
import { baseName, isWithin } from '../common/uris';
import { work } from '../common/work';
import type { Sources } from '../inputs/sources';
import { placeInLibrary } from './libraries';

function typeOf({ kind }: Entry): vscode.FileType {
  return kind === 'folder' ? vscode.FileType.Directory : vscode.FileType.File;
}

function unavailable(error: unknown): never {
  throw vscode.FileSystemError.Unavailable(inert(messageOf(error)));
}

function readOnly(uri: vscode.Uri): never {
  throw vscode.FileSystemError.NoPermissions(uri);
}

/** Lets editors show a SharePoint library's files. It asks the library's open source, so no folder is listed twice. */
export class LibraryFiles implements vscode.FileSystemProvider {
  private readonly changed = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  readonly onDidChangeFile = this.changed.event;
  readonly createDirectory = readOnly;
  readonly writeFile = readOnly;
  readonly delete = readOnly;
  readonly rename = readOnly;

  constructor(private readonly sources: Sources) {}

  /**
   * Makes editors reload the library's open files. Graph reports no changes, so this runs when the library is
   * refreshed.
   */
  refresh(library: vscode.Uri): void {
    const open = vscode.workspace.textDocuments.filter(({ uri }) => isWithin(uri, library));
    this.changed.fire(open.map(({ uri }) => ({ type: vscode.FileChangeType.Changed, uri })));
  }

  watch(): vscode.Disposable {
    return vscode.Disposable.from();
  }

  async entryAt(uri: vscode.Uri): Promise<Entry> {
    if (placeInLibrary(uri).path === '') return { name: '', kind: 'folder' };
    const entry = (await this.entriesOf(vscode.Uri.joinPath(uri, '..'), baseName(uri))).at(0);
    if (entry) return entry;
    throw vscode.FileSystemError.FileNotFound(uri.path);
  }

  async stat(uri: vscode.Uri): Promise<vscode.FileStat> {
    const entry = await this.entryAt(uri);
    const { size = 0, modified = 0 } = entry.details ?? {};
    return { type: typeOf(entry), size, mtime: modified, ctime: modified };
  }

  async readDirectory(uri: vscode.Uri): Promise<[string, vscode.FileType][]> {
    return (await this.entriesOf(uri)).map((entry) => [entry.name, typeOf(entry)]);
  }

  async readFile(uri: vscode.Uri): Promise<Uint8Array> {
    const { name } = await this.entryAt(uri);
    const { library, path } = placeInLibrary(uri);
    const source = this.sources.get(library);
    const download = work(`Downloading ${name}`, (hooks) =>
      source.call('fileContent', { source: source.id, path }, hooks),
    );
    return download.catch(unavailable);
  }

  private entriesOf(folder: vscode.Uri, onlyNamed?: string): Promise<Entry[]> {
    const { library, path } = placeInLibrary(folder);
    const source = this.sources.get(library);
    return source.call('folderEntries', { source: source.id, path, onlyNamed }).catch(unavailable);
  }
}
