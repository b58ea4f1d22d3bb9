import type { TreeNode } from '../../tree/node';
import { isScalarType } from '../../tree/types';

const MOST_MEMBERS_SEARCHED = 60;

/** The first children, without reading further into a large file than has been read. */
export function firstChildren(node: TreeNode, most: number, from = 0): TreeNode[] {
  const wanted = Math.min(most, node.childrenSoFar().count - from);
  const children: TreeNode[] = [];
  if (wanted <= 0) return children;
  for (const child of node.children(from)) if (children.push(child) === wanted) break;
  return children;
}

/** Looks up dotted names, in any letter case, among an object's first members. */
export function textFinder(object: TreeNode): (dottedName: string) => string | undefined {
  const members = new Map<TreeNode, Map<string, TreeNode>>();
  const memberOf = (parent: TreeNode | undefined, name: string): TreeNode | undefined => {
    if (parent?.type !== 'object') return undefined;
    if (!members.has(parent)) {
      const children = firstChildren(parent, MOST_MEMBERS_SEARCHED);
      members.set(parent, new Map(children.map((child) => [String(child.key()).toLowerCase(), child])));
    }
    return members.get(parent)?.get(name);
  };
  return (dottedName) => {
    const found = dottedName.toLowerCase().split('.').reduce(memberOf, object);
    return (found && isScalarType(found.type) && found.type !== 'null' && found.text()) || undefined;
  };
}

/** What a person would call an item of an array. */
export function itemName(item: TreeNode, nameKeys: string[]): string | undefined {
  const find = textFinder(item);
  const [kind, name] = [find('kind'), find('metadata.name')];
  if (kind && name) return `${kind} ${name}`;
  for (const key of nameKeys) if (find(key)) return find(key);
  return undefined;
}
