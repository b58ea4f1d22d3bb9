import { isMarkup } from '../../tree/elements';
import { pathOf } from '../../tree/path';
import { Task } from '../../tree/task';
import { Mask } from '../diff/compared';
import { addingTo } from '../diff/ignoring';
import { compileQuery } from '../find/query';
import { Search } from '../find/search';
import { leafOf } from './leaves';
import type { Matrix, MatrixRow } from './matrix';
import type { Slot } from './slot';

/** Adds the slots at and below a column's matches to `found`. */
function collect({ root }: Matrix, column: number, whole: Mask, found: Set<Slot>): void {
  const pending: [Slot, Mask][] = root ? [[root, whole]] : [];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [slot, mask] = next;
    const value = slot.values[column];
    // A match in an element's text or attributes is a match of the element's row.
    if (mask.isWhole || (value && leafOf(value))) found.add(slot);
    for (const child of slot.children) {
      const node = child.nodeIn(column);
      // A file with one document has no node above that document.
      const below = mask.isWhole || node === value?.node ? mask : node && mask.of(node);
      if (below) pending.push([child, below]);
    }
  }
}

/** Returns the rows at or below a match of the query in any file. Plain text is looked for in the rows' paths too. */
export async function rowsMatching(matrix: Matrix, text: string, task: Task): Promise<MatrixRow[]> {
  const found = new Set<Slot>();
  // Most files may have no match, which needs no explanation.
  const quietly = new Task({ ...task.hooks, onWarning: undefined });
  let inPaths: string | undefined;
  for (const [column, { top, format }] of matrix.columns.entries()) {
    if (!top || !format) continue;
    const options = { source: format, spreadsRepeats: isMarkup(top.node) };
    let query = compileQuery(text, options);
    // The rows' paths leave out a root key such as `en`, and so does a JSONPath.
    if (query.syntax === 'jsonpath' && top.node.parent)
      query = compileQuery(
        text.replace('$', () => pathOf(top.node)),
        options,
      );
    if (query.syntax === 'text') inPaths = text.toLowerCase();
    const whole = new Mask();
    const add = addingTo(whole, top.node);
    let hasMatch = false;
    await new Search(top.node, query, quietly).run((at) => {
      hasMatch = true;
      add(at.node());
    });
    if (hasMatch) collect(matrix, column, whole, found);
  }
  return matrix.rows.filter(({ slot }) => found.has(slot) || (inPaths && slot.path.toLowerCase().includes(inPaths)));
}
