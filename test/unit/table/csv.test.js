import assert from 'node:assert/strict';
import { open, valueOf } from '../support';
import { flattened, refusal, rowsOf } from './tables';

const CLEAN = 'id,parent,name\n1,,Café\n2,1,"A, B"\n';
const row = (id, parent, name, children = []) => ({ id, parent, name, children });

describe('CSV as spreadsheets save it', () => {
  for (const [variant, content] of Object.entries({
    'no last line end': CLEAN.trim(),
    CRLF: CLEAN.replaceAll('\n', '\r\n'),
    CR: CLEAN.replaceAll('\n', '\r'),
    'mixed line ends': CLEAN.replace('\n', '\r\n'),
    'a BOM': `\ufeff${CLEAN}`,
    'UTF-16': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
    semicolons: 'id;parent;name\n1;;Café\n2;1;A, B\n',
    tabs: 'id\tparent\tname\n1\t\tCafé\n2\t1\tA, B\n',
    'sep=': 'sep=:\nid:parent:name\n1::Café\n2:1:A, B\n',
    'title rows': `"Menu\nexport",,\nMade by,me,today,here\n\n${CLEAN}`,
    'blank rows': `\n${CLEAN.replace('\n', '\n,,\n\n')} , ,\n`,
    'padded cells': ' id , parent , name \n 1 , , Café \n 2 , 1 , "A, B" \n',
    'blank columns': ',id,parent,name,\n,1,,Café,\n,2,1,"A, B",\n',
  })) {
    it(`reads the same tree with ${variant}`, async () => {
      assert.deepEqual(await valueOf('a.csv', content), [row('1', '', 'Café', [row('2', '1', 'A, B')])]);
    });
  }

  it('reads Windows-1252 only if that is named', async () => {
    const bytes = Buffer.from(CLEAN, 'latin1');
    assert.deepEqual(await valueOf('a.csv', bytes, { encoding: 'cp1252' }), await valueOf('a.csv', CLEAN));
    await assert.rejects(open('a.csv', bytes), /a\.csv:2:7: .*--encoding/);
  });

  it('keeps characters whole across the chunks of a long file', async () => {
    const name = '€😀'.repeat(40_000);
    const { root, warnings } = await open('a.csv', `id,parent,name\n1,,${name}\n`);
    assert.deepEqual([root.childAt(0).text() === name, warnings], [true, []]);
  });

  it('keeps a cell that has no header, and fills a short row', async () => {
    assert.deepEqual(await valueOf('a.csv', 'id,parent\n1,,x\n2\n'), [
      { id: '1', parent: '', 'column 3': 'x', children: [] },
      { id: '2', parent: '', children: [] },
    ]);
  });

  it('counts lines past titles, blank rows and cells of several lines', async () => {
    const { root } = await open('a.csv', 'sep=,\r\nTitle\r\nid,parent,name\r\n1,,"a\r\nb"\r\n\r\n2,,c\r\n');
    assert.deepEqual([root.childAt(0).line(), root.childAt(1).line()], [4, 7]);
  });

  it('names the row in which a quote is never closed', async () => {
    const { message } = await refusal('a.csv', 'id,parent,name\n1,,a\n2,1,"b\n3,1,c\n');
    assert.equal(message, 'a.csv:3:1: a quoted cell in this row is never closed');
  });

  it('takes a stray quote in TSV for text', async () => {
    assert.equal((await open('a.tsv', 'id\tparent\tname\n1\t\t"Big" pot\n')).root.childAt(0).text(), '"Big" pot');
  });

  it('keeps a total as a row, and warns of it', async () => {
    const { root, warnings } = await open('a.csv', `${CLEAN}Total,,2\n`);
    assert.equal(root.childAt(1).key(), 'Total');
    assert.match(warnings[0], /^a\.csv:4: .*total/);
  });

  it('refuses a row past the limit', async () => {
    const { message } = await refusal('a.csv', `id,parent\n${'1,\n'.repeat(5_000_001)}`);
    assert.equal(message, 'a.csv: the table is past the limit of 5,000,000 rows');
  });

  it('does not count the lines inside a cell as rows', async () => {
    assert.deepEqual(await rowsOf('a.csv', `id,parent,note\n1,,"${'a\n'.repeat(5_000_001)}"\n`), ['1']);
  });

  it('has no rows under a lone header', async () => assert.deepEqual(await rowsOf('a.csv', 'id,parent\n'), []));

  it('reports a blank file as empty', async () => {
    for (const content of ['', '\n,,\n']) assert.equal((await refusal('a.csv', content)).problem.code, 'empty');
  });

  it('gives cells as untyped members', async () => {
    const cell = (await open('a.csv', CLEAN)).root.childAt(0).record().child('id');
    assert.deepEqual([cell.type, cell.text(), cell.isUntyped()], ['string', '1', true]);
  });

  it('flattens every row, with a column of labels', async () => {
    const expected = 'path,type,depth,value,labels\n1,row,1,Café,Café\n1/2,row,2,"A, B","Café > A, B"\n';
    assert.equal(await flattened('a.csv', CLEAN, { format: 'csv' }), expected);
  });

  it('flattens its records back to the file', async () => {
    assert.equal(await flattened('a.csv', CLEAN, { format: 'csv', records: true }), CLEAN);
  });
});

describe('CSV that could lose cells', () => {
  const warningsOf = async (name, text) => (await open(name, text)).warnings.join('\n');

  it('keeps every column of a repeated header, and links by the first', async () => {
    const text = 'id,parent,Tag,Tag,Tag (2),id,,column 7\n1,,a,b,c,x,d,e\n2,1,f,,,y,,\n';
    assert.equal(
      await flattened('a.csv', text, { format: 'csv', records: true }),
      'id,parent,Tag,Tag (3),Tag (2),id (2),column 7 (2),column 7\n1,,a,b,c,x,d,e\n2,1,f,,,y,,\n',
    );
    assert.deepEqual(await rowsOf('a.csv', text), ['1', '1/2']);
    assert.match(await warningsOf('a.csv', text), /^a\.csv:1: the header repeats "Tag".*"Tag \(3\)"$/);
  });

  it('warns of stray quotes that join rows or cells', async () => {
    const joined = ['2|1|"Untitled\n3|1|Other\n4|1|Mix 12"', '2|1|"a\r\n3|1|b"', '2|"1|a\n3|1"|b', '2|"1|a"'];
    for (const delimiter of ['\t', ',', ';']) {
      for (const rows of joined) {
        const text = `id|parent|name\n1||Songs\n${rows}\n5|1|Last\n`.replaceAll('|', delimiter);
        assert.match(await warningsOf('a.csv', text), /^a\.csv:3: .*stray quote$/, text);
      }
    }
  });

  it('warns of a row of totals that sums the parents too', async () => {
    assert.match(await warningsOf('a.csv', 'id,parent\n1,\n2,1\n3,1\nTotal,2\n'), /:5: .*total/);
  });

  it('takes prose of several lines for what it is', async () => {
    assert.equal(await warningsOf('a.csv', 'id,parent,name\n1,,"Colours\nred, green, blue"\n2,1,"a,b"\n3,1\n'), '');
  });

  it('takes \\N for no parent', async () => {
    assert.deepEqual(await rowsOf('a.tsv', 'id\tparent\n1\t\\N\n2\t1\n'), ['1', '1/2']);
  });
});
