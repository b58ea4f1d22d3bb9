import type { Task } from '../../tree/task';

/** Lets tasks that want the same thing at once share one call, which is cancelled only when all of them are. */
export class SharedCalls<Result> {
  private readonly running = new Map<
    unknown,
    { result: Promise<Result>; controller: AbortController; waiters: number }
  >();

  async share(key: unknown, task: Task, start: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    task.throwIfCancelled();
    let call = this.running.get(key);
    if (!call) {
      const controller = new AbortController();
      call = { result: start(controller.signal), controller, waiters: 0 };
      this.running.set(key, call);
    }
    call.waiters++;
    try {
      return await task.unlessCancelled(call.result);
    } finally {
      if (--call.waiters === 0) this.running.delete(key);
      if (call.waiters === 0 && task.signal?.aborted) call.controller.abort();
    }
  }
}
