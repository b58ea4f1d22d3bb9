import type { ArgsOf, Caller, Calls, ResultOf } from '../protocol/calls';
import { problemOf, TreewiseError, type Problem } from '../tree/errors';
import { Task, type TaskHooks } from '../tree/task';

const PROGRESS_EVERY_MS = 100;

/** Marks our worker, to tell it apart from an extension host that itself runs in a worker. */
export const WORKER_MARK = 'treewise';

type Message = { id: number } & (
  | { kind: 'call'; name: string; args: unknown }
  | { kind: 'cancel' }
  | { kind: 'result'; result: unknown }
  | { kind: 'error'; problem: Problem }
  | { kind: 'warning'; message: string }
  | { kind: 'progress'; fraction: number | undefined }
);

export interface Port {
  postMessage(message: Message): void;
  on(event: 'message', listener: (message: Message) => void): unknown;
}

interface Waiting {
  hooks: TaskHooks;
  resolve: (result: unknown) => void;
  reject: (error: Error) => void;
}

type Handlers = Record<string, (args: never, task: Task) => unknown>;

/** One end of a connection for two-way calls between threads. Each call has cancellation, progress and warnings. */
export class Channel<Remote extends Calls<Remote>> implements Caller<Remote> {
  private lastId = 0;
  private readonly waiting = new Map<number, Waiting>();
  private readonly serving = new Map<number, AbortController>();

  constructor(
    private readonly port: Port,
    private readonly handlers: Handlers,
  ) {
    port.on('message', (message) => this.receive(message));
  }

  /** Calls the other end. A cancelled call rejects at once, however long the other end takes to notice. */
  async call<Name extends keyof Remote & string>(
    name: Name,
    args: ArgsOf<Remote[Name]>,
    hooks: TaskHooks = {},
  ): Promise<ResultOf<Remote[Name]>> {
    const id = ++this.lastId;
    const task = new Task(hooks);
    task.throwIfCancelled();
    const answer = new Promise((resolve, reject) => this.waiting.set(id, { hooks, resolve, reject }));
    try {
      this.port.postMessage({ kind: 'call', id, name, args });
      return (await task.unlessCancelled(answer)) as ResultOf<Remote[Name]>;
    } finally {
      this.waiting.delete(id);
      if (hooks.signal?.aborted) this.port.postMessage({ kind: 'cancel', id });
    }
  }

  /** Rejects every pending call. Use this when the other end is gone. */
  failAll(error: Error): void {
    for (const { reject } of this.waiting.values()) reject(error);
  }

  private receive(message: Message): void {
    const waiting = this.waiting.get(message.id);
    if (message.kind === 'call') void this.serve(message.id, message.name, message.args);
    else if (message.kind === 'cancel') this.serving.get(message.id)?.abort();
    else if (message.kind === 'result') waiting?.resolve(message.result);
    else if (message.kind === 'error') waiting?.reject(new TreewiseError(message.problem));
    else if (message.kind === 'warning') waiting?.hooks.onWarning?.(message.message);
    else waiting?.hooks.onProgress?.(message.fraction);
  }

  private async serve(id: number, name: string, args: unknown): Promise<void> {
    const controller = new AbortController();
    let nextProgress = 0;
    const task = new Task({
      signal: controller.signal,
      onWarning: (message) => this.port.postMessage({ kind: 'warning', id, message }),
      onProgress: (fraction) => {
        if (Date.now() < nextProgress) return;
        nextProgress = Date.now() + PROGRESS_EVERY_MS;
        this.port.postMessage({ kind: 'progress', id, fraction });
      },
    });
    this.serving.set(id, controller);
    try {
      this.port.postMessage({ kind: 'result', id, result: await this.handlers[name](args as never, task) });
    } catch (error) {
      this.port.postMessage({ kind: 'error', id, problem: problemOf(error) });
    } finally {
      this.serving.delete(id);
    }
  }
}
