import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { driverLine } from '../../../src/engine/merge3/git-setup';
import { folderWith } from '../../unit/support';
import { Repository } from './repository';
import { BUILT_PROGRAM, spawnTreewise } from '../support';

const NEIGHBOURS = ['a: 1\nb: 1\n', 'a: 2\nb: 1\n', 'a: 1\nb: 3\n'];
const driverOf = (repository, name) => repository.git('check-attr', 'merge', name).stdout.trim().split(': ').at(-1);

function setUp(files) {
  const repository = new Repository(files);
  assert.equal(repository.treewise('git-setup').status, 0);
  return repository;
}

describe("as git's merge driver", () => {
  for (const command of [['merge', '--no-edit'], ['rebase'], ['cherry-pick']]) {
    it(`resolves in git ${command[0]}, whatever the file is called, and where both added it`, () => {
      const repository = setUp({ "-it's 100%.yml": NEIGHBOURS, 'new.json': [undefined, '{"a":1}', '{"b":2}'] });
      assert.equal(repository.git(...command, 'side').status, 0);
      assert.deepEqual(
        [repository.read("-it's 100%.yml"), repository.read('new.json')],
        ['a: 2\nb: 3\n', '{"a":1,"b":2}'],
      );
    });
  }

  it('leaves a real conflict between markers of the size asked for, and names its path', () => {
    const repository = setUp({
      'a.yaml': ['a: 1\nb: 1\n', 'a: 2\nb: 1\n', 'a: 3\nb: 3\n'],
      '.gitattributes': ['* conflict-marker-size=9\n'],
    });
    const { status, stderr } = repository.git('merge', 'side');
    assert.equal(status, 1);
    assert.match(repository.read('a.yaml'), /^<{9} (ours|HEAD)\na: 2\n={9}\na: 3\n>{9} (theirs|side)\nb: 3\n$/);
    assert.match(stderr, /a\.yaml: conflict at \$\.a/);
  });

  it('says in one line what it resolved that git could not, and nothing otherwise', () => {
    const repository = setUp({
      'a.yaml': NEIGHBOURS,
      'far.yaml': ['a: 1\nm: 1\nz: 1\n', 'a: 2\nm: 1\nz: 1\n', 'a: 1\nm: 1\nz: 3\n'],
    });
    assert.match(repository.git('merge', '--no-edit', 'side').stderr, /^a\.yaml: Treewise merged 1 change by key.*\n$/);
  });

  for (const style of ['diff3', 'zdiff3']) {
    it(`shows the base under merge.conflictStyle=${style}`, () => {
      const repository = setUp({ 'a.yaml': ['a: 1\nb: 1\n', 'a: 2\nb: 1\n', 'a: 3\nb: 3\n'] });
      repository.git('-c', `merge.conflictStyle=${style}`, 'merge', 'side');
      assert.match(repository.read('a.yaml'), /^<{7} .+\na: 2\n\|{7} .+\na: 1\n={7}\na: 3\n>{7} .+\nb: 3\n$/);
    });
  }

  it('uses the names that a newer git fills in for the sides', () => {
    const repository = setUp({ 'a.yaml': ['a: 1\n', 'a: 2\n', 'a: 3\n'] });
    const line = repository.git('config', 'merge.treewise.driver').stdout.trim();
    repository.git('config', 'merge.treewise.driver', line.replace('%X %S %Y', "'HEAD' 'abc' '-1a (a $(word))'"));
    repository.git('merge', 'side');
    assert.equal(repository.read('a.yaml'), '<<<<<<< HEAD\na: 2\n=======\na: 3\n>>>>>>> -1a (a $(word))\n');
  });

  it('gives the program its Windows paths as they are', () => {
    const repository = setUp({ 'a.yaml': NEIGHBOURS });
    const words = ["C:\\Program Files (x86)\\O'Neil 100%A\\$x\\node.exe", '\\\\server\\share\\cli.js'];
    const echo = [process.execPath, '-e', 'console.error(JSON.stringify(process.argv.slice(1, 3)))'];
    repository.git('config', 'merge.treewise.driver', driverLine([...echo, ...words]));
    assert.deepEqual(JSON.parse(repository.git('merge', '--no-edit', 'side').stderr), words);
  });

  for (const [title, launcher] of [
    ['is missing', ['/no/such/program']],
    ['dies', [process.execPath, '/no/such.js']],
  ]) {
    it(`gives way to git's line merge if Treewise ${title}`, () => {
      const repository = setUp({
        'a.yaml': NEIGHBOURS,
        'far.yaml': ['a: 1\nm: 1\nz: 1\n', 'a: 2\nm: 1\nz: 1\n', 'a: 1\nm: 1\nz: 3\n'],
      });
      repository.git('config', 'merge.treewise.driver', driverLine(launcher));
      assert.equal(repository.git('merge', 'side').status, 1);
      assert.match(repository.read('a.yaml'), /^<{7} (ours|HEAD)\n[^]*b: 3\n>{7} (theirs|side)/);
      assert.equal(repository.read('far.yaml'), 'a: 2\nm: 1\nz: 3\n');
    });
  }
});

describe('git-setup', () => {
  it("leaves out lock files, and yields to the project's own merge=, even a later one", () => {
    const repository = setUp();
    repository.write('.gitattributes', 'own.json merge=union\n');
    const names = ['a.json', 'd/a.yml', 'd/Web.config', 'own.json', 'package-lock.json', 'pnpm-lock.yaml', 'a.config'];
    assert.deepEqual(
      names.map((name) => driverOf(repository, name)),
      ['treewise', 'treewise', 'treewise', 'union', ...Array(3).fill('unspecified')],
    );
  });

  for (const scope of [[], ['--global']]) {
    it(`${scope[0] ?? 'in a repository'} keeps the user's attributes, runs twice, and is undone`, () => {
      const repository = new Repository();
      const file = path.join(repository.home, '.config/git/attributes');
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, 'mine.json merge=mine\n');
      const state = () => [
        repository.git('config', '--list').stdout,
        fs.readFileSync(file, 'utf8'),
        repository.git('status', '-s').stdout,
      ];
      const before = state();
      for (let run = 0; run < 2; run++) repository.treewise('git-setup', ...scope);
      assert.deepEqual([driverOf(repository, 'a.json'), driverOf(repository, 'mine.json')], ['treewise', 'mine']);
      repository.treewise('git-setup', ...scope, '--remove');
      assert.deepEqual(state(), before);
    });
  }

  const filterOf = (repository) => repository.git('check-attr', 'filter', 'a.json').stdout.trim().split(': ').at(-1);

  for (const scope of [[], ['--global']]) {
    it(`${scope[0] ?? 'in a repository'} finds the file that git's second settings file names, and obeys a later rule there`, () => {
      const repository = new Repository();
      const file = path.join(repository.home, 'attributes');
      fs.mkdirSync(path.join(repository.home, '.config/git'), { recursive: true });
      fs.writeFileSync(path.join(repository.home, '.config/git/config'), '[core]\nattributesFile = ~/attributes\n');
      assert.equal(repository.treewise('git-setup', ...scope).status, 0);
      fs.appendFileSync(file, '*.json filter=crypt\n');
      assert.deepEqual([driverOf(repository, 'a.json'), filterOf(repository)], ['treewise', 'crypt']);
    });
  }

  it("leaves the user's other repositories alone, and is undone in one repository at a time", () => {
    const [first, second] = [setUp(), new Repository()];
    second.env = first.env;
    assert.equal(driverOf(second, 'a.json'), 'unspecified');
    second.treewise('git-setup');
    first.treewise('git-setup', '--remove');
    assert.deepEqual(
      [first, second].map((it) => driverOf(it, 'a.json')),
      ['unspecified', 'treewise'],
    );
  });

  it('works with the set-up that version 0.2 stored, and repairs it', () => {
    const repository = new Repository({ 'a.yaml': ['a: 1\n', 'a: 2\n', 'a: 3\n'] });
    const copy = path.join(repository.folder, '.git/info/treewise-attributes');
    fs.writeFileSync(copy, '# Begin Treewise\n*.yaml merge=treewise\n# End Treewise\n');
    const command = `'${process.execPath}' '${BUILT_PROGRAM}' merge3 --driver --name=%P --marker-size=%L -o %A %O %A %B`;
    repository.git(
      'config',
      'merge.treewise.driver',
      `${command}; case $? in 0) exit 0;; 10) exit 1;; esac; echo failed >%A; exit 1`,
    );
    repository.git('config', 'core.attributesFile', copy);
    repository.git('merge', 'side');
    assert.equal(repository.read('a.yaml'), '<<<<<<< ours\na: 2\n=======\na: 3\n>>>>>>> theirs\n');
    fs.mkdirSync(path.join(repository.home, '.config/git'), { recursive: true });
    fs.writeFileSync(path.join(repository.home, '.config/git/attributes'), '*.json filter=crypt\n');
    assert.equal(filterOf(repository), 'unspecified');
    assert.match(repository.treewise('git-setup').stdout, /no longer a copy/);
    assert.deepEqual(
      [driverOf(repository, 'a.json'), filterOf(repository), fs.existsSync(copy)],
      ['treewise', 'crypt', false],
    );
  });

  it("uses a repository's own attributes file, unless that file is tracked", () => {
    const repository = new Repository();
    repository.write('own', 'mine.json merge=mine\n');
    repository.git('config', 'core.attributesFile', 'own');
    repository.treewise('git-setup');
    assert.deepEqual([driverOf(repository, 'mine.json'), driverOf(repository, 'a.json')], ['mine', 'treewise']);
    repository.treewise('git-setup', '--remove');
    repository.git('add', 'own');
    assert.match(repository.treewise('git-setup').stderr, /tracked file/);
    assert.equal(repository.read('own'), 'mine.json merge=mine\n');
  });

  it('reports only the formats that git hands to it, and fails if there are none', () => {
    const repository = new Repository();
    repository.write('.gitattributes', '*.json merge=union\n');
    assert.match(repository.treewise('git-setup').stdout, /merges XML, TOML, YAML, \.properties and INI by key/);
    repository.write('.gitattributes', '* merge=union\n');
    assert.equal(repository.treewise('git-setup').status, 2);
  });

  it('takes .properties, and leaves .env to git', () => {
    const versions = ['a=1\n', 'a=1\nz=2\n', 'a=1\nm=3\n'];
    const repository = new Repository({ 'a.properties': versions, '.env': versions });
    repository.treewise('git-setup');
    repository.git('merge', 'side');
    assert.equal(repository.git('diff', '--name-only', '--diff-filter=U').stdout, '.env\n');
    assert.equal(repository.git('show', ':a.properties').stdout, 'a=1\nm=3\nz=2\n');
  });

  it('says so outside a repository', () =>
    assert.match(spawnTreewise(['git-setup'], { cwd: folderWith() }).stderr, /not a git repository/));
});

describe('merge3 on the command line', () => {
  it('takes the format from --name, and leaves ours whole on bad input', () => {
    const cwd = folderWith({ base: '{"a":1,"b":1}', ours: '{"a":2,"b":1}', theirs: '{"a":1,"b":3}' });
    const run = (...args) => [
      spawnTreewise(['merge3', ...args, '--name', 'a.json', '-o', 'ours'], { cwd }).status,
      fs.readFileSync(path.join(cwd, 'ours'), 'utf8'),
    ];
    assert.deepEqual(run('base', 'ours', 'missing'), [2, '{"a":2,"b":1}']);
    assert.deepEqual(run('base', 'ours', 'theirs'), [0, '{"a":2,"b":3}']);
  });
});
