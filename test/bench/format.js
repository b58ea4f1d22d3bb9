// Format beside `jq .`. Treewise reads its result back before it prints anything, and jq does not.
const { createHash } = require('node:crypto');
const { compare } = require('./compare');
const { documentOf } = require('./inputs');
const { tool, treewise } = require('./measure');

const answer = (text) => createHash('sha256').update(text).digest('hex');

async function formatOfRecords() {
  const { file } = documentOf('compact records', 100);
  const jq = await tool('jq');
  await compare({
    work: 'format 100 MB of compact records',
    ours: { command: treewise('format', file), answer },
    peerName: '`jq .`',
    peer: { command: [jq, '.', file], answer },
  });
}

module.exports = { formatOfRecords };
