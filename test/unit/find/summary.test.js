import assert from 'node:assert/strict';
import { Summary } from '../../../src/operations/find/summary';
import { open } from '../support';
import { paths } from './searching';

const summaryText = async (content, options) => (await paths(content, 'depth == 1', { summary: true, ...options }))[0];
const summaryOf = async (content, options) => JSON.parse(await summaryText(content, options));

describe('a summary', () => {
  it('leaves out a group with no member', async () => assert.deepEqual(await summaryOf(['7', {}]), { count: 2 }));

  it('keeps the spelling of the extremes, and the first of equals', async () => {
    assert.equal(
      await summaryText('[2.50, 1E3, 2.5, 1000]'),
      '{"count":4,"numbers":{"count":4,"sum":2005,"mean":501.25,' +
        '"min":{"value":2.50,"path":"$[0]"},"max":{"value":1E3,"path":"$[1]"}}}',
    );
  });

  for (const [numbers, totals] of [
    ['[0.1, 0.2]', '"sum":0.3,"mean":0.15'],
    ['[-0.05, 0.01]', '"sum":-0.04,"mean":-0.02'],
    ['[1.5, -1.5]', '"sum":0,"mean":0,'],
    ['[9007199254740993, 2]', '"sum":9007199254740995,'],
    ['[0x10, .5, +1]', '"sum":17.5,'],
    ['[1e300, 1e300]', '"sum":2e+300,"mean":1e+300'],
    ['[1, NaN]', '"count":1,"sum":1,'],
    ['[1, -Infinity]', '"sum":"-Infinity","mean":"-Infinity"'],
  ]) {
    it(`adds ${numbers}`, async () => {
      const text = await summaryText(numbers);
      assert.ok(text.includes(totals), text);
    });
  }

  it('compares dates as instants, in UTC if they have no offset', async () => {
    const { dates } = await summaryOf(['2026-01-02', '2026-01-02T01:00+0200', '2026-01-02 00:00:00.5', '0099-01-01x']);
    assert.deepEqual([dates.count, dates.min.path, dates.max.path], [3, '$[1]', '$[2]']);
  });

  it('takes no impossible date', async () => {
    assert.deepEqual(await summaryOf(['2026-02-30', '2026-13-01', '2026-01-01T25:00', '2026', '1 May 2026']), {
      count: 5,
    });
  });

  it('takes labels from CSV as numbers', async () => {
    assert.equal((await summaryOf('id,parent,name\n1,,007\n2,,1.5\n', { name: 'a.csv' })).numbers.sum, 8.5);
  });

  it('gives its figures as plain data', async () => {
    const summary = new Summary();
    for (const item of (await open('a.json', '[1.0, 3]')).root.children()) summary.add(item);
    const [min, max] = [
      { value: '1.0', path: '$[0]' },
      { value: '3', path: '$[1]' },
    ];
    assert.deepEqual(summary.figures(), { count: 2, numbers: { count: 2, sum: 4, mean: 2, min, max } });
  });
});
