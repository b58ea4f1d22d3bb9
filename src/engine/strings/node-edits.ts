// The sidebar's edits, for nodes that may lie in strings. Each document is planned as if it were the file.
import type { Change } from '../../change/change';
import { Reworded } from '../../change/reworded';
import { refusalAt } from '../../operations/edit/nodes';
import { packed, textIn } from '../../operations/strings/codec';
import { entered } from '../../operations/strings/entering';
import type { Address, Step, Version } from '../../protocol/addresses';
import type { NodeEdit } from '../../protocol/edit';
import { jsonFormOf } from '../../tree/json-form';
import type { TreeNode } from '../../tree/node';
import { isSameNode, outermost } from '../../tree/node-map';
import { lineageOf } from '../../tree/path';
import type { Task } from '../../tree/task';
import { stringsAround } from '../../tree/unfolded';
import { Aftermath } from '../edit/aftermath';
import { changesOf } from '../edit/changes';
import { stepTo } from '../inputs/addresses';
import type { StringEdits } from './string-edits';

interface Setting {
  strings: StringEdits;
  version: Version;
  task: Task;
  nodeAt(address: Address): Promise<TreeNode>;
}

/** These verbs work on what a node holds, so for a string they mean its document. */
function goesInside(edit: NodeEdit, node: TreeNode): boolean {
  if (edit.verb !== 'paste') return ['addChild', 'sortKeys', 'fill'].includes(edit.verb);
  // A copy does not go into its original.
  const indexes = String(lineageOf(node).map(({ index }) => index));
  const originals = typeof edit.copied === 'string' ? [] : edit.copied.addresses;
  return !originals.some(({ steps }) => String(steps.map(([index]) => index)) === indexes);
}

function rewriting(string: TreeNode, text: string, strings: StringEdits): Change {
  const content = textIn(string);
  if (!content) throw refusalAt(strings.file, string, 'is no longer a string of text');
  return { kind: 'set', node: string, value: new Reworded(packed(text, content, string), string) };
}

/** Returns the changes to the file that carry out an edit of some nodes. */
export async function changesThroughStrings(edit: NodeEdit, picked: TreeNode[], at: Setting): Promise<Change[]> {
  const { strings } = at;
  if (edit.verb === 'rewrite') return strings.finish([rewriting(picked[0], edit.text, strings)]);
  const areContainers = picked.every((node) => goesInside(edit, node));
  const touchesWholes = ['set', 'delete', 'cut', 'deleteMatches', 'duplicate', 'move', 'moveUp', 'moveDown'];
  const nodes = touchesWholes.includes(edit.verb) ? outermost(picked) : [...picked];
  for (const [nth, node] of areContainers ? nodes.entries() : []) nodes[nth] = (await entered(node)) ?? node;
  const onto = edit.verb === 'move' ? await targetOf(await at.nodeAt(edit.onto), nodes[0], strings) : undefined;
  const nodeAt = async (address: Address): Promise<TreeNode> =>
    (onto ?? (await strings.textOf(await at.nodeAt(address)))).node;
  const changes = await strings.plan(
    nodes,
    (text, own) => {
      if (onto && onto.text !== text)
        throw refusalAt(text, own[0], 'cannot be dragged into or out of a string; use Cut and Paste');
      return changesOf(edit, own, { ...at, text, nodeAt });
    },
    areContainers,
  );
  return strings.finish(changes);
}

/** A drop on a string's row means the string's document only for a node that comes from that document. */
function targetOf(onto: TreeNode, moved: TreeNode, strings: StringEdits): ReturnType<StringEdits['textOf']> {
  const around = stringsAround(moved).at(-1);
  return around && isSameNode(around, onto) ? strings.textOf(around, true) : strings.textOf(onto);
}

/** Returns the way to the node that an edit inside a string has altered, moved or made. */
export function selectionInString({ verb }: NodeEdit, { firstRevised }: StringEdits): Step[] | undefined {
  if (!firstRevised) return undefined;
  const { string, changes, after } = firstRevised;
  const subject = verb === 'sortKeys' ? undefined : after && new Aftermath(changes).subjectIn(after);
  return subject && [...lineageOf(string), ...lineageOf(jsonFormOf(subject))].map(stepTo);
}
