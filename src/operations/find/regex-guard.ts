import vm from 'node:vm';
import type { Maybe } from '../../tree/maybe';
import { MB } from '../../tree/limits';
import { queryError } from './language/expression';

const BATCH_MS = 20;
/** Even a sound expression needs time for a very long text. */
const EXTRA_MS_A_MB = 100;

let sandbox: { context: vm.Context; script: vm.Script } | undefined;

function runWithTimeout<Result>(work: () => Result, timeout: number): Result {
  const { context, script } = (sandbox ??= { context: vm.createContext(), script: new vm.Script('work()') });
  context.work = work;
  try {
    return script.runInContext(context, { timeout }) as Result;
  } finally {
    context.work = undefined;
  }
}

/**
 * Stops a runaway regular expression, which only a `vm` timeout can. Setting one costs as much as a thousand
 * matches, so a whole stretch of the search shares it. The script is a constant: no query text becomes code.
 */
export class RegexGuard {
  /** The offset in the query of the expression that ran last. */
  private culprit = 0;
  private batchEnd: number | undefined;

  constructor(private readonly timeout: number) {}

  /** `work` must be quick apart from its calls of `test`. */
  batch<Result>(work: () => Result, timeout = this.timeout): Result {
    if (this.batchEnd !== undefined) return work();
    this.batchEnd = Date.now() + BATCH_MS;
    try {
      return runWithTimeout(work, timeout);
    } catch (error) {
      throw (error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? this.stopped('time') : error;
    } finally {
      this.batchEnd = undefined;
    }
  }

  /** A promise ends the batch, so that many slow matches do not add up to a timeout. */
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
