// The engine's client: the only part of the engine that the editor imports. It loads no parser.

import { EventEmitter } from 'node:events';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import type { ArgsOf, Caller, ResultOf } from '../protocol/calls';
import type { Service } from '../protocol/protocol';
import type { HostCalls } from '../protocol/sources';
import { failure } from '../tree/errors';
import type { TaskHooks } from '../tree/task';
import { Channel, WORKER_MARK, type Port } from './channel';

export { httpGet } from '../sources/folder/sharepoint/http';
export { partialFileOf } from './partial-files';
export { ProviderWalker } from './provider-walker';

/** Starts the service in `script`, and calls `onDeath` if it dies. */
export type Launch = (script: string, onDeath: (why: string) => void) => { port: Port; end(): void };

export const inWorker: Launch = (script, onDeath) => {
  const worker = new Worker(script, { name: 'Treewise', workerData: WORKER_MARK });
  worker.on('error', (error) => onDeath(error.message));
  worker.on('exit', (code) => onDeath(`exit code ${code}`));
  return { port: worker, end: () => void worker.terminate() };
};

/** Runs the service without a worker. Messages are not copied, so they can carry another extension's provider. */
export const onThisThread: Launch = (script) => {
  const [ours, theirs] = [new EventEmitter(), new EventEmitter()];
  const portOf = (from: EventEmitter, to: EventEmitter): Port => ({
    postMessage: (message) => queueMicrotask(() => to.emit('message', message)),
    on: (event, listener) => from.on(event, listener),
  });
  (createRequire(script)(script) as typeof import('./worker')).serve(portOf(theirs, ours));
  return { port: portOf(ours, theirs), end: () => theirs.removeAllListeners() };
};

/** The editor's handle on the service. The service starts with the first call, and is restarted if it dies. */
export class Engine implements Caller<Service> {
  /** Increases whenever the service loses its state, so that callers know to send their sources again. */
  generation = 0;
  private running?: { channel: Channel<Service>; end(): void };

  constructor(
    private readonly launch: Launch,
    private readonly script: string,
    private readonly hostCalls: HostCalls,
  ) {}

  call<Name extends keyof Service>(
    name: Name,
    args: ArgsOf<Service[Name]>,
    hooks?: TaskHooks,
  ): Promise<ResultOf<Service[Name]>> {
    this.running ??= this.start();
    return this.running.channel.call(name, args, hooks);
  }

  /**
   * Calls, and stops the whole engine on cancellation: the only way to interrupt a YAML parse. Use it on a private
   * engine.
   */
  callOrStop<Name extends keyof Service>(
    name: Name,
    args: ArgsOf<Service[Name]>,
    hooks: TaskHooks,
  ): Promise<ResultOf<Service[Name]>> {
    hooks.signal?.addEventListener('abort', () => this.stop());
    return this.call(name, args, hooks);
  }

  /** Ends the service and rejects its pending calls. The next call starts a new service. */
  stop(reason = failure('cancelled', 'cancelled')): void {
    if (!this.running) return;
    this.running.end();
    this.running.channel.failAll(reason);
    this.running = undefined;
    this.generation++;
  }

  private start(): Engine['running'] & object {
    const { generation } = this;
    const launched = this.launch(this.script, (why) => {
      if (generation === this.generation)
        this.stop(failure('internal', `the background worker stopped (${why}); try again`));
    });
    return { channel: new Channel<Service>(launched.port, { ...this.hostCalls }), end: () => launched.end() };
  }
}
