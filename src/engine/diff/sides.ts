import { Revision } from '../../change/revision';
import type { Editable } from '../../change/source-text';
import { descriptorOf } from '../../formats/registry';
import { Compared, type Mask, type Side } from '../../operations/diff/compared';
import { Differ } from '../../operations/diff/diff';
import type { Difference } from '../../operations/diff/difference';
import { sourceInString } from '../../operations/diff/in-strings';
import { checkKey } from '../../operations/identity/items';
import { Codec } from '../../operations/strings/codec';
import { entered, enteredUnlessSecret } from '../../operations/strings/entering';
import { unfoldedRoot } from '../../operations/strings/view';
import type { DiffOptions } from '../../protocol/diff-options';
import { Nested, nestedView, withNestedNames } from '../../tree/dotted-names';
import { isMarkup } from '../../tree/elements';
import { failure, problemOf, TreewiseError } from '../../tree/errors';
import type { Format, Hierarchy } from '../../tree/hierarchy';
import { jsonFormOf } from '../../tree/json-form';
import { locate, type Enter } from '../../tree/locate';
import type { TreeNode } from '../../tree/node';
import { lineageOf, rootOf } from '../../tree/path';
import { run } from '../../tree/routine';
import type { Task } from '../../tree/task';
import { Unfolded } from '../../tree/unfolded';
import { openWhole, refuseToWrite, type TextInput, type WholeFile } from '../editable';
import { openIfTable, pairIfTables } from './tables';

export interface FileSide extends Side {
  file: WholeFile;
  hierarchy: Hierarchy;
}

export interface TextSide extends FileSide {
  revision: Revision;
  source: Editable;
}

export type FileSides = [left: FileSide, right: FileSide];

export function isFiltered({ only, ignore = [] }: DiffOptions): boolean {
  return only !== undefined || ignore.length > 0;
}

export async function maskFor(
  top: TreeNode,
  format: Format,
  options: DiffOptions,
  task: Task,
): Promise<Mask | undefined> {
  if (!options.ignore?.length) return undefined;
  const root = format === 'folder' || isMarkup(top) ? top : await unfoldedRoot(top, { embedded: options.embedded });
  return (await import('../../operations/diff/ignoring')).maskOf(root, format, options.ignore, task);
}

function hierarchyOf(file: WholeFile): Hierarchy {
  const hierarchy = file instanceof Revision ? file.source?.hierarchy : file;
  if (hierarchy) return hierarchy;
  throw failure('empty', 'the file is empty', (file as Revision).first.source?.name);
}

async function topOf(hierarchy: Hierarchy, at: string | undefined, enter: Enter, task: Task): Promise<TreeNode> {
  if (at === undefined) return hierarchy.root();
  const root = hierarchy.root();
  // In a .properties file, `$.server` means all the names that start with `server.`.
  return locate(hierarchy.format === 'properties' ? nestedView(root) : root, at, task)
    .catch(() => locate(root, at, task, enter))
    .catch((error: unknown) => {
      throw new TreewiseError({ ...problemOf(error), file: hierarchy.name });
    });
}

function holdsSeveralDocuments({ format }: Hierarchy): boolean {
  return descriptorOf(format)?.documentSeparator !== undefined;
}

function sideOf(file: WholeFile, node: TreeNode, mask: Mask | undefined): FileSide {
  const hierarchy = hierarchyOf(file);
  const ownMask = lineageOf(node).reduce((above, step) => above?.of(step), mask);
  const text = file instanceof Revision ? file.source : undefined;
  const top = new Compared(node, node instanceof Unfolded ? sourceInString(text) : text, ownMask);
  const hasDocuments = !node.parent && hierarchy.isSeries === true && holdsSeveralDocuments(hierarchy);
  return { file, hierarchy, top, hasDocuments };
}

/** Returns a side for each of any number of files. `masks` are for files whose folders have been searched already. */
export async function allSidesOf(
  files: WholeFile[],
  options: DiffOptions & { asValues?: boolean; showSecrets?: boolean },
  task: Task,
  masks?: (Mask | undefined)[],
): Promise<FileSide[]> {
  const tops: TreeNode[] = [];
  const enter: Enter = options.showSecrets ? entered : (string) => enteredUnlessSecret(string, '--show-secrets');
  const codec = options.embedded ? await Codec.load() : undefined;
  for (const [index, file] of files.entries()) {
    tops.push(await topOf(hierarchyOf(file), index === 0 ? options.leftAt : options.rightAt, enter, task));
  }
  // A string's document can be compared with a file, or with any other object or array.
  if (codec && tops.some(({ type }) => type !== 'string'))
    for (const [index, top] of tops.entries()) tops[index] = codec.entered(top, options.showSecrets === true) ?? top;
  // XML is compared as elements only with other XML. Otherwise its JSON form is compared.
  const nodes = options.asValues || !tops.every(isMarkup) ? withNestedNames(tops.map(jsonFormOf)) : tops;
  const sides: FileSide[] = [];
  for (const [index, file] of files.entries()) {
    const root = rootOf(nodes[index]);
    const { format } = hierarchyOf(file);
    // A folder's mask names elements, so it does not fit their JSON form.
    const isForm = root instanceof Nested || (descriptorOf(format)?.hasElements && !isMarkup(root));
    const mask = masks && !isForm ? masks[index] : await maskFor(root, format, options, task);
    sides.push({ ...sideOf(file, nodes[index], mask), codec });
  }
  // `show` writes several documents as an array in JSON, so such an array is compared as documents.
  const holdsAsArray = ({ hierarchy, top }: FileSide): boolean =>
    !holdsSeveralDocuments(hierarchy) && top.type === 'array';
  if (sides.some((side) => side.hasDocuments)) for (const side of sides) side.hasDocuments ||= holdsAsArray(side);
  return sides;
}

export async function sidesOf(...args: Parameters<typeof allSidesOf>): Promise<FileSides> {
  const [left, right] = await allSidesOf(...args);
  return [left, right];
}

/** Returns the side with its text, or throws if its format cannot be written. `purpose` goes into that error. */
export function withText(side: FileSide, purpose: string): TextSide {
  const { file, hierarchy } = side;
  if (file instanceof Revision && file.source) return { ...side, revision: file, source: file.source };
  return refuseToWrite(descriptorOf(hierarchy.format) ? 'gzip' : 'a table', hierarchy.name, purpose);
}

export async function openBoth(inputs: TextInput[], task: Task): Promise<WholeFile[]> {
  const reading = { verb: 'diff', warn: task.warn };
  const open = async (input: TextInput, other: TextInput): Promise<WholeFile> =>
    (await openIfTable(input, other, task)) ?? openWhole(input, task, reading);
  return [await open(inputs[0], inputs[1]), await open(inputs[1], inputs[0])];
}

export async function openSides(inputs: TextInput[], options: DiffOptions, task: Task): Promise<FileSides> {
  const sides = await sidesOf(await openBoth(inputs, task), options, task);
  if (await pairIfTables(sides, options, task)) return sides;
  await checkKey(
    options.key,
    sides.map(({ top }) => top.node),
    task,
  );
  return sides;
}

export async function differencesOf(sides: FileSides, options: DiffOptions, task: Task): Promise<Difference[]> {
  const differences: Difference[] = [];
  await run(new Differ(options, (difference) => void differences.push(difference)).sides(...sides), task);
  return differences;
}
