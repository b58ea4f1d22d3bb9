import assert from 'node:assert/strict';
import { createService } from '../../../src/engine/service';
import { Task } from '../../../src/tree/task';
import { treewise } from '../command-line';
import { folderWith } from '../support';

async function diff(files, ...options) {
  const { stdout, stderr } = await treewise(['diff', ...Object.keys(files), ...options], { cwd: folderWith(files) });
  return (stderr + stdout).split('\n').filter(Boolean);
}

async function compared(files, options = {}) {
  const service = createService();
  const ask = (name, args) => service[name](args, new Task());
  const [left, right] = Object.entries(files).map(([name, text]) => ({ name, text }));
  return { ask, top: await ask('compare', { left, right, options }) };
}

/** Returns a side's text after all the changes have been copied to it. */
async function copied(files, to) {
  const { ask, top } = await compared(files);
  const shown = Object.values(files)[Number(to === 'right')];
  const offsetOf = ({ line, column }) =>
    shown
      .split(/(?<=\n)/)
      .slice(0, line - 1)
      .join('').length +
    column -
    1;
  const edits = await ask('copyChanges', { row: top.id, to, shown });
  return edits.reduceRight(
    (text, edit) => text.slice(0, offsetOf(edit.start)) + edit.text + text.slice(offsetOf(edit.end)),
    shown,
  );
}

describe('comparing settings', () => {
  it('takes a dotted name for a path, split as the other file splits it', async () => {
    const files = {
      'a.properties': 'server.port=80\nssl=true\nlevel.org.example=DEBUG\nhosts[1]=b\nhosts[0]=a\nnone=\n',
      'b.yaml': 'server: {port: 80}\nssl: true\nlevel: {org.example: INFO}\nhosts: [a, b]\nnone:\n',
    };
    assert.deepEqual(await diff(files), [`~ $.level['org.example'] = "DEBUG" -> "INFO"`]);
  });

  it('loses no name that is also the start of another', async () => {
    assert.deepEqual(await diff({ 'a.properties': 'a.b.c=2\na=1\n', 'b.json': '{"a": 1}' }), [`- $['a.b.c'] = "2"`]);
  });

  it('compares two settings as text, and minds whether a variable is expanded', async () => {
    assert.deepEqual(await diff({ 'a.env': 'V=1.10\nQ=a\nX=$A\n', 'b.env': 'V=1.1\nQ="a"\nX=\'$A\'\n' }), [
      '~ $.V = "1.10" -> "1.1"',
      '~ $.X = $A -> "$A"',
    ]);
  });

  it('masks the other side of a secret too', async () => {
    const files = { 'a.properties': 'db.password=old\n', 'b.yaml': 'db: {password: new}\n' };
    assert.deepEqual(await diff(files), ['~ $.db.password = "***" -> "***"']);
    assert.deepEqual(await diff(files, '--show-secrets'), ['~ $.db.password = "old" -> "new"']);
  });

  it('sees each value of a repeated name in INI', async () => {
    const files = { 'a.gitconfig': '[r]\nf = a\nf = z\nf = y\n', 'b.gitconfig': '[r]\nf = b\nf = z\n' };
    assert.deepEqual(await diff(files), ['~ $.r.f = "a" -> "b"', '- $.r.f = "y"']);
    assert.equal(await copied(files, 'left'), files['b.gitconfig']);
  });

  it('writes an overlay, which cannot remove a setting', async () => {
    const files = { 'a.env': 'A=1\nB=2\nC=3\n', 'b.env': '# why\nA=2\nC=3\n' };
    assert.match(String(await diff(files, '--format', 'overlay')), /cannot say that a setting is removed/);
    assert.deepEqual(await diff(files, '--format', 'overlay', '--only', 'added,changed'), ['# why', 'A=2']);
  });

  it('copies changes between .properties and YAML', async () => {
    const files = { 'a.properties': '# top\n\ns.a=x\n# why\ns.b=y\nt.c=z\n', 'b.yaml': 's:\n  a: w\nu:\n  d: v\n' };
    assert.equal(await copied(files, 'left'), '# top\n\ns.a=w\n# why\nu.d=v\n');
    assert.equal(await copied(files, 'right'), 's:\n  a: x\n  # why\n  b: "y"\nt:\n  c: z\n');
  });
});

describe('comparing tables', () => {
  const STOCK = {
    'l.csv': 'kind,sku,qty,old\nx,a,1,p\nx,b,2,q\nx,c,3,r\n',
    'r.tsv': 'qty\tsku\tkind\tunit price\n9\tb\tx\t5\n1\ta\tx\t6\n4\td\tx\t7\n',
  };

  it('pairs by the first unique column, and counts a column as one change', async () => {
    assert.deepEqual(await diff(STOCK, '--only', 'changed', '--names'), ['~ $[0](b).qty = "2" -> "9"']);
    assert.deepEqual(
      (await diff(STOCK)).map((line) => line.split(' = ')[0]),
      ['- $[*].old', "+ $[*]['unit price']", '~ $[0].qty', '- $[2]', '+ $[2]'],
    );
    assert.deepEqual(await diff({ 'l.csv': 'a,b\n', 'r.csv': 'a,c\n' }), ['- $[*].b', '+ $[*].c']);
  });

  it('prefers the key that pairs more rows, if the tables start with different columns', async () => {
    const files = { 'l.csv': 'qty,sku\n1,a\n2,b\n', 'r.csv': 'sku,qty\na,1\nb,3\n' };
    assert.deepEqual(await diff(files), ['~ $[1].qty = "2" -> "3"']);
  });

  it('keeps the spelling of a cell, and takes rows with parents as plain rows', async () => {
    assert.deepEqual(await diff({ 'l.csv': 'id,parent,zip\n1,,007\n', 'r.csv': 'id,parent,zip\n1,,7\n' }), [
      '~ $[0].zip = "007" -> "7"',
    ]);
  });

  it('joins columns as a key, and says if a key is missing or repeats', async () => {
    const files = { 'l.csv': 'a,b,v\n1,1,x\n1,2,x\n2,1,x\n', 'r.csv': 'a,b,v\n2,1,x\n1,2,y\n1,1,x\n' };
    const change = '~ $[1].v = "x" -> "y"';
    assert.deepEqual(await diff(files, '--key', 'A+b'), [change]);
    assert.match((await diff(files, '--key', 'c'))[0], /do not both have the key "c"; both have a, b and v/);
    assert.match(String(await diff(files, '--key', 'a')), /l\.csv:3: the key a repeats "1".*,~ \$\[1\]\.v[^,]*$/);
    assert.match(String(await diff(files)), /no column is unique.*,~ \$\[1\]\.v[^,]*$/);
    assert.deepEqual(await diff(files, '--ignore', 'v'), []);
  });

  it('compares a table with records in JSON', async () => {
    assert.deepEqual(await diff({ 'l.csv': 'id,n\n1,2\n2,\n', 'r.json': '[{"id": 2}, {"id": 1, "n": 3}]' }), [
      '~ $[1].n = "2" -> 3',
    ]);
  });

  it('shows one grid, which filters, sorts, copies and exports', async () => {
    const { ask, top } = await compared(STOCK);
    const shown = async (view) => {
      await ask('arrangeTables', view);
      return (await ask('tableRows', { first: 0 })).rows;
    };
    const text = async (job) => (await ask('toText', { job: { ofTables: job }, most: 1000 })).text;
    assert.deepEqual(top.tables.key, ['sku']);
    assert.deepEqual(
      (await shown({})).map(({ heading, mark }) => [heading, mark]),
      [
        ['b', 'changed'],
        ['c', 'removed'],
        ['a', undefined],
        ['d', 'added'],
      ],
    );
    assert.deepEqual((await shown({ only: 'changed' }))[0].cells[0], ['2 → 9', 'number', 'changed', '2 → 9']);
    assert.equal(await text({ range: { first: 0, last: 0, columns: ['unit price'] } }), '5');
    assert.equal(
      await text({ format: 'csv', hidden: ['kind', 'old', 'unit price'] }),
      'change,qty,sku\nchanged,2 → 9,b\n',
    );
    const sorted = await shown({ filter: '@.qty > 2', sort: { name: 'qty', keys: ['qty'], isDown: false } });
    assert.deepEqual(
      sorted.map(({ heading }) => heading),
      ['c', 'd', 'b'],
    );
    assert.deepEqual(await ask('tableLine', { row: 0, column: 'qty' }), { side: 'left', line: 4 });
  });
});
