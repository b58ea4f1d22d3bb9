// Merges as a Kubernetes strategic merge patch does. Certain lists of built-in kinds have a key, and all other lists
// are replaced. In a keyed list Kustomize puts the patch's items first, which matters for `env` and `initContainers`.

import type { Fragment, Written } from '../../../change/fragment';
import { groupedBy } from '../../../tree/groups';
import type { TreeNode } from '../../../tree/node';
import { pathOf } from '../../../tree/path';
import { apiGroupOf, textAt } from '../../identity/documents';
import { pairedBy, type Dialect, type Pairing } from '../dialect';
import { refusal } from '../plan';

/** The API groups of built-in kinds. Other groups are custom resources, whose lists Kustomize knows nothing about. */
const BUILT_IN_GROUP = new RegExp(
  '^(?:[a-z]*|(?:admissionregistration|apiextensions|apiregistration|certificates|coordination|discovery|events|' +
    'flowcontrol\\.apiserver|networking|node|rbac\\.authorization|resource|scheduling|storage)\\.k8s\\.io)$',
);

const CONTAINER = '(?:containers|initContainers|ephemeralContainers)\\[\\]';
/** Stands in for the key of a list of plain values, which is merged as a set. */
const ITSELF = 'value';

/** Patterns for the end of a list's path (see `fieldPathOf`), each with the key of that list's items. */
const KEYS: [RegExp, string][] = Object.entries({
  '\\.spec\\.(?:containers|initContainers|ephemeralContainers|volumes|imagePullSecrets)': 'name',
  '\\.spec\\.(?:resourceClaims|schedulingGates)': 'name',
  '\\.spec\\.hostAliases': 'ip',
  '\\.spec\\.topologySpreadConstraints': 'topologyKey+whenUnsatisfiable',
  [`${CONTAINER}\\.env`]: 'name',
  [`${CONTAINER}\\.ports`]: 'containerPort+protocol',
  [`${CONTAINER}\\.volumeMounts`]: 'mountPath',
  [`${CONTAINER}\\.volumeDevices`]: 'devicePath',
  '^Service\\.spec\\.ports': 'port+protocol',
  '^ServiceAccount\\.secrets': 'name',
  '^CSINode\\.spec\\.drivers': 'name',
  '^Node\\.spec\\.podCIDRs': ITSELF,
  '^\\w+WebhookConfiguration\\.webhooks': 'name',
  '\\.metadata\\.ownerReferences': 'uid',
  '\\.metadata\\.finalizers': ITSELF,
  '\\.status\\.conditions': 'type',
}).map(([path, key]) => [new RegExp(`${path}$`), key]);

const DEEPEST_KEYED_LIST = 12;
/** Directives that Kustomize does not read, and would copy into the result. */
const UNKNOWN_DIRECTIVE = /^\$(?:retainKeys$|setElementOrder\/|deleteFromPrimitiveList\/)/;

/** Returns a path such as `Deployment.spec.template.spec.containers[].env`, or undefined inside a custom resource. */
function fieldPathOf(list: TreeNode): string | undefined {
  let [path, at] = ['', list];
  // The resource may be an array's item, as it is in a file of several documents or in a `List`.
  const isResource = (node: TreeNode): boolean =>
    node.child('kind') !== undefined && node.child('metadata') !== undefined;
  for (; at.parent && !(typeof at.key() === 'number' && at.depth <= 3 && isResource(at)); at = at.parent) {
    path = (typeof at.key() === 'number' ? '[]' : `.${at.key()}`) + path;
  }
  const group = apiGroupOf(at.child('apiVersion')?.text()) ?? '';
  return BUILT_IN_GROUP.test(group) ? (at.child('kind')?.text() ?? '') + path : undefined;
}

export function mergeKeyOf(list: TreeNode): string | undefined {
  const path = list.depth > DEEPEST_KEYED_LIST ? undefined : fieldPathOf(list);
  return path && KEYS.find(([pattern]) => pattern.test(path))?.[1];
}

/**
 * Pairs by a two-part key. An overlay item without the second part may pair by the first. `protocol` defaults to TCP.
 */
function pairedByTwo(base: Written[], overlay: Fragment[], [first, second]: string[]): Pairing[] {
  const secondOf = (item: Fragment): string | undefined =>
    textAt(item, second) ?? (second === 'protocol' ? 'TCP' : undefined);
  const groups = groupedBy(base, (item) => textAt(item, first));
  const given = new Map<unknown, Pairing>();
  for (const value of overlay) {
    const group = groups.get(textAt(value, first)) ?? [];
    const same = group.find((item) => secondOf(item) === secondOf(value));
    const partner = same ?? (textAt(value, second) === undefined ? group.at(0) : undefined);
    given.set(partner ?? value, { value, partner });
  }
  return [...given.values()];
}

export const kubernetes: Dialect = (base, overlay, { orders, matchesItems }) => {
  if (overlay.type === 'object') {
    const [name, member] = [...overlay.members()].find(([name]) => UNKNOWN_DIRECTIVE.test(name)) ?? [];
    if (member)
      throw refusal(`${name} is a directive of kubectl's that Kustomize does not read; use $patch or null`, member);
  }
  const by = base.type === 'array' && overlay.type === 'array' && matchesItems ? mergeKeyOf(base.node) : undefined;
  if (!by) return undefined;
  if ([...overlay.items()].some((item) => orders.ofList(item) === 'delete')) return { as: 'removed' };
  const [items, names] = [[...orders.itemsOf(overlay)], by.split('+')];
  if (by === ITSELF) {
    const pairings = pairedBy(base.items(), items, ({ text }) => text);
    return { as: 'paired', by: undefined, pairings, deeply: false, first: 'all' };
  }
  const keyless = items.find((item) => textAt(item, names[0]) === undefined);
  if (keyless)
    throw refusal(`this item has no ${names[0]}, by which the items of ${pathOf(base.node)} are matched`, keyless);
  const pairings =
    names.length > 1
      ? pairedByTwo([...base.items()], items, names)
      : pairedBy(base.items(), items, (item) => textAt(item, by));
  // Once any item gives the second part of a key, Kustomize leaves the base's items in their order.
  const hasTwoKeys = names.length > 1 && [...base.items(), ...items].some((item) => textAt(item, names[1]));
  return { as: 'paired', by: names[0], pairings, deeply: true, first: hasTwoKeys ? 'new' : 'all' };
};
