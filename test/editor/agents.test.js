import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { closeAllEditors, edit, fileWith, sample } from './support';

const CUT = /\n\[The answer is cut here, and there is more\. .*\]$/;

async function ask(tool, input, options) {
  const { content } = await vscode.lm.invokeTool(`treewise_${tool}`, { input, ...options });
  return content.map(({ value }) => value).join('');
}

// Under these tests the editor agrees to every question unseen, so consent is tested in the browser.
describe("the agents' tools", () => {
  const folder = sample('for-agents').fsPath;
  const records = Array.from({ length: 5000 }, (_, id) => ({ id, kind: id % 5 === 0 ? 'rare' : 'usual' }));
  const many = 'for-agents/many.json';
  const secret = fileWith('secret.json', '{"token": "swordfish"}').fsPath;

  before(() => {
    fs.mkdirSync(folder);
    fs.writeFileSync(`${folder}/many.json`, JSON.stringify(records));
    fs.writeFileSync(`${folder}/none.json`, '[]');
    fs.writeFileSync(`${folder}/long.json`, JSON.stringify(['🌱'.repeat(50_000)]));
    fs.writeFileSync(`${folder}/broken.json`, '{"a": 1,\n "b" 2}');
    fs.symlinkSync(secret, `${folder}/link.json`);
    fs.symlinkSync(fs.realpathSync(`${secret}/..`), `${folder}/out`);
  });
  after(async () => {
    await closeAllEditors();
    fs.rmSync(folder, { recursive: true });
  });

  it('take a shape', async () => {
    assert.match(await ask('shape', { file: 'orders.json' }), /tags +array +in 1 of 5/);
    const customer = { file: 'orders.json', at: '$.orders[0].customer', format: 'typescript' };
    assert.match(await ask('shape', customer), /city: string/);
  });

  it("never get a Secret's values", async () => {
    const [left, right] = ['hunter1', 'hunter2'].map((word) => {
      fs.writeFileSync(`${folder}/${word}.yaml`, `kind: Secret\ndata:\n  password: ${word}\n`);
      return `for-agents/${word}.yaml`;
    });
    const answers = [
      await ask('shape', { file: left }),
      await ask('read', { file: left, at: '$.data.password' }),
      await ask('find', { file: left, query: 'password' }),
      await ask('diff', { left, right }),
    ];
    for (const answer of answers) assert.match(answer, /^(?![^]*hunter)[^]*\*{3}/);
    for (const file of [left, right]) fs.rmSync(sample(file).fsPath);
  });

  it('find, count, group and sort', async () => {
    assert.equal(
      await ask('find', { file: 'orders.json', query: '$.orders[0].id' }),
      '$.orders[0].id = 9007199254740993',
    );
    assert.equal(await ask('find', { file: many, query: '@.kind == "rare"', count: true }), '1000');
    assert.equal(
      await ask('find', { file: many, query: '$[*]', groupBy: '@.kind' }),
      '{"value":"usual","count":4000}\n{"value":"rare","count":1000}',
    );
    const top = await ask('find', { file: many, query: '$[*]', columns: 'id', sortDown: 'id', limit: 2 });
    assert.equal(top.replace(CUT, '…'), '{"id":4999}\n{"id":4998}…');
    assert.equal(await ask('find', { file: 'categories.csv', query: '$[1].name' }), '$[1].name = "Beans"');
  });

  it('pass on the likely reason for no match', async () => {
    assert.match(
      await ask('find', { file: 'orders.json', query: '@.prise > 1' }),
      /^No match\.\n\[Warning: .*@\.prise; did you mean @\.price\?\]$/,
    );
  });

  it('read a subtree, unsaved edits included', async () => {
    fs.writeFileSync(`${folder}/edited.yaml`, 'replicas: 1\n');
    await edit(sample('for-agents/edited.yaml'), [0, 10, 0, 11], '7');
    assert.equal(await ask('read', { file: 'for-agents/edited.yaml', at: '$.replicas' }), '7');
    assert.match(await ask('read', { file: 'orders.json', depth: 1 }), /"orders": "\[3 items\]"/);
    await closeAllEditors();
  });

  it('compare two files', async () => {
    const files = { left: 'values.yaml', right: 'values-production.yaml' };
    assert.match(await ask('diff', { ...files, only: ['changed'] }), /^~ \$\.replicas = 1 -> 3$/m);
    assert.equal(await ask('diff', { ...files, right: files.left }), 'No differences by key.');
  });

  it('cap each answer, and say so', async () => {
    const answers = [
      await ask('read', { file: many }),
      await ask('read', { file: 'for-agents/long.json' }),
      await ask('find', { file: many, query: '$[*]', limit: 5000 }),
      await ask('diff', { left: 'for-agents/none.json', right: many }),
    ];
    for (const answer of answers) {
      assert.match(answer, CUT);
      assert.ok(answer.length > 15_000 && answer.length < 20_200 && answer.isWellFormed());
    }
    assert.doesNotMatch(await ask('find', { file: many, query: '$[:50]' }), CUT);
    assert.match(await ask('find', { file: many, query: '$[:51]' }), CUT);
  });

  it("keep to the caller's budget of tokens", async () => {
    const tokenizationOptions = { tokenBudget: 500, countTokens: async (text) => text.length / 2 };
    const answer = await ask('read', { file: many }, { tokenizationOptions });
    assert.match(answer, CUT);
    assert.ok(answer.length <= 1000);
  });

  it('reject with the cause and place of a fault', async () => {
    await assert.rejects(ask('shape', { file: 'for-agents/broken.json' }), /broken\.json.*2/);
    await assert.rejects(ask('find', { file: many, query: '@.id >' }), /column 7/);
    await assert.rejects(ask('read', { file: many, depth: 'all' }), /"depth" must be a whole number/);
    await assert.rejects(ask('read', { file: 'absent.json' }), /absent\.json: no such file/);
    await assert.rejects(ask('diff', { left: '.', right: many }), /folder/);
  });

  it("never pass through a folder's links, or name a server", async () => {
    for (const query of ['swordfish', '$..token', "$.out['secret.json'].token", "$['link.json'].token"]) {
      assert.match(await ask('find', { file: 'for-agents', query, inside: true }), /^No match/);
    }
    await assert.rejects(ask('read', { file: 'for-agents', at: 'out/secret.json' }), /name that part/);
    await assert.rejects(ask('read', { file: 'postgres://127.0.0.1:1/shop' }), /must be the path of a file/);
  });
});
