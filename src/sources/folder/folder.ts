// A folder as a tree. It is read one directory at a time, through a `FileSystem`: the disk, whatever the editor can
// list, or a SharePoint library (sharepoint/). folder-reader.ts lists a directory, leaving out what git would ignore
// (ignore-rules.ts, repository.ts). folder-node.ts shows listings as nodes, follows links and goes on into documents.
import type { Hierarchy } from '../../tree/hierarchy';
import type { Maybe } from '../../tree/maybe';
import type { TreeNode } from '../../tree/node';
import type { Task } from '../../tree/task';
import { FolderNode } from './folder-node';
import { FolderReader } from './folder-reader';

/** Nothing is kept between walks: each `root()` starts afresh. */
export class Folder extends FolderReader implements Hierarchy {
  readonly format = 'folder';
  readonly problems = [];

  root(): FolderNode {
    return new FolderNode(this, undefined, 0, { name: '', kind: 'folder' });
  }

  readAhead(top: TreeNode, task: Task): Maybe<void> {
    return top instanceof FolderNode && top.type === 'folder'
      ? this.files.listAllBelow?.(top.relativePath, task)
      : undefined;
  }
}
