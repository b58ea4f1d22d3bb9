import type { TreeNode } from '../../tree/node';
import { counted } from '../../tree/wording';

/** Describes the number of a node's children, such as `3 keys`, `1 item` or `12 rows`. */
export function describeCount(node: TreeNode, count = node.childCount()): string {
  if (node.type === 'object') return counted(count, 'key');
  if (node.type === 'element') return counted(count, 'child', 'children');
  return counted(count, node.type === 'row' || (node.type === 'array' && !node.isIndexed) ? 'row' : 'item');
}

/** Names a type for use in a sentence, such as `a string`, `an array` or `null`. */
export function describeType(type: string): string {
  return type === 'null' ? type : `${/^[aeio]/.test(type) ? 'an' : 'a'} ${type}`;
}
