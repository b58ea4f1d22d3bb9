// Flatten walks a subtree and lists its nodes, one to a row. row-values.ts decides each node's value, and
// row-writers.ts how a row looks in each format. Find prints its matches with the same writers. With `--records`, each
// row is an item of an array instead, and records.ts makes a column for each leaf path.
import type { Order } from '../../protocol/choices';
import type { FlattenOptions } from '../../protocol/texts';
import { failure } from '../../tree/errors';
import type { Format } from '../../tree/hierarchy';
import { after, type Maybe } from '../../tree/maybe';
import type { TreeNode, View } from '../../tree/node';
import { pathOf } from '../../tree/path';
import type { Task } from '../../tree/task';
import { walk } from '../../tree/walk';
import type { Output } from '../output/output';
import { indexOfFirstRecord } from './element-columns';
import { writeRecords, type EachItem } from './records';
import { rowWriter, writeRows } from './row-writers';

type Visit = (at: View) => Maybe<void>;

async function postOrder(top: TreeNode, task: Task, visit: Visit): Promise<void> {
  const open: TreeNode[] = [];
  const closeTo = async (level: number): Promise<void> => {
    for (const container of open.splice(level).reverse()) await visit(container);
  };
  const arrive: Visit = (at) => (at.hasChildren() ? void open.push(at.node()) : visit(at));
  await walk(top.cursor(task), (at) => {
    const level = at.depth - top.depth;
    return open.length > level ? closeTo(level).then(() => arrive(at)) : arrive(at);
  });
  await closeTo(0);
}

/** Visits the nodes level by level, and holds one level's containers in memory. */
async function levelOrder(top: TreeNode, task: Task, visit: Visit): Promise<void> {
  await top.load(task);
  await visit(top);
  for (let parents = [top]; parents.length > 0;) {
    const containers: TreeNode[] = [];
    const arrive = (child: TreeNode): Maybe<void> => {
      if (child.hasChildren()) containers.push(child);
      return after(visit(child), () => task.breathe());
    };
    for (const parent of parents) {
      for (const child of parent.children()) {
        const waiting = after(child.load(task), () => arrive(child));
        if (waiting) await waiting;
      }
    }
    parents = containers;
  }
}

async function visitInOrder(order: Order, top: TreeNode, task: Task, visit: Visit): Promise<void> {
  if (order === 'pre') await walk(top.cursor(task), visit);
  else await (order === 'post' ? postOrder : levelOrder)(top, task, visit);
}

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
