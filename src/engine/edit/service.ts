// Plans the edits of the sidebar and of Results. `changes.ts` says what each verb means, `pasted.ts` reads what was
// copied, and `aftermath.ts` tells where the nodes are afterwards. The plan is made on the tree that the service already
// holds, and the text that was read back to check it becomes the next tree, so an edit parses its file once.

import type { Change } from '../../change/change';
import type { Revision } from '../../change/revision';
import type { Editable } from '../../change/source-text';
import { descriptorOf } from '../../formats/registry';
import { Doubt } from '../../operations/edit/doubt';
import { refusalAt } from '../../operations/edit/nodes';
import { NameNeeded } from '../../operations/edit/placing';
import { replacedIn } from '../../operations/edit/replacing';
import { isOffered, isPlainString, literalOf, typedFormOf } from '../../operations/edit/values';
import { changedMeanwhile, type EditCalls, type Picked, type Replacement } from '../../protocol/edit';
import { kindOf } from '../../tree/capabilities';
import { isAttributeKey, isElement } from '../../tree/elements';
import { failure } from '../../tree/errors';
import type { Hierarchy } from '../../tree/hierarchy';
import type { TreeNode } from '../../tree/node';
import { distinct } from '../../tree/node-map';
import { lineageOf, pathOf } from '../../tree/path';
import { holdsSecretData, isSecretData } from '../../tree/secrets';
import type { Task } from '../../tree/task';
import { isCollectionType, isScalarType, type PlacedEdit } from '../../tree/types';
import { decodedStringOf, Unfolded } from '../../tree/unfolded';
import { echoesOf } from './edit';
import { revisionOver } from '../editable';
import { withAllKeysSorted } from '../format/sort-all-keys';
import { addressOf, stepTo } from '../inputs/addresses';
import { editsOfShown } from '../inputs/editor-text';
import type { HeldSource, SourceLookup } from '../inputs/held-source';
import { firstChildren } from '../sidebar/names';
import { changesThroughStrings, selectionInString } from '../strings/node-edits';
import { StringEdits } from '../strings/string-edits';
import { Aftermath, arrivalOf } from './aftermath';
import { firstValueIn } from './first-value';
import { matchesToEdit } from './matches';

const MOST_NAMES = 10_000;

/** Returns the current text as an editable revision, with the same nodes that `nodeAt` gives. */
async function revisionOfHeld(
  held: HeldSource,
  warn: (message: string) => void,
  task: Task,
): Promise<{ revision: Revision; text: Editable }> {
  await held.settle(task);
  const {
    editableFile: file,
    shown: { hierarchy },
  } = held;
  const revision = file && (await revisionOver(hierarchy, file, task, { verb: 'an edit', warn }));
  if (revision?.source) return { revision, text: revision.source };
  const cause = hierarchy.isTemplate ? 'a template cannot' : 'only a sound document of up to 50 MB can';
  throw failure('edit', `${cause} be edited in the tree`, hierarchy.name);
}

function editsInEditor(result: Revision, shown: string, name: string): PlacedEdit[] {
  const edits = editsOfShown(result, shown);
  if (edits) return edits;
  throw failure('changed', 'the editor shows other text than the tree, perhaps in another encoding', name);
}

export class EditService implements EditCalls {
  /** The value box calls `literalOf` at each key press, so the prepared text is kept here. */
  private readonly texts = new WeakMap<Hierarchy, Editable>();

  constructor(private readonly held: SourceLookup) {}

  facts: EditCalls['facts'] = async ({ source, address }, task) => {
    const node = await this.held(source).nodeAt(address, task);
    const children = isCollectionType(node.type) ? firstChildren(node, MOST_NAMES) : [];
    const scalars = children.filter(({ type }) => isScalarType(type) && type !== 'null');
    const isEncoded = isSecretData(node) && isScalarType(node.type);
    const isHidden = isEncoded && !decodedStringOf(node);
    return {
      isEncoded,
      holdsEncoded: holdsSecretData(node),
      type: isElement(node) ? 'element' : node.type,
      isString: isPlainString(node),
      text: isHidden ? undefined : typedFormOf(node),
      names: children.flatMap((it) => (node.type === 'object' || isAttributeKey(it.key()) ? String(it.key()) : [])),
      holdsStrings: isElement(node) || (scalars.length > 0 && scalars.every(isPlainString)),
    };
  };

  literalOf: EditCalls['literalOf'] = async ({ source, text }, task) => {
    const held = this.held(source);
    const { hierarchy } = held.shown;
    const editable = this.texts.get(hierarchy) ?? (await revisionOfHeld(held, () => undefined, task)).text;
    this.texts.set(hierarchy, editable);
    const node = await literalOf(text, editable, task);
    return node && isOffered(node, editable) ? { type: node.type, kind: kindOf(node) } : undefined;
  };

  replacements: EditCalls['replacements'] = async (request, task) =>
    (await this.nodesOf(request, task)).map((node): Replacement => {
      const { key, text } = replacedIn(node, request.searched, request.text);
      return {
        key: key === undefined ? undefined : [String(node.key()), key],
        text: text === undefined ? undefined : [node.text() ?? '', text],
      };
    });

  clip: EditCalls['clip'] = async (picked, task) => {
    const held = this.held(picked.source);
    if (held.editableFile) await held.settle(task);
    const { editableFile: file, shown } = held;
    return file && { file, addresses: (await this.nodesOf(picked, task)).map((it) => addressOf(it, shown.version)) };
  };

  planEdit: EditCalls['planEdit'] = async (request, task) => {
    const held = this.held(request.source);
    if (held.emptyFile && request.version === undefined && request.edit.verb === 'fill')
      return { edits: await firstValueIn(held.emptyFile, request.shown, request.edit, task) };
    const warnings: string[] = [];
    const { revision, text } = await revisionOfHeld(held, (warning) => warnings.push(warning), task);
    const nodes = await this.nodesOf(request, task);
    const { version, hierarchy } = held.shown;
    if (version !== request.version || hierarchy !== text.hierarchy) throw changedMeanwhile(text.name);
    if (request.edit.verb === 'sortAllKeys' && nodes.some((node) => node instanceof Unfolded))
      throw failure('edit', 'in a string, keys are sorted one object at a time; use Sort Keys', text.name);
    if (request.edit.verb === 'sortAllKeys' && held.editableFile)
      return {
        edits: editsInEditor(await withAllKeysSorted(held.editableFile, nodes, task), request.shown, text.name),
      };
    const strings = new StringEdits(text, task);
    let changes: Change[];
    try {
      changes = await changesThroughStrings(request.edit, nodes, {
        strings,
        version,
        task,
        nodeAt: (at) => held.nodeAt(at, task),
      });
    } catch (error) {
      if (error instanceof NameNeeded) return { needs: 'name' };
      if (!(error instanceof Doubt)) throw error;
      return { needs: 'consent', doubt: error.kind, effect: error.effect };
    }
    const echoes = echoesOf(text, changes, request.aliases ?? 'follow', task);
    if (echoes.length > 0 && request.aliases === undefined) {
      const places = echoes.flatMap((echo) => arrivalOf(echo)?.container ?? ('node' in echo ? echo.node : []));
      return { needs: 'aliases', places: distinct(places).length };
    }
    const all = [...changes, ...echoes];
    const result = await revision.apply(all, task);
    const edits = editsInEditor(result, request.shown, text.name);
    for (const warning of result.warnings) task.warn(warning);
    const after = result.source;
    // A file that is left with one document has another root.
    if (!after || after === text || after.hierarchy.isSeries !== hierarchy.isSeries) return { edits };
    if (held.shown.hierarchy !== hierarchy) throw changedMeanwhile(text.name);
    const aftermath = new Aftermath(all);
    // To the file, an edit inside a string replaces that string, which says nothing of where the inner nodes went.
    const isInString = strings.firstRevised !== undefined;
    held.foresight = {
      utf8: after.encoding.utf8,
      hierarchy: descriptorOf(hierarchy.format)?.isCostly ? after.hierarchy : undefined,
      warnings,
      transition:
        echoes.length === 0 && !isInString && request.aliases !== 'detach' && !text.orderRule
          ? aftermath.transition
          : undefined,
    };
    if (isInString) return { edits, selected: selectionInString(request.edit, strings) };
    const isSorted = request.edit.verb === 'sortKeys';
    const subject = isSorted ? aftermath.laterOf(nodes[0], after.hierarchy) : aftermath.subjectIn(after.hierarchy);
    // Add Child replaces a null with a container, which holds the new child.
    const selected = request.edit.verb === 'addChild' && all[0].kind === 'set' ? subject?.childAt(0) : subject;
    const hasStayed =
      all[0].kind === 'move' &&
      selected &&
      pathOf(selected) === pathOf(all[0].node) &&
      selected.index === all[0].node.index;
    if (text.orderRule && hasStayed && !isSorted)
      throw refusalAt(text, nodes[0], `cannot go there, as ${text.orderRule}`);
    return { edits, selected: selected && lineageOf(selected).map(stepTo) };
  };

  matchesToEdit: EditCalls['matchesToEdit'] = (question, task) =>
    this.held(question.source).search(question.address, task, (top, reading) =>
      matchesToEdit(top, question, reading, task),
    );

  private nodesOf({ source, addresses }: Picked, task: Task): Promise<TreeNode[]> {
    return Promise.all(addresses.map((address) => this.held(source).nodeAt(address, task)));
  }
}
