// Three-way merge: our text, with their changes in it. The `Planner` goes down the three versions, and leaves lists to
// `keyed` and `unkeyed`, and comments to `comments`. Its `Plan` holds the changes for both answers to each conflict,
// and `render` makes those for one set of answers. Markers are never planned: they go wherever the text that prefers
// ours differs from the text that prefers theirs, so keeping either side gives a text that has been checked.
// The versions are read literally, so an alias is merged as an alias, and goes on following its anchor.

import type { Change } from '../../change/change';
import type { Revision } from '../../change/revision';
import type { Editable } from '../../change/source-text';
import { carriedOver } from '../../change/turns';
import { phraseCounts } from '../../change/verify';
import { outermost, sortedByNode } from '../../tree/node-map';
import { run } from '../../tree/routine';
import type { Task } from '../../tree/task';
import { capturedAlias } from './aliases';
import type { Rules } from './context';
import { miscountedElement } from './element-groups';
import type { Conflict, Plan, Step } from './plan';
import { Planner } from './planner';
import type { Side } from './sides';

export type Choose = (conflict: Conflict) => Side;

function isOfLayout(change: Change): boolean {
  return change.kind === 'comment' || (change.kind === 'relabel' && change.label !== 'anchor');
}

/** Comments and labels are changed first, so that their edits cannot overlap the edits of the entries around them. */
async function applied(ours: Revision, changes: Change[], task: Task): Promise<Revision> {
  const laidOut = await ours.apply(changes.filter(isOfLayout), task);
  return laidOut.apply(
    carriedOver(
      changes.filter((change) => !isOfLayout(change)),
      laidOut,
    ),
    task,
  );
}

export class ThreeWayMerge {
  private constructor(
    private readonly base: Editable | undefined,
    private readonly ours: Revision,
    private readonly theirs: Editable,
    private readonly rules: Rules,
    private readonly plan: Plan,
  ) {}

  /** Without a base, both sides have added the file. */
  static async of(
    base: Editable | undefined,
    ours: Revision,
    theirs: Editable,
    rules: Rules,
    task: Task,
  ): Promise<ThreeWayMerge> {
    const planned = (): Promise<Plan> =>
      run(new Planner({ base, ours: ours.source as Editable, theirs }, rules).run(), task);
    let plan = await planned();
    if (await rules.strings.mergeWaiting()) plan = await planned();
    return new ThreeWayMerge(base, ours, theirs, rules, plan);
  }

  get conflicts(): Conflict[] {
    return sortedByNode(this.plan.conflicts, ({ node }) => node);
  }

  /** How many changes of theirs are taken without a question. */
  get resolved(): number {
    const subjects = this.plan.steps.flatMap(({ change, only }) =>
      only ? [] : [change.kind === 'insert' ? change : change.node],
    );
    return new Set<unknown>(subjects).size;
  }

  async render(choose: Choose, task: Task): Promise<Revision> {
    const isChosen = ({ only }: Step): boolean => !only || choose(only.conflict) === only.side;
    const tried = new Set<string>();
    for (let { ours, plan } = this; ;) {
      // If our text cannot have their order, as with a TOML table before a value, the order is given up.
      const isStuck = tried.size === tried.add(ours.text).size;
      if (isStuck && !ours.source?.orderRule) throw new Error('the entries could not be put in their order');
      const steps = plan.steps.filter((step) => isChosen(step) && !(isStuck && step.reorders));
      const moving = new Set(outermost(steps.flatMap(({ reorders }) => reorders ?? [])));
      const due = moving.size === 0 ? steps : steps.filter(({ reorders }) => reorders && moving.has(reorders));
      const next = await applied(
        ours,
        due.map(({ change }) => change),
        task,
      );
      if (moving.size === 0) return next;
      ({ ours, plan } = await ThreeWayMerge.of(this.base, next, this.theirs, this.rules, task));
    }
  }

  /** Says what is wrong with the results as a whole, though each of their entries was merged rightly. */
  faultOf(results: (Editable | undefined)[]): string | undefined {
    const alias = capturedAlias([this.ours.source, this.theirs], results);
    if (alias !== undefined) return `the alias *${alias} would get another anchor than either side gave it`;
    const element = miscountedElement({ base: this.base, ours: this.ours.source, theirs: this.theirs }, results);
    return element && `the two sides put ${element} in different groups, or only one side kept it`;
  }

  /**
   * Finds a comment that the results get wrong. Either a side added the comment, or both sides kept it, and no result
   * has it; or a clean result has it more often than the two sides together wrote it. XML has comments that belong to
   * no entry, so there a clean result must also lack a comment that a side removed.
   */
  misplacedComment(results: (Editable | undefined)[]): string | undefined {
    const files = [this.base, this.ours.source, this.theirs].map(phraseCounts);
    const said = results.map(phraseCounts);
    return [...files[1].keys(), ...files[2].keys()].find((phrase) => {
      const [base, ours, theirs] = files.map((counts) => counts.get(phrase) ?? 0);
      const count = Math.max(...said.map((counts) => counts.get(phrase) ?? 0));
      if (count === 0) return base === 0 || (ours > 0 && theirs > 0);
      const isRemoved = this.theirs.marker === '<!--' && theirs === 0 && ours === base;
      return this.plan.conflicts.length === 0 && (isRemoved || count > Math.max(ours, theirs, ours + theirs - base));
    });
  }
}
