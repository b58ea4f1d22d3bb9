// Tells where a node stands among files and documents. In a folder, a file counts as the root of its content.
import { documentRootOf, extentOf, homeOf, laterStretchesOf, sizeOf } from './capabilities';
import type { TreeNode } from './node';

/** Whether the node is the array that holds the documents of a file with several documents. */
export function holdsDocuments(node: TreeNode): boolean {
  const root = documentRootOf(node) ?? node;
  return !root.parent && homeOf(root)?.source.isSeries === true;
}

export function startsDocument(node: TreeNode): boolean {
  if (node.parent && holdsDocuments(node.parent)) return true;
  const root = documentRootOf(node) ?? node;
  return !root.parent && root.pathStyle !== 'slashes' && !holdsDocuments(root);
}

/** Returns the size of a file, or of a value's text. In a large file, load a container or read to its end first. */
export function byteLengthOf(node: TreeNode): number | undefined {
  const extent = extentOf(node);
  if (!extent) return sizeOf(node);
  const source = homeOf(node)?.source;
  const lengthOf = (start: number, end: number): number => source?.bytesBetween?.(start, end) ?? end - start;
  const first = lengthOf(extent.start, extent.end);
  return laterStretchesOf(node)?.reduce((sum, later) => sum + lengthOf(...later), first) ?? first;
}

/** Whether the node is the root of a YAML file that holds a single Kubernetes manifest. */
export function isLoneManifest(root: TreeNode): boolean {
  const has = (name: string): boolean => root.child(name) !== undefined;
  const isYamlRoot = !root.parent && root.type === 'object' && homeOf(root)?.source.format === 'yaml';
  return isYamlRoot && has('kind') && ['apiVersion', 'metadata', 'spec'].some(has);
}
