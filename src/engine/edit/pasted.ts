import type { Change } from '../../change/change';
import { asJsonValue, Verbatim, Written, type Entry } from '../../change/fragment';
import { madeString } from '../../change/made';
import type { Editable } from '../../change/source-text';
import { nameOf } from '../../operations/edit/arranging';
import { copying, FreeNames, gapAfter, gapInside, takesInside } from '../../operations/edit/placing';
import { literalOf } from '../../operations/edit/values';
import type { Address, Version } from '../../protocol/addresses';
import type { Clip, NodeEdit } from '../../protocol/edit';
import { hasNamedChildren, isElement, isMarkup } from '../../tree/elements';
import { failure } from '../../tree/errors';
import type { TreeNode } from '../../tree/node';
import { distinct, inTreeOrder, isSameNode, outermost } from '../../tree/node-map';
import type { Task } from '../../tree/task';
import { isCollectionType } from '../../tree/types';
import { openRevision } from '../editable';
import { nodeByIndexes } from '../inputs/addresses';
import { StringEdits } from '../strings/string-edits';

interface Into {
  text: Editable;
  version: Version;
  task: Task;
  strings: StringEdits;
}

async function copiedNodes({ file, addresses }: Clip, { strings, version, task }: Into): Promise<Verbatim[]> {
  const isCurrent = addresses[0].version === version;
  const source = isCurrent ? strings.file : (await openRevision(file, task, { verb: 'paste' })).source;
  if (!source) throw failure('empty', 'there is nothing to paste');
  const root = source.hierarchy.root();
  const indexesOf = ({ steps }: Address): number[] => steps.map(([index]) => index);
  const nodes = await Promise.all(addresses.map((address) => nodeByIndexes(root, address, indexesOf(address))));
  const [texts, copies] = [isCurrent ? strings : new StringEdits(source, task), [] as Verbatim[]];
  for (const copied of inTreeOrder(outermost(distinct(nodes)))) {
    const { node, text } = await texts.textOf(copied);
    copies.push(new Verbatim(node, text));
  }
  return copies;
}

/** Reads text from another program as a collection in any format, or else as if the user had typed the text. */
async function valueOfText(copied: string, { text, task }: Into): Promise<Entry[1]> {
  const input = { name: 'the clipboard', content: Buffer.from(copied) };
  const source = (await openRevision(input, task, { verb: 'paste' }).catch(() => undefined))?.source;
  const root = source?.hierarchy.root();
  // `1 2` reads as values in a row, but is far more likely a text.
  const isData =
    root &&
    !isMarkup(root) &&
    isCollectionType(root.type) &&
    (!source?.hierarchy.isSeries || root.childAt(0)?.hasChildren());
  if (isData) return new Written(root, source);
  const literal = await literalOf(copied, text, task);
  return literal ? new Written(literal) : madeString(copied);
}

/** Reads text from another program as XML elements, with their comments. Returns nothing for any other text. */
async function elementsOfText(copied: string, task: Task): Promise<Verbatim[]> {
  const markup = copied.replace(/^\s*<\?xml\s[^>]*>/, '').trim();
  // A selection often starts after the indentation of its first line, which its last line still has.
  const margin = `\n${/\n([ \t]*).*$/.exec(markup)?.[1] ?? ''}`;
  const input = {
    name: 'the clipboard',
    as: 'xml' as const,
    content: Buffer.from(['', '<r>', markup, '</r>'].join(margin)),
  };
  const source = (await openRevision(input, task, { verb: 'paste' }).catch(() => undefined))?.source;
  const nodes = [...(source?.hierarchy.root().children() ?? [])];
  return nodes.every(isElement) ? nodes.map((node) => new Verbatim(node, source)) : [];
}

/** Pastes into each container, and after any other node. As in the Explorer, a copy does not go into its original. */
export async function pasting(edit: NodeEdit & { verb: 'paste' }, nodes: TreeNode[], into: Into): Promise<Change[]> {
  const { text } = into;
  const { copied } = edit;
  const isIntoXml = isMarkup(nodes[0]);
  const originals =
    typeof copied !== 'string'
      ? await copiedNodes(copied, into)
      : isIntoXml
        ? await elementsOfText(copied, into.task)
        : [];
  const value = typeof copied === 'string' && originals.length === 0 ? await valueOfText(copied, into) : undefined;
  const entryOf = (it: Verbatim): Entry => [
    isMarkup(it.node) ? String(it.node.key()) : nameOf(it.node),
    isIntoXml ? it : asJsonValue(it),
  ];
  const entries: Entry[] = value ? [[undefined, value]] : originals.map(entryOf);
  const names = new FreeNames(text);
  return nodes.flatMap((node) => {
    const isOriginal = originals.some((it) => it.source === text && isSameNode(it.node, node));
    const goesInside =
      takesInside(
        node,
        entries.map(([name]) => name),
      ) && !(isOriginal && node.parent);
    const gap = (goesInside ? gapInside : gapAfter)(text, node);
    // A pasted `a: 1` becomes a key of the object, and not a nested object.
    const isSpread = value?.type === 'object' && hasNamedChildren(gap.container) && edit.name === undefined;
    const arriving = isSpread ? [...value.entries()] : entries.map(([name, it]): Entry => [name ?? edit.name, it]);
    return copying(gap, arriving, names);
  });
}
