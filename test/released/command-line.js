// Runs a step of command-line.txt. There is no shell: only single quotes, `< FILE` and `> FILE` are understood.
const { execFile } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { manifestOf } = require('./files');
const { linesOf } = require('./transcript');
const { noteFiles } = require('./written-files');

function runTreewise(build, args, { cwd, input } = {}) {
  const program = path.join(build, manifestOf(build).bin.treewise);
  const env = { ...process.env, NODE_NO_WARNINGS: '1' };
  return new Promise((resolve) => {
    const child = execFile(process.execPath, [program, ...args], { cwd, env }, (_, stdout, stderr) =>
      resolve({ status: child.signalCode ?? child.exitCode, stdout, stderr }),
    );
    child.stdin.end(input);
  });
}

function parseCommand(command) {
  const words = command.match(/'[^']*'|\S+/g).slice(1);
  const takeFileAfter = (sign) => (words.includes(sign) ? words.splice(words.indexOf(sign), 2)[1] : undefined);
  const [inputFile, outputFile] = [takeFileAfter('<'), takeFileAfter('>')];
  return { args: words.map((word) => word.replace(/^'(.*)'$/, '$1')), inputFile, outputFile };
}

/**
 * Each step has a copy of the inputs to itself. What `>` would save is left to the caller, as `saved`. `run` may be a
 * quicker way to run the build's command line than a new process.
 */
async function runStep(build, record, command, run = (...call) => runTreewise(build, ...call)) {
  const { args, inputFile, outputFile } = parseCommand(command);
  const { folder, remove } = record.copyInputs();
  const writtenFiles = noteFiles(folder);
  const input = inputFile && fs.readFileSync(path.join(folder, inputFile));
  const { status, stdout, stderr } = await run(args, { cwd: folder, input });
  const answer = [
    ...(outputFile ? [] : linesOf(stdout === `${manifestOf(build).version}\n` ? '[its version]\n' : stdout)),
    ...writtenFiles(),
    ...linesOf(stderr).map((line) => `[stderr] ${line}`),
    ...(status === 0 ? [] : [`[exit ${status}]`]),
  ];
  remove();
  return { answer, saved: outputFile && { name: outputFile, text: stdout } };
}

module.exports = { runStep, runTreewise };
