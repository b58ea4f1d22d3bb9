// In Rails, each translation stands under its language: `en:` in en.yml, and `ja:` in ja.yml. The rows leave that out.

import { isScalarType } from '../../tree/types';
import type { Compared } from '../diff/compared';

const LANGUAGE = /^[a-z]{2}(?:[_-]\w{2,4})*$/i;

function keyOf({ node }: Compared): string {
  return String(node.key());
}

function namesFile(key: string, file: string): boolean {
  const asWords = (text: string): string => `-${text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-')}-`;
  return asWords(file).includes(asWords(key));
}

/** Whether the values are objects with members, and no member's name stands under two different root keys. */
function areUnrelated(values: Compared[]): boolean {
  const owners = new Map<string, string>();
  return values.every(
    (value) =>
      value.type === 'object' &&
      !value.isEmpty() &&
      [...value.members().keys()].every((name) => {
        if (!owners.has(name)) owners.set(name, keyOf(value));
        return owners.get(name) === keyOf(value);
      }),
  );
}

/**
 * If each file has one root key and the keys differ, returns the values under those keys. An empty file has no say.
 * Two overrides that set only `image:` and only `resources:` keep their keys: without the keys no more rows would line
 * up, and a filled cell would go under the wrong key.
 */
export function underRootKeys(tops: (Compared | undefined)[], files: string[]): (Compared | undefined)[] {
  const filled = tops.map((top) => (top?.type === 'object' && top.isEmpty() ? undefined : top));
  if (filled.some((top) => top && (top.type !== 'object' || top.node.childCount() !== 1))) return tops;
  const inner = filled.map((top) => top && [...top.items()][0]);
  const values = inner.filter((value) => value !== undefined);
  // The key of a scalar is all that names the value, as in two .env files of one line.
  if (values.length === 0 || values.some(({ type }) => isScalarType(type) && type !== 'null')) return tops;
  const areLanguages = values.every((value) => LANGUAGE.test(keyOf(value)));
  const nameFiles = inner.every((value, nth) => !value || namesFile(keyOf(value), files[nth]));
  if (new Set(values.map(keyOf)).size > 1) return areLanguages || nameFiles || !areUnrelated(values) ? inner : tops;
  // The first translation to be started beside en.yml is still empty, and must not be filled under `en:`.
  const awaitsAnother = inner.some((value, nth) => !value && !namesFile(keyOf(values[0]), files[nth]));
  return areLanguages && nameFiles && awaitsAnother ? inner : tops;
}

/** Returns the root key that a file's heading implies. If `app.en` has the key `en`, then `app.ja` gets `ja`. */
export function rootKeyLike(model: { heading: string; key: string }, heading: string): string | undefined {
  const at = model.heading.lastIndexOf(model.key);
  const [start, end] = [model.heading.slice(0, at), model.heading.slice(at + model.key.length)];
  const key = heading.slice(start.length, heading.length - end.length);
  return at >= 0 && start + key + end === heading && /^[\w-]+$/.test(key) ? key : undefined;
}
