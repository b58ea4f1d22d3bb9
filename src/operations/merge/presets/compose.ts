// Merges a file and its override as `docker compose config` does. Most fields have a short form and a long form, and
// Compose merges the long forms. Here the base keeps its form, unless that form cannot hold the result.

import type { Fragment, Written } from '../../../change/fragment';
import { made, madeArray, madeObject, madeString } from '../../../change/made';
import { isScalarType } from '../../../tree/types';
import { textAt } from '../../identity/documents';
import { pairedBy, type Dialect } from '../dialect';
import type { Orders } from '../orders';
import { hosts, variables } from './compose-variables';

const DEEPEST_FIELD = 7;
const RESOURCES = /^(networks|volumes)\0[^\0]*\0/;

const whole: Dialect = () => ({ as: 'whole' });

/**
 * The rule for a list in which an item replaces an earlier one of the same identity. A lone string is a list of one.
 */
function listBy(by: string | undefined, identityOf: (item: Fragment) => string | undefined, deeply = false): Dialect {
  return (base, overlay, { orders, matchesItems }) => {
    if (!matchesItems || base.type === 'object' || overlay.type === 'object') return undefined;
    const items = overlay.type === 'array' ? [...orders.itemsOf(overlay)] : [overlay];
    if (base.type === 'array') return { as: 'paired', by, pairings: pairedBy(base.items(), items, identityOf), deeply };
    const all = new Map([base, ...items].map((item): [unknown, Fragment] => [identityOf(item) ?? item, item]));
    // A lone string's comments belong to the field, so they stay with its key and do not move into the list.
    const bare = (item: Fragment): Fragment =>
      item === base || item === overlay
        ? made({ type: item.type, text: item.text, spelling: item.spelling('value') })
        : item;
    const value = orders.obeyed(madeArray([...all.values()].map(bare), overlay));
    if (all.size === 1 && all.get(identityOf(base))?.text === base.text) return { as: 'kept' };
    return { as: 'grown', value };
  };
}

/** Merges the overlay into a long form made from the base. That is only two levels deep, so recursion is safe. */
function laidOn(long: Fragment, overlay: Fragment, orders: Orders): Fragment {
  if (overlay.type === 'null') return long;
  if (long.type !== 'object' || overlay.type !== 'object' || orders.of(overlay)) return orders.obeyed(overlay);
  const members = long.members();
  for (const [name, member] of orders.membersOf(overlay)) {
    const own = members.get(name);
    if (orders.removes(member)) members.delete(name);
    else members.set(name, own ? laidOn(own, member, orders) : orders.obeyed(member));
  }
  return madeObject(members, overlay);
}

/** The rule for a field whose long form is a map. `longOf` expands a short form, and gets `base` for an overlay's. */
function withLongForm(shortType: string, longOf: (short: Fragment, base?: Written) => Fragment): Dialect {
  return (base, overlay, { orders }) => {
    if (base.type === 'object' && overlay.type === shortType) return { as: 'restated', overlay: longOf(overlay, base) };
    if (base.type !== shortType || overlay.type !== 'object') return undefined;
    return overlay.isEmpty() ? { as: 'kept' } : { as: 'grown', value: laidOn(longOf(base), overlay, orders) };
  };
}

function namesAsMap(valueOf: (item: Fragment, present: Written | undefined) => Fragment): Dialect {
  return withLongForm('array', (list, base) => {
    const entryOf = (item: Fragment): [string, Fragment] => {
      const name = item.text ?? '';
      return [name, item.tag ? item : valueOf(item, base?.member(name))];
    };
    return madeObject([...list.items()].map(entryOf), list);
  });
}

const build = withLongForm('string', (context, base) => {
  const path = made({ type: 'string', text: context.text, spelling: context.spelling('value') }, base && context);
  return madeObject([['context', path]]);
});

/** In `depends_on`, a bare name means that the service is required and need only have started. */
const dependsOn = namesAsMap((item, present) => {
  const members: [string, Fragment][] = [['condition', madeString('service_started')]];
  if (present?.member('required')) members.push(['required', made({ type: 'boolean', text: 'true' })]);
  return madeObject(members, item);
});

const attachments = namesAsMap((item) => made({ type: 'null', text: 'null', spelling: '' }, item));

/** If the logging driver changes, the whole field is replaced, since one driver's options mean nothing to another. */
const logging: Dialect = (base, overlay) => {
  const [ours, theirs] = [textAt(base, 'driver'), textAt(overlay, 'driver')];
  return ours !== undefined && theirs !== undefined && ours !== theirs ? { as: 'whole' } : undefined;
};

// The next functions decide when two items of a Compose list are the same mount, port or file, in either form.

/** One colon-separated part of a mount. The colons in `${DATA:-./data}` and `C:\data` are not separators. */
const MOUNT_PART = /(?:^[A-Za-z]:(?=[\\/].*:[\\/])|[A-Za-z]:(?=\\))?(?:\$\{[^}]*\}|[^:])+/g;
/** One colon-separated part of a port. The colons in a variable's default or an IPv6 address are not separators. */
const PORT_PART = /(?:\$\{[^}]*\}|\[[^\]]*\]|[^:])*(?::|$)/g;

function mountTarget(mount: Fragment): string | undefined {
  const parts = mount.text?.match(MOUNT_PART);
  const target = mount.type === 'object' ? textAt(mount, 'target') : (parts?.[1] ?? parts?.[0]);
  return target?.replace(/\/(?:\.?\/)+/g, '/').replace(/(?<=.)\/\.?$/, '');
}

function portIdentity(item: Fragment): string | undefined {
  const names = ['protocol', 'target', 'published', 'host_ip'];
  const [, address = '', given] = /^(.*?)(?:\/(\w+))?$/s.exec(item.text ?? '') ?? [];
  const short = (address.match(PORT_PART) ?? []).slice(0, -1).map((part) => part.replace(/^\[|\]?:$/g, ''));
  const [protocol, target, published, host] =
    item.type === 'object' ? names.map((name) => textAt(item, name)) : [given, ...short.reverse()];
  return target && JSON.stringify([host || '0.0.0.0', published ?? '', target, protocol?.toLowerCase() ?? 'tcp']);
}

/** Returns where a secret or a config is mounted: at its target, or else in `folder` under its own name. */
function fileTarget(item: Fragment, folder: string): string | undefined {
  const source = item.text ?? textAt(item, 'source');
  return (item.type === 'object' ? textAt(item, 'target') : undefined) ?? (source && folder + source);
}

const byText = listBy(undefined, ({ text }) => text);

const FIELDS = new Map<string, Dialect>(
  Object.entries({
    'command entrypoint healthcheck.test': whole,
    'environment labels annotations sysctls deploy.labels networks:labels volumes:labels': variables,
    'build.args build.labels build.additional_contexts build.ssh': variables,
    'extra_hosts build.extra_hosts': hosts,
    'dns dns_opt dns_search label_file expose': byText,
    tmpfs: listBy(undefined, ({ text }) => text?.split('=')[0]),
    env_file: listBy('path', (item) => item.text ?? textAt(item, 'path')),
    'volumes devices': listBy('target', mountTarget),
    ports: listBy('port', portIdentity),
    'secrets build.secrets': listBy('target', (item) => fileTarget(item, '/run/secrets/')),
    configs: listBy('target', (item) => fileTarget(item, '/')),
    'networks:ipam.config': listBy('subnet', (item) => textAt(item, 'subnet'), true),
    build,
    depends_on: dependsOn,
    'networks models': attachments,
    logging,
  }).flatMap(([names, rule]) => names.split(' ').map((name) => [name, rule])),
);

/**
 * Returns the names that a field may have in `FIELDS`. A service may be outside `services`, or be the whole document.
 */
function namesOf(field: Written['node']): string[] {
  const keys: unknown[] = [];
  for (let at = field; at.parent; at = at.parent) keys.unshift(at.key());
  const path = (typeof keys[0] === 'number' ? keys.slice(1) : keys).join('\0');
  const names = path.startsWith('services\0')
    ? [path.replace(/^services\0[^\0]*\0?/, '')]
    : RESOURCES.test(path)
      ? [path.replace(RESOURCES, '$1:')]
      : [path.replace(/^[^\0]*\0?/, ''), path];
  return names.map((name) => name.replaceAll('\0', '.'));
}

function ruleOf(field: Written['node'] | undefined): Dialect | undefined {
  if (!field || field.depth > DEEPEST_FIELD) return undefined;
  return namesOf(field)
    .map((name) => FIELDS.get(name))
    .find(Boolean);
}

export const compose: Dialect = (base, overlay, context) => {
  const rule = ruleOf(base.node);
  // A null changes nothing, except that a null variable comes from the environment and a null command from the image.
  const takesNull = rule === whole || (isScalarType(base.type) && ruleOf(base.node.parent) === variables);
  if (overlay.type === 'null' && !takesNull) return { as: 'kept' };
  return base.type === 'null' ? undefined : rule?.(base, overlay, context);
};
