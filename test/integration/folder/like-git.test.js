import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { Engine, inWorker } from '../../../src/engine/engine';
import { openSource } from '../../../src/engine/open';
import { runGitOnlyIf } from '../../../src/sources/folder/repository';
import { Task } from '../../../src/tree/task';
import { pathOf } from '../../../src/tree/path';
import { folderWith, ROOT, seeded } from '../../unit/support';
import { treewise } from '../../unit/command-line';
import { linesIn, madeOf, nodesOf } from '../../unit/tree/support';

const hasGit = process.platform !== 'win32' && spawnSync('git', ['--version']).status === 0;
const emptyFiles = (names) => Object.fromEntries(names.map((name) => [name, '']));

function git(cwd, ...args) {
  const identity = ['-c', 'user.name=a', '-c', 'user.email=a@example.com'];
  const { status, stdout, stderr } = spawnSync('git', [...identity, ...args], { cwd, encoding: 'utf8' });
  assert.equal(status, 0, stderr);
  return stdout;
}

/** Git names a nested repository with a slash, and says nothing of what is in it. */
function filesOfGit(folder) {
  const listed = git(folder, 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0').slice(0, -1);
  const isNested = (name) => fs.lstatSync(path.join(folder, name)).isDirectory();
  const within = (name) => filesOfGit(path.join(folder, name)).map((inner) => path.join(name, inner));
  return listed.flatMap((name) => (isNested(name) ? within(name) : name)).sort();
}

async function filesIn(folder, warn = assert.fail) {
  const source = await openSource({ name: 'top', path: folder }, new Task(), { warn });
  return (await nodesOf(source.root()))
    .filter(({ type }) => type !== 'folder')
    .map(pathOf)
    .sort();
}

async function assertLikeGit(folder) {
  const files = await filesIn(folder);
  assert.deepEqual(files, filesOfGit(folder));
  return files;
}

function repositoryWith(files, ...options) {
  const folder = folderWith(files);
  git(folder, 'init', '-q', ...options);
  return folder;
}

(hasGit ? describe : describe.skip)('a folder has the files that git lists', () => {
  const saved = { ...process.env };
  let home;
  const writeAtHome = (files) => fs.cpSync(folderWith(files), home, { recursive: true });

  beforeEach(() => {
    for (const name of Object.keys(process.env)) if (/^(?:GIT_|XDG_CONFIG)/.test(name)) delete process.env[name];
    Object.assign(process.env, { HOME: (home = folderWith()), GIT_CONFIG_NOSYSTEM: '1' });
  });
  afterEach(() => {
    runGitOnlyIf(async () => true);
    for (const name of ['GIT_CONFIG_NOSYSTEM', 'GIT_DIR', 'GIT_TRACE']) delete process.env[name];
    Object.assign(process.env, saved);
  });

  const project = {
    '.gitignore': '*.log\nout/\n',
    ...emptyFiles(['a.log', 'b.log', 'out/x/é', 'out/x/z', 'out/y', 'src/c.log']),
  };
  it('when tracked files match a pattern', async () => {
    const folder = repositoryWith(project);
    git(folder, 'add', '-f', 'a.log', 'out/x/é', 'src/c.log');
    assert.deepEqual(await assertLikeGit(folder), ['.gitignore', 'a.log', 'out/x/é', 'src/c.log']);
    assert.deepEqual(await assertLikeGit(path.join(folder, 'src')), ['c.log']);
  });

  it('when a repository lies within another', async () => {
    const folder = repositoryWith({ ...project, 'src/.gitignore': 'd', 'src/d': '' });
    for (const inner of ['src', 'out']) git(path.join(folder, inner), 'init', '-q');
    assert.deepEqual(await assertLikeGit(folder), ['.gitignore', 'src/.gitignore', 'src/c.log']);
  });

  it('in a linked worktree', async () => {
    const folder = repositoryWith(project);
    git(folder, 'add', '-f', '.gitignore', 'a.log');
    git(folder, 'commit', '-qm', 'first');
    const linked = path.join(folderWith(), 'linked');
    git(folder, 'worktree', 'add', '-q', linked);
    fs.cpSync(folderWith({ '.git/info/exclude': 'own' }), folder, { recursive: true });
    fs.writeFileSync(path.join(linked, 'own'), '');
    assert.deepEqual(await assertLikeGit(linked), ['.gitignore', 'a.log']);
  });

  const settings = {
    'the usual place': { '.config/git/ignore': 'a\nb\nc' },
    'core.excludesFile': { '.gitconfig': '[Core]\n\texcludesFile = "~/my ignore" ; mine\n', 'my ignore': 'a\nb\nc' },
  };
  for (const [name, files] of Object.entries(settings)) {
    it(`with info/exclude, and the user's ignore file from ${name}`, async () => {
      writeAtHome(files);
      const folder = repositoryWith({
        '.git/info/exclude': '!b\nd\ne',
        '.gitignore': '!c\n!d',
        ...emptyFiles([...'abcde']),
      });
      assert.deepEqual(await assertLikeGit(folder), ['.gitignore', 'b', 'c', 'd']);
    });
  }

  it('when git is set to ignore case', async () => {
    const folder = repositoryWith({ '.gitignore': '*.Log', ...emptyFiles(['a.LOG', 'B.log', 'c']) });
    git(folder, 'config', 'core.ignoreCase', 'true');
    git(folder, 'add', '-f', 'B.log');
    assert.deepEqual(await assertLikeGit(folder), ['.gitignore', 'B.log', 'c']);
  });

  it('when git is set to compose the accents that macOS lists apart', async () => {
    const folder = repositoryWith({ '.gitignore': '*.log\ncaf\u00e9', '\u00e9.log': '', 'cafe\u0301': '' });
    git(folder, 'config', 'core.precomposeUnicode', 'true');
    git(folder, 'add', '-f', '\u00e9.log');
    fs.renameSync(path.join(folder, '\u00e9.log'), path.join(folder, 'e\u0301.log'));
    assert.deepEqual(await filesIn(folder), ['.gitignore', 'e\u0301.log']);
  });

  it('for generated patterns', () => {
    const names = ['a', 'b', 'ab', 'a.b', 'é', '[a]', '!a', '#', 'a ', '*', '-'];
    const paths = ['', 'd/', 'd/ab/', 'aa/'].flatMap((folder) => names.map((name) => folder + name));
    const folder = repositoryWith(emptyFiles(paths.filter((name) => name !== 'd/ab')));
    const pieces = [...'abd.*?/! #-é[]\\', '/**/', '[a-c]', '[!a]', '[]-b]', '[[:alpha:]]', '\\*', '\\ '];
    // Git's reading of `a**/` has changed between its releases.
    const line = fc
      .tuple(fc.constantFrom('', '', '!', '**/', '/'), madeOf(pieces, 4), fc.constantFrom('', '', '/', '/**', '\r'))
      .map((parts) => parts.join(''))
      .filter((pattern) => !/[^/*]\*\*|\\\/|\[[^\]]*\/.*\]|\[!?\].*\/.*\]/.test(pattern));
    const text = fc.array(line, { maxLength: 8 }).map((lines) => lines.join('\n'));
    const property = fc.asyncProperty(text, text, async (outer, inner) => {
      fs.writeFileSync(path.join(folder, '.gitignore'), outer);
      fs.writeFileSync(path.join(folder, 'd/.gitignore'), inner);
      await assertLikeGit(folder);
    });
    // Only the patterns are under test, and asking git for the rest would take most of the time.
    runGitOnlyIf(async () => false);
    return fc.assert(property, seeded(150));
  });

  function withTrackedLog() {
    const folder = repositoryWith({ ...project, '.git/info/exclude': 'own', own: '' });
    git(folder, 'add', '-f', 'a.log');
    return folder;
  }

  /** A program that only leaves a file behind, to show that it was started. */
  function telltale() {
    const program = path.join(folderWith({ program: '#!/bin/sh\ntouch "$0.ran"\nexit 1\n' }), 'program');
    fs.chmodSync(program, 0o755);
    return { program, hasRun: () => fs.existsSync(`${program}.ran`) };
  }

  it("and starts no program that the repository's config names", async () => {
    const [folder, monitor] = [withTrackedLog(), telltale()];
    git(folder, 'config', 'core.fsmonitor', monitor.program);
    assert.deepEqual(await filesIn(folder), ['.gitignore', 'a.log']);
    assert.equal(monitor.hasRun(), false);
    filesOfGit(folder);
    assert.equal(monitor.hasRun(), true, 'plain git starts the program');
  });

  it('in a hook of another repository', async () => {
    const folder = withTrackedLog();
    process.env.GIT_DIR = path.join(repositoryWith({}), '.git');
    assert.deepEqual(await filesIn(folder), ['.gitignore', 'a.log']);
  });

  it('or goes by the patterns alone where git is not installed', async () => {
    const folder = withTrackedLog();
    process.env.PATH = folderWith();
    assert.deepEqual(await filesIn(folder), ['.gitignore']);
  });

  for (const isTrusted of [true, false]) {
    it(isTrusted ? "in the editor's worker" : 'or never runs git, in Restricted Mode', async () => {
      const folder = withTrackedLog();
      const trace = (process.env.GIT_TRACE = path.join(folderWith(), 'trace'));
      const engine = new Engine(inWorker, path.join(ROOT, 'dist/worker.js'), { isTrusted: async () => isTrusted });
      const isListed = (name) => engine.call('touch', { source: 1, paths: [name] });
      try {
        await engine.call('load', { source: 1, input: { name: 'top', path: folder }, options: {} });
        const listed = await Promise.all(['.gitignore', 'a.log', 'b.log', 'own'].map(isListed));
        assert.deepEqual(listed, [true, isTrusted, false, false]);
        assert.equal(fs.existsSync(trace), isTrusted);
      } finally {
        engine.stop();
      }
    });
  }

  it('or says that git failed', async () => {
    const warnings = [];
    await filesIn(repositoryWith({ ...project, '.git/index': 'DIRC' }), (warning) => warnings.push(warning));
    assert.match(warnings.join(), /tracked files may be left out.*git failed: .*index/);
  });
});

(process.platform === 'linux' ? describe : describe.skip)('a name that is not UTF-8', () => {
  it('is read like any other, and shown with the codes of its stray bytes', async () => {
    const folder = folderWith({ '.gitignore': Buffer.from('\xe9.log', 'latin1') });
    const within = (name) => Buffer.from(`${folder}/${name}`, 'latin1');
    fs.mkdirSync(within('caf\xe9'));
    for (const name of ['caf\xe9/\x80.json', '\xe9.log']) fs.writeFileSync(within(name), '[1]');
    const { stdout, stderr } = await treewise(['flatten', folder, '--inside']);
    assert.deepEqual(linesIn(stdout), ['caf%E9/%80.json:$[0] = 1', '.gitignore']);
    assert.match(stderr, /^warning: caf%E9: .*UTF-8.*\nwarning: caf%E9\/%80\.json: .*UTF-8.*\n$/);
    assert.equal(JSON.parse((await treewise(['stats', folder, '--format', 'json'])).stdout).bytes, 8);
  });
});
