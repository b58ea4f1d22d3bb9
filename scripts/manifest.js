// Usage: node scripts/manifest.js   Writes the registry's formats into the menus and activation events of package.json.
// VS Code reads those before any of our code runs, so they cannot ask the registry themselves.
require('./load-source');
const fs = require('node:fs');
const path = require('node:path');
const { FORMATS, LANGUAGE_IDS, TABLE_EXTENSIONS } = require('../src/formats/registry');
const { ROOT } = require('./project');

const MANIFEST = path.join(ROOT, 'package.json');
/** A test of a file's name is known by its first extensions. */
const OF_DOCUMENTS = /resource(?:Extname|Filename) =~ \S*\(json\|jsonc\|json5\|geojson\|\S*?\/i/g;
const OF_TABLES = /resource(?:Extname|Filename) =~ \S*\(csv\|tsv\|tab\|sqlite\|\S*?\/i/g;
const COMMANDS_THAT_WRITE = ['treewise.merge'];
const COMMANDS_THAT_CONVERT = ['treewise.convert'];
const COMMANDS_THAT_SORT = ['treewise.sortAllKeys'];
const COMMANDS_THAT_LAY_OUT = ['treewise.formatLargeFile'];

/** Returns the formats that a command takes, or undefined if it reads every format, even in gzip. */
function formatsFor(command) {
  if (COMMANDS_THAT_WRITE.includes(command)) return FORMATS;
  const laidOut = FORMATS.filter((it) => it.layOut ?? it.layOutStreamed);
  if (COMMANDS_THAT_LAY_OUT.includes(command)) return laidOut;
  if (COMMANDS_THAT_SORT.includes(command)) return laidOut.filter(({ hasElements }) => !hasElements);
  if (COMMANDS_THAT_CONVERT.includes(command)) return FORMATS.filter((it) => it.print ?? it.layOutStreamed);
  return undefined;
}

function nameTest(formats, mayBeGzip) {
  const extensions = formats.flatMap((format) => format.extensions).join('|');
  const names = formats.flatMap(({ fileNames = [] }) => fileNames.map((name) => `|^${name.replaceAll('.', '\\.')}`));
  const patterns = formats.flatMap(({ namePattern }) => (namePattern ? `|${namePattern.source.slice(0, -1)}` : []));
  return `resourceFilename =~ /(\\.(${extensions})${[...names, ...patterns].join('')})${mayBeGzip ? '(\\.gz)?' : ''}$/i`;
}

/** The manifest as it should be. */
function withFormats(given) {
  const manifest = structuredClone(given);
  const { activationEvents, contributes } = manifest;
  const others = activationEvents.filter((event) => !event.startsWith('onLanguage:'));
  manifest.activationEvents = [...LANGUAGE_IDS.map((id) => `onLanguage:${id}`), ...others];
  const tables = nameTest([{ extensions: Object.values(TABLE_EXTENSIONS).flat() }], true);
  for (const item of Object.values(contributes.menus).flat()) {
    const formats = formatsFor(item.command);
    const documents = nameTest(formats ?? FORMATS, !formats);
    item.when &&= item.when.replace(OF_DOCUMENTS, () => documents).replace(OF_TABLES, () => tables);
  }
  return manifest;
}

if (require.main === module) {
  fs.writeFileSync(
    MANIFEST,
    `${JSON.stringify(withFormats(JSON.parse(fs.readFileSync(MANIFEST, 'utf8'))), null, 2)}\n`,
  );
}

module.exports = { withFormats };
