import { textIn } from '../../operations/strings/codec';
import { entered } from '../../operations/strings/entering';
import { fileNameOf } from '../../operations/strings/file-name';
import type { StringCalls } from '../../protocol/strings';
import { failure } from '../../tree/errors';
import type { TreeNode } from '../../tree/node';
import { pathOf } from '../../tree/path';
import { isSecretData } from '../../tree/secrets';
import { decodedStringOf, stringsAround, Unfolded, withContent } from '../../tree/unfolded';
import { shortenedInTheMiddle } from '../../tree/wording';
import { located } from '../inputs/addresses';
import type { SourceLookup } from '../inputs/held-source';

async function stringMeantBy(node: TreeNode, isAtCursor: boolean): Promise<TreeNode> {
  if (node instanceof Unfolded && node.content) return decodedStringOf(node) ?? node;
  const isMinor = isAtCursor && !node.text()?.includes('\n') && !isSecretData(node) && !(await entered(node));
  const around = node.type !== 'string' || isMinor ? stringsAround(node).at(-1) : undefined;
  return decodedStringOf(node) ?? around ?? node;
}

/** Answers Open String as Document. The edit service writes the text back. */
export class StringService implements StringCalls {
  constructor(private readonly held: SourceLookup) {}

  stringAt: StringCalls['stringAt'] = async ({ source, address, isAtCursor = false }, task) => {
    const held = this.held(source);
    const string = await stringMeantBy(await held.nodeAt(address, task), isAtCursor);
    const content = (await entered(string))?.content ?? textIn(string);
    const path = shortenedInTheMiddle(pathOf(string), 200);
    if (!content && string.type === 'string' && isSecretData(string))
      throw failure('usage', `${path} is not text in base64, so it cannot be decoded`, held.shown.hierarchy.name);
    if (!content) throw failure('usage', `${path} is not a string`, held.shown.hierarchy.name);
    if (/\p{Cs}|\0/u.test(content.text)) throw failure('usage', `${path} has characters that an editor cannot hold`);
    const key = string.key();
    return {
      // The address leads to the string as it is written, so that it holds nothing decoded.
      ...(await located(withContent(string, { text: '', isBase64: false }), held.shown)),
      text: content.text,
      isSecret: content.isBase64,
      fileName: fileNameOf(key, typeof key === 'number' ? string.parent?.key() : key, content),
    };
  };
}
