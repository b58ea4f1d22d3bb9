import assert from 'node:assert/strict';
import { dump } from 'js-yaml';
import { mergeFolded, mergeWhole } from '../../../src/engine/merge3/merge3';
import { withLines } from '../../../src/engine/merge3/versions';
import { Task } from '../../../src/tree/task';
import { forRandomDice } from '../change/laws';
import { randomText } from '../merge/random-texts';
import { RandomValues } from '../merge/random-values';
import { inGitsLines, randomSide } from './random-sides';
import { merged3 } from './support';

async function outcomeOf(merge) {
  const texts = [];
  for (const side of [undefined, 'ours', 'theirs']) texts.push(String(await merge.render(() => side, new Task())));
  return { texts, conflicts: merge.conflicts.map(({ path, reason }) => `${path}: ${reason}`), why: merge.whyByLines };
}

/** Fails if folding changes the outcome, and tells whether it was used. */
async function isFoldedAlike(extension, texts) {
  const [base, ours, theirs] = texts.map((text) => ({ name: `a.${extension}`, content: Buffer.from(text) }));
  const request = [withLines({ base, ours, theirs }), {}, new Task()];
  const folded = await mergeFolded(...request);
  if (folded) assert.deepEqual(await outcomeOf(folded), await outcomeOf(await mergeWhole(...request)));
  return folded !== undefined;
}

const ENTRIES = Object.fromEntries(Array.from({ length: 100 }, (_, nth) => [`é${100 + nth}`, { a: nth, b: 'x' }]));
const YAML = dump(ENTRIES);
const JSON_TEXT = `${JSON.stringify({ name: 'a', entries: ENTRIES }, null, 2)}\n`;
const RECORDS = Object.entries(ENTRIES).map(([name, entry]) => ({ name, ...entry }));
const [KEYED, UNKEYED] = [dump(RECORDS), dump(Object.values(ENTRIES))];
const DOCUMENTS = RECORDS.map(
  ({ name, ...rest }) => `---\n# ${name}\n${dump({ kind: 'K', metadata: { name }, ...rest })}`,
).join('');

/** A base, and two sides that are made from it by a replacement each. */
const trio = (base, ours, theirs) => [base, base.replace(...ours), base.replace(...theirs)];
const NEIGHBOURS = [
  ['a: 0\n', 'a: ours\n'],
  ['b: x', 'b: theirs'],
];

describe('folding what no side of a long file has touched', function () {
  this.timeout(0);

  const folded = {
    'changes to neighbouring lines': ['yaml', trio(YAML, ...NEIGHBOURS)],
    'an anchor and its aliases': [
      'yaml',
      trio(YAML.replace('é120:', '$& &one').replace('a: 70', 'a: *one').replace('a: 80', '<<: *one'), ...NEIGHBOURS),
    ],
    'a conflict': ['yaml', trio(YAML, ['a: 50', 'a: ours'], ['a: 50', 'a: theirs'])],
    'additions to a sorted map': ['yaml', trio(YAML, [/$/, 'éz: 1\n'], [/$/, 'éy: 1\n'])],
    'a map within a map': ['json', trio(JSON_TEXT, ['"a": 50', '"a": 0'], ['"a": 50,', '$&\n      "c": 1,'])],
    'a list with keys': ['yaml', trio(KEYED, ...NEIGHBOURS)],
    'a list without keys': ['yaml', trio(UNKEYED, ...NEIGHBOURS)],
    'a list within a map': [
      'json',
      trio(JSON.stringify({ list: RECORDS }, null, 2), ['"a": 50', '"a": 0'], ['"a": 50,', '$&\n      "c": 1,']),
    ],
    'additions to a sorted list': ['yaml', trio(KEYED, [/$/, '- name: éz\n'], [/$/, '- name: éy\n'])],
    'a key that repeats only far from the changes': [
      'yaml',
      trio(KEYED.replace('é150', 'é151'), [/^/, '- name: new\n  c: 1\n'], [/$/, '- name: new\n  d: 1\n']),
    ],
    'a conflict in a late item, and one about an item that we lack': [
      'yaml',
      trio(KEYED, [/a: 50([^]*)- name: é180\n.*\n.*\n/, 'a: ours$1'], [/a: [58]0/g, 'a: theirs']),
    ],
    'additions at one late place': ['yaml', trio(UNKEYED, ['- a: 50', '- ours\n$&'], ['- a: 50', '- theirs\n$&'])],
    'a conflict in a late document': ['yaml', trio(DOCUMENTS, ['a: 50', 'a: ours'], ['a: 50', 'a: theirs'])],
    documents: ['yaml', trio(DOCUMENTS, ...NEIGHBOURS)],
    'additions to sorted documents': [
      'yaml',
      trio(DOCUMENTS, ...['éz', 'éy'].map((name) => [/$/, `---\n${dump({ kind: 'K', metadata: { name } })}`])),
    ],
    'CRLF and a byte order mark': [
      'yaml',
      trio(YAML, ...NEIGHBOURS).map((it) => `\ufeff${it.replaceAll('\n', '\r\n')}`),
    ],
  };
  for (const [name, [extension, texts]] of Object.entries(folded))
    it(`gives the same result for ${name}`, async () => assert.ok(await isFoldedAlike(extension, texts)));

  const whole = {
    'a fault': trio(YAML.replace('a: 70', 'a: [70'), ...NEIGHBOURS),
    'template code': trio(YAML.replace('a: 70', '{{- if .a }}\n  a: 70\n  {{- end }}'), ...NEIGHBOURS),
    'an alias whose anchor a side removes': trio(
      YAML.replace('a: 1\n', 'a: &one 1\n').replace('a: 70', 'a: *one'),
      ['&one ', ''],
      NEIGHBOURS[1],
    ),
    'a key that a side adds again': trio(YAML, [/$/, 'é150: 1\n'], NEIGHBOURS[1]),
    'the one key that is out of order': trio(YAML.replace('é150', 'z'), [/$/, 'éz: 1\n'], [/$/, 'éy: 1\n']),
    'lines that a side turns into a string': trio(dump({ top: ENTRIES }), ['top:', 'top: |'], NEIGHBOURS[1]),
    'how wide the dashes are': trio(
      YAML.replace('a: 70', 'a:\n    -   c: 1'),
      ['a: 0', 'a: 1'],
      ['b: x', 'b:\n    -   c: 1'],
    ),
    'an item whose key a side adds again': trio(KEYED, [/$/, '- name: é150\n'], NEIGHBOURS[1]),
    'the key that serves once an item lacks the first': trio(
      dump(RECORDS.map((record, id) => ({ id, ...record }))),
      [/^/, '- name: new\n'],
      [/$/, '- name: new\n'],
    ),
    'which of many equal items a side has changed': trio('- 0\n'.repeat(300), ['0\n- 0', '0\n- 1'], [/0\n$/, '2\n']),
    'how many items stay where a side moves some': trio(
      UNKEYED,
      [/(- a: 10\n[^]*)(- a: 20\n[^]*)(- a: 50\n)/, '$2$1$3'],
      ['a: 15', 'a: theirs'],
    ),
    'a document that a side adds again': trio(
      DOCUMENTS,
      [/^/, `---\n${dump({ kind: 'K', metadata: { name: 'é150' } })}`],
      NEIGHBOURS[1],
    ),
    'members that a side moves to another map': trio(dump({ top: ENTRIES }), ['  é110:', 'new:\n$&'], NEIGHBOURS[1]),
  };
  for (const [name, texts] of Object.entries(whole))
    it(`does not hide ${name}`, async () => assert.equal(await isFoldedAlike('yaml', texts), false));

  it('still warns of a fault far from the changes', async () => {
    assert.match((await merged3('yaml', whole['a fault'])).warning, /^a\.yaml:21\d:/);
  });

  const shapes = {
    maps: (values) => Object.fromEntries(values.map((value, nth) => [`key${nth}`, value])),
    'lists with keys': (values) => values.map((value, nth) => ({ id: nth, value })),
    'lists without keys': (values) => values.map((value, nth) => ({ nth, value })),
  };
  for (const [shape, arrange] of Object.entries(shapes))
    it(`gives the same result for generated ${shape}`, async () => {
      let foldedRuns = 0;
      await forRandomDice(30, async (dice, shown) => {
        const format = dice.pick(['yaml', 'yaml', 'jsonc', 'json']);
        const value = arrange(Array.from({ length: 60 }, () => new RandomValues(dice, false).object(1)));
        const base = inGitsLines(randomText(dice, value, format, 'note', dice.percent(50)).text);
        shown.push(base);
        for (const word of ['mine', 'yours']) shown.push(await randomSide(dice, format, base, value, word));
        if (await isFoldedAlike(format, shown)) foldedRuns++;
      });
      assert.ok(foldedRuns >= 5, `only ${foldedRuns} were folded`);
    });
});
