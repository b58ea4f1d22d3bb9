// Find. `FindBox` takes a query, with examples and history, and shows the first matches while it is typed. Enter hands
// the query to `ResultsView`, which lists the matches a page at a time (found-nodes.ts, result-item.ts) under their
// summary. This file registers the commands that start both, and the export of all matches.

import type * as vscode from 'vscode';
import { COLUMN_FORMATS, MATCH_FORMATS, SYNTAXES } from '../../protocol/choices';
import type { Arrangement, Asked, Grouping } from '../../protocol/find';
import { failure } from '../../tree/errors';
import { choiceArgument, flagArgument, textArgument, uriArgument } from '../common/arguments';
import { isInSecret } from '../../protocol/addresses';
import { command, isArgumentObject } from '../common/commands';
import { parseRow } from '../common/parse-row';
import { setContext } from '../common/settings';
import { deliver } from '../flatten/deliver';
import { pickListFormat, ROW_FORMAT_NAMES } from '../flatten/format-picker';
import { stemOf } from '../flatten/result-names';
import type { NodeRef } from '../inputs/node-ref';
import type { Workbench } from '../workbench';
import { arrangementOf, askForColumns, askForGrouping, askForOrder } from './arrangement';
import { FindBox } from './find-box';
import { QueryHistory } from './history';
import { askForSpelling } from './respelling';
import type { ResultsView } from './results-view';

export function registerFindCommands(workbench: Workbench, results: ResultsView): vscode.Disposable[] {
  const history = new QueryHistory(workbench.context.globalState);
  let searchesInside = false;
  let box: FindBox | undefined;

  async function findInteractively(top: NodeRef): Promise<void> {
    const { format } = await top.source.state();
    const topFor = (inside: boolean): NodeRef => (inside ? workbench.sources.withInside(top) : top);
    const own = (box = new FindBox(topFor, format, history, format === 'folder' && searchesInside));
    setContext('isInFindBox', true);
    const answer = await own.ask(`Find in ${top.title}`);
    if (box === own) box = undefined;
    setContext('isInFindBox', box !== undefined);
    if (!answer) return;
    const { query, inside, picked } = answer;
    if (format === 'folder') searchesInside = inside;
    // A query in a revealed secret may hold a part of that secret.
    if (!isInSecret(top.address)) void history.add(query);
    const turn = results.reserve();
    // The jump comes first, because opening the file may give it a new version, which would outdate the results.
    if (picked) await workbench.goTo(picked, { takeFocus: true });
    if (!turn.aborted) await showMatches(topFor(inside), { query, inside }, !picked);
  }

  async function showMatches(top: NodeRef, asked: Asked, takeFocus: boolean): Promise<void> {
    try {
      await results.search(top, asked);
      await results.show(takeFocus);
    } catch (error) {
      const query = await askForSpelling(error, asked.query);
      if (query !== undefined) await showMatches(top, { ...asked, query }, takeFocus);
    }
  }

  async function find(argument: unknown): Promise<{ matches: unknown[] } | undefined> {
    const top = await workbench.subjectOf(argument);
    const query = isArgumentObject(argument) ? textArgument(argument, 'query') : undefined;
    if (!isArgumentObject(argument) || query === undefined) return void (await findInteractively(top));
    const asked = {
      query,
      syntax: choiceArgument(argument, 'syntax', SYNTAXES),
      inside: top.source.options.inside,
      ...arrangementOf(argument),
    };
    const { jsonl } = await results.search(top, asked, true);
    await results.show(false);
    return { matches: jsonl.map(parseRow) };
  }

  /** Searches again, with other columns or in another order. */
  async function rearrange(
    ask: (searched: NonNullable<ResultsView['current']>) => Promise<(Arrangement & Grouping) | undefined>,
  ): Promise<void> {
    const { current } = results;
    if (!current) throw failure('usage', 'There are no results yet. Find something first.');
    const change = await ask(current);
    if (!change) return;
    await results.search(current.top, { ...current.asked, ...change });
    if (change.columns) results.setFlat(true);
    await results.show(false);
  }

  async function exportResults(argument: unknown): Promise<vscode.Uri | undefined> {
    if (!results.current) throw failure('usage', 'There are no results to export. Find something first.');
    const { top, asked } = results.current;
    const args = isArgumentObject(argument) ? argument : undefined;
    const question = { ...top.target, ...asked };
    const { columns, sort, sortDown, groupBy, of } = asked;
    const arranged = groupBy === undefined ? { columns, sort, sortDown } : { groupBy, of };
    const isList = (groupBy ?? columns) === undefined;
    const formats = isList ? MATCH_FORMATS : COLUMN_FORMATS;
    const usual = isList ? 'lines' : groupBy === undefined ? 'table' : 'jsonl';
    // Sorting or grouping a sample would take a whole search.
    const sampled = top.source.isTooLargeForEditor ? { columns: groupBy ?? columns } : arranged;
    const choice = args
      ? { format: choiceArgument(args, 'format', formats) ?? usual, records: flagArgument(args, 'records') }
      : await pickListFormat('Export All Matches', formats, isList, top.source, (format) => ({
          ...question,
          matches: { ...format, ...sampled, limit: 3 },
        }));
    if (!choice) return undefined;
    const name = `${stemOf(top)}.${groupBy === undefined ? 'matches' : 'groups'}.${ROW_FORMAT_NAMES[choice.format].extension}`;
    const place = { from: top.source.uri, mayAsk: !args, output: args && uriArgument(args, 'output') };
    return deliver(workbench, {
      job: { ...question, matches: { ...choice, ...arranged } },
      service: top.source,
      name,
      origin: await top.source.state(),
      ...place,
    });
  }

  return [
    command('find', find),
    command('completeMember', () => box?.complete()),
    command('groupResults', () => rearrange(askForGrouping)),
    command('exportResults', exportResults),
    command('chooseResultColumns', () => rearrange(askForColumns)),
    command('sortResults', () => rearrange(askForOrder)),
    command('showResultsFlat', () => results.setFlat(true)),
    command('showResultsGrouped', () => results.setFlat(false)),
    command('clearResults', () => results.clear()),
    command('clearHistory', () => history.clear()),
  ];
}
