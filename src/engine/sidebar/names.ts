import { isDictionary } from '../../operations/identity/xml-dialects';
import { localNameOf, soleTextOf } from '../../tree/elements';
import type { TreeNode } from '../../tree/node';
import { isScalarType } from '../../tree/types';

const MOST_MEMBERS_SEARCHED = 60;
/** Maven and MSBuild name an element by the first list. The second is a last resort for XML Schema, SVG and XHTML. */
const TELLING_KEYS = ['artifactId', 'Include'];
const LAST_RESORTS = ['ref', 'href', 'class'];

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

/** What a person would call an element: an attribute or a child such as `id`, with any prefix and in any letter case. */
export function elementName(element: TreeNode, nameKeys: string[]): string | undefined {
  // The first `<key>` of a plist's `dict` names only the value after it.
  if (isDictionary(element)) return undefined;
  const children = firstChildren(element, MOST_MEMBERS_SEARCHED).reverse();
  const members = new Map(children.map((child) => [localNameOf(child.key()).toLowerCase(), child]));
  for (const key of [...TELLING_KEYS, ...nameKeys, ...LAST_RESORTS]) {
    const member = members.get(key.toLowerCase());
    const text = member && (soleTextOf(member) ?? member).text()?.trim();
    if (text) return text;
  }
  return undefined;
}

/** What a person would call an item of an array. */
export function itemName(item: TreeNode, nameKeys: string[]): string | undefined {
  const find = textFinder(item);
  const [kind, name] = [find('kind'), find('metadata.name')];
  if (kind && name) return `${kind} ${name}`;
  for (const key of nameKeys) if (find(key)) return find(key);
  return undefined;
}
