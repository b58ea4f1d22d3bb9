// VS Code writes the unsaved text of every text editor to its backup folder, even with hot exit turned off, and no API
// prevents that. A notebook is backed up as its serializer writes it. So a secret opens as a notebook of one cell, which
// has the colours and completions of an editor, and whose file and backups hold only base64, as the Secret does.
import * as vscode from 'vscode';
import type { StringText } from '../../protocol/strings';

export const SECRET_NOTEBOOK = 'treewise.secret';

interface NotebookFile {
  languageId: string;
  base64: string;
}

function fileOf(text: string, languageId: string): Uint8Array {
  const file: NotebookFile = { languageId, base64: Buffer.from(text).toString('base64') };
  return Buffer.from(JSON.stringify(file));
}

function parsed(content: Uint8Array): { languageId: string; text: string } {
  const { languageId, base64 } = JSON.parse(Buffer.from(content).toString()) as NotebookFile;
  return { languageId, text: Buffer.from(base64, 'base64').toString() };
}

/** A cell has no file name, and the API cannot tell a name's language, so the extensions' manifests are asked. */
function languageOf(fileName: string): string {
  type Manifest = { contributes?: { languages?: { id: string; extensions?: string[] }[] } };
  const languages = vscode.extensions.all.flatMap((it) => (it.packageJSON as Manifest).contributes?.languages ?? []);
  return languages.find(({ extensions }) => extensions?.some((it) => fileName.endsWith(it)))?.id ?? 'plaintext';
}

export function notebookFile({ text, fileName }: StringText): Uint8Array {
  return fileOf(text, languageOf(fileName));
}

export function textOfNotebookFile(content: Uint8Array): string {
  return parsed(content).text;
}

export class SecretSerializer implements vscode.NotebookSerializer {
  deserializeNotebook(content: Uint8Array): vscode.NotebookData {
    const { text, languageId } = parsed(content);
    return new vscode.NotebookData([new vscode.NotebookCellData(vscode.NotebookCellKind.Code, text, languageId)]);
  }

  /** The user can split the cell, so all cells are joined. An empty cell was most likely added by mistake. */
  serializeNotebook({ cells }: vscode.NotebookData): Uint8Array {
    const texts = cells.map(({ value }) => value).filter(Boolean);
    return fileOf(texts.join('\n'), cells.at(0)?.languageId ?? 'plaintext');
  }
}
