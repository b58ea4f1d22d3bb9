import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { folderWith } from '../support';
import { treewise } from '../command-line';

const manifest = (kind, rest = '') => `kind: ${kind}\nmetadata:\n  name: shop\n${rest}`;
const LABEL = '  labels:\n    team: web\n';
const BOTH = `${manifest('Deployment')}---\n${manifest('Service')}`;
const VALUES = 'image:\n  tag: "1"\nreplicas: 2\nports: [80]\n';

/** Runs an edit in place, and gives what it said and what the files then hold. */
async function editing(files, args) {
  const cwd = folderWith(files);
  const { status, stderr } = await treewise([...args, '-i'], { cwd });
  const after = Object.keys(files).map((name) => [name, fs.readFileSync(path.join(cwd, name), 'utf8')]);
  return { status, stderr, after: Object.fromEntries(after) };
}

describe('a slip in an edit', () => {
  const FILES = { 'v.yaml': VALUES, 'k.yaml': BOTH, 'one.yaml': manifest('Job'), 'l.jsonl': '{"a":1}\n{"a":2}\n' };
  // prettier-ignore
  const SLIPS = [
    [['set', 'v.yaml', '.imgae.tag', '2'], 1, /nearest path that exists is \$\.image\.tag, in v\.yaml; add --create/],
    [['delete', 'k.yaml', '$[*].metdata.name'], 1, /exists is \$\[0\]\.metadata\.name/],
    [['set', 'k.yaml', '$[?@.kind == "Pod"].a', '1'], 1, /exists is \$, in k\.yaml\n$/],
    [['set', 'k.yaml', '$.metadata.name', 'x'], 1, /--each-document/],
    [['set', 'v.yaml', '.replicas', ''], 2, /v\.yaml:3:1: \$\.replicas is a number, and an empty value would make it a string; add --string/],
    [['set', 'v.yaml', '.image', '1.1'], 2, /is an object, and 1\.1 would make it a number; add --json/],
    [['set', 'v.yaml', '.new', '{"a": 1,}x', '--create'], 2, /not valid JSON/],
    [['set', 'v.yaml', 'tag', '2'], 2, /JSONPath, such as \$\.\.tag/],
    [['delete', 'k.yaml', '$[?@.knd != "Service"]'], 2, /@\.knd; did you mean @\.kind/],
    [['delete', 'k.yaml', '$[*]'], 2, /all 2 documents of the file; add --force/],
    [['delete', 'one.yaml', 'kind == "Job"'], 2, /the only document/],
    [['delete', 'l.jsonl', 'a > 0'], 2, /all 2 records/],
    [['delete', 'v.yaml', '$[?@.tag != "2"]'], 2, /all 3 members/],
    [['replace', 'v.yaml', '.image.tag', 'v1', 'v2'], 1, /no string that the query matches holds "v1"/],
    [['replace', 'v.yaml', '.image.tag', '', 'v2'], 2, /must not be empty/],
    [['rename', 'v.yaml', '.image', ''], 2, /must not be empty/],
    [['set', '.', '.replicas', '3', '--include', '*.ymal'], 2, /no JSON, .* file that --include/],
    [['set', '.', '.none', '3'], 1, /^nothing matches/],
    [['set', '.', '.metadata.name', 'x'], 2, /k\.yaml: this file has several documents.*--each-document/],
  ];
  for (const [args, wantedStatus, message] of SLIPS) {
    it(`writes nothing: ${args.join(' ')}`, async () => {
      const { status, stderr, after } = await editing(FILES, args);
      assert.match(stderr, message);
      assert.deepEqual([status, after], [wantedStatus, FILES]);
    });
  }

  it('empties a file with --force', async () => {
    assert.deepEqual((await editing({ 'k.yaml': BOTH }, ['delete', 'k.yaml', '$[*]', '--force'])).after, {
      'k.yaml': '',
    });
  });
});

describe('an edit in place', () => {
  it('says what it changed, and what it passed over', async () => {
    const files = {
      'values.yaml': 'a: &x\n  tag: v1\nb: *x\n',
      'other.json': '{"a": {"tag": "v1"}}',
      'same.json': '{"a": {"tag": "v2"}}',
      'templates/t.yaml': 'a: {{ .Values.a }}\n',
      'templates/only-code.yaml': '{{ include "x" . }}\n',
      'package-lock.json': '{"a": {"tag": "v1"}}',
    };
    const { stderr, after } = await editing(files, ['set', '.', '.a.tag', 'v2']);
    const passed = 'passed over 2 templates and 1 lock file';
    assert.equal(stderr, `changed 2 places in 2 files, and 1 more through aliases; ${passed}\n`);
    const changed = { 'values.yaml': 'a: &x\n  tag: v2\nb: *x\n', 'other.json': files['same.json'] };
    assert.deepEqual(after, { ...files, ...changed });
  });

  it('labels every Deployment, whether or not it has a file to itself', async () => {
    const files = { 'both.yaml': BOTH, 'one.yaml': manifest('Deployment'), 'no.yaml': manifest('Service') };
    const args = ['set', '.', '$[?@.kind == "Deployment"].metadata.labels.team', 'web', '--create'];
    assert.deepEqual((await editing(files, args)).after, {
      'both.yaml': `${manifest('Deployment', LABEL)}---\n${manifest('Service')}`,
      'one.yaml': manifest('Deployment', LABEL),
      'no.yaml': files['no.yaml'],
    });
  });

  it('keeps to the files that --include names', async () => {
    const files = { 'a/values.yaml': 'n: 1\n', 'a/ci.yaml': 'n: 1\n' };
    const { after } = await editing(files, ['set', '.', '.m', '2', '--create', '--include', 'values.yaml']);
    assert.deepEqual(after, { ...files, 'a/values.yaml': 'n: 1\nm: 2\n' });
  });

  for (const [name, before, expected] of [
    ['a.yaml', '# none yet', '# none yet\na:\n  b: 1\n'],
    ['a.json', '', '{\n  "a": {\n    "b": 1\n  }\n}\n'],
    ['a.toml', '# none yet\n', '# none yet\n\n[a]\nb = 1\n'],
  ]) {
    it(`makes a path in ${name}, which has no document`, async () => {
      assert.equal((await editing({ [name]: before }, ['set', name, '.a.b', '1', '--create'])).after[name], expected);
    });
  }
});

describe('what only TOML 1.1 can spell', () => {
  const OVERLAY = '"k\\e" = "\\e[0m \\x41"\nat = 07:32\nwhen = [1979-05-27 07:32-07:00]\nt = { a = 1, }\n';
  const merged = async (base) =>
    (await treewise(['merge', 'a.toml', 'b.toml'], { cwd: folderWith({ 'a.toml': base, 'b.toml': OVERLAY }) })).stdout;

  it('is respelled for a file that TOML 1.0 reads', async () => {
    const respelled = '"k\\u001b" = "\\u001b[0m A"\nat = 07:32:00\nwhen = [1979-05-27 07:32:00-07:00]\nt = { a = 1 }\n';
    assert.equal(await merged('path = "C:\\\\etc" # 12:00\n'), `path = "C:\\\\etc" # 12:00\n${respelled}`);
  });

  it('stays in a file that needs 1.1 already', async () => {
    assert.match(await merged('noon = 12:00\n'), /"k\\e" = "\\e\[0m \\x41"\nat = 07:32\n/);
  });
});
