import assert from 'node:assert/strict';
import { canonicalNumber, compareNumbers, jsonNumber } from '../../../src/tree/numbers';

describe('numbers', () => {
  it('are respelled only where JSON cannot spell them', () => {
    const spellings = [
      '5.0',
      '1E3',
      '-0',
      '+1',
      '.5',
      '5.',
      '007',
      '-0xFF',
      '0o17',
      '0x20000000000001',
      '-.inf',
      '.NaN',
    ];
    const json = ['5.0', '1E3', '-0', '1', '0.5', '5.0', '7', '-255', '15', '9007199254740993', '"-Infinity"', '"NaN"'];
    assert.deepEqual(spellings.map(jsonNumber), json);
  });

  const ascending = [
    ['-Infinity', '-.inf'],
    ['-1e999'],
    ['-9007199254740993'],
    ['-9007199254740992'],
    ['-1e-999'],
    ['0', '-0', '0.0e5'],
    ['1e-999'],
    ['0.1', '1e-1', '.10'],
    ['0.10000000000000000001'],
    ['1000', '1E3', '0x3e8', '+1000.'],
    ['1e999', '10e998'],
    ['2e999'],
    ['Infinity'],
  ];
  const ranked = ascending.flatMap((equals, rank) => equals.map((spelling) => ({ spelling, rank })));

  it('compare exactly by value', () => {
    for (const a of ranked) {
      for (const b of ranked) {
        const order = Math.sign(compareNumbers(a.spelling, b.spelling)) + 0;
        assert.equal(order, Math.sign(a.rank - b.rank), `${a.spelling} and ${b.spelling}`);
        assert.equal(canonicalNumber(a.spelling) === canonicalNumber(b.spelling), a.rank === b.rank);
      }
    }
  });

  it('have no order with NaN', () => assert.ok(Number.isNaN(compareNumbers('NaN', 'NaN'))));
});
