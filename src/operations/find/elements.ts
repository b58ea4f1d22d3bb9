// Defines what a member such as `@.name` means for an XML element. As in XPath, a name stands for all the children with
// that name (its "namesakes"), and a test is true if it is true for any of them.
import { descriptorOf } from '../../formats/registry';
import { columnOrChild, documentRootOf } from '../../tree/capabilities';
import type { Format } from '../../tree/hierarchy';
import { Repeated } from '../../tree/json-form';
import type { Maybe } from '../../tree/maybe';
import type { TreeNode } from '../../tree/node';
import type { Key } from '../../tree/types';
import { valueOfNode, type Value } from './values';

type Decide = (value: Value | undefined, other?: Value) => Maybe<boolean>;

export function mayHoldElements(source: Format): boolean {
  return source === 'folder' || descriptorOf(source)?.hasElements === true;
}

export function holdsElements(node: TreeNode): boolean {
  return node.type === 'element' || (node.type === 'file' && documentRootOf(node)?.type === 'element');
}

/** Several elements with the same name. The group prints as an array, and has the members of all its elements. */
class Namesakes extends Repeated {
  constructor(private readonly nodes: TreeNode[]) {
    super(nodes.length, (nth) => nodes[nth], { parent: undefined, index: 0, key: nodes[0].key() });
  }

  override get isAtHand(): boolean {
    return true;
  }

  override child(key: Key): TreeNode | undefined {
    return memberOfElements(this.nodes, key);
  }
}

/** Returns the children with this name. If an element has no child `id`, that name also finds its attribute `@id`. */
function memberOfElements(parents: TreeNode[], key: Key): TreeNode | undefined {
  const found: TreeNode[] = [];
  const attributeKey = `@${key}`;
  for (const parent of parents) {
    const before = found.length;
    let attribute: TreeNode | undefined;
    for (let child = parent.childAt(0); child; child = child.nextSibling()) {
      const own = child.key();
      if (own === key) found.push(child);
      else if (own === attributeKey) attribute = child;
    }
    if (attribute && found.length === before) found.push(attribute);
  }
  return found.length > 1 ? new Namesakes(found) : found[0];
}

/** Returns the node that `@.name` means in a predicate. `node` must be loaded. */
export function memberNamed(node: TreeNode, key: Key): TreeNode | undefined {
  return holdsElements(node) ? memberOfElements([node], key) : columnOrChild(node, key);
}

/** Returns the elements that a value stands for, or undefined if the value is not a group of namesakes. */
export function namesakesIn(value: Value | undefined): Generator<TreeNode, void> | undefined {
  return value?.node instanceof Namesakes ? value.node.originals() : undefined;
}

/** Wraps a test of one or two values, so that a group of namesakes passes if any element in it does. */
export function forAnyNamesake(decide: Decide, source: Format): Decide {
  if (!mayHoldElements(source)) return decide;
  const forAny = (nodes: Iterator<TreeNode>, test: (value: Value | undefined) => Maybe<boolean>): Maybe<boolean> => {
    for (let next = nodes.next(); !next.done; next = nodes.next()) {
      const holds = test(valueOfNode(next.value));
      if (holds instanceof Promise) return holds.then((late) => late || forAny(nodes, test));
      if (holds) return true;
    }
    return false;
  };
  const spread: Decide = (a, b) => {
    const [ours, theirs] = [namesakesIn(a), namesakesIn(b)];
    if (ours) return forAny(ours, (one) => spread(one, b));
    return theirs ? forAny(theirs, (one) => decide(a, one)) : decide(a, b);
  };
  return spread;
}
