import type { MatchFormat } from '../../protocol/choices';
import { failure } from '../../tree/errors';
import type { Task } from '../../tree/task';
import { RowValues } from '../flatten/row-values';
import type { Output } from '../output/output';
import { mapInTurn, type Cell } from './columns/columns';
import { sheetOf } from './columns/sheets';
import type { Group } from './groups';
import { numberOf, scalar } from './values';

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
