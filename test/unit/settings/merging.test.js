import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { treewise } from '../command-line';
import { folderWith } from '../support';

const run = (verb, files, ...options) =>
  treewise([verb, ...Object.keys(files), ...options], { cwd: folderWith(files) });
const merged = async (files, ...options) => (await run('merge', files, ...options)).stdout;

describe('merging .properties with a nested document', () => {
  const YAML = 'server:\n  port: 80\n  ssl: false\n  name: a\nhosts: [a]\n';

  it('sets the paths that the names stand for, and keeps their types', async () => {
    const overlay = 'server.port=81\nserver.ssl=true\nserver.name=7\nlog.level=warn\n';
    assert.equal(
      await merged({ 'a.yaml': YAML, 'b.properties': overlay }),
      'server:\n  port: 81\n  ssl: true\n  name: "7"\nhosts: [a]\nlog:\n  level: warn\n',
    );
    assert.equal(await merged({ 'a.json': '{"N": 1}', 'b.env': 'N=007' }), '{"N": "007"}');
  });

  it('refuses a part of a list', async () => {
    const { status, stderr } = await run('merge', { 'a.yaml': YAML, 'b.properties': 'x=1\nhosts[1]=z\n' });
    assert.equal(status, 2);
    assert.match(stderr, /^b\.properties:2:\d+: hosts is a list in the base/);
  });

  it('numbers the new items of a list, after a flat overlay too', async () => {
    const files = {
      'a.properties': 'u[0].name=a\n',
      'b.properties': 'u[1].name=b\nu[2].name=c\n',
      'c.yaml': 'u: [{name: c, v: 1}, {name: d}]\n',
    };
    assert.equal(await merged(files), 'u[0].name=a\nu[1].name=b\nu[2].name=c\nu[2].v=1\nu[3].name=d\n');
    assert.match(await merged(files, '--explain'), /"path":"\$\.u\[2\]\.v","value":1,"setBy":"c\.yaml:1"/);
  });

  it('obeys --prefer, and explains what was overridden', async () => {
    const files = { 'a.properties': 'server.port=1\nhosts[0]=x\nhosts[1]=y\n', 'b.yaml': YAML };
    const added = 'server.ssl=false\nserver.name=a\n';
    assert.equal(await merged(files), `server.port=80\n${added}hosts[0]=a\n`);
    assert.equal(await merged(files, '--prefer', 'base'), `server.port=1\n${added}hosts[0]=x\nhosts[1]=y\n`);
    assert.match((await run('merge', files, '--prefer', 'none')).stderr, /^conflict at \$\.server\.port/);
    assert.deepEqual(JSON.parse((await merged(files, '--explain')).split('\n')[0]), {
      path: '$.server.port',
      value: 80,
      setBy: 'b.yaml:2',
      overrides: [{ value: '1', setBy: 'a.properties:1' }],
    });
  });
});

describe('a repeated name of an INI file', () => {
  const pair = (left, right) => ({ 'a.ini': left, 'b.ini': right });

  it('is a list in an overlay', async () => {
    assert.equal(await merged(pair('[r]\nf=a\nf=b\nf=x\n', '[r]\nf=c\nf=b\n')), '[r]\nf=c\nf=b\n');
    assert.equal(await merged(pair('[r]\nf=a\nz=1\n', '[r]\nf=a\nf=b\nf=c\n')), '[r]\nf=a\nf=b\nf=c\nz=1\n');
    assert.equal(await merged(pair('[q]\nz=1\n', '[r]\nf=a\nf=b\n')), '[q]\nz=1\n\n[r]\nf=a\nf=b\n');
    assert.equal(await merged(pair('f=a\n', 'f=b\nf=c\n'), '--prefer', 'base'), 'f=a\n');
    assert.equal((await run('merge', pair('f=a\nf=c\n', 'f=b\nf=c\n'), '--prefer', 'none')).status, 1);
  });

  it('is refused by a patch that would lose a value', async () => {
    const statusOf = async (right) => (await run('diff', pair('f=a\nf=b\n', right), '--format', 'patch')).status;
    for (const right of ['f=c\nf=b\n', 'f=a\nf=b\nf=c\n', 'f=a\n', 'f=a\nf=b\n[r]\ng=1\ng=2\n'])
      assert.equal(await statusOf(right), 2, right);
    assert.equal(await statusOf('f=a\nf=c\n'), 1);
  });

  it('has a row for each value in the matrix', async () => {
    const { stdout } = await run('matrix', pair('f=a\nf=b\n', 'f=c\nf=b\n'), '--format', 'csv');
    assert.deepEqual(stdout.trim().split(/\r?\n/).slice(1), ['$.f,a,c', '$.f(2),b,b']);
  });
});

describe('settings files among the documents of a folder', () => {
  const folder = (name) => ({
    [`${name}/c.json`]: `{"v": "${name}"}`,
    [`${name}/run.env`]: `source x.sh\nDB_PASS=hunter${name}\n`,
    [`${name}/de.properties`]: Buffer.from(`city=Köln ${name}\n`, 'latin1'),
    [`${name}/.editorconfig`]: 'root = true\n',
  });
  const cwd = folderWith({ ...folder('a'), ...folder('b') });
  const tried = (...args) => treewise(args, { cwd });

  it('are named if they cannot be read, and fail nothing', async () => {
    for (const args of [
      ['find', 'a', 'key == "v"', '--inside'],
      ['set', 'a', '$.v', 'x', '--dry-run'],
      ['merge', 'a', 'b', '-o', 'out'],
    ]) {
      const { status, stderr } = await tried(...args);
      assert.equal(status, 0, stderr);
      assert.match(stderr, /warning: .*de\.properties:1:\d+: [^]*warning: .*run\.env:1:8: /);
    }
    assert.equal(fs.readFileSync(path.join(cwd, 'out/de.properties'), 'latin1'), 'city=Köln b\n');
  });

  it('keep their secrets when they are compared by lines', async () => {
    assert.match((await tried('diff', 'a', 'b')).stdout, /- DB_PASS=\*{3}\n +\+ DB_PASS=\*{3}/);
  });

  it('get a new key only if they are chosen', async () => {
    const create = (...more) => tried('set', 'a', '$.w', '1', '--create', '--dry-run', ...more);
    const { stdout, stderr } = await create();
    assert.doesNotMatch(stdout, /editorconfig/);
    assert.match(stderr, /passed over 3 settings files/);
    assert.match((await create('--include', '.editorconfig')).stdout, /^\+w = 1$/m);
  });
});
