import { failure, problemOf, TreewiseError } from '../../tree/errors';
import type { TreeNode } from '../../tree/node';
import { shortened } from '../../tree/wording';

const ITEMS_SAMPLED = 20;
const KEYS_SAMPLED = 200;

export interface Columns {
  id: string;
  parent: string;
  label?: string;
}

// Each list starts with the likeliest name, and is compared with the result of `squashed`.
const PARENT_NAMES = [
  /^(parentid|idparent)$/,
  /^parent$/,
  /^idparent|^id.+parent$|parent.*id$/,
  /^ppid$/,
  /^pid$/,
  /^parent(key|code|no|number|ref)$/,
  /^(reportsto|managerid|supervisorid)$/,
];
const LABEL_NAMES = [/^name$/, /^title$/, /^label$/, /^(display|full)name$/, /^(text|caption)$/, /(name|title|label)$/];

/** `Parent ID`, `parent_id` and `ParentId` are all `parentid`. */
function squashed(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

function likeliest(names: string[], patterns: RegExp[]): string | undefined {
  for (const pattern of patterns) {
    const found = names.find((name) => pattern.test(squashed(name)));
    if (found !== undefined) return found;
  }
  return undefined;
}

/** Finds the name that a person means, even if they typed it in another case or spacing. */
export function nameMeant(names: string[], wanted: string): string | undefined {
  return names.includes(wanted) ? wanted : names.find((name) => squashed(name) === (squashed(wanted) || wanted));
}

function detectId(names: string[], parent = ''): string | undefined {
  // `idParentGenre` points at `idGenre`, `parent_code` at `code`, and `ppid` at `pid`.
  const pointedAt = squashed(parent).replace(/parent|^p(?=p?id$)/, '');
  const exact = nameMeant(names, pointedAt || 'id') ?? nameMeant(names, 'id');
  if (exact !== undefined) return exact;
  const withIdWord = names.filter((name) => /^id | id$/i.test(name.replace(/[\W_]+|(?<=[a-z])(?=[A-Z])/g, ' ')));
  if (withIdWord.length === 1) return withIdWord[0];
  return likeliest(names.slice(0, 1), [/^id|id$/]);
}

/** Returns the id, parent and label columns that the user named, or that can be detected. */
export function findColumns(names: string[], named: Partial<Columns>): Partial<Columns> {
  const pick = (role: keyof Columns, detect: () => string | undefined): string | undefined =>
    named[role] === undefined ? detect() : nameMeant(names, named[role]);
  const without = (taken: string | undefined): string[] => names.filter((name) => name !== taken);
  const namedId = pick('id', () => undefined);
  const parent = pick('parent', () => likeliest(without(namedId), PARENT_NAMES));
  const id = pick('id', () => detectId(without(parent), parent));
  const ownNames = without(parent).filter((name) => !squashed(name).startsWith('parent'));
  return { id, parent, label: pick('label', () => likeliest(ownNames, LABEL_NAMES)) };
}

export function fits(names: string[], named: Partial<Columns>): boolean {
  const { id, parent } = findColumns(names, named);
  return id !== undefined && parent !== undefined;
}

/** An error that the editor can turn into a question. */
export function question(
  option: 'id' | 'parent' | 'table',
  cause: string,
  choices: string[],
  file: string,
): TreewiseError {
  return new TreewiseError({ code: 'column', cause: withChoices(cause, choices), file, ask: { option, choices } });
}

function withChoices(cause: string, choices: string[]): string {
  return choices.length > 0 ? `${cause} (${shortened(choices.join(', '), 300)})` : cause;
}

export interface ColumnOptions extends Partial<Columns> {
  /** Reads the rows as a plain array of records, which needs no id and no parent. */
  flat?: boolean;
}

/** Finds the id and parent columns of a file of rows. Returns undefined if the file is to be read as plain records. */
export function columnsUnlessFlat(names: string[], options: ColumnOptions, file: string): Columns | undefined {
  if (options.flat) return undefined;
  try {
    return requireColumns(names, options, file);
  } catch (error) {
    const problem = problemOf(error);
    if ((options.id ?? options.parent ?? options.label) !== undefined) throw error;
    throw new TreewiseError({ ...problem, cause: `${problem.cause}; or read the rows as a plain list with --flat` });
  }
}

export function requireColumns(names: string[], named: Partial<Columns>, file: string): Columns {
  const { id, parent, label } = findColumns(names, named);
  const missing = (role: keyof Columns): string =>
    named[role] === undefined
      ? `no ${role} column was detected; name one with --${role}`
      : `there is no column ${JSON.stringify(named[role])}; name another with --${role}`;
  if (id === undefined) {
    const alsoParent = parent === undefined && named.parent === undefined ? ', and the parent with --parent' : '';
    throw question('id', missing('id') + alsoParent, names, file);
  }
  const others = names.filter((name) => name !== id);
  if (parent === undefined) throw question('parent', missing('parent'), others, file);
  if (label === undefined && named.label !== undefined) {
    throw failure('column', withChoices(missing('label'), names), file);
  }
  return { id, parent, label };
}

/** Whether an array holds records with an id and a parent, going by its first few items. */
export function looksLikeRows(array: TreeNode, named: Partial<Columns> = {}): boolean {
  if (!array.isIndexed) return false;
  const names = new Set<string>();
  for (const item of array.children()) {
    if (item.type !== 'object') return false;
    for (const column of item.children()) {
      names.add(String(column.key()));
      if (column.index === KEYS_SAMPLED) break;
    }
    if (fits([...names], named)) return true;
    if (item.index === ITEMS_SAMPLED) break;
  }
  return false;
}
