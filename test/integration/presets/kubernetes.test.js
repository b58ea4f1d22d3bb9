import assert from 'node:assert/strict';
import { parse, parseAllDocuments, stringify } from 'yaml';
import { merged } from '../../unit/merge/support';
import { assertAgree, describeTool, generated } from './tools';

const KUBERNETES = { preset: 'kubernetes' };
const TEMPLATE = ['spec', 'template', 'spec'];

const nestedIn = (keys, value) => keys.reduceRight((inner, key) => ({ [key]: inner }), value);

function randomPod(dice, isPatch) {
  const sometimes = (members) => Object.fromEntries(Object.entries(members).filter(() => dice.percent(55)));
  const word = () => (isPatch && dice.percent(15) ? null : dice.pick(['x', 'z', 'w']));
  const list = (key, values, rest) =>
    (dice.percent(50) ? values : values.toReversed())
      .filter(() => dice.percent(60))
      .map((value) => ({ [key]: value, ...rest() }));
  const container = () =>
    sometimes({
      image: word(),
      args: dice.some(['-a', '-b', '-c'], 3),
      env: list('name', ['A', 'B', 'C'], () => sometimes({ value: word() })),
      envFrom: list('prefix', ['P', 'Q'], () => ({})),
      ports: list('containerPort', [80, 443], () => sometimes({ name: word() })),
      volumeMounts: list('mountPath', ['/a', '/b'], () => sometimes({ name: word(), subPath: word() })),
      volumeDevices: list('devicePath', ['/dev/a', '/dev/b'], () => sometimes({ name: word() })),
    });
  return sometimes({
    containers: list('name', ['web', 'db'], container),
    initContainers: list('name', ['setup', 'wait'], container),
    volumes: list('name', ['data', 'cache'], () => ({ configMap: { name: dice.pick(['x', 'z']) } })),
    imagePullSecrets: list('name', ['one', 'two'], () => ({})),
    hostAliases: list('ip', ['10.0.0.1', '10.0.0.2'], () => ({ hostnames: dice.some(['a', 'b'], 2) })),
    tolerations: list('key', ['gpu', 'spot'], () => ({ effect: 'NoSchedule' })),
    serviceAccountName: word(),
  });
}

describeTool('the Kubernetes preset, beside Kustomize', 'kustomize', (kustomize) => {
  function build(base, patch) {
    const files = {
      'base.yaml': base,
      'kustomization.yaml': `resources: [base.yaml]\n${patch ? 'patches: [{path: patch.yaml}]' : ''}`,
    };
    const documents = parseAllDocuments(kustomize(['build', '.'], { ...files, 'patch.yaml': patch ?? '' }));
    return new Map(documents.map((document) => document.toJS()).map((value) => [value.metadata.name, value]));
  }

  /** A pair is an API version, a kind, and the rest of the base and of the patch. */
  async function check(pairs) {
    const resourceOf = ([apiVersion, kind, ...sides], index, side) => ({
      apiVersion,
      kind,
      ...sides[side],
      metadata: { name: `case${index}`, ...sides[side].metadata },
    });
    const [base, patch] = [0, 1].map((side) =>
      pairs.map((pair, index) => stringify(resourceOf(pair, index, side))).join('---\n'),
    );
    const results = [build(base, patch), build(await merged('yaml', base, patch, KUBERNETES))];
    assertAgree(pairs, ...results.map((all) => pairs.map((_, index) => all.get(`case${index}`))));
  }

  it('agrees on written pairs', () => {
    const pod = (base, patch) => ['v1', 'Pod', `spec: ${base}`, `spec: ${patch}`];
    const service = (base, patch) => ['v1', 'Service', `spec: {ports: ${base}}`, `spec: {ports: ${patch}}`];
    const pairs = [
      service('[{port: 80}, {port: 443}]', '[{port: 80, targetPort: 9090}]'),
      service(
        '[{port: 53, protocol: TCP, name: a}, {port: 53, protocol: UDP, name: b}]',
        '[{port: 53, protocol: UDP, name: c}]',
      ),
      service('[{port: 53, protocol: TCP}]', '[{port: 53, protocol: UDP}]'),
      service('[{port: 80}, {port: 81}]', '[{port: 80, $patch: delete}]'),
      service('[{port: 80}]', '[{port: 81}, {$patch: replace}]'),
      service('[{port: 80}]', '[{$patch: delete}]'),
      service('[{port: 80}]', '[]'),
      service('[{port: 80}]', 'null'),
      pod('{containers: [{name: a, image: x}, {name: b}]}', '{containers: [{name: b, $patch: delete}, {name: c}]}'),
      pod(
        '{containers: [{name: a, ports: [{containerPort: 1, name: p}]}]}',
        '{containers: [{name: a, ports: [{containerPort: 2, name: p}]}]}',
      ),
      pod('{containers: [{name: a, args: [x]}]}', '{containers: [{name: a, args: [z]}]}'),
      pod('{securityContext: {runAsUser: 1}}', '{securityContext: {$patch: replace, fsGroup: 2}}'),
      pod('{securityContext: {runAsUser: 1}, hostname: h}', '{securityContext: {$patch: delete}}'),
      pod('{tolerations: [{key: a}, {key: b}]}', '{tolerations: [{key: a, value: v}]}'),
      pod(
        '{ephemeralContainers: [{name: a, env: [{name: A}]}]}',
        '{ephemeralContainers: [{name: a, env: [{name: B}]}]}',
      ),
      pod(
        '{topologySpreadConstraints: [{topologyKey: a, whenUnsatisfiable: x, maxSkew: 1}]}',
        '{topologySpreadConstraints: [{topologyKey: b, whenUnsatisfiable: x}]}',
      ),
      pod('{readinessGates: [{conditionType: a}]}', '{readinessGates: [{conditionType: b}]}'),
      [
        'v1',
        'Pod',
        'metadata: {finalizers: [a, b], ownerReferences: [{uid: "1"}]}',
        'metadata: {finalizers: [b, c], ownerReferences: [{uid: "2"}]}',
      ],
      [
        'v1',
        'ServiceAccount',
        '{secrets: [{name: a}], imagePullSecrets: [{name: a}]}',
        '{secrets: [{name: b}], imagePullSecrets: [{name: b}]}',
      ],
      [
        'apps/v1',
        'StatefulSet',
        'spec: {volumeClaimTemplates: [{metadata: {name: a}}]}',
        'spec: {volumeClaimTemplates: [{metadata: {name: b}}]}',
      ],
      [
        'batch/v1',
        'CronJob',
        ...['a', 'b'].map((name) => `spec: {jobTemplate: {spec: {template: {spec: {containers: [{name: ${name}}]}}}}}`),
      ],
      ['networking.k8s.io/v1', 'Ingress', 'spec: {rules: [{host: a}]}', 'spec: {rules: [{host: b}]}'],
      [
        'networking.k8s.io/v1',
        'NetworkPolicy',
        'spec: {ingress: [{ports: [{port: 1}]}]}',
        'spec: {ingress: [{ports: [{port: 2}]}]}',
      ],
      ['rbac.authorization.k8s.io/v1', 'RoleBinding', 'subjects: [{name: a}]', 'subjects: [{name: b}]'],
      [
        'admissionregistration.k8s.io/v1',
        'ValidatingWebhookConfiguration',
        'webhooks: [{name: a, sideEffects: None}]',
        'webhooks: [{name: a, timeoutSeconds: 1}, {name: b}]',
      ],
      ['v1', 'Endpoints', 'subsets: [{ports: [{port: 1}]}]', 'subsets: [{ports: [{port: 2}]}]'],
      ['example.dev/v1', 'Shop', 'spec: {containers: [{name: a}], x: 1}', 'spec: {containers: [{name: b}], x: null}'],
    ];
    return check(pairs.map(([version, kind, ...sides]) => [version, kind, ...sides.map((text) => parse(text))]));
  });

  it('agrees on generated pairs', () => {
    const pairOf = (dice) => [
      'apps/v1',
      dice.pick(['Deployment', 'DaemonSet']),
      ...[false, true].map((it) => nestedIn(TEMPLATE, randomPod(dice, it))),
    ];
    return check(generated(100, pairOf));
  });

  it('differs as the manual says', async () => {
    const resource = (spec) => `apiVersion: v1\nkind: Pod\nmetadata: {name: a}\nspec: ${spec}\n`;
    const both = async (base, patch) => [
      build(resource(base), resource(patch)).get('a').spec,
      parse(await merged('yaml', resource(base), resource(patch), KUBERNETES)).spec,
    ];
    const withPort = (rest) => `{containers: [{name: a, ports: [{containerPort: 1, ${rest}}]}]}`;
    const ports = await both(withPort('protocol: TCP'), withPort('name: p'));
    assert.deepEqual(
      ports.map(({ containers }) => containers[0].ports[0].name),
      [undefined, 'p'],
    );
  });
});
