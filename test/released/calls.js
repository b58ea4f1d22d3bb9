// Runs a step of calls.txt inside the editor: commands parted by `; `, each with an argument in JSON.
// In an argument, "Uri(NAME)" is an input's Uri, "href(NAME)" that as a string, and "path(NAME)" its relative path.
import path from 'node:path';
import * as vscode from 'vscode';
import { closeAllEditors, run, textOf } from '../editor/support';
import { renamed } from './extensions';
import { linesOf } from './transcript';
import { noteFiles } from './written-files';

const NOTHING_COPIED = 'nothing was copied';

const SPELLINGS = {
  Uri: (file) => vscode.Uri.file(file),
  href: (file) => vscode.Uri.file(file).toString(),
  path: (file) => path.relative(vscode.workspace.workspaceFolders[0].uri.fsPath, file),
};

function parseCall(call, folder) {
  const [, id, json] = /^(\S+) ?(.*)/.exec(call);
  const withFiles = (_, value) => {
    const [, spelling, name] = (typeof value === 'string' && /^(Uri|href|path)\((.*)\)$/.exec(value)) || [];
    return spelling ? SPELLINGS[spelling](path.join(folder, name)) : value;
  };
  return [renamed(id), ...(json ? [JSON.parse(json, withFiles)] : [])];
}

async function describeResult(result, folder) {
  if (result === undefined) return [];
  if (!(result instanceof vscode.Uri))
    return [JSON.stringify(result, (key, value) => (key === 'uri' ? '[a Uri]' : value))];
  if (result.fsPath.startsWith(folder + path.sep)) return [`[the Uri of ${path.relative(folder, result.fsPath)}]`];
  return ['[the Uri of this text]', ...linesOf(await textOf(result))];
}

export async function runCalls(record, calls) {
  const { folder, remove } = record.copyInputs();
  const writtenFiles = noteFiles(folder);
  await vscode.env.clipboard.writeText(NOTHING_COPIED);
  const answer = [];
  for (const call of calls.split('; ')) {
    const lines = await vscode.commands.executeCommand(...parseCall(call, folder)).then(
      (result) => describeResult(result, folder),
      (error) => [`[rejects] ${error.message}`],
    );
    answer.push(...lines);
  }
  const copied = await vscode.env.clipboard.readText();
  answer.push(...writtenFiles(), ...(copied === NOTHING_COPIED ? [] : [`[copied] ${copied}`]));

  for (const name of ['discardMerge', 'clearResults', 'unpin']) await run(name);
  await closeAllEditors();
  remove();
  return answer;
}
