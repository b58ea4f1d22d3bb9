// Plans an edit: turns a user's request into a list of changes, which `src/change` then applies.
//
//   file     {"image": {"tag": "1.0"}}
//   request  set --create .image.pull Always
//   changes  insert "pull": "Always" into $.image
//
// chooser.ts finds the nodes that a query matches, and nodes.ts plans the edits of those nodes. values.ts reads the
// value that the user typed. new-path.ts builds the part of a path that `set --create` does not find. json-patch.ts
// plans an RFC 6902 patch, and elements.ts has what differs in XML. An edit that is probably a mistake throws a `Doubt`.

import type { Change } from '../../change/change';
import { madeString } from '../../change/made';
import type { Editable } from '../../change/source-text';
import type { TypedText } from '../../protocol/edit';
import { isMarkup } from '../../tree/elements';
import { originalsOf } from '../../tree/json-form';
import type { TreeNode } from '../../tree/node';
import { distinct, outermost } from '../../tree/node-map';
import { holdsSecretData, isSecret } from '../../tree/secrets';
import type { Task } from '../../tree/task';
import { guardingSecrets } from '../strings/secret-values';
import type { Chooser } from './chooser';
import { reachesAmongElements, renamingMarkup, textsOf } from './elements';
import { creating } from './new-path';
import { doubtEmptying, refusalAt, removing, renaming, setting } from './nodes';
import { replacingExactly, wouldGarbleSecret } from './replacing';
import { doubtNumberAmong, typedValue, type TypedValue } from './values';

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
  texts: Texts;
}

/**
 * Plans changes to some nodes of one text, which is a file's or that of a document in a string. `isDecoded` says that
 * the text comes from a Secret's base64.
 */
export type PlanIn = (text: Editable, nodes: TreeNode[], isDecoded: boolean) => Promise<Change[]> | Change[];

/** A file's text, and the texts of the documents in its strings. */
export interface Texts {
  /**
   * Plans each text that has some of the nodes. Returns the changes to the file's own text, and keeps the others. With
   * `areContainers`, a string that holds a document stands for the root of that document.
   */
  plan(nodes: TreeNode[], planIn: PlanIn, areContainers?: boolean): Promise<Change[]>;
}

/**
 * With `onlyData`, `--base64` encodes only the members of a Secret's `data`, and not the typed text as a whole. That
 * suits an object for the whole `data`, and a value in a decoded text, since that text is encoded again.
 */
function encoding(typed: TypedText, onlyData: boolean): TypedText {
  return onlyData && typed.as === 'base64' ? { ...typed, as: undefined, secrets: 'encode' } : typed;
}

function settingAll(given: TypedText, task: Task): PlanIn {
  return async (text, nodes, isDecoded) => {
    const typed = encoding(given, isDecoded || nodes.some(holdsSecretData));
    return guardingSecrets(setting(nodes, await typedValue(typed, text, task)), typed, text);
  };
}

async function creatingAll(
  source: Editable,
  chooser: Chooser,
  given: TypedText,
  { isBlank = false, texts }: Circumstances,
  task: Task,
): Promise<Change[] | undefined> {
  const reaches = (await chooser.reachesIn(source.hierarchy, task)).flatMap((it) => reachesAmongElements(source, it));
  if (reaches.length === 0) return undefined;
  const found = outermost(reaches.flatMap(({ node, missing }) => (missing.length === 0 ? node : [])));
  const lacking = new Set<TreeNode>(distinct(reaches.flatMap(({ node, missing }) => (missing.length > 0 ? node : []))));
  const changes = await texts.plan(found, settingAll(given, task));
  const values = new Map<Editable, TypedValue>();
  for (const reach of reaches.filter(({ node }) => lacking.delete(node))) {
    const create: PlanIn = async (text, [node], isDecoded) => {
      const isData = reach.missing.length === 1 && reach.missing[0] === 'data' && isSecret(node);
      const typed = encoding(given, isDecoded || isData);
      const value = (!isData && values.get(text)) || (await typedValue(typed, text, task));
      if (!isData) values.set(text, value);
      doubtNumberAmong(node, typed, text);
      const change = creating(text, { ...reach, node }, value(undefined), isBlank || node.type === 'null');
      return guardingSecrets([change], typed, text);
    };
    changes.push(...(await texts.plan([reach.node], create, true)));
  }
  return changes;
}

/** Returns the changes that carry out the edit in one file, or undefined if the query matches nothing. */
export async function planEdit(
  source: Editable,
  chooser: Chooser,
  edit: QueryEdit,
  circumstances: Circumstances,
  task: Task,
): Promise<Change[] | undefined> {
  const { hint, texts } = circumstances;
  if (edit.verb === 'set' && edit.create && chooser.canCreateIn(source.hierarchy))
    return creatingAll(source, chooser, edit.value, circumstances, task);
  // For a plain path, naming the nearest existing path is hint enough, unless the file has several documents.
  const needsHints = !chooser.isPlainPath || chooser.isXPathIn(source.hierarchy) || source.hierarchy.isSeries;
  const matches = await chooser.matchesIn(source.hierarchy, task.warningTo(needsHints ? hint : () => undefined));
  const nodes = matches.flatMap((node) => [...originalsOf(node)]);
  if (nodes.length === 0) return undefined;
  const takesElements = edit.verb === 'delete' || edit.verb === 'rename';
  const meansItsText = takesElements ? await chooser.textOnlyTestIn(source.hierarchy, task) : () => false;
  switch (edit.verb) {
    case 'set':
      return texts.plan(outermost(nodes), settingAll(edit.value, task));
    case 'replace': {
      const changes = replacingExactly(nodes.flatMap(textsOf), edit.old, edit.text);
      if (changes.length > 0) return changes;
      hint(`no string that the query matches holds ${JSON.stringify(edit.old)}`);
      if (nodes.some((node) => wouldGarbleSecret(node, edit.old)))
        hint("no part of a Secret's base64 is replaced; give the whole new value to set --base64");
      return undefined;
    }
    case 'delete':
      return texts.plan(outermost(nodes), (text, own) => {
        const gone = own.filter((node) => !meansItsText(node));
        if (!edit.force) doubtEmptying(text, gone);
        return [...removing(text, gone), ...setting(own.filter(meansItsText), () => madeString(''))];
      });
    case 'rename':
      return texts.plan(nodes, (text, own) => {
        const leaf = own.find(meansItsText);
        if (leaf) throw refusalAt(text, leaf, 'is matched by its text, which has no name; leave out /text()');
        return (isMarkup(own[0]) ? renamingMarkup : renaming)(text, own, edit.name);
      });
  }
}
