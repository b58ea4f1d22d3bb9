import assert from 'node:assert/strict';
import { parse } from 'smol-toml';
import { open, valueOf } from '../../unit/support';
import { problemIn } from '../../unit/tree/support';

describe('reading TOML', () => {
  it('reads strings and keys of any length, as another parser does', async () => {
    const long = (part) => part.repeat(Math.ceil(300_000 / part.length));
    const strings = [
      `"${long('a\\"\\u00e9😀\\\\')}"`,
      `'${long('a\\"😀')}'`,
      `"""\n${long('a""\n\n\\ \n b\\t')}"""""`,
      `'''\n${long("a''\n\n\\")}'''`,
    ];
    const text = `${strings[0]}.b = [${strings.join(', ')}] # c\nd = 1`;
    assert.equal(JSON.stringify(await valueOf('a.toml', text)), JSON.stringify(parse(text)));
  });

  it('reads long values, which the library gets in pieces, as another parser does', async () => {
    const many = (entry) => Array.from({ length: 2500 }, (_, nth) => entry(nth)).join(', ');
    const numbers = `[${many((nth) => nth)}]`;
    const records = many((nth) => `{ a.b = [${nth}, 1], c = "," } # ]\n`);
    const text = `x.y = [${numbers}, { z = ${numbers}, ${many((nth) => `k${nth} = 1`)} }, ${records},]\nafter = 1`;
    assert.equal(JSON.stringify(await valueOf('a.toml', text)), JSON.stringify(parse(text)));
    const repeated = `a = { ${many((nth) => `k${nth} = 1`)},\nk0 = 2 }`;
    assert.deepEqual((await problemIn(open('a.toml', repeated))).place, { line: 2, column: 1 });
  });
});

describe('broken TOML', () => {
  it('is refused past 1,000 levels of any kind, and past 8 MB', async () => {
    const keys = (levels) => Array(levels).fill('a').join('.');
    const ways = [
      (levels) => `a = ${'['.repeat(levels)}${']'.repeat(levels)}`,
      (levels) => `${'a = {'.repeat(levels)}${'}'.repeat(levels)}`,
      (levels) => `${keys(levels)} = 1`,
      (levels) => `[${keys(levels)}]`,
    ];
    for (const textOf of ways) {
      await open('a.toml', textOf(1000));
      for (const levels of [1001, 100_000]) await assert.rejects(open('a.toml', textOf(levels)), /1,000 levels/);
    }
    await assert.rejects(open('a.toml', `a = 1${' '.repeat(8 * 2 ** 20)}`), /limit of 8(\.0)? MB for TOML/);
  });
});
