import assert from 'node:assert/strict';
import { parseXmlDocument } from 'slimdom';
import * as toml from 'smol-toml';
import * as yaml from 'yaml';
import { Dice } from '../merge/random-values';
import { seeded } from '../support';
import { isExplained, randomCase, valuesOf } from './hidden-identities';
import { merged3 } from './support';

/** Prints a record's members as attributes, or else as child elements. */
function xmlPrinter(asAttributes, lineEnd) {
  const member = ([name, value]) => (asAttributes ? ` ${name}="${value}"` : `${lineEnd}<${name}>${value}</${name}>`);
  const item = (value) => {
    if (typeof value !== 'object') return `<item>${value}</item>`;
    const members = Object.entries(value).map(member).join('');
    return asAttributes ? `<item${members}/>` : `<item>${members}${lineEnd}</item>`;
  };
  return (list) => `<list>${lineEnd}${list.map((value) => item(value) + lineEnd).join('')}</list>\n`;
}

function readXml(text) {
  const typed = (value) => (/^\d+$/.test(value) ? Number(value) : value);
  const list = parseXmlDocument(text).documentElement.children.map((item) => {
    const members = [...item.attributes, ...item.children].map((it) => [it.nodeName, typed(it.textContent)]);
    assert.equal(new Map(members).size, members.length, text);
    return members.length > 0 ? Object.fromEntries(members) : typed(item.textContent);
  });
  return { list };
}

/** How each format prints and reads a list, through libraries that the merge does not use. */
const FORMATS = [
  ['json', (list) => `${JSON.stringify({ list })}\n`, JSON.parse],
  ['json', (list) => `${JSON.stringify({ list }, null, 2)}\n`, JSON.parse],
  ['yaml', (list) => yaml.stringify({ list }, { aliasDuplicateObjects: false }), yaml.parse],
  [
    'toml',
    (list) => `${toml.stringify({ list })}\n`,
    (text) => ({ list: [], ...JSON.parse(JSON.stringify(toml.parse(text))) }),
  ],
  ['xml', xmlPrinter(true, '\r\n'), readXml],
  ['xml', xmlPrinter(false, '\n'), readXml],
  ['xml', xmlPrinter(true, ''), readXml],
];

const inAnyOrder = (list) => list.map((value) => JSON.stringify(value, Object.keys(value).sort())).sort();

describe('a three-way merge of lists whose items have hidden identities', function () {
  this.timeout(0);

  it('is a conflict, or what the edits mean, in every format and from either side', async () => {
    const { seed, numRuns } = seeded(200);
    let clean = 0;
    for (let run = 0; run < numRuns; run++) {
      const hidden = randomCase(new Dice(seed + run));
      const lists = [hidden.base, hidden.ours.items, hidden.theirs.items].map(valuesOf);
      for (const [extension, print, read] of FORMATS) {
        const [base, ours, theirs] = lists.map(print);
        const merges = [await merged3(extension, [base, ours, theirs]), await merged3(extension, [base, theirs, ours])];
        const story = `seed ${seed + run}, ${extension}\n${lists.map((it) => JSON.stringify(it)).join('\n')}\n${merges[0].text}\n${merges[1].text}`;
        assert.deepEqual(
          merges.map(({ warning }) => warning),
          [undefined, undefined],
          story,
        );
        assert.equal(merges[0].conflicts.length > 0, merges[1].conflicts.length > 0, story);
        if (merges[0].conflicts.length > 0) continue;
        clean++;
        const [result, swapped] = merges.map(({ text }) => read(text).list);
        assert.ok(isExplained(hidden, result) && isExplained(hidden, swapped), story);
        // Only where every item has a name can both sides add at one place, and then ours come first.
        const isKeyed = lists.flat().every((value) => value.name);
        assert.deepEqual(...[result, swapped].map((list) => (isKeyed ? inAnyOrder(list) : list)), story);
      }
    }
    const share = clean / (numRuns * FORMATS.length);
    if (process.env.TREEWISE_RUNS) console.log(`${(100 * share).toFixed(1)}% of the merges are clean`);
    assert.ok(share > 0.25, `only ${share} of the merges are clean`);
  });

  it('has an oracle that refuses a result which no side meant', () => {
    const base = [...'abcd'].map((value, id) => ({ id, value }));
    const ours = { items: base.slice(1), steps: 1 };
    const theirs = { items: [...base.slice(1), { ...base[0], isPlaced: true }], steps: 1 };
    assert.deepEqual(
      ['bcd', 'bcda', 'cbd'].map((result) => isExplained({ base, ours, theirs }, [...result])),
      [true, false, false],
    );
  });
});
