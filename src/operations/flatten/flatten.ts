// Flatten walks a subtree and lists its nodes, one to a row. row-values.ts decides each node's value, and
// row-writers.ts how a row looks in each format. Find prints its matches with the same writers. With `--records`, each
// row is an item of an array instead, and records.ts makes a column for each leaf path.
import type { FlattenOptions } from '../../protocol/texts';
import { failure } from '../../tree/errors';
import type { Format } from '../../tree/hierarchy';
import type { TreeNode } from '../../tree/node';
import { pathOf } from '../../tree/path';
import type { Task } from '../../tree/task';
import { walk } from '../../tree/walk';
import type { Output } from '../output/output';
import { indexOfFirstRecord } from './element-columns';
import { visitInOrder } from './orders';
import { writeRecords, type EachItem } from './records';
import { rowWriter, writeRows } from './row-writers';

export function spreadsheetFormat(format: string): 'csv' | 'tsv' {
  if (format === 'csv' || format === 'tsv') return format;
  throw failure('usage', '--records needs --format csv or --format tsv');
}

function itemsOf(top: TreeNode, source: Format, task: Task): EachItem {
  if (source === 'table') {
    return (visit) => walk(top.cursor(task), (at) => (at.type === 'row' ? visit(at.node()) : undefined));
  }
  if (top.type !== 'array' && top.type !== 'element') {
    throw failure('usage', `--records needs an array, and ${pathOf(top)} is not one; name one with --at`);
  }
  return async (visit) => {
    for (const item of top.children(indexOfFirstRecord(top))) await visit(item);
  };
}

export function flatten(
  top: TreeNode,
  source: Format,
  options: FlattenOptions,
  out: Output,
  task: Task,
): Promise<void> {
  const { format, all = false, order = 'pre' } = options;
  if (options.records) return writeRecords(itemsOf(top, source, task), source, spreadsheetFormat(format), out, task);
  const writer = rowWriter(format, source, out, task, false);
  return writeRows(writer, () =>
    visitInOrder(order, top, task, (at) => {
      const isListed = all || (source === 'table' ? at.type === 'row' : !at.hasChildren());
      return isListed ? writer.row(at) : undefined;
    }),
  );
}
