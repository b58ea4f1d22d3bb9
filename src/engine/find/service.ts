import { Sorting } from '../../operations/find/columns/sorting';
import { comparedMember } from '../../operations/find/compared-member';
import { Summarizer, withinGroup } from '../../operations/find/groups';
import { compileQuery, type Query } from '../../operations/find/query';
import { referencesQuery } from '../../operations/find/references';
import { Search } from '../../operations/find/search';
import { Summary } from '../../operations/find/summary';
import { rowWriter } from '../../operations/flatten/row-writers';
import { entered } from '../../operations/strings/entering';
import { ROOT, type Target } from '../../protocol/addresses';
import type { FindCalls, MatchPage, MatchSummary, Question } from '../../protocol/find';
import { lineOf } from '../../tree/capabilities';
import { failure } from '../../tree/errors';
import type { Format } from '../../tree/hierarchy';
import { MB } from '../../tree/limits';
import { locate } from '../../tree/locate';
import type { TreeNode } from '../../tree/node';
import { pathOf } from '../../tree/path';
import { Task } from '../../tree/task';
import type { Key } from '../../tree/types';
import { located } from '../inputs/addresses';
import { cappedText } from '../export/capped-text';
import type { SourceLookup } from '../inputs/held-source';
import type { Reading } from '../inputs/identity/identity';
import { MatchWriter, memberAt } from './matches';
import { ShownColumns } from '../grid/shown-columns';

const PAGE = 200;
const LIVE_MATCHES = 50;
/** A matched container may be gigabytes. A container that would take a page past this size is sent without `value`. */
const LONGEST_JSONL_PAGE = 4 * MB;

export function compile({ query, syntax, inside, referencesTo, groupBy, inGroup }: Question, source: Format): Query {
  const all = referencesTo
    ? referencesQuery(referencesTo, source)
    : compileQuery(query, { syntax, source, inside, spreadsRepeats: true });
  return groupBy === undefined || inGroup === undefined ? all : withinGroup(all, groupBy, inGroup);
}

/** Returns the keys of the member that a predicate orders against a value, such as `price` in `price > 10`, or []. */
function memberComparedBy(query: Query, text: string): Key[] {
  return (query.syntax === 'predicate' && comparedMember(text)) || [];
}

async function jsonlRow(node: TreeNode, source: Format, room: number, task: Task): Promise<string> {
  const { text, isCut } = await cappedText(node.hasChildren() ? room : LONGEST_JSONL_PAGE, (out) =>
    rowWriter('jsonl', source, out, task, true).row(node),
  );
  if (!isCut) return text;
  return JSON.stringify({
    path: pathOf(node),
    key: node.key() ?? null,
    type: node.type,
    depth: node.depth,
    line: lineOf(node),
  });
}

/** A search that continues across calls, a page at a time. Cancellation and progress belong to the latest call. */
class PagedSearch {
  private readonly newSearch: () => Search;
  private search?: Search;
  private readonly sorting: Sorting | undefined;
  private readonly columns: ShownColumns;
  private given = 0;
  private readonly writer: MatchWriter;
  private readonly controller = new AbortController();
  private caller?: Task;
  /** One match is read ahead, so that Load More is offered only when there is more. */
  private ahead: TreeNode[] = [];

  constructor(
    readonly question: Question & { nameKeys: string[] },
    top: TreeNode,
    readonly reading: Reading,
  ) {
    const task = new Task({
      signal: this.controller.signal,
      onWarning: (message) => this.caller?.warn(message),
      onProgress: (fraction) => this.caller?.hooks.onProgress?.(fraction),
    });
    const query = compile(question, reading.hierarchy.format);
    this.newSearch = () => new Search(top, query, task);
    this.sorting = Sorting.of(question, query.source, task);
    this.columns = new ShownColumns(question, query.source, task);
    this.writer = new MatchWriter(reading, question.nameKeys, memberComparedBy(query, question.query));
  }

  async nextPage(withJsonl: boolean, caller: Task): Promise<MatchPage> {
    this.caller = caller;
    caller.signal?.addEventListener('abort', () => this.controller.abort());
    const found = await this.nextNodes();
    this.ahead = found.splice(PAGE);
    this.given += found.length;
    const isLast = this.ahead.length === 0;
    const page: MatchPage = { matches: await this.writer.describeAll(found), isLast, jsonl: [] };
    for (const [nth, node] of found.entries()) await this.columns.addTo(page.matches[nth], node);
    if (isLast) this.columns.warnOfEmpty();
    let room = LONGEST_JSONL_PAGE;
    for (const node of withJsonl ? found : []) {
      const row = await jsonlRow(node, this.reading.hierarchy.format, Math.max(0, room), caller);
      page.jsonl.push(row);
      room -= row.length;
    }
    return page;
  }

  /** Returns up to a page of matches plus one. To save memory, a sorted search is run again for each page. */
  private async nextNodes(): Promise<TreeNode[]> {
    const sorted = await this.sorting?.first(this.given + PAGE + 1, this.newSearch());
    if (sorted) return sorted.slice(this.given).map(({ node }) => node);
    const found = this.ahead;
    await (this.search ??= this.newSearch()).run((at) => (found.push(at.node()) > PAGE ? 'stop' : undefined));
    return found;
  }
}

/** Answers the calls of the find box and the Results view. */
export class FindService implements FindCalls {
  /** The search that can be continued. There is only one, because there is only one Results view. */
  private open?: PagedSearch;

  constructor(private readonly held: SourceLookup) {}

  liveMatches = (args: Question & { nameKeys: string[] }, task: Task): Promise<MatchPage> => {
    const find = async (top: TreeNode, reading: Reading): Promise<MatchPage> => {
      const query = compile(args, reading.hierarchy.format);
      const [byName, byValue]: TreeNode[][] = [[], []];
      const reachedEnd = await new Search(top, query, task).run((at) => {
        const list = query.matchesName?.(at) === false ? byValue : byName;
        if (list.length <= LIVE_MATCHES) list.push(at.node());
        return byName.length > LIVE_MATCHES ? 'stop' : undefined;
      });
      const all = [...byName, ...byValue];
      const writer = new MatchWriter(reading, args.nameKeys, memberComparedBy(query, args.query));
      const matches = await writer.describeAll(all.slice(0, LIVE_MATCHES));
      return { matches, isLast: reachedEnd && all.length <= LIVE_MATCHES, jsonl: [] };
    };
    return this.held(args.source).search(args.address, task, find, isPartial);
  };

  firstMatches = (args: Question & { nameKeys: string[]; withJsonl: boolean }, task: Task): Promise<MatchPage> => {
    const start = (top: TreeNode, reading: Reading): Promise<MatchPage> => {
      this.open = new PagedSearch(args, top, reading);
      return this.open.nextPage(args.withJsonl, task);
    };
    return this.held(args.source).search(args.address, task, start, isPartial);
  };

  moreMatches = ({ source }: Target, task: Task): Promise<MatchPage> => {
    const { open } = this;
    if (open?.question.source !== source) throw failure('changed', 'the source has changed, so search again');
    // A server lists all of a folder before running an operation there, so pass the searched folder and not the root.
    const address = open.reading.hierarchy.format === 'folder' ? open.question.address : ROOT;
    return this.held(source).search(address, task, () => open.nextPage(false, task), isPartial);
  };

  /** Records have no value of their own, so the summary of `price > 10` is computed from their prices. */
  summary = (question: Question, task: Task): Promise<MatchSummary> => {
    return this.held(question.source).search(question.address, task, async (top, reading) => {
      const query = compile(question, reading.hierarchy.format);
      const keys = memberComparedBy(query, question.query);
      const summary = new Summary();
      const chosen = question.of === undefined ? undefined : new Summarizer(question.of, query.source, task);
      await new Search(top, query, task).run((at) =>
        chosen ? chosen.add(summary, at) : summary.add((keys.length > 0 && memberAt(at.node(), keys)) || at),
      );
      chosen?.warnIfAbsent();
      const figures = summary.figures();
      for (const extreme of [figures.numbers, figures.dates].flatMap((range) =>
        range ? [range.min, range.max] : [],
      )) {
        // A column of a table row is not a node of the tree, so the column has no address.
        const node = await locate(reading.hierarchy.root(), extreme.path, task, entered).catch(() => undefined);
        extreme.address = node && (await located(node, reading)).address;
      }
      return { ...figures, member: question.of ?? keys.join('.') };
    });
  };

  /** Drops the open search of a source, unless the search belongs to the reading `unlessOf`. */
  forget(source: number, unlessOf?: Reading): void {
    if (this.open?.question.source === source && this.open.reading !== unlessOf) this.open = undefined;
  }
}

function isPartial({ isLast }: MatchPage): boolean {
  return !isLast;
}
