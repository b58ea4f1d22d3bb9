import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { assertPiecesJoinUp } from '../../unit/yaml/pieces';
import { describeCorpus } from '../support';

describeCorpus('YAML that is parsed in pieces, on public files', (corpus) => {
  it('gives the events of the whole text', () => {
    const cases = JSON.parse(fs.readFileSync(path.join(corpus, 'yaml-conformance/cases.json'), 'utf8'));
    for (const { yaml } of cases.filter((it) => it.yaml))
      for (const length of [1, 3, 9, 27]) assertPiecesJoinUp(yaml, length);
    const names = fs.readdirSync(path.join(corpus, 'real')).filter((name) => /\.ya?ml$/.test(name));
    const counts = names.map((name) =>
      assertPiecesJoinUp(fs.readFileSync(path.join(corpus, 'real', name), 'utf8'), 2000),
    );
    assert.ok(counts.filter((count) => count > 1).length >= 5);
  });
});
