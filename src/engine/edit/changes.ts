import type { Change } from '../../change/change';
import { madeArray, madeObject } from '../../change/made';
import type { Editable } from '../../change/source-text';
import { shifting, sorting } from '../../operations/edit/arranging';
import { renamingMarkup, sortingElement } from '../../operations/edit/elements';
import { filling } from '../../operations/edit/filling';
import { doubtEmptying, refusalAt, setting } from '../../operations/edit/nodes';
import * as placing from '../../operations/edit/placing';
import { replacedIn } from '../../operations/edit/replacing';
import { typedValue } from '../../operations/edit/values';
import { guardingSecrets } from '../../operations/strings/secret-values';
import type { Address, Version } from '../../protocol/addresses';
import type { NodeEdit } from '../../protocol/edit';
import { markOf } from '../../tree/capabilities';
import { hasNamedChildren, isMarkup } from '../../tree/elements';
import type { TreeNode } from '../../tree/node';
import { distinct, inTreeOrder, outermost } from '../../tree/node-map';
import type { Task } from '../../tree/task';
import type { StringEdits } from '../strings/string-edits';
import { pasting } from './pasted';

interface Setting {
  text: Editable;
  version: Version;
  task: Task;
  strings: StringEdits;
  nodeAt(address: Address): Promise<TreeNode>;
}

/** A row stands for a single entry, so other entries with the same key stay. A query would remove them all. */
function removing(text: Editable, nodes: TreeNode[], takesComments: boolean, mayEmpty = false): Change[] {
  return nodes.map((node) => {
    if (!node.parent && !mayEmpty) throw refusalAt(text, node, 'is the whole file, which cannot be deleted');
    return { kind: 'remove', node, takesComments, sparesDuplicates: true };
  });
}

function renaming(text: Editable, nodes: TreeNode[], name: string, names = new placing.FreeNames(text)): Change[] {
  if (name === '') throw refusalAt(text, nodes[0], 'would be left with an empty name');
  if (isMarkup(nodes[0])) return renamingMarkup(text, nodes, name);
  return nodes.flatMap((node) => {
    if (node.parent?.type !== 'object') throw refusalAt(text, node, 'has no key to rename');
    return node.key() === name ? [] : { kind: 'rename', node, name: names.exactly(node.parent, name) };
  });
}

async function replacing(edit: NodeEdit & { verb: 'replace' }, nodes: TreeNode[], at: Setting): Promise<Change[]> {
  const changes: Change[] = [];
  const names = new placing.FreeNames(at.text);
  for (const node of nodes) {
    const { key, text } = replacedIn(node, edit.searched, edit.value.text);
    if (key !== undefined && edit.inKeys) changes.push(...renaming(at.text, [node], key, names));
    if (text !== undefined)
      changes.push(...setting([node], await typedValue({ ...edit.value, text }, at.text, at.task)));
  }
  return changes;
}

function sortingAll(text: Editable, nodes: TreeNode[]): Change[] {
  const objects = nodes.filter(({ type }) => type === 'object' || type === 'element');
  if (objects.length === 0) throw refusalAt(text, nodes[0], 'has no keys to sort');
  // An entry moves with its old text, so a change inside a moved entry would be lost.
  const outer = new Set(outermost(objects));
  const inner = objects.find((object) => !outer.has(object));
  if (inner) throw refusalAt(text, inner, 'lies within another of the objects; sort one, and then the other');
  return objects.flatMap((it) => (it.type === 'element' ? sortingElement(text, it) : sorting(it)));
}

async function adding(edit: NodeEdit & { verb: `add${string}` }, nodes: TreeNode[], at: Setting): Promise<Change[]> {
  const value = (await typedValue(edit.value, at.text, at.task))(undefined);
  const names = new placing.FreeNames(at.text);
  return nodes.map((node) => {
    if (edit.verb === 'addChild' && node.type === 'null')
      return {
        kind: 'set',
        node,
        value: edit.name === undefined ? madeArray([value]) : madeObject([[edit.name, value]]),
      };
    const gap = (edit.verb === 'addChild' ? placing.gapInside : placing.gapAfter)(at.text, node);
    const name = hasNamedChildren(gap.container) ? names.exactly(gap.container, placing.needed(edit.name)) : undefined;
    return { kind: 'insert', at: { ...gap, name }, value };
  });
}

/** Turns a verb and the picked nodes into changes. */
export async function changesOf(
  edit: Exclude<NodeEdit, { verb: 'rewrite' }>,
  picked: TreeNode[],
  at: Setting,
): Promise<Change[]> {
  const { text, task } = at;
  const nodes = inTreeOrder(distinct(picked));
  const tops = outermost(nodes);
  switch (edit.verb) {
    case 'set':
      return guardingSecrets(setting(nodes, await typedValue(edit.value, text, task)), edit.value, text);
    case 'rename':
      return renaming(text, nodes, edit.name);
    case 'replace':
      return replacing(edit, nodes, at);
    case 'deleteMatches':
      if (!edit.force) doubtEmptying(text, tops);
      return removing(text, tops, false, text.holdsSeveralDocuments);
    case 'addChild':
    case 'addSibling':
      return guardingSecrets(await adding(edit, nodes, at), edit.value, text);
    case 'fill': {
      const opening = { container: nodes[0], before: edit.before && (await at.nodeAt(edit.before)), way: edit.way };
      const change = filling(text, opening, (await typedValue(edit.value, text, task))(undefined));
      return guardingSecrets([change], edit.value, text);
    }
    case 'duplicate':
      return placing.duplicating(text, tops);
    case 'delete':
    case 'cut':
      return removing(text, tops, edit.verb === 'cut');
    case 'moveUp':
    case 'moveDown': {
      const inherited = tops.find((node) => markOf(node) === 'inherited');
      if (inherited) throw refusalAt(text, inherited, 'is inherited through <<, so it has no place of its own here');
      return shifting(tops, edit.verb === 'moveUp' ? -1 : 1);
    }
    case 'move':
      return placing.dropping(text, tops, await at.nodeAt(edit.onto), edit.name);
    case 'paste':
      return pasting(edit, nodes, at);
    case 'sortAllKeys':
    case 'sortKeys':
      return sortingAll(text, nodes);
  }
}
