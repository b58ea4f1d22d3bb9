import type { Details, Entry } from '../../protocol/entries';
import type { Fallible, InFolder } from '../../tree/capabilities';
import { describeProblem, problemOf, TreewiseError, type Problem } from '../../tree/errors';
import { GraftedNode } from '../../tree/grafted-node';
import type { Maybe } from '../../tree/maybe';
import { TreeNode } from '../../tree/node';
import type { Task } from '../../tree/task';
import type { Key, NodeType } from '../../tree/types';
import type { FolderReader, Listing } from './folder-reader';
import { readableName } from './names';
import { inFolderOrder } from './order';

/** A folder, file or link. It keeps its entries but not its child nodes, so a walk holds only one branch. */
export class FolderNode extends TreeNode implements InFolder, Fallible {
  declare readonly parent: FolderNode | undefined;
  /** The path from the source's root. The root's own path is `''`. */
  readonly relativePath: string;
  listing?: Listing;
  private content?: TreeNode;
  private fault?: Problem;
  private isLoaded = false;

  constructor(
    private readonly folder: FolderReader,
    parent: FolderNode | undefined,
    index: number,
    private readonly entry: Entry,
    type: NodeType = entry.kind,
  ) {
    super(parent, index, type);
    this.relativePath = parent?.parent ? `${parent.relativePath}/${entry.name}` : entry.name;
  }

  override get pathStyle(): 'slashes' {
    return 'slashes';
  }

  override get needsLoading(): boolean {
    return true;
  }

  /** The name as it is on disk. `key` differs from it where the name is not UTF-8. */
  get name(): string {
    return this.entry.name;
  }

  key(): Key | undefined {
    return this.parent && readableName(this.entry.name);
  }

  override load(task: Task): Maybe<void> {
    if (
      this.isLoaded ||
      (this.type !== 'folder' && !(this.type === 'file' && this.folder.readsInside(this.relativePath)))
    )
      return;
    return this.read(task);
  }

  childCount(): number {
    return this.listing?.entries.length ?? this.content?.childCount() ?? 0;
  }

  childAt(index: number): TreeNode | undefined {
    if (this.content) return GraftedNode.of(this.content.childAt(index), this);
    const entry = this.listing?.entries[index];
    const child = entry && new FolderNode(this.folder, this, index, entry);
    return child && this.folder.options.followLinks ? child.followed() : child;
  }

  override child(key: Key): TreeNode | undefined {
    return this.content ? GraftedNode.of(this.content.child(key), this) : super.child(key);
  }

  documentRoot(): TreeNode | undefined {
    return this.content;
  }

  override text(): string | undefined {
    return this.content?.text();
  }

  problem(): Problem | undefined {
    return this.fault;
  }

  size(): number | undefined {
    return this.type === 'file' ? this.details()?.size : undefined;
  }

  modified(): number | undefined {
    return this.details()?.modified;
  }

  /**
   * Returns the target of a link, standing in the link's place. Any other node, and a dangling link, returns itself.
   */
  followed(): FolderNode {
    const { files } = this.folder;
    const target = this.type === 'link' ? files.resolve?.(this.relativePath) : undefined;
    if (!target) return this;
    let type: NodeType = target.kind;
    for (let above = this.parent; above && type === 'folder'; above = above.parent) {
      if (files.resolve?.(above.relativePath)?.realPath.startsWith(target.realPath)) type = 'cycle';
    }
    return new FolderNode(this.folder, this.parent, this.index, this.entry, type);
  }

  /** A followed link that leads to a folder stands among the folders. */
  private ordered(listing: Listing): Listing {
    if (!this.folder.options.followLinks) return listing;
    const isFolder = (entry: Entry): boolean =>
      new FolderNode(this.folder, this, 0, entry).followed().type === 'folder';
    return { ...listing, entries: inFolderOrder(listing.entries, isFolder) };
  }

  private details(): Details | undefined {
    try {
      return (this.entry.details ??= this.folder.files.details?.(this.relativePath));
    } catch (error) {
      this.folder.options.warn?.(describeProblem(problemOf(error, this.relativePath)));
      return undefined;
    }
  }

  private async read(task: Task): Promise<void> {
    try {
      if (this.type === 'folder')
        this.listing = this.ordered(await this.folder.list(this.relativePath, this.entry, this.parent?.listing, task));
      else this.content = await this.folder.readInside(this.relativePath, task);
    } catch (error) {
      task.throwIfCancelled();
      // A server's failure ends the walk, because skipping the entry would hide an unknown part of the tree.
      if (!this.parent || ['server', 'sign-in'].includes(problemOf(error).code))
        throw new TreewiseError(problemOf(error, this.folder.name));
      this.fault = problemOf(error, this.relativePath);
      const { onFault } = this.folder.options;
      if (onFault) onFault(this.fault);
      else task.warn(describeProblem(this.fault));
    }
    this.isLoaded = true;
    await task.breathe();
  }
}
