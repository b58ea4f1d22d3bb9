// A three-way merge as git's driver runs it: once for each file, so what counts is the time beyond Node's own start.
const fs = require('node:fs');
const { dump } = require('js-yaml');
const { inputPath } = require('./inputs');
const { alternately, treewise } = require('./measure');
const { agree, judged, row, seconds, table, times } = require('./report');

const SECTIONS = 200;
const RUNS = 15;
const MOST_START_UPS = 3;
/** Nothing can be folded in the last, so it is the worst case. */
const FILES = [
  ['JSON', 'json', (value) => JSON.stringify(value, null, 2)],
  ['YAML', 'yaml', dump],
  ['YAML that is one list', 'yaml', (value) => dump(Object.values(value))],
];

/** About 2,000 lines. Each side changes one of two neighbouring lines in five places, which git cannot merge. */
function versionOf(changed) {
  const sectionOf = (index) =>
    Object.fromEntries(
      [...'abcdefghi'].map((key) => [key, key === changed && index % 40 === 0 ? 'new' : `${key}-${index}`]),
    );
  return Object.fromEntries(Array.from({ length: SECTIONS }, (_, index) => [`section${index}`, sectionOf(index)]));
}

async function merge3() {
  table('Three-way merge of 2,000 lines', 'format', 'Treewise', "Node's start-up", 'ratio', 'goal');
  for (const [format, extension, spell] of FILES) {
    const files = [undefined, 'b', 'c'].map((changed, side) => {
      const file = inputPath(`side-${side}.${extension}`);
      fs.writeFileSync(file, spell(versionOf(changed)));
      return file;
    });
    const jobs = [
      { command: treewise('merge3', ...files), answer: (text) => text.match(/new/g).length },
      { command: [process.execPath, '-e', '0'] },
    ];
    const [ours, node] = await alternately(jobs, RUNS);
    const ratio = ours.seconds / node.seconds;
    const name = `merge3 of ${format}`;
    agree(name, ours.answer, 10);
    const shown = judged(times(ratio), ratio <= MOST_START_UPS, `${name} takes ${times(ratio)} Node's start-up`);
    row(format, seconds(ours), seconds(node), shown, `at most ${MOST_START_UPS}×`);
  }
}

module.exports = { merge3 };
