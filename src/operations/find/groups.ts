// Groups the matches by the value of one member, counts each group, and can summarize another member for each.
import { hash } from 'node:crypto';
import { signatureOf } from '../../align/equality';
import type { AnyValue } from '../../align/value';
import { Written } from '../../change/fragment';
import type { MatchFormat } from '../../protocol/choices';
import type { Grouping } from '../../protocol/find';
import { failure } from '../../tree/errors';
import type { Format } from '../../tree/hierarchy';
import { jsonValueOf } from '../../tree/json-form';
import { LIMITS } from '../../tree/limits';
import { after, type Maybe } from '../../tree/maybe';
import type { TreeNode, View } from '../../tree/node';
import { canonicalNumber } from '../../tree/numbers';
import { PathBuilder } from '../../tree/path';
import { run, type Routine } from '../../tree/routine';
import type { Task } from '../../tree/task';
import { isCollectionType, type Key } from '../../tree/types';
import { grouped, ownCopy } from '../../tree/wording';
import { RowValues } from '../flatten/row-values';
import type { Output } from '../output/output';
import { CellReader, compileColumns, mapInTurn, type Cell } from './columns/columns';
import { jsonOf, sheetOf } from './columns/sheets';
import { memberNamed } from './elements';
import { parseColumns } from './language/parser';
import { referenceOf } from './predicate/fields';
import type { Query } from './query';
import type { Found } from './run';
import { Summary } from './summary';
import { numberOf, scalar } from './values';

const GROUPED_BY = 'the member to group by';

/** Reads one value from each match: a member, a field, or any other expression that a column can hold. */
export class Member {
  private readonly reader: CellReader;
  /** The keys from the match down to the value. The list is empty unless the value is a node below the match. */
  private readonly keys: Key[] = [];

  /** Errors refer to the text as `subject`. */
  constructor(
    text: string,
    subject: string,
    source: Format,
    private readonly task: Task,
  ) {
    const columns = compileColumns(text, subject, source, task);
    if (columns.length > 1 || !columns[0].read) throw failure('query', `${subject} must be one member or field`);
    this.reader = new CellReader(columns);
    const [{ expression }] = parseColumns(text);
    const reference = expression?.kind === 'path' ? referenceOf(expression) : undefined;
    if (reference?.owner === 0 && !(expression && 'isCall' in expression)) this.keys = reference.keys;
  }

  of(at: View): Maybe<Cell> {
    return after(this.reader.cellsOf(at), ([cell]) => cell);
  }

  /** Returns the node that holds the value. A table's column is not a node of the tree, so the row is returned. */
  placeIn(match: TreeNode): TreeNode {
    if (match.type === 'row') return match;
    return this.keys.reduce((node, key) => memberNamed(node, key) ?? node, match);
  }

  warnIfAbsent(consequence: string): void {
    this.reader.warnOfEmpty(consequence, this.task, true);
  }
}

/** Adds each match to a summary, or one member of each match if `of` names one. */
export class Summarizer {
  private readonly member?: Member;

  constructor(of: string | undefined, source: Format, task: Task) {
    if (of !== undefined) this.member = new Member(of, 'the member to sum up', source, task);
  }

  add(summary: Summary, at: View): Maybe<void> {
    const { member } = this;
    if (!member) return summary.add(at);
    return after(member.of(at), (value) => summary.addValue(value, () => member.placeIn(at.node())));
  }

  warnIfAbsent(): void {
    this.member?.warnIfAbsent('there is nothing to sum up');
  }
}

function* addDigest(value: AnyValue, label: string, digests: string[]): Routine {
  if (!isCollectionType(value.type)) return void digests.push(label + signatureOf(value));
  const parts: string[] = [];
  for (const [name, child] of value.entries()) yield addDigest(child, JSON.stringify(name ?? ''), parts);
  const whole = signatureOf(value) + JSON.stringify(value.type === 'object' ? parts.sort() : parts);
  digests.push(`${label}#${hash('sha256', whole, 'base64')}`);
}

/** Returns a key that equal values share however they are written, such as `1.0` and `1`, or reordered objects. */
function keyOf(cell: Cell, task: Task): Maybe<string> {
  if (!cell) return '';
  const { type, text, number, node } = cell;
  if (node && isCollectionType(node.type)) {
    const digests: string[] = [];
    return run(addDigest(new Written(jsonValueOf(node) ?? node), '', digests), task).then(() => digests[0]);
  }
  if (type === 'number' || (type === 'untyped' && number !== undefined)) return `n${canonicalNumber(text)}`;
  return type === 'string' || type === 'untyped' ? `"${text}` : `${type} ${number ?? text}`;
}

/** Narrows a query to the matches of one group. */
export function withinGroup(query: Query, groupBy: string, key: string): Query {
  const matcher: Query['matcher'] = (work, sought) => {
    const all = query.matcher(work, sought);
    const member = new Member(groupBy, GROUPED_BY, query.source, work.task);
    const sift = (found: Found): Maybe<Found> =>
      typeof found === 'string'
        ? found
        : after(member.of(found), (cell) => after(keyOf(cell, work.task), (own) => (own === key ? found : 'more')));
    return {
      hints: (top) => all.hints(top),
      steps(top) {
        const step = all.steps(top);
        return () => after(step(), sift);
      },
    };
  };
  return { ...query, matcher };
}

export interface Group {
  key: string;
  /** The group's value as JSON, spelled as in its first match. It is undefined for the matches that lack the member. */
  json: string | undefined;
  count: number;
  summary: Summary | undefined;
}

export class Groups {
  private readonly byKey = new Map<string, Group>();
  private readonly member: Member;
  private readonly summarizer?: Summarizer;
  private readonly values: RowValues;
  private readonly paths = new PathBuilder();

  constructor(
    { groupBy, of, summary }: Grouping & { groupBy: string; summary?: boolean },
    source: Format,
    private readonly task: Task,
  ) {
    this.member = new Member(groupBy, GROUPED_BY, source, task);
    if (summary || of !== undefined) this.summarizer = new Summarizer(of, source, task);
    this.values = new RowValues(source === 'table' ? 'json' : source, task, true);
  }

  add(at: View): Maybe<void> {
    return after(this.member.of(at), (cell) =>
      after(keyOf(cell, this.task), (key) =>
        after(this.byKey.get(key) ?? this.newGroup(key, cell), (group) => {
          group.count++;
          return group.summary && this.summarizer?.add(group.summary, at);
        }),
      ),
    );
  }

  /** Returns the groups, largest first. Groups of equal size keep the order in which they first appeared. */
  sorted(): Group[] {
    this.member.warnIfAbsent('they are all one group');
    this.summarizer?.warnIfAbsent();
    return [...this.byKey.values()].sort((a, b) => b.count - a.count);
  }

  private newGroup(key: string, cell: Cell): Maybe<Group> {
    if (this.byKey.size === LIMITS.groups) {
      const cause = `the matches are past the limit of ${grouped(LIMITS.groups)} groups`;
      throw failure('limit', `${cause}; group by a member with fewer values, or narrow the query`);
    }
    return after(cell && jsonOf(cell, this.values), (json) => {
      const summary = this.summarizer && new Summary(this.paths);
      const group = { key: ownCopy(key), json: json && ownCopy(json), count: 0, summary };
      this.byKey.set(group.key, group);
      return group;
    });
  }
}

const FIGURES = ['sum', 'mean', 'min', 'max'];

export function groupFormat(format: MatchFormat): 'jsonl' | 'table' | 'csv' | 'tsv' {
  if (format === 'lines' || format === 'jsonl') return 'jsonl';
  if (format === 'table' || format === 'csv' || format === 'tsv') return format;
  throw failure('usage', `--group-by needs --format jsonl, table, csv or tsv, and ${format} has no groups`);
}

/** Returns a group's value as a cell. Null and `""` are spelled out, as an empty cell means the group with no value. */
function valueCell(json: string | undefined): Cell {
  if (json === undefined) return undefined;
  if (json.startsWith('"')) return scalar('string', (JSON.parse(json) as string) || json);
  return /^[-\d]/.test(json) ? numberOf(json) : scalar('string', json);
}

function figureCells({ summary }: Group): Cell[] {
  if (!summary) return [];
  const { numbers, dates } = summary.figures();
  if (numbers) return [summary.sumSpelling(), numbers.mean, numbers.min.value, numbers.max.value].map(numberOf);
  return [undefined, undefined, ...[dates?.min, dates?.max].map((date) => date && scalar('string', date.value))];
}

export async function writeGroups(
  groups: Group[],
  format: ReturnType<typeof groupFormat>,
  out: Output,
  task: Task,
): Promise<void> {
  const headings = ['value', 'count', ...(groups[0]?.summary ? FIGURES : [])];
  const sheet = format === 'jsonl' ? undefined : sheetOf(format, headings, new RowValues('json', task, true), out);
  for (const group of groups) {
    const { json, count, summary } = group;
    if (sheet) await sheet.add(await mapInTurn([valueCell(json), numberOf(count), ...figureCells(group)], sheet.spell));
    else
      out.write(
        `{${json ? `"value":${json},` : ''}"count":${count}${summary ? `,"summary":${summary.json()}` : ''}}\n`,
      );
    await (out.drain() ?? task.breathe());
  }
  await sheet?.end?.();
}
