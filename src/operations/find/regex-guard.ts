import type { Maybe } from '../../tree/maybe';
import { MB } from '../../tree/limits';
import { isTimeout, runWithTimeout } from '../time-limit';
import { queryError } from './language/expression';

const BATCH_MS = 20;
/** Extra time for each megabyte, since even a well-behaved expression is slow on a very long text. */
const EXTRA_MS_A_MB = 100;

/**
 * Stops a runaway regular expression. Setting a timeout costs as much as a thousand matches, so a batch of search steps
 * shares a timeout.
 */
export class RegexGuard {
  /** The offset in the query of the regular expression that ran last. */
  private culprit = 0;
  private batchEnd: number | undefined;

  constructor(private readonly timeout: number) {}

  /** Runs `work` under one timeout. Apart from its calls of `test`, `work` must be quick. */
  batch<Result>(work: () => Result, timeout = this.timeout): Result {
    if (this.batchEnd !== undefined) return work();
    this.batchEnd = Date.now() + BATCH_MS;
    try {
      return runWithTimeout(work, timeout);
    } catch (error) {
      throw isTimeout(error) ? this.stopped('time') : error;
    } finally {
      this.batchEnd = undefined;
    }
  }

  /**
   * Tests the text. Once a batch has had its time, returns a promise to end it, so slow matches never add up to a
   * timeout.
   */
  test(pattern: RegExp, text: string, at: number): Maybe<boolean> {
    this.culprit = at;
    if (this.batchEnd !== undefined && text.length < MB && Date.now() < this.batchEnd) return this.run(pattern, text);
    const timeout = this.timeout + Math.floor(text.length / MB) * EXTRA_MS_A_MB;
    return Promise.resolve().then(() => this.batch(() => this.run(pattern, text), timeout));
  }

  private run(pattern: RegExp, text: string): boolean {
    try {
      return pattern.test(text);
    } catch {
      throw this.stopped('memory');
    }
  }

  private stopped(resource: 'time' | 'memory'): Error {
    const cause = `this regular expression took too ${resource === 'time' ? 'long' : 'much memory'} and was stopped`;
    return queryError(this.culprit, `${cause}; simplify it, and avoid a repeat inside a repeat, as in (a+)+`);
  }
}
