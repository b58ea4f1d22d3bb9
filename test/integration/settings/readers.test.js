// Random settings files, after a random edit, must mean to their own programs what they mean to Treewise.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { findOnPath } from '../../../scripts/find-on-path';
import { Task } from '../../../src/tree/task';
import { revisionOf } from '../../unit/change/support';
import { awkwardText, randomChange, randomSettings } from '../../unit/settings/random-settings';
import { folderWith, valueOf } from '../../unit/support';
import { assertAgree, describeTool, generated } from '../presets/tools';

const JAVA = `import java.nio.file.*; import java.util.*;
class Read {
  static String quoted(String text) {
    StringBuilder out = new StringBuilder("\\"");
    for (char unit : text.toCharArray()) out.append("\\\\" + "u" + String.format("%04x", (int) unit));
    return out + "\\"";
  }
  public static void main(String[] files) throws Exception {
    for (String file : files) {
      Properties properties = new Properties();
      properties.load(Files.newBufferedReader(Path.of(file)));
      StringJoiner members = new StringJoiner(",", "{", "}");
      properties.forEach((name, value) -> members.add(quoted((String) name) + ":" + quoted((String) value)));
      System.out.println(members);
    }
  }
}`;

const PYTHON = `import configparser, json, sys
for file in sys.argv[1:]:
    parser = configparser.RawConfigParser()
    parser.read(file, encoding='utf-8')
    print(json.dumps({name: dict(parser[name]) for name in parser.sections()}))`;

/** Returns edited texts with their values. An edit that Treewise refuses is left out. */
async function editedFiles(name, count) {
  const files = [];
  for (const dice of generated(count, (it) => it)) {
    const { text, value } = randomSettings(dice, name);
    const revision = await revisionOf(name, text);
    const change = randomChange(dice, revision, value, 'new', awkwardText);
    await revision.apply([change], new Task()).then(
      (result) => files.push({ text: result.text, value }),
      (error) => assert.match(error.message, /cannot hold this value/),
    );
  }
  assert.ok(files.length > count / 2);
  return files;
}

function assertRead(files, values) {
  const [texts, wanted] = [files.map(({ text }) => text), files.map(({ value }) => value)];
  assertAgree(texts, values, wanted);
}

const numbered = (files) => Object.fromEntries(files.map(({ text }, nth) => [`f${nth}`, text]));

/** Runs a program that prints a line of JSON for each file. */
function readBy(program, args, files, more = {}) {
  const cwd = folderWith({ ...numbered(files), ...more });
  const printed = execFileSync(program, [...args, ...Object.keys(numbered(files))], { cwd, encoding: 'utf8' });
  return printed.trim().split('\n').map(JSON.parse);
}

function itWith(program, title, test) {
  if (findOnPath(program)) it(title, test).timeout(0);
  else it(`skipped: ${program} is not on PATH`);
}

describe('settings files and their own programs', () => {
  itWith('javac', 'Java reads edited files, and any text, as Treewise does', async () => {
    const files = await editedFiles('a.properties', 400);
    for (const text of generated(1500, (dice) =>
      Array.from({ length: 4 }, () => awkwardText(dice)).join(dice.pick(['', '\\\n', '\n'])),
    ))
      files.push({ text: `${text}\n\n`, value: await valueOf('a.properties', text) });
    assertRead(files, readBy('java', ['Read.java'], files, { 'Read.java': JAVA }));
  });

  itWith('python3', 'configparser reads edited files as Treewise does', async () => {
    const files = await editedFiles('setup.cfg', 400);
    assertRead(files, readBy('python3', ['-c', PYTHON], files));
  });

  itWith('git', 'git reads edited files as Treewise does', async () => {
    const files = await editedFiles('.gitconfig', 200);
    const folder = folderWith(numbered(files));
    const listed = (nth) => execFileSync('git', ['config', '-z', '--list', '--file', path.join(folder, `f${nth}`)]);
    const entriesIn = (value) =>
      Object.entries(value).flatMap(([section, members]) =>
        Object.entries(members).map(([name, text]) => `${section}.${name}\n${text}`),
      );
    assertRead(
      files.map(({ text, value }) => ({ text, value: entriesIn(value).sort() })),
      files.map((_, nth) => listed(nth).toString().split('\0').slice(0, -1).sort()),
    );
  });
});

describeTool('.env files and Docker Compose', 'docker-compose', (compose) => {
  it('Compose reads edited files as Treewise does', async () => {
    const files = await editedFiles('a.env', 600);
    const services = Object.fromEntries(files.map((_, nth) => [`s${nth}`, { image: 'x', env_file: `f${nth}` }]));
    const given = { ...numbered(files), 'compose.yaml': JSON.stringify({ name: 'test', services }) };
    // Compose doubles each `$` in what it prints.
    const json = compose(['config', '--format', 'json'], given).replaceAll('$$', () => '$');
    // Unlike dotenv, it keeps a CRLF in the old values of several lines.
    const printed = JSON.parse(json.replaceAll('one\\r\\n', 'one\\n'));
    assertRead(
      files,
      files.map((_, nth) => printed.services[`s${nth}`].environment ?? {}),
    );
  }).timeout(0);
});
