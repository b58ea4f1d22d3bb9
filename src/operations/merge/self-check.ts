import { failure } from '../../tree/errors';
import { pathOf } from '../../tree/path';
import { isCollectionType } from '../../tree/types';
import { shortenedInTheMiddle } from '../../tree/wording';
import { CYCLE_TEXT, leafJson } from '../output/json-scalars';
import { firstDifference, isAlike, type Comparison } from './equality';
import type { Routine } from './routine';
import { extentOf } from './text/source-text';
import type { Value } from './value';

function bytesOf({ source, node }: Value): Buffer {
  const { start, end } = extentOf(node);
  return source.encoding.utf8.subarray(start, end);
}

/** JSON has no tags and no loops, and writes the numbers that it lacks as strings. */
const AS_JSON: Comparison = {
  isAlike: (wanted, found) =>
    isAlike(wanted, found) ||
    (isCollectionType(wanted.type) ? wanted.type === found.type : leafJson(wanted.node) === leafJson(found.node)),
  // Unlike YAML, a piece of JSON means the same wherever it stands.
  isKnownSame: (wanted, found) =>
    wanted.isAsWritten && wanted.source.syntax === 'json' && bytesOf(wanted).equals(bytesOf(found)),
};

/** A loop whose start is not copied with it is written as text. */
const AS_YAML: Comparison = {
  isAlike: (wanted, found) => isAlike(wanted, found) || (wanted.type === 'cycle' && found.node.text() === CYCLE_TEXT),
};

export function selfCheckFailure(name: string, detail: string): Error {
  return failure('internal', `the merged text did not read back as planned (${detail}), so it was not used`, name);
}

/** Throws unless the documents that were read back are the wanted ones. */
export function* check(name: string, wanted: Value[], found: Value[]): Routine {
  if (wanted.length !== found.length) throw selfCheckFailure(name, 'the number of documents differs');
  for (const [index, document] of found.entries()) {
    const trail = yield* firstDifference(
      wanted[index],
      document,
      document.source.syntax === 'json' ? AS_JSON : AS_YAML,
    );
    const differing = trail.at(-1)?.[1].node;
    if (differing) throw selfCheckFailure(name, `at ${shortenedInTheMiddle(pathOf(differing), 200)}`);
  }
}
