import { parentPort } from 'node:worker_threads';
import { Channel } from './channel';
import { createService } from './service/service';
import type { HostCalls } from './service/shapes';

if (parentPort) {
  const host: Channel<HostCalls> = new Channel(parentPort, {
    ...createService({ call: (name, args, hooks) => host.call(name, args, hooks) }),
  });
}
