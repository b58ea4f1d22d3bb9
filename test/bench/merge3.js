// A three-way merge as git's driver runs it: once for each file, in a process of its own.
const fs = require('node:fs');
const { dump } = require('js-yaml');
const { inputPath } = require('./inputs');
const { alternately, treewise } = require('./measure');
const { agree, row, seconds, table } = require('./report');

const LINES = 2000;
const XML_LINES = 5000;
const RUNS = 5;

const asJson = (value) => JSON.stringify(value, null, 2);
const asMap = (records) => Object.fromEntries(records.map(({ name, ...rest }) => [name, rest]));
const asFlatMap = (records) =>
  Object.fromEntries(
    records.flatMap(({ name, ...rest }) => Object.entries(rest).map(([key, it]) => [`${name}.${key}`, it])),
  );
const withoutKeys = (records) => Object.values(asMap(records));
const asDocuments = (records) =>
  records.map(({ name, ...rest }) => `---\n${dump({ kind: 'Sample', metadata: { name }, ...rest })}`).join('');
const asToml = (records) =>
  records
    .map(
      ({ name, ...rest }) =>
        `[${name}]\n${Object.entries(rest)
          .map(([key, it]) => `${key} = "${it}"\n`)
          .join('')}`,
    )
    .join('');

const asXml = (root, opening, closing) => (records) =>
  [
    `<${root.join('><')}>`,
    ...records.flatMap(({ name, ...rest }) => [
      `  ${opening(name)}`,
      ...Object.entries(rest).map(([key, it]) => `    <${key}>${it}</${key}>`),
      `  ${closing}`,
    ]),
    `</${root.toReversed().join('></')}>\n`,
  ].join('\n');
const asItems = (records) => {
  const items = Object.entries(asFlatMap(records)).map(
    ([name, it]) => `    <Compile Include="${name}" Link="${it}" />\n`,
  );
  return `<Project>\n  <ItemGroup>\n${items.join('')}  </ItemGroup>\n</Project>\n`;
};

const XML_FILES = [
  [
    'pom.xml',
    'xml',
    asXml(['project', 'dependencies'], (name) => `<dependency><artifactId>${name}</artifactId>`, '</dependency>'),
  ],
  ['.resx', 'resx', asXml(['root'], (name) => `<data name="${name}" xml:space="preserve">`, '</data>')],
  ['.csproj, one group', 'csproj', asItems],
];

/** The last three cannot be folded, so each version of them is read whole. */
const FILES = [
  ['JSON, nested maps', 'json', (records) => asJson(asMap(records))],
  ['JSON, one flat map', 'json', (records) => asJson(asFlatMap(records))],
  ['JSON, a list with keys', 'json', asJson],
  ['YAML, nested maps', 'yaml', (records) => dump(asMap(records))],
  ['YAML, one flat map', 'yaml', (records) => dump(asFlatMap(records))],
  ['YAML, a list with keys', 'yaml', dump],
  ['YAML, a list without keys', 'yaml', (records) => dump(withoutKeys(records))],
  ['YAML, many documents', 'yaml', asDocuments],
  [
    'YAML that one side has indented anew',
    'yaml',
    (records, side) => dump(asMap(records), { indent: side === 2 ? 4 : 2 }),
  ],
  [
    'YAML in which one side has moved an entry',
    'yaml',
    ([first, ...rest], side) => dump(asMap(side === 2 ? [...rest, first] : [first, ...rest])),
  ],
  ['TOML', 'toml', asToml],
];

/** Each side changes one of two neighbouring lines in five places, which git cannot merge. */
function recordsOf(count, changed) {
  const isChanged = (key, index) => key === changed && index % Math.ceil(count / 5) === 0;
  return Array.from({ length: count }, (_, index) => ({
    name: `section${index}`,
    ...Object.fromEntries([...'abcdefghi'].map((key) => [key, isChanged(key, index) ? 'new' : `${key}-${index}`])),
  }));
}

async function mergeEach(kinds, lines) {
  table(`Three-way merge of ${lines.toLocaleString('en')} lines`, 'file', 'Treewise');
  for (const [format, extension, spell] of kinds) {
    const count = Math.ceil((100 * lines) / spell(recordsOf(100)).split('\n').length);
    const files = [undefined, 'b', 'c'].map((changed, side) => {
      const file = inputPath(`side-${side}.${extension}`);
      fs.writeFileSync(file, spell(recordsOf(count, changed), side));
      return file;
    });
    const job = { command: treewise('merge3', ...files), answer: (text) => text.match(/new/g).length };
    const [ours] = await alternately([job], RUNS);
    agree(`merge3 of ${format}`, ours.answer, 10);
    row(format, seconds(ours));
  }
}

async function merge3() {
  await mergeEach(FILES, LINES);
  await mergeEach(XML_FILES, XML_LINES);
}

module.exports = { merge3 };
