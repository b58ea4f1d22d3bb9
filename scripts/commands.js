const { spawn } = require('node:child_process');
const { once } = require('node:events');
const readline = require('node:readline');
const { onExit } = require('./on-exit');
const { ROOT } = require('./project');

/**
 * Runs a program in the project folder, on this terminal, and rejects unless it succeeds.
 * A `label` goes before each line of its output, which tells it from that of a program running beside it.
 */
async function run(program, args, { label, ...options } = {}) {
  const child = spawn(program, args, { cwd: ROOT, stdio: label ? ['ignore', 'pipe', 'pipe'] : 'inherit', ...options });
  for (const stream of label ? [child.stdout, child.stderr] : []) {
    readline.createInterface(stream).on('line', (line) => line && console.log(`[${label}] ${line}`));
  }
  // Mocha passes on only SIGINT to the process that runs the tests.
  const stop = onExit(() => child.kill('SIGINT'));
  const [code, signal] = await once(child, 'close').finally(stop);
  if (code !== 0) throw new Error(`${[program, ...args].join(' ')} ended with ${signal ?? `exit code ${code}`}.`);
}

function runNode(args, options) {
  return run(process.execPath, args, options);
}

/** On Windows npm is a batch file, which only a shell can start. */
function runNpm(args, options) {
  return run('npm', args, { shell: process.platform === 'win32', ...options });
}

module.exports = { run, runNode, runNpm };
