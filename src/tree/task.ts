import { failure } from './errors';
import type { Maybe } from './maybe';

const SLICE_MS = 10;

export interface TaskHooks {
  signal?: AbortSignal;
  onWarning?: (message: string) => void;
  /** `fraction` is undefined when the size of the work is unknown. */
  onProgress?: (fraction: number | undefined) => void;
}

/** One piece of work. It carries cancellation, progress and warnings, and shares the event loop with other work. */
export class Task {
  private sliceEnd = Date.now() + SLICE_MS;
  private readonly warned = new Set<string>();

  constructor(readonly hooks: TaskHooks = {}) {}

  get signal(): AbortSignal | undefined {
    return this.hooks.signal;
  }

  /** Reports a warning, unless the same message has been reported before. It can be passed on as a callback. */
  readonly warn = (message: string): void => {
    if (this.warned.has(message)) return;
    this.warned.add(message);
    this.hooks.onWarning?.(message);
  };

  /** Returns a task for a part of this work whose warnings go to another listener. */
  warningTo(onWarning: (message: string) => void): Task {
    return new Task({ ...this.hooks, onWarning });
  }

  throwIfCancelled(): void {
    if (this.hooks.signal?.aborted) throw failure('cancelled', 'cancelled');
  }

  /** Waits for `work`, but rejects as soon as the task is cancelled. Use it for work that ignores cancellation. */
  unlessCancelled<Result>(work: Promise<Result>): Promise<Result> {
    const { signal } = this.hooks;
    if (!signal) return work;
    return new Promise((resolve, reject) => {
      const cancel = (): void => reject(failure('cancelled', 'cancelled'));
      if (signal.aborted) cancel();
      signal.addEventListener('abort', cancel);
      void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', cancel));
    });
  }

  /** Call this about every millisecond. It throws if cancelled, and lets other work run once `SLICE_MS` have passed. */
  breathe(fraction?: number): Maybe<void> {
    this.throwIfCancelled();
    return Date.now() < this.sliceEnd ? undefined : this.pause(fraction);
  }

  private async pause(fraction: number | undefined): Promise<void> {
    this.hooks.onProgress?.(fraction);
    await new Promise((resolve) => setImmediate(resolve));
    this.sliceEnd = Date.now() + SLICE_MS;
    this.throwIfCancelled();
  }
}
