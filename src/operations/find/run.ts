import type { Format } from '../../tree/hierarchy';
import type { Maybe } from '../../tree/maybe';
import type { View } from '../../tree/node';
import type { Task } from '../../tree/task';
import { isScalarType } from '../../tree/types';
import { RegexGuard } from './regex-guard';

const TIMEOUT_MS = 2000;
/** The timeout is shorter for providers, which are searched on the thread that all extensions share. */
const SHARED_THREAD_TIMEOUT_MS = 250;
const STEPS_BETWEEN_BREATHS = 128;

/** The result of one step: a match (valid until the next step), `more` if there is no match yet, or `end`. */
export type Found = View | 'more' | 'end';

/** Runs one short step of a search, so that the caller decides when to pause, batch or stop. */
export type Stepper = () => Maybe<Found>;

/** What the compiled parts of a query share during one search: its task, and the loop that runs their steps. */
export class Run {
  /** Set during compilation if the query uses a field that only files have, and so is not about their content. */
  asksOfFiles = false;
  /** Created during compilation, and only for a query with a regular expression. */
  private guard?: RegexGuard;
  private steps = 0;

  constructor(
    readonly source: Format,
    readonly task: Task,
    /** See `Query`. */
    readonly decodesSecrets?: 'all' | 'named',
  ) {}

  /** Whether steps run under the guard's timeout. A provider's never do, since another extension's code may be slow. */
  get isBatched(): boolean {
    return this.guard !== undefined && this.source !== 'provider';
  }

  /**
   * Whether the node is known to be a leaf without loading it. A provider's node can have both a value and children.
   */
  isChildless(at: View): boolean {
    return isScalarType(at.type) && this.source !== 'provider';
  }

  regexGuard(): RegexGuard {
    return (this.guard ??= new RegexGuard(this.source === 'provider' ? SHARED_THREAD_TIMEOUT_MS : TIMEOUT_MS));
  }

  /** Calls `step` until it returns false. Makes no promise unless a step does, or it is time to let other work run. */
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
    return this.isBatched ? this.regexGuard().batch(() => this.spin(step)) : this.spin(step);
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
