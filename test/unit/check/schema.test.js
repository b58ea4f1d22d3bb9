const assert = require('node:assert/strict');
const { check } = require('./support');

const draft = (name) => `http://json-schema.org/${name}/schema#`;
const against = (schema, lines, more = {}) =>
  check({ 's.json': schema, 'l.jsonl': lines.join('\n'), ...more }, 'l.jsonl', '--schema', 's.json');

describe('check against a schema', () => {
  // Each case has a schema, the records that fit, and the records that do not.
  const verdicts = [
    ['{"maximum":9007199254740992}', ['9007199254740992', '1e-400'], ['9007199254740993', '1e400']],
    ['{"exclusiveMinimum":-9007199254740993}', ['-9007199254740992'], ['-9007199254740993', '-1e400']],
    ['{"exclusiveMinimum":0,"maximum":0.1}', ['1e-400', '0.10'], ['0', '0.10000000000000000001']],
    ['{"const":{"a":9007199254740993}}', ['{"a":9007199254740993.0}'], ['{"a":9007199254740992}']],
    ['{"enum":[1,18446744073709551615]}', ['1.0', '18446744073709551615'], ['18446744073709551616']],
    [
      '{"type":"integer"}',
      ['1.0', '1e400', '9007199254740993'],
      ['1.0000000000000000001', '9007199254740993.5', '1e-400'],
    ],
    ['{"uniqueItems":true}', ['[9007199254740993,9007199254740992]'], ['[1e400,10e399]', '[1,1.0]']],
    ['{"uniqueItems":true}', ['[1,"1",[1],"[1]"]', '[{"valueOf":1},{"valueOf":2}]'], ['[{"a":1,"b":2},{"b":2,"a":1}]']],
    ['{"multipleOf":0.01}', ['19.99', '0.07', '1e400', '100'], ['19.991', '1e-400']],
    ['{"multipleOf":2}', ['9007199254740994', '1e21'], ['9007199254740993', '0.2']],
    ['{"format":"int64"}', ['9223372036854775807'], ['1.5']],
    [{ $schema: draft('draft-04'), minimum: 1, exclusiveMinimum: true }, ['2'], ['1']],
    [{ minimum: 1, exclusiveMinimum: true }, ['2'], ['1']],
    [{ $schema: draft('draft-06'), contains: { const: 1 } }, ['[2,1]'], ['[2,3]']],
    [{ $schema: 'https://json-schema.org/draft-07/schema', if: { const: 1 }, then: false }, ['2'], ['1']],
    [
      { $schema: draft('draft/2019-09'), properties: { a: {} }, unevaluatedProperties: false },
      ['{"a":1}'],
      ['{"b":1}'],
    ],
    [{ $schema: draft('draft/2020-12'), prefixItems: [{ type: 'string' }], items: false }, ['["a"]'], ['[1]']],
    [{ items: [{ type: 'string' }] }, ['["a",1]'], ['[1]']],
    [{ required: ['constructor'] }, ['{"constructor":1}'], ['{}']],
    [{ format: 'date' }, ['"2024-02-29"'], ['"2023-02-29"']],
    [{ pattern: '^a\\-\\_$' }, ['"a-_"'], ['"a"']],
    [{ $async: true, type: 'string', markdownDescription: '', 'x-a': 1 }, ['"a"'], ['1']],
    [{ propertyNames: { maxLength: 1 } }, ['{"a":1}'], ['{"ab":1}']],
    [{ type: 'array', items: { $ref: '#' } }, ['[[],[[]]]'], ['[[1]]']],
    ['false', [], ['1']],
  ];
  for (const [schema, good, bad] of verdicts) {
    it(typeof schema === 'string' ? schema : JSON.stringify(schema), async () => {
      const { faults, stderr } = await against(schema, [...good, ...bad]);
      assert.equal(stderr, '');
      const lines = faults.map((fault) => parseInt(fault));
      assert.deepEqual(
        lines,
        bad.map((_, nth) => good.length + nth + 1),
      );
    });
  }

  const refusals = [
    [{ type: 'object', requierd: ['id'] }, /^s.json:1:18: .*did you mean "required"/],
    [{ properties: { a: { maxlength: 1 } } }, /did you mean "maxLength"/],
    [{ properties: { a: { ref: '#' } } }, /did you mean "\$ref"/],
    [{ type: 'strnig' }, /^s.json:1:2: this is no valid schema: \$.type must be "array", /],
    [{ required: 'id' }, /\$.required must be an array/],
    [{ format: 'datetime' }, /did you mean "date-time"/],
    [{ id: { type: 'integer' } }, /asks nothing/],
    [{ pattern: '(' }, /^s.json:1:2: this is no valid schema/],
    [{ $ref: '#/$defs/a' }, /^s.json:1:2: .*leads nowhere/],
    [{ $ref: 'gone.json' }, /^gone.json: no such file/],
    [{ $ref: 'https://example.invalid/a.json' }, /^s.json:1:2: no schema is ever fetched/],
    [{ $schema: draft('draft-03'), type: 'object' }, /not one of/],
    [{ $schema: draft('draft-07'), type: 'array', prefixItems: [{}] }, /draft-07 has no keyword "prefixItems"/],
    ['{"type":"object","type":"array"}', /duplicate key/],
    ['{"type":', /^s.json:1:9: /],
    ['[]', /no JSON Schema/],
    ['', /empty/],
  ];
  for (const [schema, expected] of refusals) {
    it(`refuses ${JSON.stringify(schema)}`, async () => {
      const { status, stdout, stderr } = await against(schema, ['{}']);
      assert.match(stderr, expected);
      assert.deepEqual([status, stdout], [2, '']);
    });
  }

  it('reads the files that a schema refers to, with or without an $id', async () => {
    for (const $id of [undefined, 'https://example.invalid/schemas/s.json']) {
      const more = {
        'in/a b.yaml': 'properties: {n: {$ref: "../n.json#/$defs/n"}}',
        'n.json': { $defs: { n: { type: 'number' } } },
      };
      const { faults, stderr } = await against({ $id, $ref: 'in/a%20b.yaml' }, ['{"n":1}', '{"n":""}'], more);
      assert.deepEqual([faults, stderr], [['2:2 type'], '']);
    }
  });

  it('names the node and the demand, and never the value', async () => {
    const owner = { type: 'object', required: ['name'], additionalProperties: false };
    const properties = {
      id: { anyOf: [{ type: 'integer' }, { type: 'null' }] },
      owner: { anyOf: [{ $ref: '#/$defs/owner' }, { type: 'null' }] },
    };
    const { stdout } = await against({ properties, $defs: { owner } }, ['{"owner":{"x":1},"id":"hunter2",}']);
    assert.deepEqual(stdout.trimEnd().split('\n'), [
      'l.jsonl:1:2: $[0].owner must have "name" [required]',
      'l.jsonl:1:11: $[0].owner.x is a key that the schema does not allow [additionalProperties]',
      'l.jsonl:1:18: $[0].id must be an integer or null, but is a string [type]',
      'l.jsonl:1:32: JSON allows no comma after the last entry [trailing-comma]',
    ]);
  });

  it('keeps the order of the text over many pages, and counts by rule', async () => {
    const lines = Array.from(
      { length: 9000 },
      (_, nth) => ['{"id":"a long enough value"}', '{', '{"id":1,"id":1}'][nth % 3],
    );
    const files = { 's.json': { properties: { id: { type: 'integer' } } }, 'l.jsonl': lines.join('\n') };
    const { faults } = await check(files, 'l.jsonl', '--schema', 's.json');
    assert.deepEqual(
      faults.map((fault) => parseInt(fault)),
      lines.map((_, nth) => nth + 1),
    );
    assert.match(
      (await check(files, 'l.jsonl', '--schema', 's.json', '--summary')).stdout,
      /^3000 {2}type +\$\[\*\].id must be an integer$/m,
    );
  });

  it('checks each YAML document, TOML, and the items at a path', async () => {
    const files = {
      's.json': { type: 'object', required: ['id'] },
      'a.yaml': 'id: 1\n---\nb: 1\n',
      'a.toml': '[[r]]\nid = 1\n[[r]]\n',
    };
    const faults = async (more, ...args) => (await check({ ...files, ...more }, ...args, '--schema', 's.json')).faults;
    assert.deepEqual(await faults({}, 'a.yaml'), ['3:1 required']);
    for (const at of ['$.r', '$.r[*]', '.r[]'])
      assert.deepEqual(await faults({}, 'a.toml', '--at', at), ['3:1 required']);
    assert.deepEqual(await faults({ 'a.json': '[{},\n{"id":1,' }, 'a.json', '--at', '$'), [
      '1:2 required',
      '2:9 syntax',
    ]);
    assert.deepEqual(await faults({ 'a.xml': '<a/>' }, '.'), ['1:1 required', '3:1 required']);
  });

  it('does not take the standard format iri-reference for a slip', async () => {
    const { status, stderr } = await against({ format: 'iri-reference' }, ['"é"']);
    assert.match(stderr, /^warning: .* not checked/);
    assert.equal(status, 0);
  });

  it('takes a wrong option for an error, and not for a fault of the file', async () => {
    for (const option of ['--encoding=bogus', '--schema=https://example.invalid/s.json', '--at=$']) {
      const { status, stdout } = await check({ 'a.json': '[]' }, 'a.json', option);
      assert.deepEqual([status, stdout], [2, '']);
    }
  });

  it('refuses an --at that names no array, and suggests one for a root array', async () => {
    const files = { 's.json': { type: 'object' }, 'a.json': '[{"a":1}]' };
    const run = (...more) => check(files, 'a.json', '--schema', 's.json', ...more);
    assert.match((await run()).stderr, /add --at '\$'/);
    const untyped = await check({ ...files, 's.json': { required: ['a'] } }, 'a.json', '--schema', 's.json');
    assert.match(untyped.stderr, /add --at '\$'/);
    for (const at of ['$[0]', '$.b']) assert.equal((await run('--at', at)).status, 2);
  });
});
