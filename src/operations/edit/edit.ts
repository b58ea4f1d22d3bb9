// Plans an edit: turns a user's request into a list of changes, which `src/change` then applies.
//
//   file     {"image": {"tag": "1.0"}}
//   request  set --create .image.pull Always
//   changes  insert "pull": "Always" into $.image
//
// chooser.ts finds the nodes that a query matches, and nodes.ts plans the edits of those nodes. values.ts reads the
// value that the user typed. new-path.ts builds the part of a path that `set --create` does not find. json-patch.ts
// plans an RFC 6902 patch. An edit that is probably a mistake throws a `Doubt`.

import type { Change } from '../../change/change';
import type { Editable } from '../../change/source-text';
import type { TypedText } from '../../protocol/edit';
import type { TreeNode } from '../../tree/node';
import { distinct } from '../../tree/node-map';
import type { Task } from '../../tree/task';
import type { Chooser } from './chooser';
import { creating } from './new-path';
import { doubtEmptying, removing, renaming, setting } from './nodes';
import { replacingExactly } from './replacing';
import { doubtNumberAmong, typedValue } from './values';

export type QueryEdit =
  | { verb: 'set'; value: TypedText; create?: boolean }
  | { verb: 'replace'; old: string; text: string }
  | { verb: 'delete'; force?: boolean }
  | { verb: 'rename'; name: string };

export interface Circumstances {
  /** Whether the file has no document yet, so that its text is only a placeholder. */
  isBlank?: boolean;
  /** Receives each possible reason why the query matched nothing. */
  hint: (message: string) => void;
}

async function creatingAll(
  source: Editable,
  chooser: Chooser,
  typed: TypedText,
  isBlank: boolean,
  task: Task,
): Promise<Change[] | undefined> {
  const [reaches, value] = [await chooser.reachesIn(source.hierarchy, task), await typedValue(typed, source, task)];
  if (reaches.length === 0) return undefined;
  const found = reaches.flatMap(({ node, missing }) => (missing.length === 0 ? node : []));
  const lacking = new Set<TreeNode>(distinct(reaches.flatMap(({ node, missing }) => (missing.length > 0 ? node : []))));
  for (const container of lacking) doubtNumberAmong(container, typed, source);
  const made = reaches
    .filter(({ node }) => lacking.delete(node))
    .map((reach) => creating(source, reach, value(undefined), isBlank || reach.node.type === 'null'));
  return [...setting(found, value), ...made];
}

/** Returns the changes that carry out the edit in one file, or undefined if the query matches nothing. */
export async function planEdit(
  source: Editable,
  chooser: Chooser,
  edit: QueryEdit,
  { isBlank = false, hint }: Circumstances,
  task: Task,
): Promise<Change[] | undefined> {
  if (edit.verb === 'set' && edit.create && chooser.canCreateIn(source.hierarchy))
    return creatingAll(source, chooser, edit.value, isBlank, task);
  // For a plain path, naming the nearest existing path is hint enough, unless the file has several documents.
  const needsHints = !chooser.isPlainPath || chooser.isXPathIn(source.hierarchy) || source.hierarchy.isSeries;
  const nodes = await chooser.matchesIn(source.hierarchy, task.warningTo(needsHints ? hint : () => undefined));
  if (nodes.length === 0) return undefined;
  switch (edit.verb) {
    case 'set':
      return setting(nodes, await typedValue(edit.value, source, task));
    case 'replace': {
      const changes = replacingExactly(nodes, edit.old, edit.text);
      if (changes.length > 0) return changes;
      hint(`no string that the query matches holds ${JSON.stringify(edit.old)}`);
      return undefined;
    }
    case 'delete':
      if (!edit.force) doubtEmptying(source, nodes);
      return removing(source, nodes);
    case 'rename':
      return renaming(source, nodes, edit.name);
  }
}
