// The matrix of a large project's translations, in the formats that translations are kept in.
const fs = require('node:fs');
const path = require('node:path');
const { dump } = require('js-yaml');
const { inputPath } = require('./inputs');
const { alternately, treewise } = require('./measure');
const { agree, cost, row, table } = require('./report');

const LOCALES = 100;
const KEYS = 5000;
const KEYS_A_SECTION = 50;

function nested(messages) {
  const sections = {};
  for (const [section, key, text] of messages) (sections[section] ??= {})[key] = text;
  return sections;
}

const lines = (messages, spell) => messages.map((message) => `${spell(...message)}\n`).join('');
const asElement = (section, key, text) => `  <string name="${section}_${key}">${text}</string>`;

const FORMATS = [
  ['JSON', 'json', (messages) => JSON.stringify(nested(messages), null, 2)],
  ['YAML, each under its root key', 'yml', (messages, locale) => dump({ [locale]: nested(messages) })],
  ['.properties', 'properties', (messages) => lines(messages, (section, key, text) => `${section}.${key}=${text}`)],
  ["Android's strings.xml", 'xml', (messages) => `<resources>\n${lines(messages, asElement)}</resources>\n`],
];

/** The first locale is complete, and each other locale lacks one message that no other lacks. */
function messagesOf(locale) {
  const keys = [...Array(KEYS).keys()].filter((key) => locale === 0 || key !== locale * 37);
  return keys.map((key) => [
    `section${Math.floor(key / KEYS_A_SECTION)}`,
    `message${key}`,
    `Message número ${key}, as locale ${locale} words it`,
  ]);
}

function folderOf(extension, spell) {
  const folder = inputPath(`locales-${extension}`);
  fs.mkdirSync(folder, { recursive: true });
  for (let locale = 0; locale < LOCALES; locale++) {
    const name = `l${String(locale).padStart(2, '0')}`;
    fs.writeFileSync(path.join(folder, `${name}.${extension}`), spell(messagesOf(locale), name));
  }
  return folder;
}

async function matrix() {
  table('Matrix of 100 locales of 5,000 keys', 'format', '`--only missing`', 'all of it as CSV');
  for (const [format, extension, spell] of FORMATS) {
    const folder = folderOf(extension, spell);
    const job = (...args) => ({ command: treewise('matrix', folder, ...args), linesOnly: true });
    const [missing, whole] = await alternately([job('--only', 'missing', '--format', 'jsonl'), job('--format', 'csv')]);
    agree(`the missing rows of ${format}`, missing.answer, LOCALES - 1);
    agree(`the rows of ${format}`, whole.answer, KEYS + 1);
    row(format, cost(missing), cost(whole));
  }
}

module.exports = { matrix };
