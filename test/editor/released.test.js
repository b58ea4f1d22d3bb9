import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { runCalls } from '../released/calls';
import { activateExtensions } from '../released/extensions';
import { parseNames } from '../released/names';
import { recordIn } from '../released/files';
import { promisedPart, stepsDue } from '../released/transcript';
import { ROOT } from './support';

const record = recordIn(ROOT);

describe('what was written against the released extension', () => {
  let extensions;
  before(async () => (extensions = await activateExtensions(record)));
  after(() => extensions?.dispose());

  it('finds each of its commands registered', async () => {
    const registered = await vscode.commands.getCommands();
    const ids = new Map(parseNames(record.read('names.txt'))).get('commands');
    const lost = ids.filter((id) => !registered.includes(id));
    assert.deepEqual(lost, []);
  });

  for (const { command, answer: due } of stepsDue(record, 'calls.txt')) {
    it(command, async () => {
      const answer = await runCalls(record, command);
      assert.deepEqual(promisedPart(answer, due), promisedPart(due, due));
    });
  }
});
