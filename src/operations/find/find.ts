// Find takes a query in one of three languages. query.ts detects the language and compiles the query to a `Matcher`,
// using text/ for plain text, predicate/ for predicates and jsonpath/ for JSONPath. The last two share the parser in
// language/. A matcher works in short steps, so that search.ts can stop, continue, or time out a regular expression. It
// can also suggest why nothing matched. This file prints the matches, or their count, summary or groups.
import { COLUMN_FORMATS, type ColumnFormat, type MatchFormat } from '../../protocol/choices';
import type { FindOptions } from '../../protocol/texts';
import { failure } from '../../tree/errors';
import type { Format } from '../../tree/hierarchy';
import { after, type Maybe } from '../../tree/maybe';
import type { TreeNode, View } from '../../tree/node';
import type { Task } from '../../tree/task';
import { isCollectionType } from '../../tree/types';
import { spreadsheetFormat } from '../flatten/flatten';
import { rowWriter, writeRows } from '../flatten/row-writers';
import { Output } from '../output/output';
import { compileColumns } from './columns/columns';
import { Sorting } from './columns/sorting';
import { writeColumns } from './columns/write-columns';
import { groupFormat, Groups, Summarizer, writeGroups } from './groups';
import { Matches } from './matches';
import type { Query } from './query';
import { Search } from './search';
import { Summary } from './summary';
import { yamlDocuments } from './yaml-documents';

export interface FindResult {
  matches: number;
  /** Whether the search reached the end. It is false if the limit stopped it. */
  isWhole: boolean;
}

function columnFormat(format: MatchFormat): ColumnFormat {
  const fitting = COLUMN_FORMATS.find((it) => it === format);
  if (fitting) return fitting;
  throw failure('usage', `--columns needs --format table, csv, tsv or jsonl, and ${format} has no columns`);
}

async function writeList(
  matches: Matches,
  format: Exclude<MatchFormat, 'table'>,
  source: Format,
  out: Output,
  task: Task,
): Promise<void> {
  // Many sorted matches are read in file order, so each is printed to a side buffer and the texts are put in order.
  const aside = (await matches.areScattered()) ? new Output(() => undefined, Infinity) : undefined;
  const writer =
    format === 'yaml' ? yamlDocuments(aside ?? out, task) : rowWriter(format, source, aside ?? out, task, true);
  // Only a provider's containers must be loaded before they can be printed.
  const needsLoading = (at: View): boolean => source === 'provider' && format !== 'paths' && isCollectionType(at.type);
  const row = (at: View): Maybe<void> =>
    needsLoading(at) ? after(at.node().load(task), () => writer.row(at)) : writer.row(at);
  if (!aside) return writeRows(writer, () => matches.each(row));
  const written = (): string => {
    const text = aside.bytes.toString('utf8', 0, aside.length);
    aside.length = 0;
    return text;
  };
  const write = (text: string): Maybe<void> => {
    out.write(text);
    return out.drain();
  };
  await writeRows(writer, () => matches.eachRow((at) => after(row(at), written), write));
  await write(written());
}

/** Writes the groups. The limit applies to groups and not to matches, since counts of a few matches would mislead. */
async function findGroups(
  search: Search,
  groups: Groups,
  { format, limit = Infinity }: FindOptions,
  out: Output,
  task: Task,
): Promise<FindResult> {
  const sheetFormat = groupFormat(format);
  let matches = 0;
  const isWhole = limit > 0 && (await search.run((at) => after(groups.add(at), () => void matches++)));
  await writeGroups(groups.sorted().slice(0, limit), sheetFormat, out, task);
  return { matches, isWhole };
}

/** Searches a subtree, and writes the matches, their number, their summary or their groups. */
export async function find(
  top: TreeNode,
  query: Query,
  options: FindOptions,
  out: Output,
  task: Task,
): Promise<FindResult> {
  const { format, limit = Infinity, groupBy, of } = options;
  const { source } = query;
  if (groupBy !== undefined) {
    const groups = new Groups({ ...options, groupBy }, source, task);
    return findGroups(new Search(top, query, task), groups, options, out, task);
  }
  if (of !== undefined && !options.summary) throw failure('usage', '--of needs --summary or --group-by');
  const matches = new Matches(() => new Search(top, query, task), limit, Sorting.of(options, source, task), task);
  const inColumns = (text: string, as: ColumnFormat): Promise<void> =>
    writeColumns(matches, compileColumns(text, 'the columns', source, task), { format: as, source }, out, task);

  if (options.count) {
    await matches.each(() => undefined);
    out.write(`${matches.count}\n`);
  } else if (options.summary) {
    const [summary, summarizer] = [new Summary(), new Summarizer(of, source, task)];
    await matches.each((at) => summarizer.add(summary, at));
    summarizer.warnIfAbsent();
    out.write(`${summary.json()}\n`);
  } else if (options.records) {
    if (source === 'folder' && !query.inside) {
      throw failure('usage', '--records needs matches with content; add --inside, or leave it out to list the files');
    }
    await inColumns('*', spreadsheetFormat(format));
  } else if (options.columns !== undefined || format === 'table') {
    await inColumns(options.columns ?? 'path() as path, @ as value', columnFormat(format));
  } else {
    await writeList(matches, format, source, out, task);
  }
  return { matches: matches.count, isWhole: matches.isWhole };
}
