// One row of a table that sets Treewise beside another program.
const { alternately } = require('./measure');
const { agree, cost, row, table, times } = require('./report');

const comparisons = (title) => table(title, 'work', 'Treewise', 'peer', 'its time and memory', 'our speed');

/** `ours` and `peer` are jobs for `alternately`. Their answers must agree, unless the peer `hasNoAnswer`. */
async function compare({ work, ours, peerName, peer }) {
  const [our, their] = await alternately([ours, peer]);
  if ('expected' in ours) agree(work, our.answer, ours.expected);
  if (!peer.hasNoAnswer) agree(`${work}, beside ${peerName}`, our.answer, their.answer);
  row(work, cost(our), peerName, cost(their), times(their.seconds / our.seconds));
}

module.exports = { compare, comparisons };
