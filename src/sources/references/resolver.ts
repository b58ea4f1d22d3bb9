import { extentOf, homeOf } from '../../tree/capabilities';
import { describeProblem, type Problem } from '../../tree/errors';
import type { Hierarchy } from '../../tree/hierarchy';
import type { TreeNode } from '../../tree/node';
import { pointerOf } from '../../tree/references';
import { shortened } from '../../tree/wording';
import type { LinkedFiles } from './linked-files';

/** How many references one pointer may pass through. A longer chain is taken to be a loop. */
const MOST_DETOURS = 100;

/** Returns a key that is equal for any two objects that stand for the same node. */
export function identityOf(node: TreeNode): string {
  return `${node.depth} ${extentOf(node)?.start} ${homeOf(node)?.source.name}`;
}

/** In a file of several documents, `#` is the reference's own document. */
function startFor(reference: TreeNode, own: Hierarchy): TreeNode {
  let start = reference;
  while (start.parent && start.depth > Number(own.isSeries ?? false)) start = start.parent;
  return start;
}

export interface Listeners {
  warn: (message: string) => void;
  /** Is called for a reference whose target is missing. Without this callback, such a reference is a warning. */
  onFault?: (fault: Problem) => void;
}

/** Finds what each `$ref` points to, and warns of those that point nowhere. */
export class Resolver {
  private readonly known = new Map<string, TreeNode | string>();
  /** An index of the children of each container that a pointer has passed, since a plain look-up reads them all. */
  private readonly passed = new Map<string, Map<string, TreeNode>>();
  private readonly told = new Set<string>();

  constructor(
    private readonly files: LinkedFiles,
    private readonly listeners: Listeners,
  ) {}

  /** Returns a reference's target, or the reason why it has none. `reference` is the `$ref` member itself. */
  lookUp(reference: TreeNode): TreeNode | string {
    const source = homeOf(reference)?.source as Hierarchy;
    const key = `${source.isSeries ? startFor(reference, source).index : 0} ${source.name}\0${reference.text()}`;
    const target = this.known.get(key) ?? this.seek(reference);
    this.known.set(key, target);
    return target;
  }

  targetOf(reference: TreeNode): TreeNode | undefined {
    const target = this.lookUp(reference);
    if (typeof target !== 'string') return target;
    this.refuse(reference, target, typeof pointerOf(reference.text() ?? '') !== 'string');
    return undefined;
  }

  refuse(reference: TreeNode, why: string, isFault = false): void {
    const identity = identityOf(reference);
    if (this.told.has(identity)) return;
    this.told.add(identity);
    const source = homeOf(reference)?.source;
    const place = source?.locator?.placeOf(extentOf(reference)?.entryStart ?? 0);
    const cause = `$ref ${JSON.stringify(shortened(reference.text() ?? '', 200))} is not followed: ${why}`;
    const { warn, onFault } = this.listeners;
    const problem: Problem = { code: 'path', cause, file: source?.name, place };
    if (isFault && onFault) onFault(problem);
    else warn(describeProblem(problem));
  }

  private childOf(parent: TreeNode, key: string): TreeNode | undefined {
    const identity = identityOf(parent);
    let children = this.passed.get(identity);
    if (!children) {
      children = new Map(Array.from(parent.children(), (child) => [String(child.key()), child]));
      this.passed.set(identity, children);
    }
    return children.get(key);
  }

  private referenceIn(node: TreeNode): TreeNode | undefined {
    const member = this.childOf(node, '$ref');
    return member?.type === 'string' ? member : undefined;
  }

  private seek(first: TreeNode): TreeNode | string {
    let [reference, keys]: [TreeNode, string[]] = [first, []];
    for (let detours = 0; detours < MOST_DETOURS; detours++) {
      const pointer = pointerOf(reference.text() ?? '');
      if (typeof pointer === 'string') return pointer;
      const own = homeOf(reference)?.source as Hierarchy;
      const source = this.files.beside(own, pointer.file);
      if (typeof source === 'string') return source;
      keys = [...pointer.keys, ...keys];
      let node = pointer.file === '' ? startFor(reference, own) : source.root();
      if (keys.length > 0 && !this.childOf(node, keys[0]) && !this.referenceIn(node)) node = source.root();
      for (let child; keys.length > 0 && (child = this.childOf(node, keys[0])); keys.shift()) node = child;
      if (keys.length === 0) return node;
      const detour = this.referenceIn(node);
      if (!detour) return `${source.name} has no ${JSON.stringify(shortened(keys[0], 80))} there`;
      reference = detour;
    }
    return 'its way leads round in a circle';
  }
}
