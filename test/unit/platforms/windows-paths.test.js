import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { asFileName } from '../../../src/editor/flatten/result-names';
import { writeAtomically } from '../../../src/engine/atomic-file';
import { checkOutputFolder } from '../../../src/engine/merge/folder-output';
import { bytesOf } from '../../../src/engine/open';
import { unifiedDiff } from '../../../src/operations/edit/unified-diff';
import { isUrl } from '../../../src/protocol/database-url';
import { LinkedFiles } from '../../../src/sources/references/linked-files';
import { immutableUri } from '../../../src/sources/table/sql/sqlite-file';
import { isWindowsNull } from '../../../src/text/file-paths';
import { pointerOf } from '../../../src/tree/references';
import { open } from '../support';
import { replacing, withWindowsPaths } from './support';

describe('a Windows path', () => {
  it('is no URL, and no $ref is followed to another drive or a share', () => {
    const paths = ['C:\\a.json', 'c:/a.json', 'C://a.json', 'C:a.json', '\\\\server\\share\\a.json', '\\a.json'];
    assert.deepEqual(paths.filter(isUrl), []);
    for (const file of paths) assert.equal(typeof pointerOf(file), 'string', file);
  });

  it('has slashes in the diff of a dry run', async () => {
    const labelOf = (name) => withWindowsPaths(() => unifiedDiff(name, 'a\n', 'b\n').split('\n')[0]);
    assert.equal(await labelOf('conf\\a.json'), '--- conf/a.json');
    assert.equal(await labelOf('my conf\\a.json'), '--- "my conf/a.json"');
  });

  it('has slashes in the name of a file that a $ref leads to, as the files of a folder have', async () => {
    const { source, task } = await open('api/main.json', '{"$ref": "../parts/pet.json"}');
    const pet = (await open('pet.json', '{}')).source;
    const asked = [];
    const openLinked = async (file) => asked.push(file) && pet;
    await withWindowsPaths(() => new LinkedFiles().openAll(source, 'C:\\work\\api\\main.json', openLinked, task));
    assert.deepEqual(asked, [{ name: 'parts/pet.json', path: 'C:\\work\\parts\\pet.json' }]);
  });

  it('is inside a merged folder in any letter case, but not from another drive or a share', () =>
    withWindowsPaths(() => {
      assert.throws(() => checkOutputFolder('c:\\WORK\\base\\out', ['C:\\work\\Base']), /cannot be inside/);
      for (const output of ['D:\\work\\base\\out', 'C:\\work\\base-merged'])
        assert.doesNotThrow(() => checkOutputFolder(output, ['C:\\work\\base']));
    }));

  it('reaches SQLite without a host', () => {
    assert.equal(immutableUri(new URL('file://server/share/a%20b.db')), 'file:////server/share/a%20b.db?immutable=1');
    assert.equal(immutableUri(new URL('file:///C:/a.db')), 'file:///C:/a.db?immutable=1');
  });

  it('takes from a key only what a name may hold', () => {
    assert.equal(asFileName('api./pets/{id}:get?.json'), 'api._pets_{id}_get_.json');
  });
});

describe('NUL', () => {
  it('is empty on Windows, and swallows what is written to it', () =>
    withWindowsPaths(async () => {
      const refusing = { openSync: () => assert.fail('a file was opened') };
      await replacing(fs, refusing, () => writeAtomically('NUL', (write) => write('text')));
      assert.equal((await bytesOf({ name: 'nul', path: 'nul' })).size, 0);
    }));

  it('is a name like any other elsewhere', async () => {
    assert.equal(await replacing(path, { sep: '/' }, () => isWindowsNull('nul')), false);
  });
});
