import assert from 'node:assert/strict';
import { merged, prepare } from '../merge/support';

const KUBERNETES = { preset: 'kubernetes' };

describe('the Kubernetes preset', () => {
  const pod = (spec) => `kind: Pod\nmetadata: {name: a}\nspec: ${spec}\n`;
  const merge = (base, patch, options) => prepare('yaml', pod(base), pod(patch), { ...KUBERNETES, ...options });

  it('stops at an item without its key', () =>
    assert.rejects(
      merge('{containers: [{name: a}]}', '{containers: [{image: x}]}'),
      /overlay\.yaml:3:\d+: .*no name.*\$\.spec\.containers/,
    ));

  it("stops at one of kubectl's directives", () =>
    assert.rejects(merge('{a: 1}', '{$retainKeys: [a]}'), /\$retainKeys/));

  it("puts the patch's items first, and keeps the text of an item that it moves and changes", async () => {
    const list = (...items) => `\n  initContainers:\n${items.join('')}`.trimEnd();
    const [a, c] = ['  - name: a\n', '  - name: c\n'];
    const b = (image) => `  # Waits.\n  - name:   b # why\n    image: ${image}\n`;
    const [base, patch] = [list(a, b('x')), list(c, '  - name: b\n    image: z\n')].map(pod);
    assert.equal(await merged('yaml', base, patch, KUBERNETES), pod(list(c, b('z'), a)));
  });

  it('takes --key for a list that Kubernetes gives none', async () => {
    const { changes } = await merge('{routes: [{host: a}]}', '{routes: [{host: b}]}', { key: 'host' });
    assert.deepEqual(
      changes.map(({ path }) => path),
      ['$.spec.routes[1]'],
    );
  });
});
