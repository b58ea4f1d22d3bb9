import assert from 'node:assert/strict';
import { TextLocator } from '../../../src/text/text-locator';
import { PATH_SYNTAXES } from '../../../src/tree/path-syntaxes';
import { Task } from '../../../src/tree/task';
import { serving } from '../serving';

/** A document in a service, edited as the editor would do it. A node is named by its path, or by its indexes. */
export async function opened(name, text) {
  const served = await serving(name, text);
  const file = { ...served, text, version: served.state.version, warnings: [] };
  file.addressOf = async (at) =>
    typeof at === 'string'
      ? (await served.ask('locate', { path: at })).address
      : { version: file.version, steps: at.map((index) => [index, index]) };
  file.picked = async (at) => ({
    addresses: await Promise.all([at].flat().map((it) => file.addressOf(it.indexes ?? it))),
  });
  file.edit = async (at, given, more) => {
    const edit = typeof given === 'string' ? { verb: given } : { ...given };
    if (edit.onto) edit.onto = await file.addressOf(edit.onto);
    const request = { ...(await file.picked(at)), edit, version: file.version, shown: file.text, ...more };
    const plan = await served.ask('planEdit', request, new Task({ onWarning: (it) => file.warnings.push(it) }));
    if (plan.needs) return plan;
    const locator = new TextLocator(file.text);
    for (const { start, end, text: part } of plan.edits.toReversed())
      file.text = file.text.slice(0, locator.offsetOf(start)) + part + file.text.slice(locator.offsetOf(end));
    file.version = (await served.load(file.text, true)).version;
    if (name.endsWith('.xml')) return plan.selected?.map(([index]) => index).join('.');
    return plan.selected && PATH_SYNTAXES.jsonpath(plan.selected.map(([, key]) => key));
  };
  return file;
}

/** A case is a title, an extension, the text, the nodes, the edit, the exact result, and the path then selected. */
export function describeEdits(title, cases) {
  describe(title, () => {
    for (const [name, extension, text, at, edit, expected, selected] of cases) {
      it(name, async () => {
        const file = await opened(`a.${extension}`, text);
        if (expected instanceof RegExp) return assert.rejects(file.edit(at, edit), expected);
        const path = await file.edit(at, edit);
        assert.deepEqual([file.text, path], [expected, selected]);
      });
    }
  });
}

export const set = (text, as) => ({ verb: 'set', value: { text, as } });
export const replace = (searched, text) => ({ verb: 'replace', searched, value: { text }, inKeys: true });
export const rename = (name) => ({ verb: 'rename', name });
export const add = (verb, name, text) => ({ verb, name, value: { text } });
export const drop = (onto, name) => ({ verb: 'move', onto, name });
export const paste = (copied, name) => ({ verb: 'paste', copied, name });
export const nth = (...indexes) => ({ indexes });
