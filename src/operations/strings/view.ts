import type { Hierarchy } from '../../tree/hierarchy';
import type { TreeNode } from '../../tree/node';
import { isSecretData } from '../../tree/secrets';
import { decodedStringOf, Unfolded, writtenOf, type Unfold } from '../../tree/unfolded';
import { fromBase64 } from './base64';
import { Codec } from './codec';

export interface Unfolding {
  /** Whether every string that holds a document shows as that document. */
  embedded?: boolean;
  /** Whether the values under a Secret's `data` are decoded. */
  base64?: boolean;
  /** With `base64`, the strings under this key are decoded too, unless they lie in text that was decoded already. */
  base64Key?: string;
}

/** Returns a root whose tree shows its strings as the options say. */
export async function unfoldedRoot(root: TreeNode, { embedded, base64, base64Key }: Unfolding): Promise<TreeNode> {
  if (!embedded && !base64) return root;
  const codec = await Codec.load();
  const isNamed = (string: TreeNode): boolean => base64Key !== undefined && string.key() === base64Key;
  const unfold: Unfold = (string, parent) => {
    const isAsked = base64 && (isSecretData(string) || (isNamed(string) && !(parent && decodedStringOf(parent))));
    const text = isAsked ? fromBase64(string.text() ?? '') : undefined;
    if (text === undefined) return embedded ? codec.contentOf(string, false) : undefined;
    return { text, isBase64: true, document: embedded ? codec.documentIn(text, string.key()) : undefined };
  };
  unfold.decodes = base64;
  return new Unfolded(unfold, root, undefined);
}

/** Returns the same source, with its strings shown as the options say. */
export async function withStringsUnfolded(source: Hierarchy, options: Unfolding): Promise<Hierarchy> {
  const root = await unfoldedRoot(source.root(), options);
  if (!(root instanceof Unfolded)) return source;
  const own: Pick<Hierarchy, 'root' | 'admit'> = { root: () => root, admit: (top) => source.admit?.(writtenOf(top)) };
  return Object.assign(Object.create(source) as Hierarchy, own);
}
