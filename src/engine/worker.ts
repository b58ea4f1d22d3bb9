import { parentPort, workerData } from 'node:worker_threads';
import type { HostCalls } from '../protocol/sources';
import { runGitOnlyIf } from '../sources/folder/repository';
import { Channel, WORKER_MARK, type Port } from './channel';
import { createService } from './service';

/** The editor also loads this bundle on its own thread, to serve the providers of other extensions. */
export function serve(port: Port): void {
  const service = createService({ call: (name, args, hooks) => host.call(name, args, hooks) });
  const host: Channel<HostCalls> = new Channel(port, { ...service });
  runGitOnlyIf(() => host.call('isTrusted', {}));
}

if (parentPort && workerData === WORKER_MARK) serve(parentPort);
