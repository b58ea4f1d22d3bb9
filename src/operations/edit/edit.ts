// Editing says what a user's request means as a list of changes, and `change` does the rest. `nodes` has the edits of
// nodes that are in hand, and `chooser` finds those nodes by a query. `values` reads what was typed, `new-path` makes
// what `set --create` does not find, and `json-patch` follows the operations of RFC 6902 on a `draft` of the document.
// An edit that is more likely a slip than meant throws a `Doubt`.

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
import { typedValue } from './values';

export type QueryEdit =
  | { verb: 'set'; value: TypedText; create?: boolean }
  | { verb: 'replace'; old: string; text: string }
  | { verb: 'delete'; force?: boolean }
  | { verb: 'rename'; name: string };

export interface Circumstances {
  /** Whether the text is only a placeholder, for a file that has no document yet. */
  isBlank?: boolean;
  /** Hears why the query may have matched nothing. */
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
  const made = reaches
    .filter(({ node }) => lacking.delete(node))
    .map((reach) => creating(source, reach, value(undefined), isBlank || reach.node.type === 'null'));
  return [...setting(found, value), ...made];
}

/** Undefined if the query matches nothing. */
export async function planEdit(
  source: Editable,
  chooser: Chooser,
  edit: QueryEdit,
  { isBlank = false, hint }: Circumstances,
  task: Task,
): Promise<Change[] | undefined> {
  if (edit.verb === 'set' && edit.create && chooser.canCreate)
    return creatingAll(source, chooser, edit.value, isBlank, task);
  // Of a plain path, the nearest one that exists says all there is to say, unless the file has several documents.
  const needsHints = !chooser.isPlainPath || source.hierarchy.isSeries;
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
