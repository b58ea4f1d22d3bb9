// npm test. It runs on a fresh clone, so nothing that it imports may need a package at load time.
const { runNode, runNpm } = require('./commands');
const { installDependencies } = require('./dependencies');
const { runMain } = require('./run-main');
const { mochaStep, runSteps } = require('./steps');

const nodeStep = (name, ...args) => ({ name, run: (options) => runNode(args, options) });

runMain(() =>
  runSteps({
    preparations: [
      { name: 'dependencies', run: installDependencies },
      // Every later step uses this one build, which is the one that ships.
      nodeStep('build', 'esbuild.js', '--production'),
      nodeStep('package', 'scripts/package.js', '--no-build'),
      nodeStep('tools', 'test/harness/install-tools.js'),
    ],
    checks: [
      nodeStep('browser tests', 'test/harness/run-ui-tests.js'),
      mochaStep('integration tests', 'test/integration'),
      mochaStep('unit tests', 'test/unit'),
      nodeStep('editor tests', 'test/harness/run-editor-tests.js'),
      { name: 'lint', run: (options) => runNpm(['run', '--silent', 'lint'], options) },
    ],
  }),
);
