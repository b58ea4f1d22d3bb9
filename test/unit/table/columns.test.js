import assert from 'node:assert/strict';
import { findColumns, looksLikeRows } from '../../../src/sources/table/columns';
import { open } from '../support';
import { refusal } from './tables';

describe('detecting columns', () => {
  for (const [header, id, parent, label] of [
    ['id,parent,name', 'id', 'parent', 'name'],
    ['Title,Parent ID,ID', 'ID', 'Parent ID', 'Title'],
    ['_id,ParentId,label,name', '_id', 'ParentId', 'name'],
    ['id,pid', 'id', 'pid'],
    ['PID,PPID,command', 'PID', 'PPID'],
    ['idArtist,idGenre,idParentGenre', 'idGenre', 'idParentGenre'],
    ['IDGENRE,IDPARENTGENRE', 'IDGENRE', 'IDPARENTGENRE'],
    ['id,code,parent_code', 'code', 'parent_code'],
    ['parent_name,category_name,category_id,parent_id', 'category_id', 'parent_id', 'category_name'],
    ['EmployeeId,StoreId,ReportsTo', 'EmployeeId', 'ReportsTo'],
    ['id,transparent,parental_rating', 'id'],
    ['who,paid,parent', undefined, 'parent'],
    ['who,store_id,team_id,parent', undefined, 'parent'],
  ]) {
    it(`reads ${header}`, () => assert.deepEqual(findColumns(header.split(','), {}), { id, parent, label }));
  }

  it('finds a named column whatever its case and spacing', () => {
    const found = findColumns(['Who', 'Line Manager', 'name'], { id: 'who', parent: 'line_manager', label: 'Who' });
    assert.deepEqual(found, { id: 'Who', parent: 'Line Manager', label: 'Who' });
  });

  it('asks for an id, and names both options when both are missing', async () => {
    const { problem } = await refusal('a.csv', 'who,boss\nx,\n', { rows: true });
    assert.deepEqual([problem.code, problem.ask], ['column', { option: 'id', choices: ['who', 'boss'] }]);
    assert.match(problem.cause, /--id.*--parent/);
  });

  it('asks for a parent among the other columns', async () => {
    const { problem } = await refusal('a.csv', 'who,boss\nx,\n', { id: 'who' });
    assert.deepEqual(problem.ask, { option: 'parent', choices: ['boss'] });
  });

  it('refuses a named column that is not there', async () => {
    assert.match((await refusal('a.csv', 'id,parent\n', { label: 'nom' })).message, /no column "nom".*--label/);
  });
});

describe('offering an array as a hierarchy', () => {
  const offers = async (value) => looksLikeRows((await open('a.json', JSON.stringify(value))).root);

  it('looks past a first record that has no parent', async () => {
    assert.equal(await offers([{ id: 1 }, { id: 2, parent: 1 }]), true);
  });

  it('passes over other arrays, and objects', async () => {
    for (const value of [[], [1], [{ id: 1 }], { a: { id: 1, parent: 0 } }]) assert.equal(await offers(value), false);
  });

  it('looks at the first items only', async () => {
    assert.equal(await offers([...Array(100).fill({ id: 1 }), { id: 2, parent: 1 }]), false);
  });
});
