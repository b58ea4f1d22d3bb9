import * as vscode from 'vscode';
import { databaseKindOf, nameOfServer, parseDatabaseUrl, type TlsMode } from '../../protocol/database-url';
import { failure, problemOf, TreewiseError, type Problem } from '../../tree/errors';
import { command } from '../common/commands';
import { inert } from '../common/inert';
import { sentence } from '../rows/notice-item';
import type { Source } from '../inputs/source';
import { chooseTable, lookForChoices } from '../inputs/table-questions';
import type { Workbench } from '../workbench';
import { loginAt, nameOfDatabase, uriOfDatabase, type Databases } from './databases';

const TITLE = 'Connect to Database';

/** The less secure option that we offer the user for each kind of TLS failure. */
const WEAKER_TLS: Partial<Record<Problem['code'], { tls: TlsMode; label: string; detail: string }>> = {
  'no-tls': {
    tls: 'disable',
    label: 'Connect Without TLS',
    detail: 'The server has no TLS. Others on the network could read the rows, and perhaps the password.',
  },
  certificate: {
    tls: 'require',
    label: 'Connect Without Checking the Certificate',
    detail: 'It is not trusted, so the server could be an impostor. To check it, add sslrootcert=FILE to the URL.',
  },
};

/** Asks the user to pick a remembered connection or a new one. Resolves to undefined if the user cancels. */
function pickConnection(databases: Databases): Promise<vscode.Uri | 'new' | undefined> {
  if (databases.remembered.length === 0) return Promise.resolve('new');
  const picker = vscode.window.createQuickPick<vscode.QuickPickItem & { uri?: vscode.Uri }>();
  const buttons = [{ iconPath: new vscode.ThemeIcon('trash'), tooltip: 'Forget This Connection and Its Password' }];
  const itemOf = (uri: vscode.Uri): (typeof picker.items)[number] => {
    const login = loginAt(uri);
    const description = inert(nameOfServer(login) + (login.tls === 'verify-full' ? '' : ` · sslmode=${login.tls}`));
    return { label: `$(database) ${inert(nameOfDatabase(uri))}`, description, buttons, uri };
  };
  const fill = (): void => {
    picker.items = [...databases.remembered.map(itemOf), { label: '$(add) New Connection…', alwaysShow: true }];
  };
  Object.assign(picker, { title: TITLE, placeholder: 'Which database?', matchOnDescription: true });
  fill();
  return new Promise<vscode.Uri | 'new' | undefined>((resolve) => {
    picker.onDidTriggerItemButton(({ item }) => item.uri && databases.forget(item.uri).then(fill));
    picker.onDidAccept(() => resolve(picker.selectedItems[0]?.uri ?? 'new'));
    picker.onDidHide(() => resolve(undefined));
    picker.show();
  }).finally(() => picker.dispose());
}

function faultOfUrl(url: string): vscode.InputBoxValidationMessage | undefined {
  const { Error, Warning } = vscode.InputBoxValidationSeverity;
  try {
    if (!databaseKindOf(url.trim())) throw failure('usage', 'start with postgres://, mysql:// or mssql://');
    const { ignored } = parseDatabaseUrl(url.trim());
    return ignored.length > 0
      ? { message: inert(`Will be ignored: ${ignored.join(', ')}`), severity: Warning }
      : undefined;
  } catch (error) {
    return { message: sentence(problemOf(error).cause), severity: Error };
  }
}

async function askForPassword(databases: Databases, uri: vscode.Uri, reason?: string): Promise<boolean> {
  const password = await vscode.window.showInputBox({
    title: inert(`Password for ${nameOfServer(loginAt(uri))}`),
    prompt: inert(
      reason ? `${sentence(reason)}.` : "It is kept in the editor's secret storage. Leave it empty if there is none.",
    ),
    password: true,
    ignoreFocusOut: true,
  });
  if (password !== undefined) databases.usePassword(uri, password);
  return password !== undefined;
}

async function askForServer(databases: Databases): Promise<vscode.Uri | undefined> {
  const url = await vscode.window.showInputBox({
    title: TITLE,
    prompt: 'The URL of a PostgreSQL, MySQL, MariaDB or SQL Server database. The password can wait.',
    placeHolder: 'postgres://user@host:5432/database',
    ignoreFocusOut: true,
    validateInput: faultOfUrl,
  });
  if (url === undefined) return undefined;
  const { login } = parseDatabaseUrl(url.trim());
  const uri = uriOfDatabase(login);
  if (login.password) databases.usePassword(uri, login.password);
  return (await databases.passwordOf(uri)) || (await askForPassword(databases, uri)) ? uri : undefined;
}

export function registerDatabaseCommands(workbench: Workbench): vscode.Disposable[] {
  const { sources } = workbench;
  const { databases } = sources.servers;

  /** After a refused connection, asks for a password or for weaker TLS. Returns the Uri to try next, if any. */
  async function mended(uri: vscode.Uri, problem: Problem): Promise<vscode.Uri | undefined> {
    if (problem.code === 'sign-in') return (await askForPassword(databases, uri, problem.cause)) ? uri : undefined;
    const weaker = WEAKER_TLS[problem.code];
    if (!weaker) throw new TreewiseError(problem);
    const options = { modal: true, detail: weaker.detail };
    const question = inert(`The connection to ${nameOfDatabase(uri)} cannot be verified.`);
    if (!(await vscode.window.showWarningMessage(question, options, weaker.label))) return undefined;
    const next = uriOfDatabase({ ...loginAt(uri), tls: weaker.tls, caFile: undefined });
    databases.usePassword(next, (await databases.passwordOf(uri)) ?? '');
    return next;
  }

  async function connect(): Promise<void> {
    const picked = await pickConnection(databases);
    let uri = picked === 'new' ? await askForServer(databases) : picked;
    while (uri) {
      sources.servers.allow(uri);
      const problem = await lookForChoices('table', sources.get(uri), sources);
      if (!problem.ask) {
        uri = await mended(uri, problem);
        continue;
      }
      await databases.remember(uri);
      const source = await chooseTable(sources.get(uri), sources, problem.ask);
      return source && workbench.open(source);
    }
  }

  /** Runs when the user clicks the row that reports a wrong or missing password. */
  async function enterPassword(source: Source): Promise<void> {
    if (!(await askForPassword(databases, source.uri))) return;
    source.refresh();
    if ((await source.state()).format) await databases.remember(source.uri);
  }

  return [command('connectToDatabase', connect), command('enterPassword', enterPassword)];
}
