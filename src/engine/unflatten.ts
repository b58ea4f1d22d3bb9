import type { Editable } from '../change/source-text';
import { openJson } from '../formats/json/json-source';
import type { Output } from '../operations/output/output';
import { show } from '../operations/show/show';
import { DraftNode, type Draft } from '../operations/unflatten/draft';
import { plainScalar, readFlatLine } from '../operations/unflatten/flat-line';
import { changesForXPaths } from '../operations/unflatten/element-changes';
import { changesForList } from '../operations/unflatten/list-changes';
import { Rebuilder, type Contradiction } from '../operations/unflatten/rebuilder';
import { descriptorOf } from '../formats/registry';
import type { AppliedList, TextCalls } from '../protocol/texts';
import { memoryBytes, readRange, type Bytes } from '../text/bytes';
import { linesOf } from '../text/lines';
import { extentOf } from '../tree/capabilities';
import { isMarkup } from '../tree/elements';
import { failure, TreewiseError, type Place } from '../tree/errors';
import { verify } from '../tree/hierarchy';
import type { TreeNode } from '../tree/node';
import type { Task } from '../tree/task';
import { shortenedInTheMiddle } from '../tree/wording';
import { editText } from './edit/edit';
import { openRevision, type TextInput } from './editable';
import { editsOfShown, textInputOf } from './inputs/editor-text';
import { fileInput } from './inputs/identity/snapshot';
import { plainTextOf } from './open';

const HEAD = 64 * 1024;

function contradictionIn(name: string, placeOf: (origin: number) => Place): Contradiction {
  return (origin, earlier) =>
    failure('syntax', `this contradicts line ${placeOf(earlier).line}`, name, placeOf(origin));
}

/** One JSON value that starts at `place` in a line. */
async function valueAt(json: string, name: string, place: Place, task: Task): Promise<TreeNode> {
  try {
    const source = await openJson(name, memoryBytes(Buffer.from(json)), task);
    if (source.isSeries) throw failure('syntax', 'more follows the value');
    await verify(source, task);
    return source.root();
  } catch (error) {
    if (!(error instanceof TreewiseError) || error.problem.code === 'cancelled') throw error;
    const { code, cause, place: inner } = error.problem;
    const column = place.column + (inner?.column ?? 1) - 1;
    const worded = code === 'empty' ? 'expected a value after =' : cause.replace('the file', 'the line');
    throw failure(code === 'limit' ? code : 'syntax', worded, name, { line: place.line, column });
  }
}

async function fromLines(name: string, bytes: Bytes, task: Task): Promise<Rebuilder> {
  const rebuilder = new Rebuilder(contradictionIn(name, (line) => ({ line, column: 1 })));
  let [line, passed] = [0, 0];
  for (const text of linesOf(bytes, name)) {
    line++;
    passed += text.length + 1;
    const pause = line % 64 === 0 && task.breathe(passed / bytes.size);
    if (pause) await pause;
    if (text.trim() === '') continue;
    const read = readFlatLine(text);
    if ('cause' in read) throw failure('syntax', read.cause, name, { line, column: read.at + 1 });
    if (read.valueStart === undefined) {
      rebuilder.addPath(read.keys, line);
      continue;
    }
    const json = text.slice(read.valueStart);
    const scalar = plainScalar(json);
    if (scalar) rebuilder.addLeaf(read.keys, scalar.type, scalar.text, line);
    else
      await rebuilder.addValue(
        read.keys,
        await valueAt(json, name, { line, column: read.valueStart + 1 }, task),
        line,
        task,
      );
  }
  return rebuilder;
}

async function fromFlatObject(name: string, bytes: Bytes, task: Task): Promise<Rebuilder> {
  const source = await openJson(name, bytes, task, { warn: task.warn });
  const placeOf = (offset: number): Place => source.locator?.placeOf(offset) ?? { line: 1, column: 1 };
  await verify(source, task);
  if (source.isSeries) {
    throw failure('syntax', 'expected one flat object; give flatten --format lines or json', name, placeOf(0));
  }
  const rebuilder = new Rebuilder(contradictionIn(name, placeOf));
  for (const member of source.root().children()) {
    const [path, origin] = [String(member.key()), extentOf(member)?.entryStart ?? 0];
    const read = readFlatLine(path);
    if ('cause' in read || read.valueStart !== undefined) {
      const key = JSON.stringify(shortenedInTheMiddle(path, 100));
      throw failure('syntax', `the key ${key} is not a path such as $.a[0]`, name, placeOf(origin));
    }
    await rebuilder.addValue(read.keys, member, origin, task);
  }
  return rebuilder;
}

/** Reads what flatten or find printed as `lines` or `json`. */
async function readList(input: TextInput, task: Task): Promise<Draft> {
  const bytes = await plainTextOf(input, task);
  try {
    const isObject = /^\s*\{/.test(readRange(bytes, 0, HEAD).toString());
    const root = (await (isObject ? fromFlatObject : fromLines)(input.name, bytes, task)).root();
    if (root) return root;
    throw failure('empty', 'the input is empty, or has only paths without values', input.name);
  } finally {
    bytes.close?.();
  }
}

/** Reads a list that was flattened from XML, as `lines` or `json`, and returns the text of each XPath. */
async function readXPaths(input: TextInput, task: Task): Promise<Map<string, string>> {
  const [{ name }, values, bytes] = [input, new Map<string, string>(), await plainTextOf(input, task)];
  const add = (path: string, value: TreeNode, place?: Place): void => {
    if (value.text() === undefined) throw failure('syntax', 'a value in XML must be text', name, place);
    if (values.has(path))
      throw failure('syntax', `${shortenedInTheMiddle(path, 200)} is in the list twice`, name, place);
    values.set(path, value.text() ?? '');
  };
  try {
    const text = readRange(bytes).toString();
    const isObject = /^\s*\{/.test(text);
    if (isObject)
      for (const member of (await valueAt(text, name, { line: 1, column: 1 }, task)).children())
        add(String(member.key()), member);
    for (const [index, line] of (isObject ? [] : text.split('\n')).entries()) {
      const [start = '', path = '', equals = ''] = /^\s*(\/[^\s=]*)\s*(=|$)/.exec(line) ?? [];
      const place = { line: index + 1, column: start.length + 1 };
      if (equals) add(path, await valueAt(line.slice(start.length), name, place, task), place);
      else if (!start && line.trim()) throw failure('syntax', 'expected a line such as /a/b = "text"', name, place);
    }
  } finally {
    bytes.close?.();
  }
  if (values.size === 0) throw failure('empty', 'the input is empty, or has only paths without values', name);
  return values;
}

/** Rebuilds a document from a list. Nothing is written after an error. */
export async function unflatten(
  input: TextInput,
  format: 'json' | 'yaml',
  out: Output,
  task: Task,
  isSeries = false,
): Promise<void> {
  const root: TreeNode = new DraftNode(await readList(input, task));
  const { documentSeparator } = descriptorOf(format);
  const isSeveral = isSeries && documentSeparator && root.type === 'array' && root.hasChildren();
  for (const document of isSeveral ? root.children() : [root]) {
    if (document.index > 0) out.write(documentSeparator ?? '');
    await show(document, 'json', { format }, out, task);
  }
}

/** The edits that give a file the values of a list that was flattened from it. */
export const applyList: TextCalls['applyList'] = async ({ list, file, keys, shown }, task) => {
  const first = await openRevision(textInputOf(file), task, { verb: 'an edit' });
  const [source, input] = [first.source as Editable, fileInput(list)];
  const root = source.hierarchy.root();
  const { changes, renumbers } = isMarkup(root)
    ? changesForXPaths(
        keys.reduce((node, index) => node.childAt(Number(index)) as TreeNode, root),
        await readXPaths(input, task),
        input.name,
      )
    : await changesForList(source, keys, await readList(input, task), task);
  // A list has lines of its own for each alias, so an alias keeps its value when only the anchor's line is edited.
  const { revision } = await editText(first, [() => Promise.resolve(changes)], 'detach', task);
  const edits = editsOfShown(revision, shown);
  if (!edits)
    throw failure('changed', 'the editor shows other text than was listed, perhaps in another encoding', file.name);
  const counts: AppliedList['counts'] = {};
  for (const { kind } of changes) counts[kind] = (counts[kind] ?? 0) + 1;
  return { edits, counts, renumbers };
};
