import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { closeAllEditors, pathsOf, run, textOf } from './support';

const FILES = {
  '/top/.gitignore': '*.log\n',
  '/top/a.log': 'x',
  '/top/b.yaml': 'image: x\n',
  '/top/sub/c.json': '{"image": "y"}',
};

const refuse = () => assert.fail('Treewise wrote to a folder that it was only to read');

const fileSystem = {
  createDirectory: refuse,
  writeFile: refuse,
  delete: refuse,
  rename: refuse,
  onDidChangeFile: new vscode.EventEmitter().event,
  watch: () => new vscode.Disposable(() => {}),
  stat({ path }) {
    const isFolder = Object.keys(FILES).some((file) => file.startsWith(`${path.replace(/\/$/, '')}/`));
    if (!isFolder && !(path in FILES)) throw vscode.FileSystemError.FileNotFound(path);
    return {
      type: isFolder ? vscode.FileType.Directory : vscode.FileType.File,
      size: FILES[path]?.length ?? 0,
      ctime: 0,
      mtime: 1,
    };
  },
  readDirectory({ path }) {
    const names = Object.keys(FILES)
      .filter((file) => file.startsWith(`${path}/`))
      .map((file) => file.slice(path.length + 1).split('/')[0]);
    return [...new Set(names)].map((name) => [name, fileSystem.stat({ path: `${path}/${name}` }).type]);
  },
  readFile: ({ path }) => Buffer.from(FILES[path]),
};

describe('a folder that is not on a disk', () => {
  const uri = vscode.Uri.parse('memory:/top');
  let registration;
  before(
    () => (registration = vscode.workspace.registerFileSystemProvider('memory', fileSystem, { isReadonly: true })),
  );
  after(() => closeAllEditors().then(() => registration.dispose()));

  it('is listed, with its ignore file and sizes', async () => {
    assert.equal(await textOf(await run('flatten', { uri })), 'sub/c.json\n.gitignore\nb.yaml\n');
    assert.equal((await run('stats', { uri })).bytes, 29);
  });

  it('is searched inside', async () => {
    assert.deepEqual(pathsOf(await run('find', { uri, query: 'image', inside: true })), [
      'sub/c.json:$.image',
      'b.yaml:$.image',
    ]);
  });

  it('has files that merge', async () => {
    const [base, overlay] = ['sub/c.json', 'b.yaml'].map((name) => vscode.Uri.joinPath(uri, name));
    assert.equal(await textOf(await run('merge', { base, overlay })), '{"image": "x"}');
  });
});
