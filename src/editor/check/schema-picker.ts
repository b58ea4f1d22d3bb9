import * as vscode from 'vscode';
import { inert } from '../common/inert';
import { Stored } from '../common/stored';
import { baseName, beside, isSameUri } from '../common/uris';

const MOST_RECENT = 5;
const MOST_FOUND = 50;
const SCHEMA_NAMES = '**/{*[Ss]chema*,schemas/*}.{json,yaml,yml}';

type Choice = vscode.QuickPickItem & { schema?: vscode.Uri; browses?: boolean };

function choiceOf(schema: vscode.Uri): Choice {
  const folder = vscode.Uri.joinPath(schema, '..');
  const isTop = isSameUri(folder, vscode.workspace.getWorkspaceFolder(schema)?.uri);
  const description = isTop ? '' : inert(vscode.workspace.asRelativePath(folder));
  return { label: `$(json) ${inert(baseName(schema))}`, description, schema };
}

function section(label: string, choices: Choice[]): Choice[] {
  return choices.length > 0 ? [{ label, kind: vscode.QuickPickItemKind.Separator }, ...choices] : [];
}

/** Asks which schema to check against, and offers the last ones again. */
export class SchemaPicker {
  private readonly recent: Stored<string[]>;

  constructor(memento: vscode.Memento) {
    this.recent = new Stored<string[]>(memento, 'schemas', []);
  }

  /** Resolves to undefined if the user cancels. */
  async ask(title: string, checked: vscode.Uri, isOptional: boolean): Promise<{ schema?: vscode.Uri } | undefined> {
    const options = { title: inert(title), placeHolder: 'Choose a JSON Schema', matchOnDescription: true };
    const picked = await vscode.window.showQuickPick(this.choices(checked, isOptional), options);
    if (!picked) return undefined;
    const dialog = { defaultUri: beside(checked, ''), title: 'Choose a JSON Schema', openLabel: 'Check' };
    const schema = picked.browses ? (await vscode.window.showOpenDialog(dialog))?.[0] : picked.schema;
    if (!schema) return picked.browses ? undefined : {};
    await this.recent.set([...new Set([schema.toString(), ...this.recent.get()])].slice(0, MOST_RECENT));
    return { schema };
  }

  private async choices(checked: vscode.Uri, isOptional: boolean): Promise<Choice[]> {
    const recent = this.recent.get().map((uri) => vscode.Uri.parse(uri));
    // The search for schemas stops after a second, so that the list opens promptly in a huge workspace.
    const patience = new vscode.CancellationTokenSource();
    const timer = setTimeout(() => patience.cancel(), 1000);
    const found = await vscode.workspace.findFiles(SCHEMA_NAMES, '**/node_modules/**', MOST_FOUND, patience.token);
    clearTimeout(timer);
    const others = found.filter((uri) => ![checked, ...recent].some((other) => isSameUri(uri, other)));
    const plain = { label: '$(check) Without a Schema', description: 'syntax, duplicate keys and references' };
    return [
      ...(isOptional ? [plain] : []),
      ...section('recently used', recent.map(choiceOf)),
      ...section('in this workspace', others.sort((a, b) => a.path.localeCompare(b.path)).map(choiceOf)),
      { label: '', kind: vscode.QuickPickItemKind.Separator },
      { label: '$(folder-opened) Browse…', browses: true, alwaysShow: true },
    ];
  }
}
