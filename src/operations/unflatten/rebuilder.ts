// Unflatten rebuilds a document from paths and their values, which may come in any order and with gaps. flat-line.ts
// parses one line. This file adds the line to a tree of drafts, and detects lines that contradict each other. draft.ts
// presents the finished drafts as nodes, which are printed like the nodes of any source.
import type { TreeNode } from '../../tree/node';
import { compareNumbers } from '../../tree/numbers';
import type { Task } from '../../tree/task';
import type { Key, NodeType } from '../../tree/types';
import { Draft } from './draft';

/** Makes the error for two lines that cannot both be true. */
export type Contradiction = (origin: number, earlierOrigin: number) => Error;

/** Builds one value from paths and their values, given in any order. An `origin` is a number that identifies a line. */
export class Rebuilder {
  private readonly top = new Draft(0);

  constructor(private readonly contradiction: Contradiction) {}

  /** Returns the root, or undefined if no line has given a value yet. */
  root(): Draft | undefined {
    return this.top.holdsValue ? this.top : undefined;
  }

  /** Adds a path without a value, which reserves the key's position among its siblings. */
  addPath(keys: Key[], origin: number): void {
    this.reach(keys, origin, false);
  }

  addLeaf(keys: Key[], type: NodeType, text: string | undefined, origin: number): void {
    this.settle(this.reach(keys, origin, true), type, text, new Map(), origin);
  }

  async addValue(keys: Key[], value: TreeNode, origin: number, task: Task): Promise<void> {
    const pending: [Draft, TreeNode][] = [[this.reach(keys, origin, true), value]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [draft, node] = next;
      // If a key is duplicated, the map keeps the last value.
      const members = new Map<Key, TreeNode>();
      for (const child of node.children()) members.set(child.key() ?? '', child);
      this.settle(draft, node.type, node.text(), members, origin);
      for (const [key, child] of members) pending.push([this.childOf(draft, key, origin), child]);
      const pause = task.breathe();
      if (pause) await pause;
    }
  }

  private reach(keys: Key[], origin: number, holdsValue: boolean): Draft {
    let draft = this.top;
    for (const key of keys) {
      this.requireType(draft, typeof key === 'number' ? 'array' : 'object', origin);
      if (draft.isWhole && !draft.children?.has(key)) throw this.contradiction(origin, draft.origin);
      draft.holdsValue ||= holdsValue;
      draft = this.childOf(draft, key, origin);
    }
    return draft;
  }

  private childOf(parent: Draft, key: Key, origin: number): Draft {
    let child = parent.children?.get(key);
    if (!child) (parent.children ??= new Map()).set(key, (child = new Draft(origin)));
    return child;
  }

  private requireType(draft: Draft, type: NodeType, origin: number): void {
    if (draft.type === undefined) [draft.type, draft.origin] = [type, origin];
    else if (draft.type !== type) throw this.contradiction(origin, draft.origin);
  }

  private settle(draft: Draft, type: NodeType, text = '', members: Map<Key, TreeNode>, origin: number): void {
    this.requireType(draft, type, origin);
    for (const [key, child] of draft.children ?? []) {
      if (!members.has(key)) throw this.contradiction(origin, child.origin);
    }
    if (draft.isWhole) {
      const sameText = draft.text === text || (type === 'number' && compareNumbers(draft.text ?? '', text) === 0);
      if (!sameText || members.size !== (draft.children?.size ?? 0)) throw this.contradiction(origin, draft.origin);
      return;
    }
    // Earlier lines may have listed the keys in a different order. The order in the whole value wins.
    const named = draft.children;
    if (named) draft.children = new Map([...members.keys()].map((key) => [key, named.get(key) ?? new Draft(origin)]));
    draft.text = text;
    draft.origin = origin;
    draft.isWhole = draft.holdsValue = true;
  }
}
