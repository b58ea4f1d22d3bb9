import assert from 'node:assert/strict';
import { paths } from '../find/searching';
import { valueOf } from '../support';

const BEDS = '<g><bed n="1"><crop>kale</crop></bed><bed n="2"><crop>leek</crop><crop id="x">pea</crop></bed></g>';
const [KALE, LEEK, PEA] = ['/g/bed[1]/crop', '/g/bed[2]/crop[1]', '/g/bed[2]/crop[2]'];

describe('an element that occurs once is a list of one', () => {
  for (const [query, expected] of [
    ['$..crop[*]', [KALE, LEEK, PEA]],
    ['$..crop[0]', [KALE, LEEK]],
    ['$..crop[-1]', [KALE, PEA]],
    ['$..crop[1]', [PEA]],
    ['$..crop[:1]', [KALE, LEEK]],
    ['$..crop[1:]', [PEA]],
    ['$..crop[::-1]', [KALE, PEA, LEEK]],
    ['$..crop[?@ == "kale"]', [KALE]],
    ['$.g.bed[?@.crop[0] == "kale"]', ['/g/bed[1]']],
    ['$.g.bed[?count(@.crop[*]) == 1]', ['/g/bed[1]']],
    ['$.g[*]', ['/g']],
    ['$.g.bed[0].*', ['/g/bed[1]/@n', KALE]],
    ['$..[?@ == "kale"]', [KALE]],
    ["$..['@n'][*]", []],
    ['@.crop[0] == "kale"', ['/g/bed[1]']],
  ]) {
    it(`in ${query}`, async () => assert.deepEqual(await paths(BEDS, query, { name: 'a.xml' }), expected));
  }
});

describe('space between elements', () => {
  const textIn = async (xml) => (await valueOf('a.xml', xml)).p['#text'];

  it('is text where its parent has other text, before or after it', async () => {
    assert.deepEqual(await textIn('<p>Sow <b>now</b> <i>here</i></p>'), ['Sow ', ' ']);
    assert.deepEqual(await textIn('<p><b>Sow</b> <i>now</i>!</p>'), [' ', '!']);
    assert.equal(await textIn('<p><b>Sow</b> <i>now</i></p>'), undefined);
  });

  it('is text wherever xml:space preserves it', async () => {
    const { p } = await valueOf('a.xml', '<p xml:space="preserve"><q><b/> </q><r xml:space="default"><b/> </r></p>');
    assert.deepEqual([p.q['#text'], p.r['#text']], [' ', undefined]);
  });
});
