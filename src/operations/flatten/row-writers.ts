import type { RowFormat } from '../../protocol/choices';
import { propertyValue } from '../../text/java-escapes';
import { lineOf, sizeOf } from '../../tree/capabilities';
import { isDocument, type Format } from '../../tree/hierarchy';
import { after, type Maybe } from '../../tree/maybe';
import type { TreeNode, View } from '../../tree/node';
import { PathBuilder } from '../../tree/path';
import type { Task } from '../../tree/task';
import { isScalarType } from '../../tree/types';
import { oneLine } from '../../tree/wording';
import { jsonString } from '../../formats/json/print/scalars';
import type { Output } from '../output/output';
import { PropertyNames } from './properties';
import { RowValues } from './row-values';
import { Spreadsheet } from './spreadsheet';

/** Writes one row for each node, for Flatten and Find. A node that is not in a document must be loaded first. */
export interface RowWriter {
  row(at: View): Maybe<void>;
  /** Ends the output. Call it with `false` after an error, so that the partial output does not look complete. */
  end?(isWhole: boolean): Maybe<void>;
}

interface Context {
  out: Output;
  source: Format;
  task: Task;
  values: RowValues;
  pathOf: (at: View) => string;
  /** Writes a node's path on one line, with any line breaks escaped. */
  writePath: (at: View) => void;
}

function line(out: Output, text: string): Maybe<void> {
  out.write(text);
  out.write('\n');
  return out.drain();
}

function optionalField(name: string, value: number | undefined): string {
  return value === undefined ? '' : `,"${name}":${value}`;
}

function jsonlWriter({ out, values, pathOf }: Context): RowWriter {
  return {
    row(at) {
      const node = at.node();
      const key = at.key() ?? null;
      const spelledKey = typeof key === 'string' ? jsonString(key) : key;
      const before = `{"path":${jsonString(pathOf(at))},"key":${spelledKey},"type":"${at.type}","depth":${at.depth}`;
      const rest = `${optionalField('line', lineOf(node))}${optionalField('size', sizeOf(node))}}`;
      return values.has(at) ? values.write(out, `${before},"value":`, at, `${rest}\n`) : line(out, before + rest);
    },
  };
}

function flatObjectWriter({ out, values, pathOf }: Context): RowWriter {
  let rows = 0;
  return {
    row(at) {
      if (values.isContainer(at) && !values.has(at)) return undefined;
      return values.write(out, `${rows++ === 0 ? '{' : ','}\n  ${jsonString(pathOf(at))}: `, at, '');
    },
    end: (isWhole) => (isWhole ? line(out, rows === 0 ? '{}' : '\n}') : undefined),
  };
}

function spreadsheetWriter({ out, source, values, pathOf }: Context, format: 'csv' | 'tsv'): RowWriter {
  const sheet = new Spreadsheet(out, format);
  const labelOf = (node: TreeNode): string => node.text() || String(node.key());
  const labels = source === 'table' && new PathBuilder((node) => (node.depth > 1 ? ' > ' : '') + labelOf(node));
  void sheet.add(['path', 'type', 'depth', 'value', ...(labels ? ['labels'] : [])]);
  return {
    row: (at) =>
      after(values.plain(at), (value) => {
        const cells = [sheet.textCell(pathOf(at)), at.type, String(at.depth), sheet.valueCell(at, value)];
        return sheet.add(labels ? [...cells, at.depth > 0 ? sheet.textCell(labels.of(at)) : ''] : cells);
      }),
  };
}

function propertiesWriter({ out, values, task }: Context): RowWriter {
  const names = new PropertyNames(task);
  return {
    row(at) {
      if (values.isContainer(at) && !values.has(at)) return undefined;
      const name = names.of(at);
      return after(values.plain(at), (value) => line(out, `${name}=${propertyValue(value)}`));
    },
  };
}

const WRITERS: Record<RowFormat, (context: Context) => RowWriter> = {
  lines: ({ out, values, writePath }) => ({
    row(at) {
      writePath(at);
      return values.has(at) ? values.write(out, ' = ', at, '\n') : line(out, '');
    },
  }),
  paths: ({ out, writePath }) => ({
    row(at) {
      writePath(at);
      return line(out, '');
    },
  }),
  values: ({ out, values, pathOf }) => ({
    row: (at) => (values.has(at) ? values.write(out, '', at, '\n') : line(out, JSON.stringify(pathOf(at)))),
  }),
  raw: ({ out, values, pathOf }) => ({
    row(at) {
      if (!values.has(at)) return line(out, pathOf(at));
      const text = at.type === 'string' || !isScalarType(at.type) ? at.text() : undefined;
      return text === undefined ? values.write(out, '', at, '\n') : line(out, text);
    },
  }),
  jsonl: jsonlWriter,
  json: flatObjectWriter,
  csv: (context) => spreadsheetWriter(context, 'csv'),
  tsv: (context) => spreadsheetWriter(context, 'tsv'),
  properties: propertiesWriter,
};

export function rowWriter(
  format: RowFormat,
  source: Format,
  out: Output,
  task: Task,
  containersInFull: boolean,
): RowWriter {
  const paths = new PathBuilder();
  return WRITERS[format]({
    out,
    source,
    task,
    values: new RowValues(source, task, containersInFull || format === 'values' || format === 'raw'),
    pathOf: (at) => paths.of(at),
    writePath(at) {
      if (at.copyPath) return at.copyPath(out);
      // A document's paths already escape line breaks, but file names and ids may contain them too.
      out.write(isDocument(source) ? paths.of(at) : oneLine(paths.of(at)));
    },
  });
}

/** Runs `produce` and then ends the writer, telling it whether `produce` succeeded. */
export async function writeRows<Result>(writer: RowWriter, produce: () => Promise<Result>): Promise<Result> {
  let isWhole = false;
  try {
    const result = await produce();
    isWhole = true;
    return result;
  } finally {
    await writer.end?.(isWhole);
  }
}
