import type { Fragment, Written } from '../../change/fragment';
import { isReadAlike, isSpelledOtherwise, typedLike } from '../../change/spelling';
import { firstDifference, isAlike, isSame } from '../../align/equality';
import { Fingerprints } from '../../align/fingerprints';
import { extentOf } from '../../tree/capabilities';
import type { Routine } from '../../tree/routine';
import { isCollectionType } from '../../tree/types';
import { counted, shortened } from '../../tree/wording';
import type { Plan } from './plan';
import type { Rules } from './rules';

/** A difference deeper than this is remembered. Otherwise every array on the way down would search for it again. */
const LONG_TRAIL = 8;
const MOST_SPELLINGS_NAMED = 100;

function idOf(base: Written, overlay: Fragment): string {
  return `${base.node.depth} ${extentOf(base.node)?.start} ${overlay.origin && extentOf(overlay.origin.node)?.start}`;
}

function spellingOf(value: Fragment): string {
  return shortened(value.spelling('value') ?? (value.type === 'string' ? `"${value.text}"` : (value.text ?? '')), 60);
}

/** Counts the entries of the base's collection that are missing from the value that replaces it. */
function* countLost(base: Written, value: Fragment): Routine<number> {
  if (base.type === 'object') {
    const kept = value.type === 'object' ? value.members() : undefined;
    return [...base.members().keys()].filter((name) => !kept?.has(name)).length;
  }
  if (value.type !== 'array') return base.node.childCount();
  const prints = new Fingerprints();
  const kept = new Set(yield* prints.of(value.items()));
  let lost = 0;
  for (const item of base.items()) if (!kept.has(yield* prints.lookUp(item))) lost++;
  return lost;
}

/** Decides between two values that cannot be merged, and warns whenever something is lost or ignored. */
export class Conflicts {
  private readonly knownUnequal = new Set<string>();
  private respellings = 0;

  constructor(
    private readonly plan: Plan,
    private readonly rules: Rules,
  ) {}

  /**
   * Whether the values are equal. If so, warns of each scalar that the overlay spells differently, as the base's stays.
   */
  *areEqual(base: Written, overlay: Fragment): Routine<boolean> {
    if (this.knownUnequal.size > 0 && base.type === 'array' && this.knownUnequal.has(idOf(base, overlay))) return false;
    const respelled: [Written, Fragment][] = [];
    const noting = (ours: Written, theirs: Fragment): boolean => {
      if (!isReadAlike(ours, theirs)) return false;
      if (respelled.length <= MOST_SPELLINGS_NAMED && isSpelledOtherwise(ours, theirs)) respelled.push([ours, theirs]);
      return true;
    };
    const trail = yield* firstDifference(base, overlay, { isAlike: noting });
    if (trail.length === 0) for (const pair of respelled) this.warnOfSpelling(...pair);
    if (trail.length > LONG_TRAIL) {
      for (const pair of trail) if (pair[0].type === 'array') this.knownUnequal.add(idOf(...pair));
    }
    return trail.length === 0;
  }

  /** Lets the preferred side win. `holdsBase` means that `value` includes all of the base, so that nothing is lost. */
  *settle(base: Written, value: Fragment, matchedBy: string | undefined, holdsBase = false): Routine {
    const { plan, rules } = this;
    if (rules.prefer === 'base' || (yield* this.areEqual(base, value))) return;
    if (rules.prefer === 'none') return void plan.conflicts.push({ base, value });
    plan.set(base, typedLike(base, value), matchedBy);
    const lost = isCollectionType(base.type) && !holdsBase ? yield* countLost(base, value) : 0;
    if (lost === 0) return;
    plan.warn(base, `the ${base.type} was replaced, and lost ${counted(lost, base.type === 'array' ? 'item' : 'key')}`);
  }

  /**
   * Replaces a value as the overlay ordered. This applies whichever side is preferred, even if only spelling differs.
   */
  *replace(base: Written, value: Fragment, matchedBy: string | undefined): Routine {
    const isSpelledAlike = (ours: Written, theirs: Fragment): boolean =>
      isAlike(ours, theirs) && !isSpelledOtherwise(ours, theirs);
    if (!(yield* isSame(base, value, { isAlike: isSpelledAlike }))) this.plan.set(base, value, matchedBy);
  }

  private warnOfSpelling(base: Written, overlay: Fragment): void {
    if (this.rules.prefer === 'base' || ++this.respellings > MOST_SPELLINGS_NAMED + 1) return;
    const [ours, theirs] = [base, overlay].map(spellingOf);
    const mend =
      base.type === 'number' ? 'if it is a version, put it in quotes' : 'write !override before it to change that';
    const more = this.respellings > MOST_SPELLINGS_NAMED ? '; no more of these are named' : '';
    this.plan.warn(base, `${ours} stays, as the overlay's ${theirs} is the same ${base.type}; ${mend}${more}`);
  }
}
