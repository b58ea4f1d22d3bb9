import assert from 'node:assert/strict';
import { compileQuery } from '../../../src/operations/find/query';
import { Search } from '../../../src/operations/find/search';
import { Task } from '../../../src/tree/task';
import { open } from '../../unit/support';
import { findIn, paths } from '../../unit/find/searching';
const searchOf = (root, text, task = new Task()) => new Search(root, compileQuery(text, { source: 'json' }), task);

describe('a runaway regular expression', () => {
  const TEXTS = ['aa', 'aa', 'aa', `${'a'.repeat(60)}!`];

  it('is stopped after the matches before it, and the source stays usable', async () => {
    const { source, root } = await open('a.json', JSON.stringify(TEXTS));
    const found = [];
    const searching = searchOf(root, 'depth > 0 && value =~ /^(a+)+$/').run((at) => void found.push(at.key()));
    await assert.rejects(searching, /column 23 .* took too long/);
    assert.deepEqual(found, [0, 1, 2]);
    assert.deepEqual((await findIn(source, 'value =~ /!/')).lines, ['$[3]']);
  });

  it('is stopped in JSONPath too', async () => {
    await assert.rejects(paths(TEXTS, "$[?match(@, '(a+)+')]"), /column 13 .* took too long/);
  });
});
