const { constants } = require('node:os');

const pending = new Set();

// Newest first: a server must end before its profile is removed.
process.on('exit', () => [...pending].reverse().forEach((cleanUp) => cleanUp()));

// A signal would otherwise end the process without the exit event.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  process.on(signal, () => process.exit(128 + constants.signals[signal]));
}

/** Runs a synchronous action once: when the returned function is called, or else when this process ends. */
function onExit(action) {
  const cleanUp = () => {
    if (pending.delete(cleanUp)) action();
  };
  pending.add(cleanUp);
  return cleanUp;
}

module.exports = { onExit };
