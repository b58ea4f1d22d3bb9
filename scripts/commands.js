const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { onExit } = require('./on-exit');
const { ROOT } = require('./project');

/** Runs a program in the project folder, on this terminal, and rejects unless it succeeds. */
async function run(program, args, options = {}) {
  const child = spawn(program, args, { cwd: ROOT, stdio: 'inherit', ...options });
  // Mocha passes on only SIGINT to the process that runs the tests.
  const stop = onExit(() => child.kill('SIGINT'));
  const [code, signal] = await once(child, 'exit').finally(stop);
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
