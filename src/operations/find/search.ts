import { after, type Maybe } from '../../tree/maybe';
import type { TreeNode, View } from '../../tree/node';
import type { Task } from '../../tree/task';
import type { Matcher } from './matcher';
import type { Query } from './query';
import { Run, type Found, type Stepper } from './run';
import { SoughtMembers } from './sought-members';

const MOST_STEPS_AHEAD = 8192;

/** Receives each match. The view is valid only during the call. Outside documents, its node may not be loaded yet. */
export type OnMatch = (at: View) => Maybe<'stop' | void>;

/** One search of a subtree, which can be stopped at any match and continued. */
export class Search {
  private readonly work: Run;
  private readonly matcher: Matcher;
  private readonly step: Stepper;
  private readonly ownSought = new SoughtMembers();
  private matches = 0;
  private hasEnded = false;
  /** The matches found ahead of the caller, in reverse order, and any error that followed them. */
  private ahead: TreeNode[] = [];
  private fault?: { error: unknown };

  constructor(
    private readonly top: TreeNode,
    private readonly query: Query,
    private readonly task: Task,
    /** A caller that passes this must report the members that no node has. Otherwise the search warns of them. */
    sought?: SoughtMembers,
  ) {
    this.work = new Run(query.source, task, query.decodesSecrets);
    this.matcher = query.matcher(this.work, sought ?? this.ownSought);
    this.step = this.matcher.steps(top);
  }

  /** Resolves to true if the search reached its end. After a `stop`, the next call continues with the next match. */
  async run(onMatch: OnMatch): Promise<boolean> {
    const isWhole = await (this.work.isBatched ? this.inBatches(onMatch) : this.directly(onMatch));
    if (isWhole) for (const complaint of this.ownSought.complaints()) this.task.warn(complaint);
    if (isWhole && this.matches === 0) for (const hint of this.hints()) this.task.warn(hint);
    return isWhole;
  }

  /** Returns possible reasons for finding nothing, since a user could mistake an empty result for a clean audit. */
  private hints(): string[] {
    const hints = this.matcher.hints(this.top);
    const { source, inside } = this.query;
    if (source !== 'folder' || inside || this.work.asksOfFiles) return hints;
    return [...hints, 'only the names of files and folders were searched; --inside searches the documents too'];
  }

  private async directly(onMatch: OnMatch): Promise<boolean> {
    const goesOn = (answer: 'stop' | void): boolean => answer !== 'stop';
    await this.advance((at) => after(onMatch(at), goesOn));
    return this.hasEnded;
  }

  /**
   * Collects matches under the regular expressions' timeout, and calls `onMatch` outside it, as a pipe may block it.
   */
  private async inBatches(onMatch: OnMatch): Promise<boolean> {
    for (;;) {
      for (let node; (node = this.ahead.pop());) {
        const answer = onMatch(node);
        if ((answer instanceof Promise ? await answer : answer) === 'stop') return false;
      }
      if (this.fault) throw this.fault.error;
      if (this.hasEnded) return true;
      await this.lookAhead().catch((error: unknown) => (this.fault = { error }));
      this.ahead.reverse();
    }
  }

  /** Collects no more matches than have been found so far, so that a caller who wants just one still stops early. */
  private lookAhead(): Promise<void> {
    const wanted = this.matches;
    return this.advance((at) => this.ahead.push(at.node()) < wanted, MOST_STEPS_AHEAD);
  }

  /** Runs steps until the search ends or `take` returns false. */
  private async advance(take: (at: View) => Maybe<boolean>, mostSteps = Infinity): Promise<void> {
    const { step } = this;
    let steps = 0;
    const handle = (found: Found): Maybe<boolean> => {
      if (found === 'more') return true;
      if (found === 'end') return !(this.hasEnded = true);
      this.matches++;
      return take(found);
    };
    if (!this.hasEnded) await this.work.repeat(() => steps++ < mostSteps && after(step(), handle));
  }
}
