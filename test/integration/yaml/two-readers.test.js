import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { compare } from '../../unit/yaml/two-readers';
import { describeCorpus } from '../support';

describeCorpus('the two YAML libraries, on public files', (corpus) => {
  it('give the same tree for each case of the test suite that both accept', async () => {
    const cases = JSON.parse(fs.readFileSync(path.join(corpus, 'yaml-conformance/cases.json'), 'utf8'));
    let compared = 0;
    for (const { id, yaml } of cases) compared += Number(await compare(yaml, id));
    assert.ok(compared >= 300, `only ${compared} were compared`);
  });

  it('give the same tree for each real file that both accept', async () => {
    const names = fs.readdirSync(path.join(corpus, 'real')).filter((name) => /\.ya?ml$/.test(name));
    let compared = 0;
    for (const name of names)
      compared += Number(await compare(fs.readFileSync(path.join(corpus, 'real', name), 'utf8'), name));
    assert.ok(compared >= 10, `only ${compared} were compared`);
  });
});
