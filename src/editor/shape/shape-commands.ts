// The Show Shape command. `ShapeView` lists every distinct path of a source as a tree of `PathItem`s, and clicking a
// path lists its nodes in Results. This file registers the commands that open the view, act on its rows and export it.

import * as vscode from 'vscode';
import { SHAPE_FORMATS, type ShapeFormat } from '../../protocol/choices';
import { choiceArgument, listArgument, textArgument, uriArgument } from '../common/arguments';
import { command, isArgumentObject } from '../common/commands';
import { copyText } from '../edit/clipboard';
import type { ResultsView } from '../find/results-view';
import { deliver } from '../flatten/deliver';
import { stemOf } from '../flatten/result-names';
import type { Workbench } from '../workbench';
import type { PathItem } from './path-item';
import { ShapeView } from './shape-view';

const FORMAT_NAMES: Record<ShapeFormat, { label: string; description: string; ending: string }> = {
  outline: { label: 'Outline', description: 'as the view shows it', ending: 'shape.txt' },
  jsonl: { label: 'JSON Lines', description: 'a line for each path', ending: 'shape.jsonl' },
  schema: { label: 'JSON Schema', description: 'draft 2020-12', ending: 'schema.json' },
  typescript: { label: 'TypeScript', description: 'type declarations', ending: 'd.ts' },
};

export function registerShapeCommands(workbench: Workbench, results: ResultsView): vscode.Disposable[] {
  const view = new ShapeView(workbench);

  async function showShape(argument: unknown): Promise<{ paths: unknown[] }> {
    const given = await workbench.recordsOf(argument);
    const inside = (await given.source.state()).format === 'folder';
    const map = isArgumentObject(argument) ? listArgument(argument, 'map', textArgument) : undefined;
    const items = await view.open(inside ? workbench.sources.withInside(given) : given, { inside, map });
    const inOrder = items.toSorted((a, b) => a.row.ordinal - b.row.ordinal);
    return { paths: inOrder.map(({ path, row: { count, types, missing } }) => ({ path, count, types, missing })) };
  }

  async function find(item: PathItem, countsValues: boolean): Promise<void> {
    const { top, options } = view.current;
    const { query, member } = await item.queryIn(top);
    await results.search(top, { query, inside: options.inside, groupBy: countsValues ? member : undefined });
    await results.show(false);
  }

  async function exportShape(argument: unknown): Promise<vscode.Uri | undefined> {
    const { top, options } = view.current;
    const args = isArgumentObject(argument) ? argument : undefined;
    const items = SHAPE_FORMATS.map((format) => ({ ...FORMAT_NAMES[format], format }));
    const format = args
      ? (choiceArgument(args, 'format', SHAPE_FORMATS) ?? 'outline')
      : (await vscode.window.showQuickPick(items, { title: 'Export Shape As' }))?.format;
    if (!format) return undefined;
    return deliver(workbench, {
      job: { ...top.target, shape: { ...options, format } },
      service: top.source,
      from: top.source.uri,
      name: `${stemOf(top)}.${FORMAT_NAMES[format].ending}`,
      mayAsk: !args,
      output: args && uriArgument(args, 'output'),
    });
  }

  function treatAsMap({ path }: PathItem): Promise<unknown> {
    const { top, options } = view.current;
    return view.open(top, { ...options, map: [...(options.map ?? []), path] });
  }

  return [
    view,
    command('shape', showShape),
    command('findPath', (item: PathItem) => find(item, false)),
    command('countValues', (item: PathItem) => find(item, true)),
    command('copyShapePath', ({ path }: PathItem) => copyText(path)),
    command('treatAsMap', treatAsMap),
    command('exportShape', exportShape),
    command('closeShape', () => view.close()),
  ];
}
