import assert from 'node:assert/strict';
import { applyList } from '../../../src/engine/unflatten';
import { openSource } from '../../../src/engine/open';
import { flatten } from '../../../src/operations/flatten/flatten';
import { collected } from '../../../src/operations/output/output';
import { entered } from '../../../src/operations/strings/entering';
import { follow } from '../../../src/tree/locate';
import { Task } from '../../../src/tree/task';

/** Flattens a text, has `edit` change the list, and returns the text with that list applied. */
async function applied(name, text, edit, { keys = [], format = 'lines' } = {}) {
  const task = new Task();
  const source = await openSource({ name, content: Buffer.from(text) }, task, { warn: () => {} });
  const reached = (await follow(source.root(), keys, task, entered)).node;
  const node = (await entered(reached)) ?? reached;
  const list = edit(await collected((out) => flatten(node, source.format, { format }, out, task)));
  const args = { list: { name: 'list.txt', text: list }, file: { name, text }, keys, shown: text };
  const offsetOf = ({ line, column }) => [...text.split('\n').slice(0, line - 1), ''].join('\n').length + column - 1;
  const { edits } = await applyList(args, task);
  return edits.reduceRight(
    (result, { start, end, text: added }) => result.slice(0, offsetOf(start)) + added + result.slice(offsetOf(end)),
    text,
  );
}

const YAML = `# ports
80: http # plain
tls: yes
since: 2024-01-02
most: .inf
mode: 0755
bucket: !Ref Logs
zones: !Split [",", "a,b"]
size: 1
`;
const TOML = '# tool\nwhen = 1979-05-27\nmost = inf\nbig = 1_000\n\n[server]\nport = 80 # http\n';
const LINES = '{"a": 1.50}\n{"a": 2}\n{"a": 3}\n';

describe('applying an edited list to its source', () => {
  const FILES = { 'a.yaml': YAML, 'a.toml': TOML, 'a.jsonl': LINES, 'b.yaml': 'a: &x [1]\nb: *x\n---\nc: {}\n' };
  for (const [name, text] of Object.entries(FILES)) {
    for (const format of ['lines', 'json']) {
      it(`changes nothing in ${name} for an unedited list as ${format}`, async () =>
        assert.equal(await applied(name, text, (list) => list, { format }), text));
    }
  }

  const CASES = [
    ['a number', 'a.yaml', YAML, ['size = 1', 'size = 2'], ['size: 1', 'size: 2']],
    ['a tagged string', 'a.yaml', YAML, ['"Logs"', '"Data"'], ['Logs', 'Data']],
    ['an item of a tagged array', 'a.yaml', YAML, ['"a,b"', '"c"'], ['a,b', 'c']],
    ['a date', 'a.yaml', YAML, ['01-02', '03-04'], ['01-02', '03-04']],
    ['an old boolean', 'a.yaml', YAML, ['"yes"', '"no"'], ['yes', 'no']],
    ['a type', 'a.yaml', YAML, ['size = 1', 'size = "1"'], ['size: 1', 'size: "1"']],
    ['a key', 'a.yaml', YAML, ['$.bucket', '$.store'], ['bucket', 'store']],
    ['a date', 'a.toml', TOML, ['1979', '1980'], ['1979', '1980']],
    ['a new member', 'a.toml', TOML, [/$/, '$.server.host = "x"'], [/$/, 'host = "x"\n']],
    ['a record', 'a.jsonl', LINES, ['= 3', '= 4'], ['3', '4']],
    ['a deleted line', 'a.jsonl', LINES, ['$[1].a = 2\n', ''], ['{"a": 2}\n', '']],
    ['a new record', 'a.jsonl', LINES, [/$/, '$[3].a = 4'], [/$/, '{"a": 4}\n']],
    ['a new document', 'a.yaml', 'a: 1\n---\nb: 2\n', [/$/, '$[2].c = 3'], [/$/, '---\nc: 3\n']],
    ['an anchor alone', 'a.yaml', 'a: &x 1\nb: *x\n', ['a = 1', 'a = 2'], ['1\nb: *x', '2\nb: 1']],
  ];
  for (const [what, name, text, inList, inText] of CASES) {
    it(`edits only ${what} in ${name}`, async () =>
      assert.equal(await applied(name, text, (list) => list.replace(...inList)), text.replace(...inText)));
  }

  it('leaves alone what lies outside the flattened subtree, and refuses a line about that', async () => {
    const inServer = (edit) => applied('a.toml', TOML, edit, { keys: ['server'] });
    assert.equal(await inServer((list) => list.replace('80', '81')), TOML.replace('80', '81'));
    await assert.rejects(
      inServer((list) => `${list}$.big = 1`),
      /flattened from \$\.server/,
    );
  });
});

describe('a list that was flattened from the document in a string', () => {
  it('is applied inside that string', async () => {
    const text = 'k: |\n  {"a": {"n": 80, "gone": 1}}\n';
    const edit = (list) => list.replace('80', '81').replace(/.*gone.*\n/, '');
    for (const keys of [['k'], ['k', 'a']])
      assert.equal(await applied('a.yaml', text, edit, { keys }), 'k: |\n  {"a": {"n": 81}}\n');
  });
});
