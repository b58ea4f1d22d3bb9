import assert from 'node:assert/strict';
import { pathOf } from '../../../src/tree/path';
import { Task } from '../../../src/tree/task';
import { walk } from '../../../src/tree/walk';
import { open } from '../support';
import { problemIn } from './support';

for (const name of ['a.json', 'a.yaml']) {
  describe(`the walk of ${name}`, () => {
    const TEXT = '{"a": {"b": [1, 2]}, "c": 3}';

    it('goes on after a stop with the next node', async () => {
      const { root, task } = await open(name, TEXT);
      const cursor = root.cursor(task);
      const paths = [];
      while (!(await walk(cursor, (at) => (paths.push(pathOf(at)), 'stop'))));
      assert.deepEqual(paths, ['$', '$.a', '$.a.b', '$.a.b[0]', '$.a.b[1]', '$.c']);
    });

    it('starts from a given node, and stays within its subtree', async () => {
      const { root, task } = await open(name, TEXT);
      const top = root.child('a');
      const paths = [];
      await walk(top.cursor(task, { from: top.child('b').childAt(0) }), (at) => void paths.push(pathOf(at)));
      assert.deepEqual(paths, ['$.a.b[0]', '$.a.b[1]']);
    });

    it('stops soon after it is cancelled', async () => {
      const { root } = await open(name, JSON.stringify(new Array(100_000).fill(1)));
      const controller = new AbortController();
      let visited = 0;
      const walking = walk(root.cursor(new Task({ signal: controller.signal })), () => {
        if (++visited === 10) controller.abort();
      });
      assert.equal((await problemIn(walking)).code, 'cancelled');
      assert.ok(visited < 50_000);
    });
  });
}
