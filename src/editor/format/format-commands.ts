// Convert To and Format Large File. Each works on a whole file in a worker of its own, and leaves that file as it is.
// Treewise registers no formatter, so Format Document and formatting on save stay with the editor.
import * as vscode from 'vscode';
import { formatByName } from '../../formats/registry';
import type { ConversionTarget, FormatOptions } from '../../protocol/format';
import { LARGEST_DOCUMENT } from '../../protocol/sources';
import { failure } from '../../tree/errors';
import { byteSize } from '../../tree/wording';
import { choiceArgument, countArgument, flagArgument, toUri, uriArgument, type Arguments } from '../common/arguments';
import { command, isArgumentObject } from '../common/commands';
import { inert } from '../common/inert';
import { refuseToReplace, saving } from '../common/saving';
import { baseName, beside, openDocumentOf } from '../common/uris';
import { openText } from '../flatten/deliver';
import { stem } from '../flatten/result-names';
import { readSide } from '../inputs/side';
import type { Workbench } from '../workbench';

type Conversion = vscode.QuickPickItem & { extension: string; to: ConversionTarget };

const CONVERSIONS: Conversion[] = [
  { label: 'YAML', extension: 'yaml', to: 'yaml' },
  { label: 'JSON', description: 'without comments', extension: 'json', to: 'json' },
  { label: 'JSON with Comments', extension: 'jsonc', to: 'json' },
  { label: 'TOML', extension: 'toml', to: 'toml' },
];

/** Without an argument this is the active file, or else the file in the tree, since a large file may have no tab. */
function fileOf(argument: unknown, { follower }: Workbench): vscode.Uri {
  const given = isArgumentObject(argument) ? uriArgument(argument, 'uri') : argument;
  const uri = given instanceof vscode.Uri ? given : follower.current?.uri;
  if (uri) return uri;
  throw failure('usage', 'Open a file such as JSON or YAML first.');
}

function optionsOf(args: Arguments = {}): FormatOptions {
  const indent = args.indent === 'tab' ? 'tab' : countArgument(args, 'indent');
  return { indent, compact: flagArgument(args, 'compact'), sortKeys: flagArgument(args, 'sortKeys') };
}

async function conversionFor(uri: vscode.Uri, args?: Arguments): Promise<Conversion | undefined> {
  if (!args) {
    const own = formatByName(baseName(uri), openDocumentOf(uri)?.languageId);
    const isOwn = ({ to, extension }: Conversion): boolean =>
      to === own && (to !== 'json' || baseName(uri).toLowerCase().endsWith(`.${extension}`));
    const items = CONVERSIONS.filter((item) => !isOwn(item));
    return vscode.window.showQuickPick(items, { title: inert(`Convert ${baseName(uri)} To`) });
  }
  const extensions = CONVERSIONS.map(({ extension }) => extension);
  const named = choiceArgument(args, 'to', extensions);
  if (!named) throw failure('usage', 'the argument "to" is needed');
  return CONVERSIONS.find(({ extension }) => extension === named);
}

function placeForCopy(uri: vscode.Uri): Thenable<vscode.Uri | undefined> {
  const name = baseName(uri);
  const copy = `${stem(name)}.formatted${name.slice(stem(name).length)}`;
  return vscode.window.showSaveDialog({ title: 'Save the Formatted Copy', defaultUri: beside(uri, copy) });
}

/** A copy that is too large for extensions is offered as a tree too. */
async function showCopy(copy: vscode.Uri): Promise<void> {
  const { size } = await vscode.workspace.fs.stat(copy);
  if (size <= LARGEST_DOCUMENT) return void (await vscode.window.showTextDocument(copy, { preview: false }));
  const [asText, asTree] = ['Open', 'Open as Tree'];
  const answer = await vscode.window.showInformationMessage(
    inert(`Saved ${baseName(copy)} (${byteSize(size)}).`),
    asText,
    asTree,
  );
  if (answer) await vscode.commands.executeCommand(answer === asText ? 'vscode.open' : 'treewise.open', copy);
}

export function registerFormatCommands(workbench: Workbench): vscode.Disposable[] {
  const { sources } = workbench;

  async function convert(argument: unknown): Promise<vscode.Uri | undefined> {
    const [from, args] = [fileOf(argument, workbench), isArgumentObject(argument) ? argument : undefined];
    const conversion = await conversionFor(from, args);
    if (!conversion) return undefined;
    const name = `${stem(baseName(from))}.${conversion.extension}`;
    const options = { ...optionsOf(args), to: conversion.to, name };
    const job = { convert: await readSide({ uri: from }, sources), options };
    const [service, output] = [sources.newEngine(), args && uriArgument(args, 'output')];
    return openText(workbench, { job, name, service, from, output, mayAsk: !args }).finally(() => service.stop());
  }

  async function formatLargeFile(argument: unknown): Promise<vscode.Uri | undefined> {
    const [from, args] = [fileOf(argument, workbench), isArgumentObject(argument) ? argument : undefined];
    const output = args ? toUri(args.output, 'output') : await placeForCopy(from);
    if (!output) return undefined;
    if (output.scheme !== 'file') throw failure('usage', 'the copy can be saved only to a disk', baseName(output));
    await refuseToReplace([from], output);
    const request = { file: await readSide({ uri: from }, sources), options: optionsOf(args), path: output.fsPath };
    const engine = sources.newEngine();
    await saving(output, (hooks) => engine.callOrStop('formatFile', request, hooks)).finally(() => engine.stop());
    if (!args) void showCopy(output);
    return output;
  }

  return [command('convert', convert), command('formatLargeFile', formatLargeFile)];
}
