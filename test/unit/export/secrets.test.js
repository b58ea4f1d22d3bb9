import assert from 'node:assert/strict';
import { ROOT } from '../../../src/protocol/addresses';
import { shaped } from '../shape/support';
import { folderWith } from '../support';
import { serving } from '../serving';

const MANIFEST = 'kind: ConfigMap\ndata: {a: plain}\n---\nkind: Secret\ndata: {a: hunter2, pin: 4711}\n';
const SECRETS = /hunter|4711/;

describe("a Secret's values", () => {
  it('are masked in a shape', async () => {
    const outline = await (await shaped('a.yaml', MANIFEST)).as('outline');
    assert.doesNotMatch(outline, SECRETS);
    assert.match(outline, /\*{3}, "plain"/);
  });

  const sources = {
    'a file': () => serving('a.yaml', MANIFEST),
    'a list in JSON': () =>
      serving('a.json', '{"items":[{"data":{"a":"plain"}},{"data":{"a":"hunter2","pin":4711},"kind":"Secret"}]}'),
    'a folder': () => serving('f', { path: folderWith({ 'sub/a.yaml': MANIFEST }) }, { inside: true }),
  };
  for (const [title, open] of Object.entries(sources)) {
    it(`can be neither read nor tested by an agent, in ${title}`, async () => {
      const { ask } = await open();
      const text = async (job, masksSecrets = true) =>
        (await ask('toText', { job: { source: 1, address: ROOT, inside: true, ...job }, most: 9000, masksSecrets }))
          .text;
      const jobs = [
        { show: { format: 'json' } },
        { query: 'key() == "data"', matches: { format: 'lines' } },
        { query: 'key() == "a"', matches: { format: 'jsonl', columns: 'value(),parent.@.pin,document.@.data' } },
        { query: 'key() == "a"', matches: { format: 'jsonl', groupBy: 'value()' } },
      ];
      for (const job of jobs) {
        assert.match(await text(job, false), SECRETS);
        assert.match(await text(job), /plain/);
        assert.doesNotMatch(await text(job), SECRETS);
      }
      assert.equal(await text({ query: 'value() =~ /^hun/', matches: { format: 'paths' } }), '');
    });
  }
});
