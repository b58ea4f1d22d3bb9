import * as vscode from 'vscode';
import type { MatchFormat, RowFormat, ShowFormat } from '../../protocol/choices';
import type { Job } from '../../protocol/texts';
import { oneLine, shortened } from '../../tree/wording';
import { inert } from '../common/inert';
import type { Source } from '../inputs/source';

const SAMPLE_LENGTH = 600;

export interface ListFormat<Format extends MatchFormat = RowFormat> {
  format: Format;
  records?: boolean;
}

export const ROW_FORMAT_NAMES: Record<MatchFormat, { title: string; extension: string }> = {
  lines: { title: 'Lines', extension: 'txt' },
  paths: { title: 'Paths', extension: 'txt' },
  values: { title: 'Values', extension: 'jsonl' },
  jsonl: { title: 'JSON Lines', extension: 'jsonl' },
  json: { title: 'One flat JSON object', extension: 'json' },
  csv: { title: 'CSV', extension: 'csv' },
  tsv: { title: 'TSV', extension: 'tsv' },
  properties: { title: 'Java properties', extension: 'properties' },
  raw: { title: 'Values without quotes', extension: 'txt' },
  yaml: { title: 'YAML documents', extension: 'yaml' },
  table: { title: 'Aligned table', extension: 'txt' },
};

export const SHOW_FORMAT_NAMES: Record<ShowFormat, { title: string; extension: string }> = {
  outline: { title: 'Outline', extension: 'txt' },
  json: { title: 'JSON', extension: 'json' },
  yaml: { title: 'YAML', extension: 'yaml' },
  toml: { title: 'TOML', extension: 'toml' },
  env: { title: '.env', extension: 'env' },
  properties: { title: 'Java properties', extension: 'properties' },
  ini: { title: 'INI', extension: 'ini' },
  markdown: { title: 'Markdown list', extension: 'md' },
  html: { title: 'HTML list', extension: 'html' },
};

type FormatItem<Format extends MatchFormat> = vscode.QuickPickItem & { choice: ListFormat<Format> };

function itemsFor<Format extends MatchFormat>(formats: readonly Format[], withRecords: boolean): FormatItem<Format>[] {
  return formats.flatMap((format) => {
    const item = { label: ROW_FORMAT_NAMES[format].title, detail: ' ', choice: { format } };
    if (!withRecords || (format !== 'csv' && format !== 'tsv')) return item;
    const records = {
      ...item,
      label: `${item.label} of records`,
      detail: 'A row for each record, and a column for each field',
    };
    return [{ ...records, choice: { format, records: true } }, item];
  });
}

/** Lets the person choose a format by the first lines of their own data in it. */
export async function pickListFormat<Format extends MatchFormat>(
  title: string,
  formats: readonly Format[],
  withRecords: boolean,
  source: Source,
  jobFor: (choice: ListFormat<Format>) => Job,
): Promise<ListFormat<Format> | undefined> {
  const picker = vscode.window.createQuickPick<FormatItem<Format>>();
  const controller = new AbortController();
  const items = itemsFor(formats, withRecords);
  Object.assign(picker, { title: inert(title), placeholder: 'Choose a format', items, keepScrollPosition: true });
  const picked = new Promise<FormatItem<Format> | undefined>((resolve) => {
    picker.onDidAccept(() => resolve(picker.selectedItems[0]));
    picker.onDidHide(() => resolve(undefined));
  });
  picker.show();
  const fillSample = async (item: FormatItem<Format>): Promise<void> => {
    const args = { job: jobFor(item.choice), most: SAMPLE_LENGTH };
    const { text } = await source.call('toText', args, { signal: controller.signal });
    const sample = text.trimEnd().split('\n').slice(0, 3);
    item.detail = inert(
      shortened(sample.map((line) => oneLine(line.trim().replaceAll('\t', ' ⇥ '))).join('  ⏎  '), 200),
    );
  };
  // Finding the columns of records takes a whole pass, so those formats get a description instead of a sample.
  void Promise.allSettled(items.filter(({ choice }) => !choice.records).map(fillSample)).then(() => {
    if (controller.signal.aborted) return;
    const { activeItems } = picker;
    Object.assign(picker, { items }, activeItems.length > 0 && { activeItems });
  });
  const item = await picked;
  controller.abort();
  picker.dispose();
  return item?.choice;
}
