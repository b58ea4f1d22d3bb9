import assert from 'node:assert/strict';
import { open, valueOf } from '../support';

const SEEDS = 'crop,grams\nkale,12\nleek,7\n';
const RECORDS = [
  { crop: 'kale', grams: '12' },
  { crop: 'leek', grams: '7' },
];

describe('CSV without a parent column', () => {
  for (const [variant, text] of Object.entries({
    'nothing else': SEEDS,
    semicolons: SEEDS.replaceAll(',', ';'),
    'a title': `Seeds\n${SEEDS}`,
    'a title, and semicolons': `Seeds\n${SEEDS.replaceAll(',', ';')}`,
    'a padded title': `Seeds,\n${SEEDS}`,
    'a row that groups the columns': `,Weights\n${SEEDS}`,
    'a title with a comma': `Seeds, spring\n${SEEDS}`,
    'a title with a comma, and semicolons': `Seeds, spring\n${SEEDS.replaceAll(',', ';')}`,
    'a row of facts above a blank one': `Exported,2026-03-01\n\n${SEEDS}`,
    'comments with commas': `# by hand, twice\n#checked\n${SEEDS}`,
    'a comment between rows': SEEDS.replace('leek', '# late\nleek'),
    'spaces after the commas': SEEDS.replaceAll(',', ', '),
    'spaces after the commas of the header': SEEDS.replace(',', ', '),
  })) {
    it(`is an array of records with ${variant}`, async () => assert.deepEqual(await valueOf('a.csv', text), RECORDS));
  }

  for (const [title, text, first, options, name = 'a.csv'] of [
    ['a column named #', '#,crop\n1,kale\n', { '#': '1', crop: 'kale' }],
    ['a header written as a comment', '# x,y\n1,2\n', { '# x': '1', y: '2' }],
    ['a header of years', 'Yield\ncrop,2025,2026\nkale,1,2\n', { crop: 'kale', 2025: '1', 2026: '2' }],
    ['a first column without a name', ',crop\n0,kale\n', { 'column 1': '0', crop: 'kale' }],
    ['a row that reads like the header of a hierarchy', 'who,role\nDavid,parent\n', { who: 'David', role: 'parent' }],
    ['one column with semicolons', 'tags\nred;tall\nblue;low\n', { tags: 'red;tall' }],
    ['one column with decimal commas', 'price\n1,5\n2,5\n', { price: '1,5' }],
    ['one column of names', 'who\nDoe, Jo\nRoe, Al\n', { who: 'Doe, Jo' }],
    ['commas in a TSV', 'a,b\tc\n1,2\t3\n', { 'a,b': '1,2', c: '3' }, {}, 'a.tsv'],
    ['one column of a TSV', 'a,b\n1,2\n', { 'a,b': '1,2' }, {}, 'a.tsv'],
    ['a delimiter that is named', 'a:b\n1:2\n', { a: '1', b: '2' }, { delimiter: ':' }, 'unnamed.tsv'],
    ['a header that is named', 'one,two\na,b\nx,y\n', { a: 'x', b: 'y' }, { header: 2 }],
  ]) {
    it(`reads ${title}`, async () => assert.deepEqual((await valueOf(name, text, options))[0], first));
  }

  it('says which rows it has passed over, and how to overrule that', async () => {
    assert.match((await open('a.csv', `Seeds, spring\n${SEEDS}`)).warnings.join(), /^a\.csv:2: .*--header/);
  });

  it('warns of a row of units, of a total, and of a TSV without a tab', async () => {
    const warningsOf = async (name, text) => (await open(name, text)).warnings.join();
    assert.match(await warningsOf('a.csv', SEEDS.replace('kale', ',g\nkale')), /:2: .*units/);
    assert.match(await warningsOf('a.csv', `${SEEDS}Total,19\n`), /:4: .*total/);
    assert.match(await warningsOf('a.tsv', SEEDS), /:1: .*--delimiter/);
  });

  it('is refused if a hierarchy is asked for', async () => {
    await assert.rejects(open('a.csv', SEEDS, { rows: true }), /--id.*--parent/);
  });
});
