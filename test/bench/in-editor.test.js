// Runs inside the editor for editor.js, and writes its figures to the file that it is given.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import * as vscode from 'vscode';
import { activate, run, workers } from '../editor/support';

const { file, nodes, figuresFile } = JSON.parse(process.env.TREEWISE_BENCH);
const settle = () => new Promise((resolve) => setTimeout(resolve, 5000));

it('works on a large file', async function () {
  this.timeout(0);
  await settle();
  await activate();
  await settle();
  const parsers = Object.keys(require.cache).filter((module) => /dist.worker\.js$/.test(module));
  const figures = { workersAtStart: workers.size, parsersAtStart: parsers.length, steps: [] };
  const uri = vscode.Uri.file(file);
  const steps = {
    'open, and go to a path near the end': () => run('open', uri).then(() => run('goToPath', { uri, path: '$[-2]' })),
    'find, first page': () => run('find', { uri, query: '@.price > 990' }).then(() => run('clearResults')),
    'flatten to a file': () => run('flatten', { uri, output: vscode.Uri.file(`${file}.txt`) }),
    'the report': async () => assert.equal((await run('stats', { uri })).nodes, nodes),
  };
  for (const [name, step] of Object.entries(steps)) {
    const delays = monitorEventLoopDelay({ resolution: 5 });
    delays.enable();
    const started = performance.now();
    await step();
    delays.disable();
    figures.steps.push({ name, seconds: (performance.now() - started) / 1000, stall: delays.max / 1e6 });
  }
  fs.rmSync(`${file}.txt`);
  fs.writeFileSync(figuresFile, JSON.stringify(figures));
});
