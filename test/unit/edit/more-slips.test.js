import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { treewise } from '../command-line';
import { folderWith } from '../support';

const manifest = (kind) => `kind: ${kind}\nmetadata: {name: a}\nspec: {open: true}\n`;
const FILES = {
  'k/one.yaml': manifest('Job'),
  'k/two.yaml': `${manifest('Pod')}---\n${manifest('Job')}`,
  'k/values.yaml': 'image: x\ncontroller: {kind: Job}\n',
  'mixed/utf8.yaml': 'a: é\n',
  'v.yaml': 'flag: yes\nvpc: !Ref A\nversions: {log: "0.4"}\n',
  'r.xml': '<r><a><d><id>1</id></d></a><b><d><id>2</id></d><d><id>3</id></d></b></r>',
  'chart/values.yaml': 'a: 1\n',
  'chart/templates/c.yaml': 'a: "{{ include "x" . }}"\n',
};

async function run(...args) {
  const cwd = folderWith(FILES);
  const result = await treewise(args, { cwd });
  const changed = Object.keys(FILES).filter((name) => fs.readFileSync(path.join(cwd, name), 'utf8') !== FILES[name]);
  return { ...result, changed };
}

describe('an edit that would do something else than was meant', () => {
  // prettier-ignore
  const cases = [
    [['delete', 'k', '$[?@.kind != "Job"]'], /values\.yaml: here the filter matches top-level members/],
    [['delete', 'k/one.yaml', '$[?@.name != "a"]'], /no node has the member @\.name/],
    [['delete', 'k/two.yaml', '$[*].*'], /every member of every document/],
    [['set', 'mixed', '.a', 'ü', '--encoding', 'windows-1252'], /utf8\.yaml: this file is UTF-8/],
    [['set', 'v.yaml', '.flag', 'flase'], /boolean/],
    [['set', 'v.yaml', '.vpc', '!Sub B'], /after the tag !Ref/],
    [['set', 'v.yaml', '.versions.serde', '1.1', '--create'], /version/],
    [['set', 'v.yaml', '.labels.version', '1.10', '--create'], /version/],
    [['set', 'v.yaml', '.a\\.b', 'x', '--create'], /in brackets/],
  ];
  for (const [args, message] of cases) {
    it(`stops: ${args.join(' ')}`, async () => {
      const { status, stderr, changed } = await run(...args, '-i');
      assert.deepEqual([status, changed], [2, []]);
      assert.match(stderr, message);
    });
  }
});

describe('an everyday edit or query', () => {
  it('may repeat the tag of the value that it sets', async () =>
    assert.match((await run('set', 'v.yaml', '.vpc', '!Ref B')).stdout, /^vpc: !Ref B$/m));

  it('passes over a template whose code breaks its quotes', async () =>
    assert.deepEqual((await run('set', 'chart', '.a', '2', '-i')).changed, ['chart/values.yaml']));

  it('finds a manifest whether its file has one or several', async () => {
    const { stdout } = await run('find', 'k', '$[?@.kind == "Job"].spec.open', '--inside', '--format', 'paths');
    assert.equal(stdout, 'one.yaml:$.spec.open\ntwo.yaml:$[1].spec.open\n');
  });

  it('finds the children of an XML element whether or not the element repeats', async () =>
    assert.equal((await run('find', 'r.xml', '$..d.id', '--format', 'raw')).stdout, '1\n2\n3\n'));
});
