import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { installFromCondaForge } from '../../../scripts/conda';
import { findOnPath } from '../../../scripts/find-on-path';
import { Dice } from '../../unit/merge/random-values';
import { folderWith, seeded } from '../../unit/support';

/** The manual's list of differences is true of these versions. */
const PACKAGES = ['kubernetes-helm=4.2', 'kustomize=5.8', 'docker-compose=5'];

/** Describes tests that run a real tool, or one pending test that says why they were skipped. */
export function describeTool(title, program, define) {
  describe(title, function () {
    if (!findOnPath('micromamba')) return it(`skipped: micromamba, which installs ${program}, is not on PATH`);
    let folder;
    before(async function () {
      this.timeout(0);
      folder = await installFromCondaForge('merge-tools', PACKAGES);
    });
    define((args, files) => {
      const cwd = folderWith(files);
      const env = { PATH: process.env.PATH, HOME: cwd };
      const { status, stdout, stderr } = spawnSync(path.join(folder, 'bin', program), args, {
        cwd,
        env,
        encoding: 'utf8',
        maxBuffer: 1e9,
      });
      assert.equal(status, 0, stderr);
      return stdout;
    });
  });
}

/** Seeded examples. They go to a tool all at once, as starting it costs more than they do. */
export function generated(count, generate) {
  const { seed, numRuns } = seeded(count);
  return Array.from({ length: numRuns }, (_, index) => generate(new Dice(seed + index)));
}

/** Compares what the tool made of each pair with what it made of our merge of that pair. */
export function assertAgree(pairs, theirs, ours) {
  assert.ok(theirs.every((result) => result !== undefined));
  const differing = [...pairs.keys()].filter((index) => !isDeepStrictEqual(ours[index], theirs[index]));
  const report = differing
    .slice(0, 10)
    .map((index) => [pairs, theirs, ours].map((list) => JSON.stringify(list[index])).join('\n'));
  assert.equal(differing.length, 0, `each pair, the tool's result and ours:\n${report.join('\n\n')}`);
}
