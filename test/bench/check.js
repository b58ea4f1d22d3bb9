// Check beside the loop that one would write instead. That loop finds no duplicate key, and rounds long numbers.
const { compare } = require('./compare');
const { THRESHOLD, documentOf, writeParts } = require('./inputs');
const { treewise } = require('./measure');

const LOOP = `
  const [, ajv, schema, file] = process.argv;
  const validate = new (require(ajv))().compile(JSON.parse(fs.readFileSync(schema, 'utf8')));
  let faults = 0;
  const lines = readline.createInterface({ input: fs.createReadStream(file), crlfDelay: Infinity });
  lines.on('line', (line) => void (line && !validate(JSON.parse(line)) && faults++));
  lines.on('close', () => console.log(faults));`;

const record = (properties) => ({
  type: 'object',
  required: Object.keys(properties),
  properties,
  additionalProperties: false,
});
const SCHEMA = record({
  id: { type: 'integer', minimum: 0 },
  name: { type: 'string', minLength: 1 },
  price: { type: 'number', maximum: THRESHOLD },
  paid: { type: 'boolean' },
  note: { type: ['string', 'null'] },
  tags: { type: 'array', items: { type: 'string' } },
  owner: record({ id: { type: 'integer' }, geo: { type: 'array', items: { type: 'number' }, maxItems: 2 } }),
});

async function checkOfRecords() {
  const { file, expensive } = documentOf('compact JSON Lines', 100);
  const schema = writeParts('record.schema.json', [JSON.stringify(SCHEMA)]);
  await compare({
    work: 'check against a schema, 100 MB of JSON Lines',
    ours: {
      command: treewise('check', file, '--schema', schema, '--summary'),
      answer: (text) => parseInt(text),
      expected: expensive,
    },
    peerName: 'a loop of `JSON.parse` and Ajv',
    peer: { command: [process.execPath, '-e', LOOP, require.resolve('ajv'), schema, file] },
  });
}

module.exports = { checkOfRecords };
