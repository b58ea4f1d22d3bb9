// A document as `--follow-refs` sees it: an object with a `$ref` is replaced by what that points to. linked-files.ts
// opens the files that references name, resolver.ts finds the node that each one means, and this file is the tree.
import { Ancestry } from '../../tree/ancestry';
import { yamlSpellingOf } from '../../tree/capabilities';
import { failure } from '../../tree/errors';
import { verify, type Hierarchy } from '../../tree/hierarchy';
import { LIMITS } from '../../tree/limits';
import type { TreeNode } from '../../tree/node';
import { referenceIn } from '../../tree/references';
import { StandIn } from '../../tree/stand-in';
import type { Task } from '../../tree/task';
import { isCollectionType, type Key, type NodeType } from '../../tree/types';
import { grouped } from '../../tree/wording';
import { LinkedFiles, type OpenLinked } from './linked-files';
import { identityOf, Resolver, type Listeners } from './resolver';

/** What a node is once its references have been followed. */
interface Meaning {
  type: NodeType;
  target: TreeNode;
  /** The references on the way that have other members beside their `$ref`, the nearest first. */
  extended: TreeNode[];
}

class FollowedNode extends StandIn {
  declare readonly parent: FollowedNode | undefined;
  /** Whether this node is the target of a reference, or lies below such a target. */
  readonly isBorrowed: boolean;
  private merged?: TreeNode[];
  private knownIdentity?: string;

  constructor(
    private readonly following: Following,
    /** The node that is written at this place in the file. */
    private readonly written: TreeNode,
    parent: FollowedNode | undefined,
    index: number,
    private readonly meaning = following.meaningOf(written, parent),
  ) {
    super(meaning.target, parent, index, meaning.type);
    this.isBorrowed = meaning.target !== written || parent?.isBorrowed === true;
  }

  get identity(): string {
    return (this.knownIdentity ??= identityOf(this.meaning.extended.at(0) ?? this.inner));
  }

  key(): Key | undefined {
    return this.parent && this.written.key();
  }

  override yamlSpelling(part: 'key' | 'value'): string | undefined {
    return part === 'key' ? yamlSpellingOf(this.written, part) : super.yamlSpelling(part);
  }

  override hasChildren(): boolean {
    return this.type !== 'cycle' && (this.meaning.extended.length > 0 || this.inner.hasChildren());
  }

  childCount(): number {
    return this.type === 'cycle' ? 0 : (this.members()?.length ?? this.inner.childCount());
  }

  childAt(index: number): TreeNode | undefined {
    if (this.type === 'cycle') return undefined;
    const members = this.members();
    return this.below(members ? members[index] : this.inner.childAt(index), index);
  }

  override child(key: Key): TreeNode | undefined {
    if (this.type === 'cycle' || this.members()) return super.child(key);
    const child = this.inner.child(key);
    return child && this.below(child, child.index);
  }

  override nextSibling(): TreeNode | undefined {
    const { parent, index } = this;
    if (parent?.isBorrowed) this.following.countBorrowed();
    return parent?.members() ? parent.childAt(index + 1) : parent?.below(this.written.nextSibling(), index + 1);
  }

  private below(written: TreeNode | undefined, index: number): TreeNode | undefined {
    return written && new FollowedNode(this.following, written, this, index);
  }

  /** Members beside a `$ref`, such as a description, join those of its target and win over them. */
  private members(): TreeNode[] | undefined {
    const { extended, target } = this.meaning;
    if (extended.length === 0 || this.merged) return this.merged;
    const byName = new Map(Array.from(target.children(), (child) => [child.key(), child]));
    for (const object of extended.toReversed()) {
      for (const child of object.children()) if (child.key() !== '$ref') byName.set(child.key(), child);
    }
    return (this.merged = [...byName.values()]);
  }
}

class Following {
  private readonly ancestry = new Ancestry<FollowedNode>((node) => node.identity);
  private borrowed = 0;

  constructor(
    private readonly name: string,
    private readonly resolver: Resolver,
  ) {}

  meaningOf(written: TreeNode, parent: FollowedNode | undefined): Meaning {
    const plain: Meaning = { type: written.type, target: written, extended: [] };
    if (!isCollectionType(written.type)) return plain;
    const first = referenceIn(written);
    if (!first && !parent?.isBorrowed) return plain;
    const [passed, extended] = [new Set<string>(), [] as TreeNode[]];
    for (let target = written; ;) {
      const identity = identityOf(target);
      if (passed.has(identity) || (parent && this.ancestry.includes(identity, parent))) {
        return { ...plain, type: 'cycle' };
      }
      passed.add(identity);
      const reference = referenceIn(target);
      const next = reference && this.resolver.targetOf(reference);
      if (!next) {
        if (extended.length === 0 || target.type === 'object') return { type: target.type, target, extended };
        if (first) this.resolver.refuse(first, 'its target is no object, so the members beside it would be lost');
        return plain;
      }
      if (target.childCount() > 1) extended.push(target);
      target = next;
    }
  }

  /** References that share a target, or lead to each other, can multiply a small file's nodes without bound. */
  countBorrowed(): void {
    if (++this.borrowed <= LIMITS.aliasedNodes) return;
    const cause = `references would add more than the limit of ${grouped(LIMITS.aliasedNodes)} nodes`;
    throw failure('limit', `${cause}; name a smaller part with --at, or leave out --follow-refs`, this.name);
  }
}

/** `path` is the document's path, if it is on a disk. Closing the result closes `source` too. */
export async function withReferencesFollowed(
  source: Hierarchy,
  { path, open, ...listeners }: { path: string | undefined; open: OpenLinked } & Listeners,
  task: Task,
): Promise<Hierarchy> {
  const files = new LinkedFiles();
  // Any reference may lead anywhere, so all of the document must be sound, and within the limit for aliases.
  await verify(source, task);
  source.admit?.(source.root());
  await files.openAll(source, path, open, task);
  const following = new Following(source.name, new Resolver(files, listeners));
  return {
    name: source.name,
    // The files may differ in format. YAML can hold the values of all the others, so it wins.
    format: files.formats().includes('yaml') ? 'yaml' : source.format,
    problems: [],
    isSeries: source.isSeries,
    root: () => new FollowedNode(following, source.root(), undefined, 0),
    close: () => (path === undefined ? source.close?.() : files.close()),
  };
}
