import assert from 'node:assert/strict';
import path from 'node:path';
import { folderWith } from '../../unit/support';
import { spawnTreewise } from '../support';

describe('YAML in little memory', () => {
  it('refuses a file that would not fit in memory, instead of aborting', () => {
    const file = path.join(folderWith({ 'a.yaml': '- 1\n'.repeat(2_000_000) }), 'a.yaml');
    const { status, stderr } = spawnTreewise(['stats', file], {
      env: { ...process.env, NODE_OPTIONS: '--max-old-space-size=64' },
    });
    assert.equal(status, 2);
    assert.match(stderr, /memory limit/);
  });

  it('refuses to merge a file that it could read, but not also change and read back', () => {
    const cwd = folderWith({ 'a.yaml': '- 1\n'.repeat(200_000), 'b.yaml': '- 2\n' });
    const run = (...args) =>
      spawnTreewise(args, { cwd, env: { ...process.env, NODE_OPTIONS: '--max-old-space-size=64' } });
    assert.equal(run('stats', 'a.yaml').status, 0);
    assert.match(run('merge', 'a.yaml', 'b.yaml').stderr, /a\.yaml: .*merged within .*memory limit/);
  });
});
