// Decides when two items of a Compose list are the same mount, port or file, whether in short or long form.

import type { Fragment } from '../../../change/fragment';
import { textAt } from '../../identity/documents';

/** One colon-separated part of a mount. The colons in `${DATA:-./data}` and `C:\data` are not separators. */
const MOUNT_PART = /(?:^[A-Za-z]:(?=[\\/].*:[\\/])|[A-Za-z]:(?=\\))?(?:\$\{[^}]*\}|[^:])+/g;
/** One colon-separated part of a port. The colons in a variable's default or an IPv6 address are not separators. */
const PORT_PART = /(?:\$\{[^}]*\}|\[[^\]]*\]|[^:])*(?::|$)/g;

export function mountTarget(mount: Fragment): string | undefined {
  const parts = mount.text?.match(MOUNT_PART);
  const target = mount.type === 'object' ? textAt(mount, 'target') : (parts?.[1] ?? parts?.[0]);
  return target?.replace(/\/(?:\.?\/)+/g, '/').replace(/(?<=.)\/\.?$/, '');
}

export function port(item: Fragment): string | undefined {
  const names = ['protocol', 'target', 'published', 'host_ip'];
  const [, address = '', given] = /^(.*?)(?:\/(\w+))?$/s.exec(item.text ?? '') ?? [];
  const short = (address.match(PORT_PART) ?? []).slice(0, -1).map((part) => part.replace(/^\[|\]?:$/g, ''));
  const [protocol, target, published, host] =
    item.type === 'object' ? names.map((name) => textAt(item, name)) : [given, ...short.reverse()];
  return target && JSON.stringify([host || '0.0.0.0', published ?? '', target, protocol?.toLowerCase() ?? 'tcp']);
}

/** Returns where a secret or a config is mounted: at its target, or else in `folder` under its own name. */
export function fileTarget(item: Fragment, folder: string): string | undefined {
  const source = item.text ?? textAt(item, 'source');
  return (item.type === 'object' ? textAt(item, 'target') : undefined) ?? (source && folder + source);
}
