import type { CancellationToken, ProviderResult, Uri } from 'vscode';

export interface NodeDescription {
  /** The node's name among its siblings, which is also the node's part of a path. */
  key: string;
  /** The value decides the node's type. A node without a value is a `row`. */
  value?: string | number | bigint | boolean | null;
}

/**
 * A tree that Treewise lists only as far as it needs to. Each method may answer at once or with a promise.
 * An async iterable suits children that come in pages: a search or a walk reads it only as far as it gets.
 */
export interface TreeProvider<Node> {
  roots(token: CancellationToken): ProviderResult<readonly Node[] | AsyncIterable<Node>>;
  children(node: Node, token: CancellationToken): ProviderResult<readonly Node[] | AsyncIterable<Node>>;
  /** Without this method, the key is the node's `key`, `name`, `label` or `id`, and the value is the node's `value`. */
  describe?(node: Node): NodeDescription;
  /**
   * Returns the same identity for two objects that stand for the same node. A node with an ancestor's identity is a
   * `cycle`, and is not followed. Without this method, a node is identical only to itself.
   */
  identity?(node: Node): string | number;
}

export interface RegisteredProvider {
  /** Pass this Uri to `treewise.open`, `treewise.find`, `treewise.flatten` or `treewise.stats`. */
  readonly uri: Uri;
  /** Drops the cached children, and redraws the views that show them. */
  refresh(): void;
  dispose(): void;
}

export interface WalkStep<Node> {
  node: Node;
  /** The nodes that `roots()` returns have no parent. */
  parent: Node | undefined;
  /** The nodes that `roots()` returns have depth 1, as in queries and statistics. */
  depth: number;
  isCycle: boolean;
}

export interface WalkOptions<Node> {
  /** Starts at this node, which comes first, and goes on to the end of the whole tree. */
  from?: Node;
  token?: CancellationToken;
}

/** What the extension's `activate` returns. Members are added within a version, and never changed. */
export interface TreewiseApi {
  readonly version: 1;
  registerProvider<Node>(id: string, provider: TreeProvider<Node>, options?: { label?: string }): RegisteredProvider;
  /** Visits parents before their children, in the provider's order. Leaving the loop stops all further listing. */
  walk<Node>(provider: TreeProvider<Node>, options?: WalkOptions<Node>): AsyncIterable<WalkStep<Node>>;
}
