import * as vscode from 'vscode';
import type { Listing } from '../../protocol/rows';
import type { SourceState } from '../../protocol/sources';
import type { Problem } from '../../tree/errors';
import { grouped, oneLine } from '../../tree/wording';
import { work } from '../common/work';
import type { NodeElement } from '../rows/node-element';
import { NoticeItem, sentence } from '../rows/notice-item';
import { isDatabase } from '../servers/databases';
import type { Jumper } from '../inputs/jump';
import type { NodeRef } from '../inputs/node-ref';
import type { Source } from '../inputs/source';
import type { Sources } from '../inputs/sources';
import { chooseEncoding, settleTable } from '../inputs/table-questions';

const MOST_PROBLEMS_SHOWN = 10;

/** Makes the rows that say what is wrong with a source. */
export class Notices {
  constructor(
    private readonly sources: Sources,
    private readonly jumper: Jumper,
  ) {}

  ofState(source: Source, { problems, warnings, isStale, isPaged }: SourceState): NoticeItem[] {
    const rows = problems.slice(0, MOST_PROBLEMS_SHOWN).map((problem) => this.ofProblem(source, problem));
    if (problems.some(({ code }) => code === 'encoding'))
      rows.unshift(new NoticeItem('question', 'Choose the Encoding…', '', () => chooseEncoding(source, this.sources)));
    if (isStale) return [...rows, new NoticeItem('history', 'Showing the last text that parsed')];
    if (problems.length > MOST_PROBLEMS_SHOWN) rows.push(new NoticeItem('error', 'More lines are bad'));
    if (isPaged)
      rows.push(new NoticeItem('info', 'Loops show only in operations', 'this large table is read as you expand it'));
    const withoutName = (warning: string): string => warning.replace(`${source.name}: `, '');
    const warningRows = warnings.slice(0, MOST_PROBLEMS_SHOWN).map((warning) => {
      return new NoticeItem(
        'warning',
        warning.startsWith(`${source.name}: `) ? sentence(withoutName(warning)) : oneLine(warning),
      );
    });
    return [...rows, ...warningRows];
  }

  /** For a view whose root an edit has removed. */
  ofLostFocus(): NoticeItem[] {
    const showAll = (): unknown => vscode.commands.executeCommand('treewise.focusOnRoot');
    return [
      new NoticeItem('warning', 'The focused node was not found'),
      new NoticeItem('home', 'Show Whole Tree', '', showAll),
    ];
  }

  /** For an array at the top of the view, which has no row whose menu could offer it. */
  hierarchyOffer(array: NodeElement): NoticeItem {
    const view = (): unknown => vscode.commands.executeCommand('treewise.viewAsHierarchy', array);
    return new NoticeItem('type-hierarchy', 'View as Hierarchy', 'these records have an id and a parent', view);
  }

  /** For a node of a server that has more children than have been fetched. */
  offerOfMore(parent: NodeRef, more: NonNullable<Listing['more']>, onLoaded: () => void): NoticeItem {
    const load = (): Promise<void> =>
      work(`Reading ${parent.source.name}`, (hooks) => parent.call('loadMore', {}, hooks)).then(onLoaded);
    if (more === 'rows') return new NoticeItem('ellipsis', 'Load More', '', load);
    return new NoticeItem('search', 'Look for Orphans', 'the server checks every row', load);
  }

  ofProblem(source: Source, { code, cause: said, place, ask }: Problem): NoticeItem {
    const cause = code === 'encoding' ? said.replace(/; .*--encoding.*/, '') : said;
    if (ask)
      return new NoticeItem(
        'question',
        `Choose the ${ask.option === 'table' ? 'table' : `${ask.option} column`}…`,
        '',
        () => settleTable(source, this.sources),
      );
    if (code === 'not-connected') {
      const connect = (): void => {
        this.sources.servers.allow(source.uri);
        source.refresh();
      };
      return new NoticeItem('plug', 'Connect', oneLine(cause), connect);
    }
    if (code === 'sign-in') {
      const [label, command] = isDatabase(source.uri)
        ? ['Enter the Password…', 'enterPassword']
        : ['Sign In…', 'signIn'];
      return new NoticeItem('key', label, oneLine(cause), () =>
        vscode.commands.executeCommand(`treewise.${command}`, source),
      );
    }
    if (code === 'empty') return new NoticeItem('info', sentence(cause));
    if (code === 'cancelled')
      return new NoticeItem('debug-restart', 'Reading was cancelled', 'try again', () => source.refresh());
    if (!place) return new NoticeItem('error', sentence(cause), '', () => source.refresh());
    const jump = (): Promise<void> => this.jumper.toPlace(source, place);
    return new NoticeItem(
      'error',
      `Line ${grouped(place.line)}: ${oneLine(cause)}`,
      `column ${grouped(place.column)}`,
      jump,
    );
  }
}
