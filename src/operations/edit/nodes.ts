import type { Change } from '../../change/change';
import type { Editable } from '../../change/source-text';
import { isElement } from '../../tree/elements';
import { failure, type TreewiseError } from '../../tree/errors';
import { groupedBy } from '../../tree/groups';
import type { TreeNode } from '../../tree/node';
import { distinct, NodeMap, outermost } from '../../tree/node-map';
import { pathOf } from '../../tree/path';
import { counted, shortened, shortenedInTheMiddle } from '../../tree/wording';
import { Doubt } from './doubt';
import type { TypedValue } from './values';

/** Returns the error for an edit that cannot be made at a node. The message is the node's path followed by `cause`. */
export function refusalAt(source: Editable, node: TreeNode, cause: string): TreewiseError {
  return failure('edit', `${shortenedInTheMiddle(pathOf(node), 200)} ${cause}`, source.name, source.placeOf(node));
}

export function setting(nodes: TreeNode[], value: TypedValue): Change[] {
  return outermost(nodes).map((node) => ({ kind: 'set', node, value: value(node) }));
}

/** Indexes the members of objects by name, including duplicate keys. Each object is scanned only once. */
class Names {
  private readonly objects = new NodeMap<Map<unknown, TreeNode[]>>();

  in(object: TreeNode): Map<unknown, TreeNode[]> {
    const known = this.objects.get(object);
    if (known) return known;
    const members = groupedBy(object.children(), (child) => child.key());
    return this.objects.set(object, members);
  }

  /** Returns the member with the earlier duplicates of its key, which would take effect if only it were edited. */
  withHidden(node: TreeNode): TreeNode[] {
    const all = node.parent?.type === 'object' ? (this.in(node.parent).get(node.key()) ?? []) : [];
    return all.at(-1)?.index === node.index ? all : [node];
  }
}

/** If the nodes include the root, returns the file's documents instead. Throws if the format needs a root value. */
function withoutRoot(source: Editable, nodes: TreeNode[]): TreeNode[] {
  const root = nodes.find(({ parent }) => !parent);
  if (!root) return nodes;
  if (source.holdsSeveralDocuments || source.hierarchy.isSeries) return source.documents().map(({ node }) => node);
  throw refusalAt(source, root, 'is the whole file, which cannot be deleted; match only what is in it');
}

/** Throws a `Doubt` if deleting the nodes would empty the file. Deleting an object's only member is allowed. */
export function doubtEmptying(source: Editable, nodes: TreeNode[]): void {
  const [root, tops] = [source.hierarchy.root(), outermost(withoutRoot(source, nodes))];
  const isWhole = tops.some(({ parent }) => !parent);
  if (isElement(root)) {
    const [all, gone] = [[...root.children()], tops].map(
      (list) => list.filter((it) => it.depth === 1 && isElement(it)).length,
    );
    if (gone < Math.max(2, all)) return;
    throw new Doubt(
      'emptying',
      `this would delete all ${counted(all, 'element')} in <${root.key()}>`,
      '--force',
      source.name,
    );
  }
  const count = tops.filter(({ depth }) => depth === 1).length;
  const inDocuments = source.hierarchy.isSeries ? tops.filter(({ depth }) => depth === 2).length : 0;
  if (
    inDocuments > 0 &&
    inDocuments > root.childCount() &&
    inDocuments === [...root.children()].reduce((sum, it) => sum + it.childCount(), 0)
  )
    throw new Doubt('emptying', 'this would delete every member of every document', '--force', source.name);
  if (!isWhole && (count < root.childCount() || count < (root.type === 'object' ? 2 : 1))) return;
  const areDocuments = isWhole || (source.hierarchy.isSeries && source.holdsSeveralDocuments);
  const noun = areDocuments ? 'document' : root.type === 'object' ? 'member' : 'record';
  const what = count > 1 ? `all ${counted(count, noun)}` : `the only ${noun}`;
  throw new Doubt('emptying', `this would delete ${what} of the file`, '--force', source.name);
}

export function removing(source: Editable, nodes: TreeNode[]): Change[] {
  const names = new Names();
  const all = outermost(withoutRoot(source, nodes).flatMap((node) => names.withHidden(node)));
  return all.map((node) => ({ kind: 'remove', node, sparesDuplicates: true }));
}

export function renaming(source: Editable, nodes: TreeNode[], name: string): Change[] {
  const names = new Names();
  const renamed = new NodeMap<TreeNode>();
  const quoted = JSON.stringify(shortened(name, 100));
  const members = distinct(nodes).filter((node) => {
    if (node.parent?.type !== 'object')
      throw refusalAt(source, node, `is ${node.parent ? 'an item' : 'the root'}, and has no name`);
    if (node.key() === name) return false;
    const rival = renamed.get(node.parent);
    if (names.in(node.parent).has(name) || (rival && rival.key() !== node.key())) {
      throw refusalAt(
        source,
        node,
        `cannot be renamed, as the name ${quoted} ${rival ? 'would be used twice' : 'is taken'}`,
      );
    }
    return renamed.set(node.parent, node);
  });
  return distinct(members.flatMap((node) => names.withHidden(node))).map((node) => ({ kind: 'rename', node, name }));
}
