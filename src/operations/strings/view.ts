import { homeOf } from '../../tree/capabilities';
import type { Hierarchy } from '../../tree/hierarchy';
import type { TreeNode } from '../../tree/node';
import { isSecretData } from '../../tree/secrets';
import { Unfolded, writtenOf, type Content, type Unfold } from '../../tree/unfolded';
import { fromBase64 } from './base64';
import { Codec, formatOfKey } from './codec';

export interface Unfolding {
  /** Whether every string that holds a document shows as that document. */
  embedded?: boolean;
  /** Whether the values under a Secret's `data` are decoded. */
  base64?: boolean;
  /** With `base64`, the strings under this key are decoded too, wherever they stand. */
  base64Key?: string;
}

/** The content of a string whose own source has read the JSON in it. The text is decoded only if it is needed. */
class QuickContent implements Content {
  readonly isBase64 = false;

  constructor(
    private readonly string: TreeNode,
    readonly document: Content['document'],
  ) {}

  get text(): string {
    return this.string.text() ?? '';
  }
}

/** A shortcut for `Codec.contentOf`, which a walk of a large file takes. */
function quickContentOf(string: TreeNode): Content | undefined {
  const home = homeOf(string);
  const document = home?.node === string ? home.source.jsonInString?.(string) : undefined;
  return document && !formatOfKey(string.key()) ? new QuickContent(string, document) : undefined;
}

/** Returns a root whose tree shows its strings as the options say. */
export async function unfoldedRoot(root: TreeNode, { embedded, base64, base64Key }: Unfolding): Promise<TreeNode> {
  if (!embedded && !base64) return root;
  const codec = await Codec.load();
  const unfold: Unfold = (string) => {
    const quick = embedded && !base64 ? quickContentOf(string) : undefined;
    if (quick) return quick;
    const isAsked = base64 && (isSecretData(string) || (base64Key !== undefined && string.key() === base64Key));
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
