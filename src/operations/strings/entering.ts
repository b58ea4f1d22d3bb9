import { isOneLineOfText } from '../../tree/capabilities';
import { failure } from '../../tree/errors';
import { after, type Maybe } from '../../tree/maybe';
import type { TreeNode } from '../../tree/node';
import { pathOf } from '../../tree/path';
import { isSecretData } from '../../tree/secrets';
import { Unfolded, withContent } from '../../tree/unfolded';
import { shortenedInTheMiddle } from '../../tree/wording';
import { Codec, mayBeDocument, quickContentOf, textIn } from './codec';

/** A quick test that decodes no text. If it is false, the string holds no document. */
export function mayBeEntered(string: TreeNode): boolean {
  return !isOneLineOfText(string) || isSecretData(string);
}

/** Like `Codec.entered`, but loads the readers only if the node may hold a document. */
export function entered(node: TreeNode): Maybe<Unfolded | undefined> {
  if (node.type !== 'string' || !mayBeEntered(node)) return undefined;
  const quick = quickContentOf(node);
  if (quick) return withContent(node, quick);
  const { text } = textIn(node) ?? {};
  if (text === undefined || !mayBeDocument(text, node.key())) return undefined;
  return after(Codec.load(), (codec) => codec.entered(node));
}

/** Whether entering the string decoded a secret that nobody has asked to see. */
export function isUnasked(string: TreeNode, inside: Unfolded | undefined): boolean {
  return inside?.content?.isBase64 === true && !(string instanceof Unfolded && string.content);
}

/** Like `entered`, for an operation that prints what it finds. It throws at a document in a Secret's base64. */
export function enteredUnlessSecret(string: TreeNode, option = '--base64'): Maybe<Unfolded | undefined> {
  return after(entered(string), (inside) => {
    if (!isUnasked(string, inside)) return inside;
    const path = shortenedInTheMiddle(pathOf(string), 200);
    throw failure('usage', `${path} is a secret, which is decoded only with ${option}`);
  });
}
