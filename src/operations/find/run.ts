import type { Maybe } from '../../tree/maybe';
import type { View } from '../../tree/node';
import type { Task } from '../../tree/task';
import { RegexGuard } from './regex-guard';

const STEPS_BETWEEN_BREATHS = 128;

/** A match, valid until the next step; or `more` to be asked again; or `end`. */
export type Found = View | 'more' | 'end';

/** A search cut into short steps, so that its caller decides when to breathe, batch or stop. */
export type Stepper = () => Maybe<Found>;

/** What the closures of one search share. */
export class Run {
  /** Made while compiling, and only for a query with a regular expression. */
  private guard?: RegexGuard;
  private steps = 0;

  constructor(readonly task: Task) {}

  get isGuarded(): boolean {
    return this.guard !== undefined;
  }

  regexGuard(): RegexGuard {
    return (this.guard ??= new RegexGuard());
  }

  /** Calls `step` until it gives false. Makes no promise unless a step does, or it is time to breathe. */
  repeat(step: () => Maybe<boolean>): Maybe<void> {
    const waiting = this.stretch(step);
    return waiting && this.finish(waiting, step);
  }

  private async finish(first: Promise<boolean>, step: () => Maybe<boolean>): Promise<void> {
    for (let waiting: Promise<boolean> | undefined = first; waiting && (await waiting);) {
      await this.task.breathe();
      waiting = this.stretch(step);
    }
  }

  private stretch(step: () => Maybe<boolean>): Promise<boolean> | undefined {
    return this.guard ? this.guard.batch(() => this.spin(step)) : this.spin(step);
  }

  private spin(step: () => Maybe<boolean>): Promise<boolean> | undefined {
    for (;;) {
      const pause = ++this.steps % STEPS_BETWEEN_BREATHS === 0 ? this.task.breathe() : undefined;
      if (pause) return pause.then(() => true);
      const goesOn = step();
      if (goesOn !== true) return goesOn || undefined;
    }
  }
}
