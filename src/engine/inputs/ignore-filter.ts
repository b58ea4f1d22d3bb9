import type { Entry } from '../../protocol/entries';
import type { FileSystem } from '../../sources/folder/file-system';
import { Folder } from '../../sources/folder/folder';
import type { TreeNode } from '../../tree/node';
import type { Task } from '../../tree/task';
import type { Key } from '../../tree/types';
import { throughLink } from './addresses';

/**
 * Wraps a file system so that it lists these paths even if they were deleted. A deleted entry is listed as a folder.
 */
function withEntriesOn(ways: string[][], files: FileSystem): FileSystem {
  const namesIn = new Map<string, Set<string>>();
  for (const way of ways) {
    for (const [depth, name] of way.entries()) {
      const directory = way.slice(0, depth).join('/');
      namesIn.set(directory, (namesIn.get(directory) ?? new Set<string>()).add(name));
    }
  }
  const list = async (directory: string, task: Task): Promise<Entry[]> => {
    const entries = await Promise.resolve()
      .then(() => files.list(directory, task))
      .catch((): Entry[] => []);
    const missing = new Set(namesIn.get(directory));
    for (const { name } of entries) missing.delete(name);
    return entries.concat([...missing].map((name) => ({ name, kind: 'folder' })));
  };
  return { ...files, list };
}

/**
 * Tells which entries a folder would list with its ignore rules on. A "way" is a path from the root, split into names.
 */
export class IgnoreFilter {
  private readonly root: TreeNode;
  private readonly children = new Map<TreeNode, Map<Key | undefined, TreeNode>>();

  /** An entry that may have been deleted can be asked about only if its way is among `perhapsGone`. */
  constructor({ name, files, options }: Folder, perhapsGone: string[][] = []) {
    const filtering = { ...options, noIgnore: false, inside: undefined, warn: undefined };
    this.root = new Folder(name, withEntriesOn(perhapsGone, files), filtering).root();
  }

  async keeps(way: string[], task: Task): Promise<boolean> {
    let node: TreeNode | undefined = this.root;
    for (const name of way) node &&= (await this.childrenOf(node, task)).get(name);
    return node !== undefined;
  }

  private async childrenOf(node: TreeNode, task: Task): Promise<Map<Key | undefined, TreeNode>> {
    const known = this.children.get(node);
    if (known) return known;
    await node.load(task);
    const children = new Map([...node.children()].map((child) => [child.key(), throughLink(child)]));
    this.children.set(node, children);
    return children;
  }
}
