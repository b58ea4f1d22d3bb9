import { extentOf, sizeOf } from '../../tree/capabilities';
import { isDocument, type Hierarchy } from '../../tree/hierarchy';
import type { TreeNode, View } from '../../tree/node';

/** Is called with each node of a walk in turn, and returns how many bytes that node adds. */
export type Meter = (at: View) => number;

export const sizeOfFiles: Meter = (at) => (at.type === 'file' ? (sizeOf(at.node()) ?? 0) : 0);

/**
 * Returns a meter that starts at `first`. In a document, a node's size is that of the text since the previous node. The
 * text that an alias repeats lies earlier in the file, and so counts as zero bytes.
 */
export function meterFor(source: Hierarchy, first: TreeNode): Meter {
  if (!isDocument(source.format)) return sizeOfFiles;
  let position = extentOf(first)?.entryStart ?? 0;
  return (at) => {
    const reached = at.offsetReached?.() ?? extentOf(at.node())?.[at.hasChildren() ? 'start' : 'end'] ?? 0;
    if (reached <= position) return 0;
    const bytes = source.bytesBetween?.(position, reached) ?? reached - position;
    position = reached;
    return bytes;
  };
}
