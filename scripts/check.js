// npm run check: the quick part of `npm test`, to run before each commit.
const { execFileSync, spawnSync } = require('node:child_process');
const { runNode } = require('./commands');
const { ROOT } = require('./project');
const { runMain } = require('./run-main');
const { mochaStep, runSteps } = require('./steps');

/** The files that are new, or differ from the commit where this branch left main. */
function changedFiles() {
  const inProject = { cwd: ROOT, encoding: 'utf8' };
  const list = (...args) => execFileSync('git', args, inProject).split('\0').filter(Boolean);
  const base = spawnSync('git', ['merge-base', 'HEAD', 'main'], inProject).stdout?.trim() || 'HEAD';
  return [
    ...list('diff', '-z', '--name-only', '--diff-filter=d', base),
    ...list('ls-files', '-z', '--others', '--exclude-standard'),
  ];
}

/** A step that gives the files to a tool, unless there are none. */
function lintStep(name, command, files) {
  return { name, run: async (options) => files.length > 0 && runNode([...command, '--', ...files], options) };
}

runMain(async () => {
  process.env.TREEWISE_SHARE ??= '0.1';
  const changed = changedFiles();
  const code = changed.filter((file) => /\.(ts|m?js)$/.test(file));
  await runSteps({
    preparations: [{ name: 'build', run: (options) => runNode(['esbuild.js'], options) }],
    checks: [
      mochaStep('unit tests', 'test/unit', '--parallel', '--jobs', '2'),
      { name: 'types', run: (options) => runNode(['node_modules/typescript/bin/tsc'], options) },
      lintStep('ESLint', ['node_modules/eslint/bin/eslint.js', '--no-warn-ignored'], code),
      lintStep('Prettier', ['node_modules/prettier/bin/prettier.cjs', '--check', '--ignore-unknown'], changed),
    ],
  });
});
