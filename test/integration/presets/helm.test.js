import assert from 'node:assert/strict';
import { parse, stringify } from 'yaml';
import { isObject } from '../../unit/merge/plain-merge';
import { RandomValues } from '../../unit/merge/random-values';
import { merged } from '../../unit/merge/support';
import { assertAgree, describeTool, generated } from './tools';

const HELM = { preset: 'helm' };

/** Where Helm keeps a null and where it drops one is a difference that the manual lists. A template sees none. */
function withoutNulls(value) {
  if (!isObject(value)) return value;
  const kept = Object.entries(value).filter(([, member]) => member !== null);
  return Object.fromEntries(kept.map(([key, member]) => [key, withoutNulls(member)]));
}

describeTool('the Helm preset, beside Helm', 'helm', (helm) => {
  function valuesOf(values, ...overrides) {
    const files = {
      'chart/Chart.yaml': 'apiVersion: v2\nname: chart\nversion: 1.0.0\n',
      'chart/templates/values.yaml': 'values: {{ toJson .Values }}\n',
      'chart/values.yaml': values,
      ...Object.fromEntries(overrides.map((text, index) => [`${index}.yaml`, text])),
    };
    return parse(helm(['template', 'chart', ...overrides.flatMap((_, index) => ['-f', `${index}.yaml`])], files))
      .values;
  }

  async function check(pairs, seen = (value) => value) {
    const fileOf = (side) =>
      stringify(Object.fromEntries(pairs.map((pair, index) => [`case${index}`, pair[side]])), { version: '1.1' });
    const [base, overlay] = [fileOf(0), fileOf(1)];
    const results = [valuesOf(base, overlay), valuesOf(await merged('yaml', base, overlay, HELM))];
    assertAgree(pairs, ...results.map((values) => pairs.map((_, index) => seen(values[`case${index}`]))));
  }

  it('agrees on written pairs', () => {
    const pairs = [
      ['{image: {repository: r, tag: "1"}}', '{image: {tag: "2"}}'],
      ['{env: [{name: A, value: a}, {name: B}]}', '{env: [{name: A}]}'],
      ['{args: [a]}', '{args: []}'],
      ['{limits: {cpu: 1}}', '{limits: {}}'],
      ['{probe: {httpGet: {port: 80}}}', '{probe: {httpGet: null, exec: {command: [ok]}}}'],
      ['{a: {b: 1}}', '{a: text}'],
      ['{a: text}', '{a: {b: 1}}'],
      ['{a: [1]}', '{a: [{b: null}, null]}'],
      ['{patch: {a: 1}}', '{patch: {$patch: replace, b: [{name: x, $patch: delete}], c: {$patch: delete}}}'],
    ];
    return check(pairs.map((pair) => pair.map((text) => parse(text))));
  });

  it('agrees on generated pairs', () => {
    const pairOf = (dice) => {
      const values = new RandomValues(dice, false);
      const base = values.object(0);
      return structuredClone([base, values.objectOver(base, 0)]);
    };
    return check(generated(200, pairOf), withoutNulls);
  });

  it('differs as the manual says', async () => {
    assert.deepEqual(valuesOf('a: 1\n', 'b: null\n'), { a: 1, b: null });
    assert.equal(await merged('yaml', 'a: 1\n', 'b: null\n', HELM), 'a: 1\n');
    assert.deepEqual(valuesOf('a: {x: 1}\n', 'a: null\n', 'a: {z: 2}\n'), { a: { x: 1, z: 2 } });
  });
});
