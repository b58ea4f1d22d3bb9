// Plans an overlay merge: turns a base and an overlay into a `Plan` of changes, which `src/change` then applies.
//
// documents.ts pairs the documents of the two files, and planner.ts goes down each pair. It leaves arrays to arrays.ts,
// XML to elements.ts, and values that cannot be merged to conflicts.ts. orders.ts reads the overlay's explicit instructions, such as
// `$patch: delete`. A preset's `Dialect` says where one tool departs from the usual rules.

import { Written } from '../../change/fragment';
import type { Editable } from '../../change/source-text';
import type { MergeOptions } from '../../protocol/merge-options';
import { isMarkup } from '../../tree/elements';
import { problemOf, TreewiseError } from '../../tree/errors';
import { locate } from '../../tree/locate';
import type { TreeNode } from '../../tree/node';
import { run } from '../../tree/routine';
import type { Task } from '../../tree/task';
import { planDocuments, refuseBareScalar, refuseJsonPatch } from './documents';
import { refuseOtherMarkup } from './elements';
import type { Plan } from './plan';
import { Planner } from './planner';
import { rulesOf } from './rules';
import { withNestedSides } from './settings';

/** Returns the subtree that a path names. Returns undefined if there is no path, or it names the list of documents. */
async function subtreeOf(source: Editable, path: string | undefined, task: Task): Promise<Written[] | undefined> {
  if (path === undefined) return undefined;
  const node = await locate(source.hierarchy.root(), path, task).catch((error: unknown) => {
    throw new TreewiseError({ ...problemOf(error), file: source.name });
  });
  return node.depth < source.documents()[0].node.depth ? undefined : [new Written(node, source)];
}

/** Plans the merge of one overlay. Overlay nodes for which `isLeftOut` is true are dropped from any new value. */
export async function planMerge(
  base: Editable,
  overlay: Editable,
  options: MergeOptions,
  task: Task,
  isLeftOut?: (node: TreeNode) => boolean,
): Promise<Plan> {
  const planner = new Planner(rulesOf(options, isLeftOut));
  const baseTop = await subtreeOf(base, options.baseAt, task);
  const overlayTop = await subtreeOf(overlay, options.overlayAt, task);
  const [bases, overlays] = withNestedSides(baseTop ?? base.documents(), overlayTop ?? overlay.documents());
  refuseOtherMarkup(bases[0], overlays[0]);
  refuseJsonPatch(bases, overlays);
  if ((baseTop ?? overlayTop ?? isMarkup(bases[0].node)) && bases.length === 1 && overlays.length === 1) {
    if (!bases[0].node.parent && !isMarkup(bases[0].node)) refuseBareScalar(bases[0], overlays[0], planner);
    await run(planner.values(bases[0], overlays[0], undefined), task);
  } else {
    await run(planDocuments(planner, bases, overlays, base.holdsSeveralDocuments && !baseTop), task);
  }
  return planner.plan;
}
