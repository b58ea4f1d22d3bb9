import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { treewiseInterleaved } from '../command-line';
import { ROOT } from '../support';
import { argumentsOf, examples, pages, read, transcriptOf } from './examples';

describe('the manual', () => {
  const run = (command, cwd) => treewiseInterleaved(argumentsOf(command), { cwd });
  for (const { title, block } of examples.filter(({ needsShell }) => !needsShell)) {
    it(title, async () => assert.equal(await transcriptOf(block, run), block));
  }

  it('links only to files that exist', () => {
    const targets = pages.flatMap((page) =>
      [...read(page).matchAll(/\]\(([\w./-]+\.\w+)[)#]/g)].map(([, target]) => path.join(ROOT, page, '..', target)),
    );
    assert.ok(targets.length > 10);
    assert.deepEqual(
      targets.filter((target) => !fs.existsSync(target)),
      [],
    );
  });

  it('names every command and setting', () => {
    const { commands, configuration } = JSON.parse(read('package.json')).contributes;
    const titles = commands.map(({ title }) => title.replace('…', ''));
    const page = read('docs/commands.md');
    assert.deepEqual(
      [...titles, ...Object.keys(configuration.properties)].filter((name) => !page.includes(name)),
      [],
    );
  });

  it('has a picture for each step of the walkthrough', () => {
    const [{ steps }] = JSON.parse(read('package.json')).contributes.walkthroughs;
    assert.deepEqual(
      steps.filter(({ media }) => !fs.existsSync(path.join(ROOT, media.image))),
      [],
    );
  });
});
