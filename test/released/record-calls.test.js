// record.js runs this in an editor that has the released build.
import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { ROOT } from '../editor/support';
import { runCalls } from './calls';
import { activateExtensions } from './extensions';
import { recordIn } from './files';
import { recordTranscript } from './transcript';

it('records calls.txt', async () => {
  const build = vscode.extensions.getExtension('treewise.treewise').extensionPath;
  assert.equal(build, process.env.TREEWISE_BUILD);
  const record = recordIn(ROOT);
  await activateExtensions(record);
  await recordTranscript(record, 'calls.txt', (calls) => runCalls(record, calls));
}).timeout(0);
