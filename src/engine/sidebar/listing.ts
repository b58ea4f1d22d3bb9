import { posix } from 'node:path';
import { describeCount } from '../../operations/output/describe';
import type { Version } from '../../protocol/addresses';
import type { ChildRange, Listing, Naming, Row } from '../../protocol/rows';
import { looksLikeRows } from '../../sources/table/columns';
import { loadProblemOf, nextPageOf, positionOf } from '../../tree/capabilities';
import { isMarkup, numberedName } from '../../tree/elements';
import type { TreeNode } from '../../tree/node';
import { lineageOf } from '../../tree/path';
import { pointerOf } from '../../tree/references';
import type { Task } from '../../tree/task';
import type { Key } from '../../tree/types';
import { decodedStringOf, stringsAround, Unfolded } from '../../tree/unfolded';
import { grouped, oneLine, shortened } from '../../tree/wording';
import { addressOf, shownAs } from '../inputs/addresses';
import { firstChildren } from './names';
import { referenceKeys, referenceTarget } from './references';
import { describeRow } from './rows';

const MOST_ITEMS = 100;
const MOST_NAMES = 1000;
/** Rows that came with Load More stay in sight. */
const MOST_PAGED_ROWS = 10_000;
const MOST_RANGES = 100;
/** In a wider object, duplicates are flagged only among the keys listed together. */
const MOST_KEYS_COMPARED = 100_000;

/** An array that is still being read is not examined, because that could mean reading the whole array. */
export function fitsRows(node: TreeNode): boolean {
  return node.isIndexed && !(node instanceof Unfolded) && node.childrenSoFar().isFinal && looksLikeRows(node);
}

export function rangeLabel(parent: TreeNode, { first, last }: ChildRange): string {
  if (parent.isIndexed) return `[${grouped(first)} … ${grouped(last)}]`;
  const ends = [first, last].map((index) => parent.childAt(index));
  return ends
    .map((end) => oneLine(shortened(end ? (end.type === 'row' && end.text()) || numberedName(end) : '', 30)))
    .join(' … ');
}

function rangesOf(parent: TreeNode, whole: ChildRange, smallest: number): Listing['ranges'] {
  let size = smallest;
  while (size * MOST_RANGES <= whole.last - whole.first) size *= MOST_RANGES;
  const ranges: Listing['ranges'] = [];
  for (let first = whole.first; first <= whole.last; first += size) {
    const range = { first, last: Math.min(first + size - 1, whole.last) };
    const detail = parent.isIndexed ? '' : describeCount(parent, range.last - first + 1);
    ranges.push({ ...range, label: rangeLabel(parent, range), detail });
  }
  return ranges;
}

function flagDuplicates(parent: TreeNode, listed: TreeNode[], rows: Row[]): void {
  const { count } = parent.childrenSoFar();
  const indexesOf = new Map<Key | undefined, number[]>(rows.map(({ step }) => [step[1], []]));
  for (const child of count > listed.length && count <= MOST_KEYS_COMPARED ? firstChildren(parent, count) : listed) {
    indexesOf.get(child.key())?.push(child.index);
  }
  for (const row of rows) {
    const indexes = indexesOf.get(row.step[1]) ?? [];
    if (indexes.length < 2) continue;
    row.repeats = indexes.indexOf(row.step[0]);
    row.isFlagged = true;
    row.notes.push(row.repeats < indexes.length - 1 ? 'duplicate key: a later one overrides it' : 'duplicate key');
  }
}

async function linkReference(node: TreeNode, row: Row, version: Version, task: Task): Promise<void> {
  if (row.step[1] !== '$ref' || node.type !== 'string' || stringsAround(node).length > 0) return;
  const pointer = pointerOf(node.text() ?? '');
  if (typeof pointer === 'object' && pointer.file !== '') {
    row.fileLink = pointer;
    row.label = `$ref → ${oneLine(shortened(pointer.keys.at(-1) ?? posix.basename(pointer.file), 100))}`;
    row.isExpandable = true;
  }
  const keys = referenceKeys(node.text());
  const target = keys && (await referenceTarget(node, keys, task));
  // In a file that is still being read, the target may be yet to come.
  if (keys && !target && lineageOf(node)[0].parent?.childrenSoFar().isFinal) {
    row.isFlagged = true;
    row.notes.push('unresolved: this file has nothing at that place');
  }
  if (!target) return;
  row.link = addressOf(target, version);
  row.label = `$ref → ${oneLine(shortened(String(target.key() ?? 'the root'), 100))}`;
  row.isExpandable = target.hasChildren();
}

/** Lists a node's children, or a range of them, as far as they have been read. */
export async function listChildren(
  parent: TreeNode,
  within: ChildRange | undefined,
  { nameKeys, version, isRevealed }: Naming & { version: Version; isRevealed?: (index: number) => boolean },
  task: Task,
): Promise<Omit<Listing, 'address'>> {
  const isPaged = nextPageOf(parent) !== undefined;
  if (parent.needsLoading) await parent.load(task, isPaged ? 1 : undefined);
  const nextPage = nextPageOf(parent);
  const more = within || nextPage === 'none' ? undefined : nextPage;
  const range = {
    first: within?.first ?? 0,
    last: Math.min(within?.last ?? Infinity, parent.childrenSoFar().count - 1),
  };
  const count = range.last - range.first + 1;
  const most = parent.isIndexed || isMarkup(parent) ? MOST_ITEMS : isPaged ? MOST_PAGED_ROWS : MOST_NAMES;
  if (count > most) return { rows: [], ranges: rangesOf(parent, range, most), ...(more && { more }) };

  const children = firstChildren(parent, count, range.first);
  const rows: Row[] = [];
  for (const written of children) {
    const inside = await shownAs(written, isRevealed?.(written.index) ? 'decoded' : 'unfolded');
    // An empty document has no rows, so it shows as the string that it is.
    const child = inside === written || inside.hasChildren() || decodedStringOf(inside) ? inside : written;
    const row = describeRow(child, nameKeys);
    row.fitsRows = fitsRows(child);
    await linkReference(child, row, version, task);
    await task.breathe();
    rows.push(row);
  }
  // Elements may share a name, which is no fault.
  if (isMarkup(parent)) for (const [nth, row] of rows.entries()) row.repeats = (positionOf(children[nth]) ?? 1) - 1;
  else if (!parent.isIndexed) flagDuplicates(parent, children, rows);
  return { rows, ranges: [], problem: loadProblemOf(parent), ...(more && { more }) };
}
