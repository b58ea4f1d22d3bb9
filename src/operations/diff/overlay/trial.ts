import type { Fragment, Written } from '../../../change/fragment';
import { patched, PatchBuilder } from '../../../change/patch';
import { isReadAlike } from '../../../change/spelling';
import { isSame } from '../../../align/equality';
import { problemOf } from '../../../tree/errors';
import type { Routine } from '../../../tree/routine';
import { Planner } from '../../merge/planner';
import type { Rules } from '../../merge/rules';

/** Returns whether the routine ends without a merge error. It runs on its own stack, so the error can be caught. */
function* isAccepted(routine: Routine): Routine<boolean> {
  try {
    for (const stack = [routine]; stack.length > 0; yield) {
      const step = stack[stack.length - 1].next();
      if (step.done) stack.pop();
      else if (step.value) stack.push(step.value);
    }
    return true;
  } catch (error) {
    if (problemOf(error).code !== 'merge') throw error;
    return false;
  }
}

/** Whether merging a part of an overlay into `left` gives the value of `right`. It writes no text. */
export function* leadsTo(right: Written, left: Written, overlay: Fragment, rules: Rules): Routine<boolean> {
  const planner = new Planner(rules);
  if (!left.source || !(yield* isAccepted(planner.values(left, overlay, undefined)))) return false;
  const builder = new PatchBuilder(left.source, left.node.depth, (patch, _, value) => void (patch.replacement = value));
  const patch = (yield* builder.build(planner.plan.steps.map(({ change }) => change))).children?.get(left.node.index);
  return (
    !patch?.isRemoved && (yield* isSame<Fragment, Fragment>(patched(left, patch), right, { isAlike: isReadAlike }))
  );
}
