import { firstDifference } from '../align/equality';
import { failure } from '../tree/errors';
import { pathOf } from '../tree/path';
import type { Routine } from '../tree/routine';
import { isCollectionType } from '../tree/types';
import { shortenedInTheMiddle } from '../tree/wording';
import type { Change } from './change';
import { PatchBuilder, patchedEntries } from './patch';
import type { Editable } from './source-text';

export function selfCheckFailure(name: string, detail: string): Error {
  return failure('internal', `the new text did not read back as planned (${detail}), so it was not used`, name);
}

/**
 * Throws unless `result` holds the base's documents with the changes made. It compares each replacement whole, so it
 * checks narrow.ts as well as the splicer. `result` is undefined if the new text has no document.
 */
export function* verifyValues(base: Editable, changes: Change[], result: Editable | undefined): Routine {
  const documents = base.documents();
  const builder = new PatchBuilder(
    base,
    documents[0].node.depth,
    (patch, _old, value) => void (patch.replacement = value),
  );
  const wanted = [...patchedEntries(documents, yield* builder.build(changes), false)].map(([, document]) => document);
  const found = result?.documents() ?? [];
  // JSON Lines with no values left, or TOML with no keys left, is rightly an empty file.
  if (!result && !base.holdsSeveralDocuments && isCollectionType(wanted[0].type) && wanted[0].isEmpty()) return;
  if (wanted.length !== found.length) throw selfCheckFailure(base.name, 'the number of documents differs');
  for (const [index, document] of found.entries()) {
    const differing = (yield* firstDifference(wanted[index], document, base.readsBackAs)).at(-1)?.[1].node;
    if (differing) throw selfCheckFailure(base.name, `at ${shortenedInTheMiddle(pathOf(differing), 200)}`);
  }
}
