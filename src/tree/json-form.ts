// Shows XML as a JSON value, without copying anything. The root's name is the only key at the top, an attribute is
// `@name`, text beside attributes or elements is `#text`, and a name that repeats becomes an array.
//
//    <a id="1"><b>x</b><b>y</b></a>   ->   { "a": { "@id": "1", "b": ["x", "y"] } }
import { documentRootOf, extentOf, homeOf } from './capabilities';
import { isAttributeKey, isMarkup } from './elements';
import type { TreeNode, View } from './node';
import { StandIn } from './stand-in';
import type { Extent, Key, NodeType } from './types';

/** Where a node stands in the JSON form. */
interface Slot {
  parent: TreeNode | undefined;
  index: number;
  key: Key | undefined;
}

interface Group {
  key: Key;
  indexes: number[];
}

abstract class FormNode extends StandIn {
  private readonly name: Key | undefined;

  constructor(inner: TreeNode, { parent, index, key }: Slot, type: NodeType) {
    super(inner, parent, index, type);
    this.name = key;
  }

  key(): Key | undefined {
    return this.name;
  }

  override text(): string | undefined {
    return this.type === 'string' ? this.inner.text() : undefined;
  }
}

/** The value of one element, attribute or piece of text. */
class FormValue extends FormNode {
  /** Each name among the element's children, in order of first use, with the indexes of the children so named. */
  private groups?: Group[];
  private places?: Map<Key, number>;

  constructor(
    inner: TreeNode,
    slot: Slot,
    /** Whether this value is an item of a list, even a list of one item. */
    private readonly isItem = slot.parent instanceof Repeated,
  ) {
    super(inner, slot, inner.type === 'element' ? 'object' : inner.type);
  }

  onlyItem(): FormValue | undefined {
    const { inner, parent, index } = this;
    const key = this.key();
    if (this.isItem || isAttributeKey(key)) return undefined;
    return new FormValue(inner, { parent, index, key }, true);
  }

  override hasChildren(): boolean {
    return this.inner.hasChildren();
  }

  childCount(): number {
    return this.type === 'object' ? this.group().length : 0;
  }

  childAt(index: number): TreeNode | undefined {
    if (index < 0 || index >= this.childCount()) return undefined;
    const { key, indexes } = this.group()[index];
    const itemAt = (nth: number): TreeNode => this.inner.childAt(indexes[nth]) as TreeNode;
    const slot = { parent: this, index, key };
    return indexes.length === 1 ? new FormValue(itemAt(0), slot) : new Repeated(indexes.length, itemAt, slot);
  }

  override child(key: Key): TreeNode | undefined {
    if (key === 0 || key === -1) return this.onlyItem();
    return this.childCount() > 0 ? this.childAt(this.places?.get(key) ?? -1) : undefined;
  }

  /** Returns the JSON form of one of the element's children. */
  formOf(child: TreeNode): FormValue {
    const member = this.child(child.key() ?? '') as FormNode;
    const nth = member instanceof Repeated ? this.group()[member.index].indexes.indexOf(child.index) : undefined;
    const slot = nth === undefined ? { parent: this, index: member.index } : { parent: member, index: nth };
    return new FormValue(child, { ...slot, key: nth ?? child.key() });
  }

  private group(): Group[] {
    if (this.groups) return this.groups;
    const groups: Group[] = (this.groups = []);
    const places = (this.places = new Map<Key, number>());
    for (let child = this.inner.childAt(0); child; child = child.nextSibling()) {
      const key = child.key() ?? '';
      const place = places.get(key);
      if (place === undefined) places.set(key, groups.push({ key, indexes: [child.index] }) - 1);
      else groups[place].indexes.push(child.index);
    }
    return groups;
  }
}

/** Shows the nodes that share a name as an array. */
export class Repeated extends FormNode {
  constructor(
    private readonly count: number,
    private readonly itemAt: (nth: number) => TreeNode,
    slot: Slot,
  ) {
    super(itemAt(0), slot, 'array');
  }

  childCount(): number {
    return this.count;
  }

  childAt(index: number): TreeNode | undefined {
    if (index < 0 || index >= this.count) return undefined;
    return new FormValue(this.itemAt(index), { parent: this, index, key: index });
  }

  /** Yields the items as nodes of the XML tree. */
  *originals(): Generator<TreeNode, void> {
    for (let nth = 0; nth < this.count; nth++) yield this.itemAt(nth);
  }

  override extent(): Extent | undefined {
    const [first, last] = [0, this.count - 1].map((nth) => extentOf(this.itemAt(nth)));
    return first && last && { ...first, end: last.end };
  }
}

/** The top of the JSON form: an object whose only key is the name of the root element. */
class FormRoot extends FormNode {
  constructor(root: TreeNode, key?: Key) {
    super(root, { parent: undefined, index: 0, key }, 'object');
  }

  childCount(): number {
    return 1;
  }

  childAt(index: number): FormValue | undefined {
    return index === 0 ? new FormValue(this.inner, { parent: this, index, key: this.inner.key() }) : undefined;
  }
}

/**
 * Returns an XML node as it appears in its file's JSON form, or the whole form for the root. Other nodes pass through.
 */
export function jsonFormOf(given: TreeNode): TreeNode {
  if (!isMarkup(given)) return given;
  const way: TreeNode[] = [];
  let root = homeOf(given)?.node ?? given;
  for (; root.parent; root = root.parent) way.push(root);
  const whole = new FormRoot(root);
  if (way.length === 0) return whole;
  return way.reduceRight<FormValue>((form, node) => form.formOf(node), whole.childAt(0) as FormValue);
}

/**
 * Returns the JSON form of an element, or of an XML file in a folder, and undefined for any other node. The result has
 * a key but no parent, because building its ancestors would take time in proportion to its depth.
 */
export function jsonValueOf(at: View): TreeNode | undefined {
  if (at.type === 'element') return new FormValue(at.node(), { parent: undefined, index: 0, key: at.key() });
  const root = at.type === 'file' ? documentRootOf(at.node()) : undefined;
  return root && isMarkup(root) ? new FormRoot(root, at.key()) : undefined;
}

/**
 * Whether a name repeats depends on the data, so a query must be able to treat an element that occurs once as a list of
 * one item. Returns the item of that list, or undefined for any other node.
 */
export function onlyItemOf(node: View): TreeNode | undefined {
  return node instanceof FormValue ? node.onlyItem() : undefined;
}

/** Returns the element, attribute or text behind a node of the JSON form, if there is exactly one. */
export function originalOf(node: TreeNode): TreeNode | undefined {
  return node instanceof FormValue ? node.inner : undefined;
}

/** Returns all the XML nodes behind a node of the JSON form. Any other node is returned as it is. */
export function originalsOf(node: TreeNode): Iterable<TreeNode> {
  if (node instanceof Repeated) return node.originals();
  return [node instanceof FormNode ? node.inner : node];
}
