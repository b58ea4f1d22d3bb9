// `set --create` makes the plain steps at the end of an XPath, such as `scope` in `//dependency[artifactId='a']/scope`.
import type { TreeNode } from '../../tree/node';
import { withoutStrings } from '../find/xpath/complaints';
import type { Reach } from './new-path';

const PLAIN_END = /(?<=[^/|\s])(?:\/@?[\p{L}_][\p{L}\p{N}_.-]*(?::[\p{L}_][\p{L}\p{N}_.-]*)?)+$/u;

/** Splits off the names at the end of an XPath. A union has no single end, so nothing is split off it. */
export function plainEndOfXPath(query: string): { start: string; names: string[] } {
  const end = withoutStrings(query).includes('|') ? undefined : PLAIN_END.exec(query);
  return end ? { start: query.slice(0, end.index), names: end[0].slice(1).split('/') } : { start: query, names: [] };
}

/** Follows the names as far as they exist, into every child that has the name. */
export function reachesAlong(node: TreeNode, names: string[]): Reach[] {
  const children = [...node.children()].filter((child) => child.key() === names[0]);
  if (names.length === 0 || children.length === 0) return [{ node, missing: names }];
  return children.flatMap((child) => reachesAlong(child, names.slice(1)));
}
