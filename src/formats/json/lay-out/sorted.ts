import { extentOf } from '../../../change/source-text';
import { readRange, type Bytes } from '../../../text/bytes';
import type { KeyOrder } from '../../../text/layout';
import { MB } from '../../../tree/limits';
import type { TreeNode } from '../../../tree/node';
import type { Task } from '../../../tree/task';
import type { Range } from '../../../tree/types';
import { SLACK, Utf8Buffer } from '../../../tree/utf8-buffer';

const WINDOW = 32 * 1024;
/** An object's members are copied in another order, so a window starts a little before the range that needs it. */
const LOOK_BACK = 4 * 1024;

/** Yields the ranges and the inner containers that make up a container once its members are sorted. */
function* partsOf(container: TreeNode, order: KeyOrder): Generator<Range | TreeNode, void> {
  const members = container.type === 'object' ? [...container.children()] : undefined;
  const sorted = members?.map((node) => ({ node, key: String(node.key()) })).sort((a, b) => order(a.key, b.key));
  let at = extentOf(container).start;
  for (const old of members ?? container.children()) {
    const child = sorted?.[old.index].node ?? old;
    const [place, { entryStart, start, end }] = [extentOf(old), extentOf(child)];
    yield [at, place.entryStart];
    yield [entryStart, child.hasChildren() ? start : end];
    if (child.hasChildren()) yield child;
    at = place.end;
  }
  yield [at, extentOf(container).end];
}

/** Yields the ranges of the whole text in their new order. */
function* rangesOf(root: TreeNode, size: number, order: KeyOrder): Generator<Range, void> {
  const { start, end } = extentOf(root);
  yield [0, start];
  for (const open = [partsOf(root, order)]; open.length > 0;) {
    const part = open[open.length - 1].next().value;
    if (!part) open.pop();
    else if (Array.isArray(part)) yield part;
    else open.push(partsOf(part, order));
  }
  yield [end, size];
}

/**
 * Yields a text with its keys sorted at every level. The members swap places and the space between them stays, so the
 * text must be laid out already, and have no comments. The text must have been read to its end.
 */
export async function* sortedChunks(root: TreeNode, bytes: Bytes, order: KeyOrder, task: Task): AsyncGenerator<Buffer> {
  const out = new Utf8Buffer();
  const window = Buffer.alloc(WINDOW + SLACK);
  const view = new DataView(window.buffer);
  let [from, to] = [0, 0];
  for (const [start, end] of rangesOf(root, bytes.size, order)) {
    if (end - start > WINDOW - LOOK_BACK) {
      yield* [out.take(), readRange(bytes, start, end - start)];
      continue;
    }
    if (start < from || end > to) {
      from = Math.max(0, start - LOOK_BACK);
      to = Math.min(from + WINDOW, bytes.size);
      bytes.read(from, to - from, window);
      await task.breathe(start / bytes.size);
    }
    out.copy(view, start - from, end - from);
    if (out.length >= MB) yield out.take();
  }
  yield out.take();
}
