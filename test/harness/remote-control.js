// Lets a browser test call the editor's API, through the small extension in ./remote-control.
const { EventEmitter, once } = require('node:events');
const net = require('node:net');
const path = require('node:path');
const readline = require('node:readline');

const REMOTE_CONTROL = path.join(__dirname, 'remote-control');
const PATIENCE_MS = 60_000;

/** Listens on a socket file in the private `folder`. Each new extension host connects, and replaces the last. */
function listenForEditor(folder) {
  const address = path.join(folder, 'control');
  const events = new EventEmitter();
  let host;
  let lastId = 0;

  const server = net.createServer((socket) => {
    socket.unref().on('close', () => host?.socket === socket && (host = undefined));
    readline
      .createInterface(socket)
      .on('error', () => socket.destroy())
      .on('line', (line) => {
        const { pid, id, ...answer } = JSON.parse(line);
        if (pid) host = { socket, pid };
        events.emit(pid ? 'connected' : `answer ${id}`, answer);
      });
  });
  server.listen(address).unref();

  const next = (event, complaint) =>
    once(events, event, { signal: AbortSignal.timeout(PATIENCE_MS) }).catch(() => {
      throw new Error(complaint);
    });

  return {
    env: { TREEWISE_TEST_SOCKET: address },
    nextConnection: () => next('connected', 'The extension host did not start.'),

    /** Runs `action(vscode, ...args)` in the extension host. It is sent as text, so it sees only its arguments. */
    async evaluate(action, ...args) {
      if (!host) throw new Error('The extension host has ended.');
      const id = ++lastId;
      host.socket.write(`${JSON.stringify({ id, source: String(action), args })}\n`);
      const call = `${action} with ${JSON.stringify(args)}`;
      const [{ result, error }] = await next(`answer ${id}`, `The editor did not finish ${call}`);
      if (error) throw new Error(`${error}\nin ${call}`);
      return result;
    },

    /** code-server keeps the extension host of a closed page running, in case the page comes back. */
    endHost() {
      try {
        if (host) process.kill(host.pid, 'SIGKILL');
      } catch (error) {
        if (error.code !== 'ESRCH') throw error;
      }
    },

    close: () => server.close(),
  };
}

module.exports = { listenForEditor, REMOTE_CONTROL };
