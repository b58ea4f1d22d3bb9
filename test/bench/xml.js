// XML beside libxml2, and gzip beside unpacking first.
const { execFileSync } = require('node:child_process');
const path = require('node:path');
const { installFromCondaForge } = require('../../scripts/conda');
const { MB, THRESHOLD, documentOf, writeParts } = require('./inputs');
const { treewise } = require('./measure');
const { OPERATIONS } = require('./operations');
const { compare, comparisons } = require('./compare');
const { SHAPES, seededRandom } = require('./shapes');

function elementOf({ id, name, price, paid, note, tags, owner }) {
  const { street, number } = owner.address;
  const lines = [
    `<name>${name}</name>`,
    `<price>${price}</price>`,
    `<note>${note?.replaceAll('"', '&quot;') ?? ''}</note>`,
    `<tags>${tags.map((tag) => `<tag>${tag}</tag>`).join('')}</tags>`,
    `<owner email="${owner.email}"><street>${street}</street><number>${number}</number></owner>`,
  ];
  return `  <order id="${id}" paid="${paid}">\n    ${lines.join('\n    ')}\n  </order>\n`;
}

function ordersOf(megabytes) {
  const answers = { nodes: 1, expensive: 0 };
  function* parts() {
    yield '<?xml version="1.0" encoding="UTF-8"?>\n<orders>\n';
    for (let [random, index, size] = [seededRandom(), 0, 0]; size < megabytes * MB; index++) {
      const record = SHAPES.records.item(random, index);
      const text = elementOf(record);
      answers.nodes += 11 + record.tags.length;
      if (record.price > THRESHOLD) answers.expensive++;
      size += Buffer.byteLength(text);
      yield text;
    }
    yield '</orders>\n';
  }
  const file = writeParts(`orders-${megabytes}.xml`, parts());
  return { file, ...answers };
}

const beside = (work, ours, peerName, command) =>
  compare({ work, ours, peerName, peer: { command, hasNoAnswer: true } });

async function xmllint(...args) {
  return [path.join(await installFromCondaForge('xmllint', ['libxml2']), 'bin', 'xmllint'), ...args];
}

async function statisticsOfXml() {
  const orders = ordersOf(100);
  const peer = await xmllint('--noout', orders.file);
  await beside('statistics, 100 MB of XML', OPERATIONS.statistics(orders), '`xmllint --noout`', peer);
}

async function xml() {
  comparisons('XML and gzip');
  const orders = ordersOf(100);
  const streaming = await xmllint('--noout', '--stream', orders.file);
  await beside('statistics, 100 MB of XML', OPERATIONS.statistics(orders), '`xmllint --noout --stream`', streaming);
  const expensive = await xmllint('--xpath', `count(/orders/order[price > ${THRESHOLD}])`, orders.file);
  await beside('find by member', OPERATIONS['find by member'](orders), '`xmllint --xpath`', expensive);
  const lines = documentOf('JSON Lines', 100);
  execFileSync('gzip', ['--keep', '--force', lines.file]);
  const packed = { ...lines, file: `${lines.file}.gz` };
  const piped = ['sh', '-c', 'gzip -dc "$0" | "$@"', packed.file, ...treewise('stats', '-', '--as', 'jsonl')];
  await beside(
    'statistics, 100 MB of JSON Lines in gzip',
    OPERATIONS.statistics(packed),
    '`gzip -dc`, piped to us',
    piped,
  );
}

module.exports = { statisticsOfXml, xml };
