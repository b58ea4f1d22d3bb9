// The commands that turn a subtree into text, and a flattened list back into a tree. Each one settles its options, from
// its arguments or through format-picker.ts, and makes a `Job` for the service. deliver.ts then opens the text beside
// its source or saves it, lists.ts keeps the lists that a person may edit, and apply-list.ts takes those edits back
// to the source.

import * as vscode from 'vscode';
import {
  ORDERS,
  REBUILT_FORMATS,
  ROW_FORMATS,
  SHOW_FORMATS,
  type RebuiltFormat,
  type ShowFormat,
} from '../../protocol/choices';
import type { FlattenOptions } from '../../protocol/texts';
import { failure } from '../../tree/errors';
import { choiceArgument, flagArgument, uriArgument, type Arguments } from '../common/arguments';
import { command, isArgumentObject } from '../common/commands';
import { inert } from '../common/inert';
import { activeTab, baseName, uriOfTab } from '../common/uris';
import { fileInputOf } from '../inputs/content';
import type { NodeRef } from '../inputs/node-ref';
import type { Workbench } from '../workbench';
import { applyList, listSourceOf } from './apply-list';
import { openText } from './deliver';
import { pickListFormat, ROW_FORMAT_NAMES, SHOW_FORMAT_NAMES } from './format-picker';
import type { Origin } from './lists';
import { stem, stemOf } from './result-names';

const NODE_CHOICES: (vscode.QuickPickItem & { options: Partial<FlattenOptions> })[] = [
  { label: 'Parents First', description: 'in document order', options: { all: true, order: 'pre' } },
  { label: 'Children First', options: { all: true, order: 'post' } },
  { label: 'Level by Level', options: { all: true, order: 'level' } },
];

function flattenOptionsOf(args: Arguments): FlattenOptions {
  return {
    format: choiceArgument(args, 'format', ROW_FORMATS) ?? 'lines',
    order: choiceArgument(args, 'order', ORDERS),
    all: flagArgument(args, 'all'),
    records: flagArgument(args, 'records'),
  };
}

async function askForFlattenOptions(
  node: NodeRef,
  preset: Partial<FlattenOptions>,
): Promise<FlattenOptions | undefined> {
  const { row } = await node.current();
  const hasRecords =
    !preset.all && (row.type === 'array' || row.type === 'element' || (await node.source.state()).format === 'table');
  const choice = await pickListFormat(`Flatten ${node.title}`, ROW_FORMATS, hasRecords, node.source, (format) => ({
    ...node.target,
    flatten: { ...preset, ...format },
  }));
  return choice && { ...preset, ...choice };
}

/** Asks whether to apply a list to its source, which gives `source`, or in which format to make a new document of it. */
async function askWhatToRebuild(origin: Origin | undefined): Promise<RebuiltFormat | 'source' | undefined> {
  const isOwn = (format: RebuiltFormat): boolean => format === origin?.format;
  const items: (vscode.QuickPickItem & { choice: RebuiltFormat | 'source' })[] = REBUILT_FORMATS.toSorted(
    (a, b) => Number(isOwn(b)) - Number(isOwn(a)),
  ).map((format) => ({
    label: SHOW_FORMAT_NAMES[format].title,
    description: isOwn(format) && !origin?.source ? 'a new document, like its source' : 'a new document',
    choice: format,
  }));
  if (origin?.source) {
    const label = inert(`Apply to ${baseName(vscode.Uri.parse(origin.source.uri))}`);
    items.unshift({ label, description: 'edits only the values that differ', choice: 'source' });
  }
  return (await vscode.window.showQuickPick(items, { title: 'Unflatten' }))?.choice;
}

export function registerFlattenCommands(workbench: Workbench): vscode.Disposable[] {
  const deliveryOptions = (argument: unknown): { mayAsk: boolean; output?: vscode.Uri } =>
    isArgumentObject(argument) ? { mayAsk: false, output: uriArgument(argument, 'output') } : { mayAsk: true };

  async function flatten(argument: unknown, preset: Partial<FlattenOptions> = {}): Promise<vscode.Uri | undefined> {
    const node = await workbench.subjectOf(argument);
    const options = isArgumentObject(argument) ? flattenOptionsOf(argument) : await askForFlattenOptions(node, preset);
    if (!options) return undefined;
    const name = `${stemOf(node)}.flat.${ROW_FORMAT_NAMES[options.format].extension}`;
    const job = { ...node.target, flatten: options };
    const canBeReadBack = options.format === 'lines' || options.format === 'json';
    const origin = { ...(await node.source.state()), source: canBeReadBack ? await listSourceOf(node) : undefined };
    return openText(workbench, {
      job,
      name,
      origin,
      service: node.source,
      from: node.source.uri,
      ...deliveryOptions(argument),
    });
  }

  async function flattenAll(argument: unknown): Promise<vscode.Uri | undefined> {
    const node = await workbench.subjectOf(argument);
    const picked = await vscode.window.showQuickPick(NODE_CHOICES, {
      title: 'List Every Node',
      placeHolder: 'In which order?',
    });
    return picked && flatten(node, picked.options);
  }

  async function openAs(argument: unknown, given?: ShowFormat): Promise<vscode.Uri | undefined> {
    const node = await workbench.subjectOf(argument);
    const items = SHOW_FORMATS.map((format) => ({ label: SHOW_FORMAT_NAMES[format].title, format }));
    const named = isArgumentObject(argument)
      ? (choiceArgument(argument, 'format', SHOW_FORMATS) ?? 'outline')
      : undefined;
    const format = given ?? named ?? (await vscode.window.showQuickPick(items, { title: 'Open As' }))?.format;
    if (!format) return undefined;
    const name = `${stemOf(node)}${node.depth > 0 ? '' : '.tree'}.${SHOW_FORMAT_NAMES[format].extension}`;
    const job = { ...node.target, show: { format } };
    return openText(workbench, {
      job,
      name,
      service: node.source,
      from: node.source.uri,
      ...deliveryOptions(argument),
    });
  }

  async function unflatten(argument: unknown): Promise<vscode.Uri | undefined> {
    const args = isArgumentObject(argument) ? argument : undefined;
    const from =
      (args && uriArgument(args, 'uri')) ?? (argument instanceof vscode.Uri ? argument : uriOfTab(activeTab()));
    if (!from) throw failure('usage', 'Open the flattened lines in an editor first.');
    const origin = workbench.lists.originOf(from);
    const named = args && (flagArgument(args, 'apply') ? 'source' : choiceArgument(args, 'format', REBUILT_FORMATS));
    const format = args ? (named ?? 'json') : await askWhatToRebuild(origin);
    if (!format) return undefined;
    if (format === 'source') return applyList(workbench, from, origin);
    const job = { unflatten: await fileInputOf(from), format, isSeries: format === origin?.format && origin.isSeries };
    const service = workbench.sources.newEngine();
    const name = `${stem(baseName(from)).replace(/\.flat$/, '')}.rebuilt.${format}`;
    return openText(workbench, { job, name, service, from, ...deliveryOptions(argument) }).finally(() =>
      service.stop(),
    );
  }

  return [
    command('flatten', (argument: unknown) => flatten(argument)),
    command('flattenAll', flattenAll),
    command('openAs', (argument: unknown) => openAs(argument)),
    command('openAsJson', (argument: unknown) => openAs(argument, 'json')),
    command('openAsYaml', (argument: unknown) => openAs(argument, 'yaml')),
    command('unflatten', unflatten),
  ];
}
