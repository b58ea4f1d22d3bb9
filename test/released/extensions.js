import fs from 'node:fs';
import * as vscode from 'vscode';
import { activate } from '../editor/support';

/** Today's example of the manual runs in the same editor, under the same ids. */
export const renamed = (text) => text.replace(/module-?graph/gi, 'released.$&');

/** Activates the extensions that were written against a release, until the result is disposed. */
export async function activateExtensions(record) {
  await activate();
  const subscriptions = [];
  for (const name of record.has('extensions') ? fs.readdirSync(record.pathOf('extensions')) : []) {
    const exports = {};
    new Function('require', 'exports', renamed(record.read(`extensions/${name}`)))(() => vscode, exports);
    await exports.activate({ subscriptions });
  }
  return vscode.Disposable.from(...subscriptions);
}
