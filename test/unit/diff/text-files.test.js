import assert from 'node:assert/strict';
import path from 'node:path';
import { changedLines } from '../../../src/engine/diff/text-files';
import { folderWith } from '../support';

function addedLines(text) {
  const folder = folderWith({ old: text.replaceAll('hunter2', 'hunter1'), new: text });
  const lines = changedLines(
    ['old', 'new'].map((name) => path.join(folder, name)),
    true,
  );
  assert.doesNotMatch(lines.filter(([sign]) => sign === ' ').join(), /hunter/);
  return lines.flatMap(([sign, line]) => (sign === '+' ? line : []));
}

describe('the changed lines of a template', () => {
  it("mask a Secret's data in any layout, and a password of several lines", () => {
    assert.deepEqual(addedLines('{kind: Secret, data: {p: hunter2}}'), ['{kind: Secret, data: ***']);
    assert.deepEqual(addedLines('kind: Secret\ndata:\n{{- if .A }}\n  p: hunter2\n'), ['  p: ***']);
    assert.deepEqual(addedLines('password: |\n  hunter2\n'), ['  ***']);
  });

  it('show all else, also beside a reference to a Secret', () => {
    assert.deepEqual(addedLines('kind: Role\nref: {kind: Secret}\nverbs: [hunter2]\ntopologyKey: hunter2\n'), [
      'verbs: [hunter2]',
      'topologyKey: hunter2',
    ]);
  });
});
