// Check runs only when asked, and lists its faults in Results (fault-list.ts). It publishes no diagnostics, so that the
// Problems view keeps one opinion of each file. What the editor itself finds shows on the tree's rows (row-problems.ts).

import * as vscode from 'vscode';
import type { CheckRequest, CheckResult } from '../../protocol/check';
import { failure } from '../../tree/errors';
import { textArgument, uriArgument } from '../common/arguments';
import { command, isArgumentObject } from '../common/commands';
import { work } from '../common/work';
import type { ResultsView } from '../find/results-view';
import { fileInputOf } from '../inputs/content';
import { NodeRef } from '../inputs/node-ref';
import type { Workbench } from '../workbench';
import { FaultList, type Asked } from './fault-list';
import { RowProblems } from './row-problems';
import { SchemaPicker } from './schema-picker';

const NEEDS_TRUST = 'A schema is compiled to code, so it is not used in Restricted Mode. Trust this folder first.';

const pathOnDisk = (uri: vscode.Uri): string | undefined => (uri.scheme === 'file' ? uri.fsPath : undefined);

async function requestFor({ source, schema, at }: Asked): Promise<Omit<CheckRequest, 'source' | 'address'>> {
  const { isTrusted } = vscode.workspace;
  if (schema && !isTrusted) throw failure('usage', NEEDS_TRUST);
  const { format } = await source.state();
  const input = format === 'folder' ? undefined : await source.content?.read();
  if (format !== 'folder' && !(input && ('path' in input || 'text' in input || 'content' in input)))
    throw failure('usage', 'Check takes a file such as JSON or YAML, or a folder', source.name);
  return {
    file: input && { input: input as NonNullable<CheckRequest['file']>['input'], options: source.readOptions },
    path: pathOnDisk(source.uri),
    schema: schema && { input: await fileInputOf(schema), path: pathOnDisk(schema) },
    at,
    opensNoOtherFile: !isTrusted,
  };
}

export function registerCheckCommands(workbench: Workbench, results: ResultsView): vscode.Disposable[] {
  const picker = new SchemaPicker(workbench.context.workspaceState);

  async function run(asked: Asked, takeFocus = true): Promise<CheckResult> {
    const [signal, warnings] = [results.reserve(), new Set<string>()];
    const result = await work(
      `Checking ${asked.source.name}`,
      async (hooks) => new NodeRef(asked.source).call('check', await requestFor(asked), hooks),
      { signal, onWarning: (message) => warnings.add(message) },
    );
    if (signal.aborted) return result;
    results.list((redraw) => new FaultList(workbench, asked, result, [...warnings], { run, redraw }));
    await results.show(takeFocus);
    return result;
  }

  async function check(argument: unknown): Promise<CheckResult | undefined> {
    if (isArgumentObject(argument)) {
      const { source } = await workbench.subjectOf({ ...argument, at: undefined });
      const [schema, at] = [uriArgument(argument, 'schema'), textArgument(argument, 'at')];
      if (at !== undefined && !schema) throw failure('usage', 'the argument "at" needs a "schema"');
      return run({ source, schema, at }, false);
    }
    const { source } = await workbench.subjectOf(argument);
    const takesSchema = vscode.workspace.isTrusted && (await source.state()).format !== 'xml';
    const choice = takesSchema ? await picker.ask(`Check ${source.name}`, source.uri, true) : {};
    return choice && run({ source, ...choice });
  }

  async function checkItems(argument: unknown): Promise<void> {
    if (!vscode.workspace.isTrusted) throw failure('usage', NEEDS_TRUST);
    const array = await workbench.subjectOf(argument);
    const { uri, at = '$' } = await workbench.sideOf(array, 'Check');
    const choice = await picker.ask(`Check Each Item of ${array.title}`, uri, false);
    if (choice) await run({ source: workbench.sources.get(uri), ...choice, at });
  }

  return [
    command('check', check),
    command('checkItems', checkItems),
    command('checkAgain', () => results.otherList?.again()),
    new RowProblems(workbench.sidebar),
  ];
}
