import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parseXmlDocument } from 'slimdom';
import { Written } from '../../../src/change/fragment';
import { madeString } from '../../../src/change/made';
import { isAttributeKey, isElement } from '../../../src/tree/elements';
import { Task } from '../../../src/tree/task';
import { revisionOf } from '../change/support';
import { Dice } from '../merge/random-values';
import { keepingSide, merged3 } from '../merge3/support';
import { seeded } from '../support';
import { randomXml } from './random-xml';
import { nodesOf } from './support';

const TEXTS = ['', 'x', ' ', '\n', 'a\r\nb', `<&>"'`, ']]>', 'é😀'];

describe('random changes of XML', function () {
  this.timeout(0);

  it('are refused with a reason, or give a text that another parser reads', () =>
    fc.assert(
      fc.asyncProperty(randomXml(), fc.integer(), async (text, seed) => {
        const [dice, revision] = [new Dice(seed), await revisionOf('a.xml', text)];
        const nodes = nodesOf(revision.source.hierarchy.root());
        const [node, container] = [dice.pick(nodes), dice.pick(nodes.filter(isElement))];
        const at = { container, before: container.childAt(dice.below(container.childCount() + 1)) };
        const value = madeString(dice.pick(TEXTS));
        const change = dice.pick([
          { kind: 'set', node, value },
          { kind: 'remove', node },
          { kind: 'rename', node, name: 'new' },
          { kind: 'insert', at: { ...at, name: dice.pick(['new', '@new']) }, value },
          { kind: 'insert', at, value: new Written(dice.pick(nodes.filter(isElement)), revision.source) },
        ]);
        const result = await revision
          .apply([change], new Task())
          .catch((error) => assert.equal(error.problem?.code, 'edit', error.message));
        if (!result) return;
        const document = parseXmlDocument(result.text);
        if (change.kind !== 'insert' || !change.at.name) return;
        const isAttribute = isAttributeKey(change.at.name);
        const added = document
          .getElementsByTagName('*')
          .find((it) => (isAttribute ? it.hasAttribute('new') : it.nodeName === 'new'));
        assert.equal(isAttribute ? added.getAttribute('new') : added.textContent, value.text);
      }),
      seeded(500),
    ));
});

/** Records with hidden identities, in groups. Each has a name that identifies it, a text, and perhaps a comment. */
function randomSide(dice, base, tag) {
  const groups = structuredClone(base);
  for (let step = 0; step <= dice.below(3); step++) {
    const [list, fresh] = [dice.pick(groups), `${tag}${step}`];
    const at = dice.below(list.length);
    const deed = list.length === 0 ? 'add' : dice.pick(['add', 'add', 'remove', 'text', 'flag', 'comment', 'move']);
    if (deed === 'add')
      list.splice(dice.below(list.length + 1), 0, {
        name: fresh,
        text: fresh,
        comment: dice.percent(30) && `on ${fresh}`,
      });
    else if (deed === 'remove') list.splice(at, 1);
    else if (deed === 'move') list.splice(dice.below(list.length), 0, ...list.splice(at, 1));
    else list[at][deed] = fresh;
  }
  return groups;
}

function printed(groups, { eol, step, isResx, gap }) {
  const record = ({ name, text, flag, comment }) => {
    const attributes = `name="${name}"${flag ? ` flag='${flag}'` : ''}`;
    const lines = isResx
      ? [`<data ${attributes} xml:space="preserve">`, `${step}<value>${text}</value>`, '</data>']
      : [`<data ${attributes}>${text}</data>`];
    return [...(gap ? [''] : []), ...(comment ? [`<!-- ${comment} -->`] : []), ...lines].map(
      (line) => line && step + step + line,
    );
  };
  const group = (list, id) => [`${step}<group id="${id}">`, ...list.flatMap(record), `${step}</group>`];
  return ['<xliff>', ...groups.flatMap(group), '</xliff>', ''].join(eol);
}

function recordsIn(text) {
  const records = parseXmlDocument(text).getElementsByTagName('data');
  return records.map((it) => `${it.getAttribute('name')} ${it.textContent.trim()} ${it.getAttribute('flag')}`).sort();
}

describe('a three-way merge of random XML records', function () {
  this.timeout(0);

  it('has what both sides did, or a conflict with two valid sides', async () => {
    const { seed, numRuns } = seeded(200);
    let clean = 0;
    for (let run = 0; run < numRuns; run++) {
      const dice = new Dice(seed + run);
      const style = {
        eol: dice.pick(['\n', '\r\n']),
        step: dice.pick(['  ', '\t']),
        isResx: dice.percent(50),
        gap: dice.percent(30),
      };
      const base = ['abc', 'de'].map((names) =>
        [...names].map((name) => ({ name, text: name, comment: dice.percent(30) && `on ${name}` })),
      );
      const versions = [base, randomSide(dice, base, 'o'), randomSide(dice, base, 't')];
      const texts = versions.map((groups) => printed(groups, style));
      const { text, conflicts, warning } = await merged3('xlf', texts);
      const story = `seed ${seed + run}: ${warning}\n${texts.join('\n')}\n${text}`;
      if (process.env.TREEWISE_RUNS && warning) console.log(story);
      for (const side of warning ? [] : ['ours', 'theirs']) parseXmlDocument(keepingSide(text, side));
      if (conflicts.length > 0) continue;
      clean++;
      const [old, ours, theirs] = versions.map((groups) => new Map(groups.flat().map((it) => [it.name, it])));
      const wanted = [...new Map([...ours, ...theirs]).keys()].flatMap((name) => {
        const [before, our, their] = [old, ours, theirs].map((records) => records.get(name));
        if (before && !(our && their)) return assert.deepEqual(our ?? their, before, story) ?? [];
        const merged = (part) => (their && (!before || their[part] !== before[part]) ? their : our)[part];
        if (merged('comment')) assert.equal(text.split(`<!-- ${merged('comment')} -->`).length, 2, story);
        return `${name} ${merged('text')} ${merged('flag') ?? null}`;
      });
      assert.deepEqual(recordsIn(text), wanted.sort(), story);
    }
    assert.ok(clean > numRuns / 2, `only ${clean} of the merges are clean`);
  });
});
