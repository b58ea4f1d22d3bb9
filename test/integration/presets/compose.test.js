import assert from 'node:assert/strict';
import { merged } from '../../unit/merge/support';
import { assertAgree, describeTool, generated } from './tools';

const COMPOSE = { preset: 'compose' };
const CONFIG = ['config', '--format', 'json', '--no-consistency', '--no-path-resolution', '--no-env-resolution'];
const VARIABLES = ['[A=1, B=2]', '[B=3, C]', '{A: "2", D: x}', '{B: null, C: "a=b"}', '[]', '{}'];
const LABELS = ['[a=1, b=2]', '[b=3]', '{a: "2", c: x}', '{}'];
const NAMES = ['a', 'b', '[a, c]', '[b]', '[]'];

/** The ways to write each field of a service. */
const FIELDS = {
  environment: VARIABLES,
  labels: LABELS,
  annotations: LABELS,
  sysctls: LABELS,
  command: ['run', '[a, b]', '[c]', '[]'],
  entrypoint: ['run it', '[a]'],
  healthcheck: ['{test: [CMD, a], retries: 1}', '{test: [CMD, b]}', '{test: c}', '{interval: 5s}'],
  build: [
    './a',
    './b',
    '{context: ./c, args: [A=1]}',
    '{context: ./d, args: {A: "2", B: "3"}, labels: [l=1]}',
    '{context: ., target: dev, tags: [t]}',
  ],
  depends_on: [
    '[a]',
    '[b, c]',
    '{a: {condition: service_healthy}}',
    '{b: {condition: service_started, required: false, restart: true}}',
  ],
  networks: ['[a]', '[b, c]', '{a: {aliases: [x]}}', '{a: {aliases: [z], priority: 1}, b: null}'],
  env_file: ['a.env', 'b.env', '[b.env, a.env]', '[{path: a.env, required: false}]'],
  dns: NAMES,
  dns_search: NAMES,
  dns_opt: NAMES.slice(2),
  tmpfs: ['/a', '[/b, "/a:size=1"]', '["/a:size=2"]'],
  cap_add: ['[A, B]', '[B, C]'],
  profiles: ['[]'],
  expose: ['["80"]', '[80, "81"]'],
  extra_hosts: ['[a=10.0.0.1]', '[a=10.0.0.2, b=10.0.0.3]', '{a: 10.0.0.1, c: 10.0.0.4}', '{b: [10.0.0.3, 10.0.0.5]}'],
  logging: ['{driver: a, options: {x: "1"}}', '{driver: b}', '{driver: a, options: {z: "2"}}', '{options: {w: "3"}}'],
  ports: [
    '["80"]',
    '[80, "8080:80"]',
    '["8080:80/tcp", "53:53/udp"]',
    '[{target: 80, published: "8080", name: web}]',
    '[{target: 81, name: web}]',
    '["127.0.0.1:8080:80"]',
  ],
  volumes: [
    '["data:/a"]',
    '["./x:/a/:ro", /b]',
    '[{type: volume, source: v, target: /a, read_only: true}]',
    '[{type: bind, source: /s, target: /a}]',
  ],
  devices: ['["/dev/a:/dev/b"]', '["/dev/c:/dev/b:r", /dev/d]'],
  secrets: ['[a]', '[{source: a, uid: "1"}]', '[{source: b, target: /run/secrets/a}, c]'],
  configs: ['[a]', '[{source: b, target: /a}]', '[{source: a, target: /c}]'],
  ulimits: ['{n: 1}', '{n: {soft: 1, hard: 2}}', '{m: 3}'],
  deploy: ['{replicas: 2, labels: [a=1]}', '{labels: {a: "2"}, resources: {limits: {cpus: "1"}}}'],
  hostname: ['a', 'b'],
};

/** Compose itself fails on an empty one of these. */
const NEVER_EMPTY = ['depends_on', 'networks', 'logging', 'healthcheck'];

describeTool('the Compose preset, beside Docker Compose', 'docker-compose', (compose) => {
  function config(...texts) {
    const files = {
      'a.env': '',
      'b.env': '',
      ...Object.fromEntries(texts.map((text, index) => [`${index}.yaml`, text])),
    };
    const names = texts.flatMap((_, index) => ['-f', `${index}.yaml`]);
    return JSON.parse(compose(['-p', 'test', ...names, ...CONFIG], files));
  }

  async function check(pairs) {
    const fileOf = (side, lead) =>
      `services:\n${pairs.map((pair, index) => `  s${index}:\n${[...lead, ...pair[side]].map((line) => `    ${line}\n`).join('')}`).join('')}`;
    const [base, overlay] = [fileOf(0, ['image: i']), fileOf(1, [])];
    const results = [config(base, overlay), config(await merged('yaml', base, overlay, COMPOSE))];
    assertAgree(pairs, ...results.map(({ services }) => pairs.map((_, index) => services[`s${index}`])));
  }

  it('agrees on every two forms of each field', () => {
    const pairsOf = ([field, forms]) => {
      const overlays = [...forms, ...(NEVER_EMPTY.includes(field) ? [] : ['']), '!reset null', `!override ${forms[0]}`];
      return forms.flatMap((base) => overlays.map((overlay) => [[`${field}: ${base}`], [`${field}: ${overlay}`]]));
    };
    return check(Object.entries(FIELDS).flatMap(pairsOf));
  });

  it('agrees on generated services', () => {
    const serviceOf = (dice) =>
      dice.some(Object.keys(FIELDS), 20).map((field) => `${field}: ${dice.pick(FIELDS[field])}`);
    return check(generated(60, (dice) => [serviceOf(dice), serviceOf(dice)]));
  });

  it('agrees on services that are named like fields, and on what stands beside the services', async () => {
    const base = `services:
  command: {image: a, networks: [n], volumes: ["v:/v"]}
  logging: {image: a, environment: {command: a, ports: b}}
networks: {n: {labels: [a=1], driver_opts: {x: "1"}}}
volumes: {v: {labels: {a: "1"}}}
x-shared: {a: 1}\n`;
    const overlay = `services:
  command: {hostname: h}
  logging: {environment: {ports: c}}
networks: {n: {labels: {a: "2"}, driver_opts: {z: "2"}}}
volumes: {v: {labels: [b=2]}}
x-shared: {b: 1}\n`;
    assert.deepEqual(config(await merged('yaml', base, overlay, COMPOSE)), config(base, overlay));
  });

  it('differs as the manual says', async () => {
    const service = (text) => `services:\n  web: {image: i, ${text}}\n`;
    const counts = async (field, base, overlay) => {
      const texts = [base, overlay].map((text) => service(`${field}: ${text}`));
      const results = [config(...texts), config(await merged('yaml', ...texts, COMPOSE))];
      return results.map(({ services }) => services.web[field].length);
    };
    assert.deepEqual(
      await counts('volumes', '[{type: bind, source: /a, target: /t/}]', '[{type: bind, source: /b, target: /t}]'),
      [2, 1],
    );
    assert.deepEqual(await counts('ports', '["80", "81"]', '[!reset "80"]'), [2, 1]);
  });
});
