import { Worker } from 'node:worker_threads';
import { failure } from '../tree/errors';
import { Task, type TaskHooks } from '../tree/task';
import { Channel, type ArgsOf, type Caller, type ResultOf } from './channel';
import type { Service } from './service/service';
import type { HostCalls } from './service/shapes';

/** Where the service runs. */
export interface Engine extends Caller<Service> {
  /** Changes when the engine loses what it held, which must then be sent again. */
  readonly generation: number;
  /** Frees everything. The next call starts afresh. */
  stop(): void;
}

type CallName = keyof Service;

/** Runs the service in a worker thread, which starts with the first call and is replaced if it dies. */
export class WorkerEngine implements Engine {
  generation = 0;
  private running?: { worker: Worker; channel: Channel<Service> };

  constructor(
    private readonly script: string,
    private readonly hostCalls: HostCalls,
  ) {}

  call<Name extends CallName>(
    name: Name,
    args: ArgsOf<Service[Name]>,
    hooks?: TaskHooks,
  ): Promise<ResultOf<Service[Name]>> {
    this.running ??= this.start();
    return this.running.channel.call(name, args, hooks);
  }

  stop(): void {
    void this.running?.worker.terminate();
    this.forget(this.running?.worker, failure('cancelled', 'cancelled'));
  }

  private start(): { worker: Worker; channel: Channel<Service> } {
    const worker = new Worker(this.script, { name: 'Treewise' });
    const died = (why: string): void => {
      this.forget(worker, failure('internal', `the background worker stopped (${why}); try again`));
    };
    worker.on('error', (error) => died(error.message));
    worker.on('exit', (code) => died(`exit code ${code}`));
    return { worker, channel: new Channel<Service>(worker, { ...this.hostCalls }) };
  }

  private forget(worker: Worker | undefined, reason: Error): void {
    if (!this.running || this.running.worker !== worker) return;
    this.running.channel.failAll(reason);
    this.running = undefined;
    this.generation++;
  }
}

/** Runs the service on this thread, for providers from other extensions, which cannot leave it. */
export class LocalEngine implements Engine {
  generation = 0;
  private service?: Promise<Service>;

  async call<Name extends CallName>(
    name: Name,
    args: ArgsOf<Service[Name]>,
    hooks?: TaskHooks,
  ): Promise<ResultOf<Service[Name]>> {
    this.service ??= import('./service/service').then(({ createService }) => createService());
    return (await (await this.service)[name](args as never, new Task(hooks))) as ResultOf<Service[Name]>;
  }

  stop(): void {
    this.service = undefined;
    this.generation++;
  }
}
