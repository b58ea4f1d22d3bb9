import type { Address } from '../../protocol/addresses';
import type { Row } from '../../protocol/rows';
import type { Folder } from '../../sources/folder/folder';
import { FolderNode } from '../../sources/folder/folder-node';
import type { TreeNode } from '../../tree/node';
import type { Task } from '../../tree/task';
import { IgnoreFilter } from './ignore-filter';

/** Remembers the sidebar's listings of a folder, so that a click need not list every directory above the row again. */
export class FolderMemory {
  private readonly listed = new Map<string, FolderNode>();
  private filter: IgnoreFilter;

  constructor(private readonly folder: Folder) {
    this.filter = new IgnoreFilter(folder);
  }

  /** Returns the deepest directory on the way to a node whose listing is known and holds the next step. */
  nearestAbove({ steps }: Address): TreeNode {
    let nearest: TreeNode = this.folder.root();
    let path = '';
    for (const [index, key] of steps) {
      const known = this.listed.get(path);
      if (known?.childAt(index)?.key() !== key) break;
      [nearest, path] = [known, path ? `${path}/${key}` : String(key)];
    }
    return nearest;
  }

  remember(node: TreeNode): void {
    for (let at: TreeNode | undefined = node; at; at = at.parent) {
      if (at instanceof FolderNode && at.listing) this.listed.set(at.relativePath, at);
    }
  }

  /** Marks the rows of a directory that are listed only because ignored files are shown. */
  async markIgnored(directory: TreeNode, rows: Row[], task: Task): Promise<void> {
    if (!this.folder.options.noIgnore || !(directory instanceof FolderNode) || directory.type !== 'folder') return;
    const way = directory.relativePath.split('/').filter(Boolean);
    for (const row of rows) row.isIgnored = !(await this.filter.keeps([...way, String(row.step[1])], task));
  }

  /** Forgets every listing, and tells whether any of the changed paths is part of the tree. */
  async touch(paths: string[], task: Task): Promise<boolean> {
    this.listed.clear();
    this.filter = new IgnoreFilter(this.folder);
    if (this.folder.options.noIgnore) return true;
    const ways = paths.map((path) => path.split('/').filter(Boolean));
    const filter = new IgnoreFilter(this.folder, ways);
    for (const way of ways) if (await filter.keeps(way, task)) return true;
    return false;
  }
}
