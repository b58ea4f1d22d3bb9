// Shows an XML tree to fontoxpath as a DOM. Names match as the file writes them: a name without a prefix is in no
// namespace, and a prefix stands for itself. So a query needs no declarations, and a printed path finds its node again.
import type { IDomFacade } from 'fontoxpath';
import { isAttributeKey, TEXT_KEY } from '../../../tree/elements';
import type { TreeNode } from '../../../tree/node';
import { grouped } from '../../../tree/wording';
import { queryError } from '../language/expression';

const [ELEMENT, ATTRIBUTE, TEXT, DOCUMENT] = [1, 2, 3, 9];
/** With the library's own objects, a node takes about a kilobyte. */
const MOST_NODES = 2_000_000;
const DECLARATION = /^xmlns(?::|$)/;

/** fontoxpath binds these prefixes itself, whatever its caller says. */
const BOUND_PREFIXES = new Map([
  ['xml', 'http://www.w3.org/XML/1998/namespace'],
  ['xs', 'http://www.w3.org/2001/XMLSchema'],
  ['fn', 'http://www.w3.org/2005/xpath-functions'],
  ['map', 'http://www.w3.org/2005/xpath-functions/map'],
  ['array', 'http://www.w3.org/2005/xpath-functions/array'],
  ['math', 'http://www.w3.org/2005/xpath-functions/math'],
  ['local', 'http://www.w3.org/2005/xquery-local-functions'],
]);

export function namespaceFor(prefix: string | null): string | null {
  return prefix ? (BOUND_PREFIXES.get(prefix) ?? prefix) : null;
}

export class DomNode {
  readonly prefix: string | null;
  readonly localName: string;
  readonly namespaceURI: string | null;
  /** How many nodes of this document have been made. */
  private readonly made: { count: number };
  private parts?: { attributes: DomNode[]; children: DomNode[] };

  private constructor(
    readonly nodeType: number,
    readonly nodeName: string,
    /** The document stands for its outermost element, and the text of a leaf stands for that leaf. */
    readonly node: TreeNode,
    readonly parent: DomNode | null,
    readonly index: number,
  ) {
    this.made = parent?.made ?? { count: 0 };
    if (++this.made.count > MOST_NODES) {
      const mend = 'write plain steps such as //item/price, or a predicate such as key == "item" && @.price > 9';
      throw queryError(0, `this XPath looks at more than the limit of ${grouped(MOST_NODES)} nodes; ${mend}`);
    }
    const colon = nodeName.indexOf(':');
    this.prefix = colon < 0 ? null : nodeName.slice(0, colon);
    this.localName = nodeName.slice(colon + 1);
    this.namespaceURI = namespaceFor(this.prefix);
  }

  static documentOf(root: TreeNode): DomNode {
    return new DomNode(DOCUMENT, '#document', root, null, 0);
  }

  get name(): string {
    return this.nodeName;
  }

  get value(): string {
    return this.node.text() ?? '';
  }

  get attributes(): DomNode[] {
    return (this.parts ??= this.readParts()).attributes;
  }

  get children(): DomNode[] {
    return (this.parts ??= this.readParts()).children;
  }

  attribute(name: string): string | null {
    return this.attributes.find(({ nodeName }) => nodeName === name)?.value ?? null;
  }

  /** Returns the namespace that the file declares for this name, which is not its `namespaceURI`. */
  declaredNamespace(): string {
    if (this.prefix === 'xml') return this.namespaceURI ?? '';
    if (this.nodeType !== ELEMENT && !this.prefix) return '';
    const declaration = this.prefix ? `xmlns:${this.prefix}` : 'xmlns';
    let declared = this.attribute(declaration);
    for (let above = this.parent; above && declared === null; above = above.parent) {
      declared = above.attribute(declaration);
    }
    return declared ?? '';
  }

  private readParts(): { attributes: DomNode[]; children: DomNode[] } {
    const [attributes, children]: DomNode[][] = [[], []];
    const add = (type: number, name: string, node: TreeNode): void => {
      const list = type === ATTRIBUTE ? attributes : children;
      list.push(new DomNode(type, name, node, this, list.length));
    };
    if (this.nodeType === DOCUMENT) add(ELEMENT, String(this.node.key()), this.node);
    if (this.nodeType !== ELEMENT) return { attributes, children };
    if (this.node.type !== 'element' && this.value !== '') add(TEXT, TEXT_KEY, this.node);
    for (const child of this.node.children()) {
      const key = String(child.key());
      if (key === TEXT_KEY) add(TEXT, key, child);
      else if (isAttributeKey(child.key())) add(ATTRIBUTE, key.slice(1), child);
      else add(ELEMENT, key, child);
    }
    return { attributes, children };
  }
}

function sibling({ nodeType, parent, index }: DomNode, step: number): DomNode | null {
  return nodeType === ATTRIBUTE ? null : (parent?.children[index + step] ?? null);
}

/** XPath does not count `xmlns` as an attribute. The tree does, so a query that asks for it by name may see it. */
export function domFacade(showsDeclarations: boolean): IDomFacade {
  return {
    getAllAttributes: (node: DomNode) =>
      showsDeclarations ? node.attributes : node.attributes.filter(({ nodeName }) => !DECLARATION.test(nodeName)),
    getAttribute: (node: DomNode, name: string) => node.attribute(name),
    getChildNodes: (node: DomNode) => node.children,
    getData: (node: DomNode) => node.value,
    getFirstChild: (node: DomNode) => node.children.at(0) ?? null,
    getLastChild: (node: DomNode) => node.children.at(-1) ?? null,
    getNextSibling: (node: DomNode) => sibling(node, 1),
    getPreviousSibling: (node: DomNode) => sibling(node, -1),
    getParentNode: (node: DomNode) => node.parent,
  };
}
