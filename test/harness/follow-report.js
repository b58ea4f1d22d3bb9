const fs = require('node:fs');

// Far above any test's own timeout: only a frozen or dead extension host is quiet for so long.
const SILENCE_LIMIT_MS = 300_000;

/** Prints the text added to the file, until `stop()`. `silence` rejects when nothing is added for too long. */
function followReport(file, transform) {
  const descriptor = fs.openSync(file, 'w+');
  let timer;
  let lastOutput = Date.now();

  function print() {
    const added = fs.readFileSync(descriptor, 'utf8');
    if (added === '') return;
    lastOutput = Date.now();
    process.stdout.write(transform(added));
  }

  function stop() {
    clearInterval(timer);
    print();
    fs.closeSync(descriptor);
  }

  const silence = new Promise((_resolve, reject) => {
    timer = setInterval(() => {
      print();
      if (Date.now() - lastOutput > SILENCE_LIMIT_MS) reject(new Error('The editor stopped answering.'));
    }, 100);
  });
  return { silence, stop };
}

module.exports = { followReport };
