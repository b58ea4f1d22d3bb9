import { positionOf } from '../../tree/capabilities';
import type { TreeNode } from '../../tree/node';
import { isCollectionType } from '../../tree/types';
import { firstChildren } from './names';

const MOST_LOOKED_AT = 2000;
const MEMBERS_LOOKED_AT = 100;
const ITEMS_LOOKED_AT = 10;

function holdsRecords(node: TreeNode): boolean {
  if (node.type === 'element') {
    const isRecord = (child: TreeNode): boolean => child.type === 'element' && positionOf(child) !== undefined;
    return firstChildren(node, MEMBERS_LOOKED_AT).some(isRecord);
  }
  const first = firstChildren(node, ITEMS_LOOKED_AT);
  if (node.type === 'array') return first.some(({ type }) => isCollectionType(type));
  // An object's members count as records only if they are alike, as in a map from ids to records.
  const namesOf = (record: TreeNode): unknown[] => firstChildren(record, ITEMS_LOOKED_AT).map((it) => it.key());
  const names = first.map((member) => (member.type === 'object' ? namesOf(member) : []));
  return first.length > 1 && names[0].some((name) => names.every((others) => others.includes(name)));
}

/**
 * Returns the nodes that Open as Table may mean. An array is its own table. For an object, such as `{"data": {"items":
 * […]}}`, the tables are the nearest containers of records, as far as the file has been read. The outermost XML element
 * is treated like an object, and is itself the table if nothing inside repeats.
 */
export function tablesAt(top: TreeNode): TreeNode[] {
  const isOutermost = top.type === 'element' && !top.parent;
  if (top.type !== 'object' && !isOutermost) return top.type === 'array' || top.hasChildren() ? [top] : [];
  const tables: TreeNode[] = [];
  const pending = [top];
  for (const node of pending) {
    if (holdsRecords(node)) tables.push(node);
    else if ((node.type === 'object' || isOutermost) && pending.length < MOST_LOOKED_AT) {
      pending.push(...firstChildren(node, MEMBERS_LOOKED_AT).filter((member) => member.hasChildren()));
    }
  }
  if (isOutermost && tables.length === 0) return [top];
  return tables.sort((a, b) => b.childrenSoFar().count - a.childrenSoFar().count);
}
