import { canHaveTags, extentOf, lineOf } from '../../tree/capabilities';
import { failure } from '../../tree/errors';
import { GraftedNode } from '../../tree/grafted-node';
import type { Hierarchy } from '../../tree/hierarchy';
import { jsonFormOf } from '../../tree/json-form';
import { locate } from '../../tree/locate';
import { TreeNode } from '../../tree/node';
import { pathOf } from '../../tree/path';
import type { Task } from '../../tree/task';
import { walk } from '../../tree/walk';
import { looksLikeRows, question, requireColumns, type Columns } from './columns';
import { PackedRecords } from './packed-records';
import { checkRowCount, type Rows } from './rows';

/** An item of the document, as an object without a parent. */
class DetachedRecord extends TreeNode {
  constructor(private readonly item: TreeNode | undefined) {
    super(undefined, 0, 'object');
  }

  key(): undefined {
    return undefined;
  }

  childCount(): number {
    return this.item?.childCount() ?? 0;
  }

  childAt(index: number): TreeNode | undefined {
    return GraftedNode.of(this.item?.childAt(index), this);
  }
}

/** Returns the root if it is an array, and otherwise the only array of records in it. Nested arrays do not count. */
async function onlyArray(source: Hierarchy, named: Partial<Columns>, task: Task): Promise<TreeNode> {
  const root = jsonFormOf(source.root());
  if (root.type === 'array') return root;
  source.admit?.(root);
  const ofRecords: TreeNode[] = [];
  await walk(root.cursor(task), (at) => {
    if (at.type !== 'array') return undefined;
    if (at.node().childAt(0)?.type === 'object') ofRecords.push(at.node());
    return 'skip';
  });
  const fitting = ofRecords.filter((array) => looksLikeRows(array, named));
  const candidates = fitting.length > 0 ? fitting : ofRecords;
  if (candidates.length === 1) return candidates[0];
  if (candidates.length === 0) throw failure('table', 'no array of records was found; name one with --at', source.name);
  throw question(
    'table',
    'there are several arrays of records; name one with --at',
    candidates.map(pathOf),
    source.name,
  );
}

/**
 * Reads the records of a document without faults: those of the array at `path`, or else of the only array that fits.
 */
export async function documentRows(
  source: Hierarchy,
  path: string | undefined,
  named: Partial<Columns>,
  task: Task,
): Promise<Rows> {
  const array = path === undefined ? await onlyArray(source, named, task) : await locate(source.root(), path, task);
  const misfit = (node: TreeNode, wanted: string): Error => {
    const place = source.locator?.placeOf(extentOf(node)?.start ?? 0);
    return failure('table', `${pathOf(node)} is not ${wanted}`, source.name, place);
  };
  if (array.type !== 'array') throw misfit(array, 'an array of records');
  checkRowCount(array.childCount(), source.name);
  source.admit?.(array);

  // A copy is quicker to visit out of order, but would lose tags and spellings.
  const packed = canHaveTags(array) ? undefined : new PackedRecords();
  const names = new Set<string>();
  const lines: number[] = [];
  await walk(array.cursor(task), (at) => {
    const level = at.depth - array.depth - 1;
    if (level < 0) return;
    if (level === 0 && at.type !== 'object') throw misfit(at.node(), 'a record');
    if (level === 0) lines.push(lineOf(at.node()) ?? 0);
    const key = at.key();
    const name = typeof key === 'string' ? key : '';
    if (level === 1) names.add(name);
    packed?.add(level, name, at.type, at.text());
  });
  packed?.finish();
  return {
    count: lines.length,
    // An empty array shows no columns, and needs none.
    columns: lines.length > 0 ? requireColumns([...names], named, source.name) : { id: '', parent: '' },
    lines,
    record: (row) => packed?.record(row) ?? new DetachedRecord(array.childAt(row)),
    extent: (row) => extentOf(array.childAt(row) ?? array),
  };
}
