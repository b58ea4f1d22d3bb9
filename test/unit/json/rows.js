import assert from 'node:assert/strict';
import * as jsonc from 'jsonc-parser';
import { verify } from '../../../src/tree/hierarchy';
import { TextLocator } from '../../../src/text/text-locator';
import { Task } from '../../../src/tree/task';
import { walk } from '../../../src/tree/walk';

export const task = new Task();

/** A row for each node in pre-order, as jsonc-parser reads the text. */
export function expectedRows(text) {
  const errors = [];
  const tree = jsonc.parseTree(text, errors, { allowTrailingComma: true });
  if (errors.length > 0) return undefined;
  const rows = [];
  const locator = new TextLocator(text);
  const add = (entry, index, depth) => {
    const [name, node] = entry.type === 'property' ? entry.children : [undefined, entry];
    const [start, end] = [node.offset, node.offset + node.length];
    const spelling = node.children ? undefined : node.type === 'string' ? node.value : text.slice(start, end);
    const places = [entry.offset, start, end].map((offset) => locator.placeOf(offset));
    rows.push({ depth, key: name?.value ?? index, type: node.type, text: spelling, places });
    node.children?.forEach((child, nth) => add(child, nth, depth + 1));
  };
  add(tree, undefined, 0);
  return rows;
}

export function rowOf(at, { locator }) {
  const { entryStart, start, end } = at.node().extent();
  const places = [entryStart, start, end].map((offset) => locator.placeOf(offset));
  assert.deepEqual(
    places.map((place) => locator.offsetOf(place)),
    [entryStart, start, end],
  );
  return { depth: at.depth, key: at.key(), type: at.type, text: at.text(), places };
}

export async function rowsByCursor(source) {
  const rows = [];
  await walk(source.root().cursor(task), (at) => void rows.push(rowOf(at, source)));
  await verify(source, task);
  return rows;
}

/** Visits the last child first, so that pages are asked for out of order. */
export function rowsByIndex(source, node = source.root()) {
  const rows = [];
  for (let index = node.childCount() - 1; index >= 0; index--)
    rows.unshift(...rowsByIndex(source, node.childAt(index)));
  assert.equal(node.childAt(node.childCount()), undefined);
  return [rowOf(node, source), ...rows];
}

export function rowsBySibling(source, node = source.root()) {
  const children = [...node.children()];
  for (const child of children) {
    assert.equal(node.child(child.key()).index, children.findLast((it) => it.key() === child.key()).index);
  }
  return [rowOf(node, source), ...children.flatMap((child) => rowsBySibling(source, child))];
}
