import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { examples, transcriptOf } from '../../unit/docs/examples';
import { BUILT_PROGRAM } from '../support';

function runInShell(command, cwd) {
  const env = { ...process.env, NODE: process.execPath, CLI: BUILT_PROGRAM };
  const script = `treewise() { "$NODE" "$CLI" "$@"; }\nexec 2>&1\n${command}`;
  const { stdout, status } = spawnSync('bash', ['-o', 'pipefail', '-c', script], { cwd, env, encoding: 'utf8' });
  return { output: stdout, status };
}

describe("the manual's examples that need a shell", () => {
  for (const { title, block } of examples.filter(({ needsShell }) => needsShell)) {
    it(title, async () => assert.equal(await transcriptOf(block, runInShell), block));
  }
});
