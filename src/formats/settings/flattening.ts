// Restates changes for a .properties file, which has no nesting. A nested value becomes a setting for each of its
// leaves, and a node of the file's nested view becomes the settings that it shows.
import type { Change, Position } from '../../change/change';
import type { Fragment } from '../../change/fragment';
import { dottedName, Nested } from '../../tree/dotted-names';
import type { TreeNode } from '../../tree/node';
import type { Routine } from '../../tree/routine';
import { isCollectionType } from '../../tree/types';

/** Adds a value's leaves by their dotted names. As in Spring, an empty collection has none. */
function* collect(name: string, value: Fragment, leaves: Map<string, Fragment>, arrays: string[]): Routine {
  if (!isCollectionType(value.type)) return void leaves.set(name, value);
  if (value.type === 'array') arrays.push(`${name}[`);
  let index = 0;
  for (const [key, child] of value.entries()) {
    yield collect(name === '' && key !== undefined ? key : dottedName([name, key ?? index++]), child, leaves, arrays);
  }
}

function nameAt({ container, before, name }: Position): string {
  const keys = container instanceof Nested ? container.keys : [];
  const key = container?.type === 'array' ? undefined : name;
  return dottedName([...keys, key ?? before?.index ?? container?.childCount() ?? 0]);
}

function settingsOf(node: TreeNode): TreeNode[] {
  return node instanceof Nested ? node.settings() : [node];
}

/** Returns the changes that give the file a value's leaves, in place of the settings `old`. */
function* putting(
  root: TreeNode,
  name: string,
  value: Fragment,
  old: TreeNode[],
  before?: TreeNode,
): Routine<Change[]> {
  const [leaves, arrays] = [new Map<string, Fragment>(), [] as string[]];
  yield collect(name, value, leaves, arrays);
  const isInArray = (node: TreeNode): boolean => arrays.some((start) => String(node.key()).startsWith(start));
  const stale = [...old, ...(arrays.length > 0 ? [...root.children()].filter(isInArray) : [])];
  return [
    ...stale.flatMap((node): Change[] => (leaves.has(String(node.key())) ? [] : [{ kind: 'remove', node }])),
    ...[...leaves].map(([key, leaf]): Change => {
      const node = root.child(key);
      return node
        ? { kind: 'set', node, value: leaf }
        : { kind: 'insert', at: { container: root, before, name: key }, value: leaf };
    }),
  ];
}

/** Whether a change would give other indexes to the items of an array in the nested view. */
function shiftsItems(change: Change): boolean {
  if (change.kind === 'insert') return change.at.container?.type === 'array' && change.at.before !== undefined;
  const isItem = change.node.parent?.type === 'array';
  return isItem && (change.kind === 'move' || (change.kind === 'remove' && change.node.nextSibling() !== undefined));
}

export function* flattened(root: TreeNode, changes: Change[], refuse: (why: string) => Error): Routine<Change[]> {
  const restated: Change[][] = [];
  const appended = new Map<string, number>();
  for (const change of changes) {
    if (shiftsItems(change)) throw refuse('this would renumber the names of a list; change those names themselves');
    if (change.kind === 'insert' && (change.at.container instanceof Nested || isCollectionType(change.value.type))) {
      const { container, before } = change.at;
      const last = container instanceof Nested && container.parent ? container.settings().at(-1) : undefined;
      const next = before ? settingsOf(before)[0] : last?.nextSibling();
      let name = nameAt(change.at);
      if (container?.type === 'array') {
        const earlier = appended.get(name) ?? 0;
        appended.set(name, earlier + 1);
        name = name.replace(/\d+\]$/, `${container.childCount() + earlier}]`);
      }
      restated.push(yield* putting(root, name, change.value, [], next));
    } else if (change.kind === 'set' && (change.node instanceof Nested || isCollectionType(change.value.type))) {
      const { node, value } = change;
      const old = node.parent || node instanceof Nested ? settingsOf(node) : [...root.children()];
      const name = dottedName(node instanceof Nested ? node.keys : node.parent ? [node.key() ?? ''] : []);
      if (!node.parent && value.type !== 'object') restated.push([change]);
      else restated.push(yield* putting(root, name, value, old, node.parent && old[0]));
    } else {
      restated.push(change.kind === 'remove' ? settingsOf(change.node).map((node) => ({ ...change, node })) : [change]);
    }
  }
  return restated.flat();
}
