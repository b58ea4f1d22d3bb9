import assert from 'node:assert/strict';
import { pathsInFolder } from '../find/searching';

const FILES = { 'a/values.yaml': '', 'a/notes.txt': '', 'b/c/values.yml': '', 'docs/x.txt': '', 'top.yaml': '' };
const left = (choice) => pathsInFolder(FILES, 'depth > 0', choice);

describe('--include and --exclude', () => {
  it('take a name at any depth, and leave out the folders that hold none', async () => {
    assert.deepEqual(await left({ include: ['values.{yaml,yml}'] }), [
      'a',
      'a/values.yaml',
      'b',
      'b/c',
      'b/c/values.yml',
    ]);
  });

  it('take a path from the top, and a folder with all that is in it', async () => {
    assert.deepEqual(await left({ include: ['./*.yaml', 'docs'] }), ['docs', 'docs/x.txt', 'top.yaml']);
  });

  it('let --exclude win', async () => {
    assert.deepEqual(await left({ include: ['**/*.y*ml'], exclude: ['b', 'top.*'] }), ['a', 'a/values.yaml']);
  });
});
