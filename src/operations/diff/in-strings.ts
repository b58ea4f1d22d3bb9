import type { Source } from '../../change/fragment';
import type { DiffOutputOptions } from '../../protocol/diff-options';
import { NO_COMMENTS } from '../../text/comments';
import { isSecretValue } from '../../tree/secrets';
import type { Codec } from '../strings/codec';
import { Compared } from './compared';

/** Stands for the text of a document in a string. The file's own text knows nothing of that document's nodes. */
export function sourceInString(file: Source | undefined): Source {
  return { name: file?.name ?? '', placeOf: () => undefined, commentsOf: () => NO_COMMENTS, isInline: () => false };
}

/**
 * Returns two strings as their documents, if both hold documents of one format. Only `showSecrets` decodes a Secret's
 * base64. A string that the output masks is not entered either, or its keys and names would show.
 */
export function documentsIn(
  strings: Compared[],
  codec: Codec,
  { format, showSecrets = false }: Partial<DiffOutputOptions>,
): Compared[] | undefined {
  const masks = (format === 'lines' || format === 'markdown') && !showSecrets;
  if (
    strings.some(({ type, tag, node }) => type !== 'string' || tag !== strings[0].tag || (masks && isSecretValue(node)))
  )
    return undefined;
  const [left, right] = strings.map(({ node }) => codec.entered(node, showSecrets));
  const [ours, theirs] = [left?.content?.document, right?.content?.document];
  if (!left || !right || left.type !== right.type || ours?.source.format !== theirs?.source.format) return undefined;
  return [left, right].map((node, nth) => new Compared(node, sourceInString(strings[nth].source), strings[nth].mask));
}
