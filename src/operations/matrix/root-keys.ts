import { isScalarType } from '../../tree/types';
import type { Compared } from '../diff/compared';

const LANGUAGE = /^[a-z]{2}(?:[_-]\w{2,4})*$/i;

function namesFile(key: string, file: string): boolean {
  const asWords = (text: string): string => `-${text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-')}-`;
  return asWords(file).includes(asWords(key));
}

/** Whether two values under different root keys have a member in common. */
function shareMember(values: Compared[]): boolean {
  const owners = new Map<string, unknown>();
  return values.some(
    ({ node, type }) =>
      type === 'object' &&
      [...node.children()].some((member) => {
        const owner = owners.get(String(member.key())) ?? node.key();
        owners.set(String(member.key()), owner);
        return owner !== node.key();
      }),
  );
}

/**
 * If each file has one root key and the keys differ, as `en:` and `ja:` do, returns the values under those keys. An
 * empty file has no say. Two overrides that set only `image:` and only `resources:` keep their keys, because those
 * keys are no languages, are not in the files' names, and have nothing in common below them.
 */
export function underRootKeys(tops: (Compared | undefined)[], files: string[]): (Compared | undefined)[] {
  const filled = tops.map((top) => (top?.type === 'object' && top.isEmpty() ? undefined : top));
  if (filled.some((top) => top && (top.type !== 'object' || top.node.childCount() !== 1))) return tops;
  const inner = filled.map((top) => top && [...top.items()][0]);
  const values = inner.filter((value) => value !== undefined);
  const keyOf = ({ node }: Compared): string => String(node.key());
  if (new Set(values.map(keyOf)).size < 2 || values.some(({ type }) => isScalarType(type) && type !== 'null'))
    return tops;
  const areLabels = inner.every((it, nth) => !it || LANGUAGE.test(keyOf(it)) || namesFile(keyOf(it), files[nth]));
  return areLabels || values.every(({ type }) => type === 'array') || shareMember(values) ? inner : tops;
}
