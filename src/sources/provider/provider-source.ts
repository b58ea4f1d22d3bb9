// A tree that another extension lists, through the API. Each answer of the provider is a `ChildList`, which is read
// only as far as a walk needs, and is kept in a bounded cache. A node with an ancestor's identity is a `cycle`.
import type { Fallible } from '../../tree/capabilities';
import { Ancestry } from '../../tree/ancestry';
import type { Description, Provider } from '../../protocol/sources';
import { describeProblem, problemOf, type Problem } from '../../tree/errors';
import type { Hierarchy } from '../../tree/hierarchy';
import type { Maybe } from '../../tree/maybe';
import { TreeNode } from '../../tree/node';
import type { Task } from '../../tree/task';
import type { Key, NodeType } from '../../tree/types';
import { ChildCache } from './child-cache';
import { ChildList } from './child-list';

interface Listed<Item> extends Description {
  item: Item;
  identity: unknown;
}

type List<Item> = ChildList<Item, Listed<Item>>;

const ROOTS = Symbol('roots');

function typeOf({ value }: Description): NodeType {
  if (value === undefined || value === null) return value === null ? 'null' : 'row';
  return typeof value === 'boolean' ? 'boolean' : typeof value === 'string' ? 'string' : 'number';
}

export class ProviderNode<Item> extends TreeNode implements Fallible {
  declare readonly parent: ProviderNode<Item> | undefined;
  private list?: List<Item>;
  private fault?: Problem;

  constructor(
    private readonly source: ProviderSource<Item>,
    parent?: ProviderNode<Item>,
    index = 0,
    /** Undefined for the root, which stands above the provider's roots. */
    readonly entry?: Listed<Item>,
  ) {
    super(
      parent,
      index,
      !entry || !parent ? 'array' : source.ancestry.includes(entry.identity, parent) ? 'cycle' : typeOf(entry),
    );
  }

  override get pathStyle(): 'slashes' {
    return 'slashes';
  }

  override get isIndexed(): boolean {
    return false;
  }

  override get needsLoading(): boolean {
    return true;
  }

  key(): Key | undefined {
    return this.entry?.key;
  }

  override text(): string | undefined {
    const value = this.entry?.value;
    return value === undefined || this.type === 'cycle' ? undefined : String(value);
  }

  override load(task: Task, count = Infinity): Maybe<void> {
    if (this.fault || this.type === 'cycle' || this.list?.has(count)) return undefined;
    if (!this.list || this.list.isSpoiled) this.list = this.source.listOf(this.entry);
    const { list } = this;
    return list.extendTo(count, task).then(
      () => this.source.keep(this.entry, list),
      (error: unknown) => {
        task.throwIfCancelled();
        const where = this.entry ? `the children of ${JSON.stringify(this.entry.key)}` : 'the roots';
        this.fault = {
          code: 'provider',
          file: this.source.name,
          cause: `could not list ${where}: ${problemOf(error).cause}`,
        };
        task.warn(describeProblem(this.fault));
      },
    );
  }

  problem(): Problem | undefined {
    return this.fault;
  }

  childCount(): number {
    return this.list?.length ?? 0;
  }

  override childrenSoFar(): { count: number; isFinal: boolean } {
    return { count: this.childCount(), isFinal: this.fault !== undefined || (this.list?.isFinal ?? true) };
  }

  childAt(index: number): ProviderNode<Item> | undefined {
    const entry = this.list?.children[index];
    return entry && new ProviderNode(this.source, this, index, entry);
  }
}

/** Shows a provider as a source. The provider's answers are cached, up to a limit, for the life of this object. */
export class ProviderSource<Item> implements Hierarchy {
  readonly format = 'provider';
  readonly problems = [];
  readonly ancestry = new Ancestry<ProviderNode<Item>>(({ entry }) => (entry ? entry.identity : ROOTS));
  private readonly cache = new ChildCache<List<Item>>();

  constructor(
    readonly name: string,
    private readonly provider: Provider<Item>,
  ) {}

  root(): ProviderNode<Item> {
    return new ProviderNode(this);
  }

  identityOf(item: Item): unknown {
    return this.provider.identity ? this.provider.identity(item) : item;
  }

  /** The children of an entry, or the roots. The provider is not asked until the list is extended. */
  listOf(parent: Listed<Item> | undefined): List<Item> {
    const { provider } = this;
    const kept = this.cache.get(parent ? parent.identity : ROOTS);
    if (kept && !kept.isSpoiled) return kept;
    const list = new ChildList(
      (signal) => (parent ? provider.children(parent.item, signal) : provider.roots(signal)),
      (item: Item) => ({ ...provider.describe(item), item, identity: this.identityOf(item) }),
    );
    this.keep(parent, list);
    return list;
  }

  keep(parent: Listed<Item> | undefined, list: List<Item>): void {
    this.cache.set(parent ? parent.identity : ROOTS, list);
  }
}
