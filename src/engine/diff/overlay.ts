import type { Change } from '../../change/change';
import type { Fragment } from '../../change/fragment';
import { madeObject } from '../../change/made';
import type { Revision } from '../../change/revision';
import { applyInTurns } from '../../change/turns';
import { descriptorOf } from '../../formats/registry';
import { documentsOf } from '../../operations/diff/compared';
import { shownOf } from '../../operations/diff/difference';
import { Directives } from '../../operations/diff/overlay/directives';
import { overlayDocuments } from '../../operations/diff/overlay/documents';
import { OverlayBuilder } from '../../operations/diff/overlay/overlay';
import { planMerge } from '../../operations/merge/merge';
import { rulesOf } from '../../operations/merge/rules';
import type { Output } from '../../operations/output/output';
import type { DiffOptions, DiffOutputOptions } from '../../protocol/diff-options';
import { Nested } from '../../tree/dotted-names';
import { failure, problemOf } from '../../tree/errors';
import type { TreeNode } from '../../tree/node';
import { pathOf } from '../../tree/path';
import { run } from '../../tree/routine';
import type { Task } from '../../tree/task';
import { shortenedInTheMiddle } from '../../tree/wording';
import { openRevision } from '../editable';
import { copiedTo } from './copying';
import { differencesOf, isFiltered, sidesOf, withText, type FileSides, type TextSide } from './sides';

type Request = DiffOptions & DiffOutputOptions;

function cannotSay(node: TreeNode, why: string, { preset }: Request, file: string): Error {
  const overlay = preset ? `an overlay for the preset ${preset}` : 'an overlay';
  const path = shortenedInTheMiddle(pathOf(node), 200);
  return failure('merge', `${overlay} cannot say what happens at ${path}: ${why}`, file);
}

/** Writes the documents in the right file's format, by splicing them into a placeholder file of the same name. */
async function written(documents: Fragment[], { source }: TextSide, task: Task): Promise<Revision> {
  const { name: as, placeholder = 'null' } = descriptorOf(source.hierarchy.format) ?? {};
  const content = Buffer.from(placeholder + source.eol);
  const blank = await openRevision({ name: source.name, content, as }, task, { verb: 'diff' });
  const node = blank.source?.hierarchy.root() as TreeNode;
  const changes = documents.map((value, index): Change => {
    return index === 0 ? { kind: 'set', node, value } : { kind: 'insert', at: { container: undefined }, value };
  });
  return blank.apply(changes, task);
}

/** Merges the overlay for real, and throws unless that gives the wanted value. */
async function check(
  overlay: Revision | undefined,
  [left, wanted]: TextSide[],
  request: Request,
  task: Task,
): Promise<void> {
  const { preset, key, leftAt } = request;
  const { name } = wanted.source;
  let merged = left.revision;
  try {
    const plan =
      overlay?.source && (await planMerge(left.source, overlay.source, { preset, key, baseAt: leftAt }, task));
    merged = await applyInTurns(merged, plan?.steps.map(({ change }) => change) ?? [], task);
  } catch (error) {
    const { code, cause } = problemOf(error);
    throw code === 'merge' ? cannotSay(wanted.top.node, `merge would refuse it, as ${cause}`, request, name) : error;
  }
  const [result] = await sidesOf([merged], { leftAt }, task);
  const [missed] = await differencesOf([result, wanted], { key }, task);
  if (!missed) return;
  const why = {
    added: missed.right?.type === 'null' ? 'a null there would remove the key' : 'merging would not add it',
    removed: 'merging would not remove it',
    changed: 'merging would give another value',
    moved: 'merging would not move it, though order can be ignored',
  }[missed.change];
  throw cannotSay(shownOf(missed).node, why, request, name);
}

/** Resolves to whether the sides differ. Nothing is written unless the overlay has passed its check. */
export async function writeOverlay(sides: FileSides, request: Request, out: Output, task: Task): Promise<boolean> {
  const [left, right] = sides.map((side) => withText(side, 'an overlay'));
  const xml = sides.find(({ hierarchy }) => descriptorOf(hierarchy.format)?.hasElements);
  if (xml) throw failure('format', 'there is no overlay for XML, which cannot say what to remove', xml.hierarchy.name);
  const nested = sides.find(({ top }) => top.node instanceof Nested);
  if (nested)
    throw failure(
      'usage',
      'an overlay of a .properties file needs a second one, and takes both whole',
      nested.hierarchy.name,
    );
  const { preset, key, leftAt, rightAt } = request;
  const differences = await differencesOf(sides, request, task);
  if (descriptorOf(right.hierarchy.format)?.family === 'settings' && differences.some((it) => !it.right)) {
    const cause = 'a settings file cannot say that a setting is removed; add --only added,changed';
    throw failure('merge', cause, right.hierarchy.name);
  }
  const canHoldTags = descriptorOf(right.source.hierarchy.format)?.hasTags === true;
  if (differences.length === 0) {
    // An empty overlay changes nothing, but other tools want a JSON value.
    if (!canHoldTags && left.top.type === 'object') out.write((await written([madeObject([])], right, task)).text);
    return false;
  }
  // If some differences are left out, the overlay's goal is the left file with only the other differences made.
  const isPartial = isFiltered(request) || request.ignoreOrder === true;
  const goal = isPartial ? await copiedTo('left', sides, differences, request, task) : right.revision;
  const [[base], [wanted]] = [
    await sidesOf([left.revision], { leftAt }, task),
    await sidesOf([goal], { leftAt: isPartial ? leftAt : rightAt }, task),
  ];
  const rules = rulesOf({ preset, key });
  const builder = new OverlayBuilder(rules, new Directives(preset, rules.orders.deletesNulls, canHoldTags));
  const documents = await run(
    overlayDocuments(builder, [documentsOf(base), documentsOf(wanted)], preset === 'kubernetes'),
    task,
  );
  if (documents.length > 1 && !right.source.holdsSeveralDocuments) {
    throw cannotSay(right.top.node, 'it would take several documents', request, right.source.name);
  }
  const overlay = documents.length > 0 ? await written(documents, right, task) : undefined;
  await check(overlay, [withText(base, 'an overlay'), withText(wanted, 'an overlay')], request, task);
  for (const warning of overlay?.warnings ?? []) task.warn(warning);
  out.write(overlay?.text ?? '');
  return true;
}
