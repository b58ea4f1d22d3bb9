import { spawn } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import { createService } from '../../../src/engine/service';
import { ROOT as TOP } from '../../../src/protocol/addresses';
import { Task } from '../../../src/tree/task';
import { BUILT_PROGRAM } from '../support';

/** Starts the built command line without blocking, since the test may be its server. `ended` is as `spawnTreewise` gives. */
export function started(args, env) {
  const child = spawn(process.execPath, [BUILT_PROGRAM, ...args], { env });
  const output = { stdout: '', stderr: '' };
  for (const name of Object.keys(output)) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  return { child, ended: once(child, 'close').then(([status]) => ({ status, ...output })) };
}

/** A source in the editor's service. `list` gives what the sidebar shows below a node, and the way further down. */
export async function sidebarOf(input, options = {}, hostCalls = {}) {
  const service = createService({ call: async (name, args, hooks) => hostCalls[name](args, new Task(hooks)) });
  const ask = (call, args, task = new Task()) =>
    service[call]({ source: 1, address: TOP, nameKeys: [], ...args }, task);
  const list = async (address = TOP) => {
    const listing = await ask('list', { address });
    const lines = listing.rows.map(
      ({ label, isExpandable, isFlagged }) => label + (isFlagged ? '!' : '') + (isExpandable ? '/' : ''),
    );
    const below = (label) => {
      return { ...address, steps: [...address.steps, listing.rows.find((row) => row.label === label).step] };
    };
    return { ...listing, lines, below };
  };
  const load = (task) => ask('load', { input, options, keepLastGood: false }, task);
  return { ask, list, load };
}

/** A server on a free loopback port, which gets each socket, and cuts them all on `close`. */
export async function listening(onSocket, host = '127.0.0.1') {
  const sockets = [];
  const server = net.createServer((socket) => onSocket(sockets[sockets.push(socket.on('error', () => {})) - 1]));
  await once(server.listen(0, host), 'listening');
  const close = () => [server.close(), sockets.forEach((socket) => socket.destroy())];
  return { host, port: server.address().port, close };
}

/** Stands between a client and a server, and keeps what each has sent. `cutAfter` is a number of bytes received. */
export async function relayTo({ host, port }, { at, cutAfter = Infinity } = {}) {
  const traffic = { sent: '', received: 0 };
  const relay = await listening((client) => {
    const server = net.connect(port, host).on('error', () => {});
    client.on('data', (data) => (traffic.sent += data.toString('latin1'))).on('close', () => server.destroy());
    server.on('data', (data) => (traffic.received += data.length) > cutAfter && client.destroy());
    client.pipe(server).pipe(client);
  }, at);
  return Object.assign(traffic, relay);
}
