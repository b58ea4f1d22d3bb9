import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { LANGUAGE_IDS } from '../../src/formats/registry';
import { activate, ROOT, workers } from './support';

const manifest = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'));

describe('activation', () => {
  it('starts no worker, and loads no parser', async () => {
    assert.equal((await activate()).version, 1);
    await new Promise((resolve) => setTimeout(resolve, 500));
    assert.equal(workers.size, 0);
    const tabError = 'tab characters must not be used in indentation';
    const jsonError = 'this comment is never closed';
    const bundle = (name) => fs.readFileSync(path.join(ROOT, 'dist', name), 'utf8');
    for (const parserText of [tabError, jsonError]) {
      assert.ok(bundle('worker.js').includes(parserText));
      assert.ok(!bundle('extension.js').includes(parserText));
    }
  });

  it('registers every command that the manifest, its menus and its walkthrough name', async () => {
    const registered = await vscode.commands.getCommands();
    const named = JSON.stringify(manifest.contributes).match(/(?<="command":"|command:)treewise\.[\w.]+/g);
    assert.ok(named.length > 50);
    assert.deepEqual(
      named.filter((name) => !registered.includes(name)),
      [],
    );
  });

  it('wakes for every language that it reads, and after start-up, since a very large file raises no event', () => {
    assert.deepEqual(
      manifest.activationEvents.filter((event) => !/^on(WebviewPanel|FileSystem):/.test(event)).sort(),
      [...LANGUAGE_IDS.map((id) => `onLanguage:${id}`), 'onStartupFinished'].sort(),
    );
  });
});
