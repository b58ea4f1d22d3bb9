const assert = require('node:assert/strict');
const { check } = require('../../unit/check/support');

describe('check against a costly schema', function () {
  this.timeout(60_000);

  it('stops a runaway pattern, and names the record', async () => {
    const files = { 's.json': { pattern: '^(\\w+\\s?)*$' }, 'a.jsonl': `"fine"\n"${'a'.repeat(60)}!"\n` };
    const { status, stderr } = await check(files, 'a.jsonl', '--schema', 's.json');
    assert.match(stderr, /^a.jsonl:2:1: \$\[1\] took too long to check/);
    assert.equal(status, 2);
  });

  it('finds the one repeat among 200,000 objects', async () => {
    const items = Array.from({ length: 200_000 }, (_, id) => ({ id: id || 1 }));
    const { faults } = await check(
      { 's.json': { uniqueItems: true }, 'a.json': items },
      'a.json',
      '--schema',
      's.json',
    );
    assert.deepEqual(faults, ['1:1 uniqueItems']);
  });

  it('keeps long numbers exact from batch to batch', async () => {
    const ids = Array.from({ length: 70_000 }, (_, nth) => 9007199254740993n + BigInt(nth));
    const files = { 's.json': `{"maximum":${ids[69_997]}}`, 'a.yaml': ids.map((id) => `- ${id}\n`).join('') };
    const { faults } = await check(files, 'a.yaml', '--schema', 's.json', '--at', '$');
    assert.deepEqual(faults, ['69999:3 maximum', '70000:3 maximum']);
  });
});
