// An edit's query can be a path, a JSONPath or a predicate. It cannot be a text search, which matches parts of names
// and values, and so is too loose a way to choose what to change.

import { isMarkup } from '../../tree/elements';
import type { TreeNode } from '../../tree/node';
import { jsonPathSegment } from '../../tree/path';
import { parsePath } from '../../tree/path-parser';
import type { Key } from '../../tree/types';
import { detectSyntax, startsAsXPath } from '../find/detect';
import { queryError, type Segment } from '../find/language/expression';
import { parseJsonPath } from '../find/language/parser';
import { compileQuery } from '../find/query';

/** A JSONPath that matches nothing, which is what an XPath finds in a file that is not XML. */
const NO_NODE = '$[0:0]';

export function textIsNoQuery(query: string): Error {
  const name = /^[\w-]+$/.test(query) ? query : 'tag';
  const forms = `a path, such as .image.tag, JSONPath, such as $..${name}, or a predicate, such as key == "${name}"`;
  return queryError(0, `an edit takes ${forms}, and never text`);
}

/** Whether the query is a single word, which could as well be text to search for as a path. */
export function isOneWord(query: string): boolean {
  return detectSyntax(query) === 'text' && !/[./[]/.test(query);
}

/** Whether the query has XPath's own marks. It may be a JSON Pointer too, but only to keys that hardly occur. */
export function isOnlyXPath(query: string): boolean {
  return startsAsXPath(query) && /^\(|^\/\/|\[[^\]]*[=@]|\/text\(\)|\/@?\*/.test(query);
}

/** Returns each way to read the query as an `--at` path. There is none if it has a wildcard or is not such a path. */
function readingsOf(query: string): Key[][] {
  try {
    return query.trim() === '' ? [] : parsePath(query).filter((keys) => !keys.includes('*'));
  } catch {
    return [];
  }
}

/** Spells the keys as a JSONPath. Only the document can tell whether the 0 in `/ports/0` is an index or a name. */
function along(root: TreeNode | undefined, keys: Key[]): { path: string; isThere: boolean } {
  let [node, path, isInString] = [root, '$', false];
  for (const written of keys) {
    const mayBeIndex = typeof written === 'string' && /^(?:0|[1-9]\d*)$/.test(written);
    const key = node?.type === 'array' && mayBeIndex ? Number(written) : written;
    // The document in a string has not been read yet, so there the path names both the index and the name.
    isInString ||= node?.type === 'string';
    node = node?.child(key);
    path += isInString && mayBeIndex ? `[${written},'${written}']` : jsonPathSegment(key);
  }
  return { path, isThere: node !== undefined };
}

/** Returns the query as a JSONPath, a predicate or, for XML, an XPath. A path as `--at` or yq write it is translated. */
export function inFindsLanguage(query: string, root?: TreeNode): string {
  if (detectSyntax(query) !== 'text' || (root && isMarkup(root) && startsAsXPath(query))) return query;
  if (/^[^[]*\\\./.test(query))
    throw queryError(
      query.indexOf('\\.'),
      "write a name that has a dot in brackets, as in .labels['app.kubernetes.io/name']",
    );
  const readings = readingsOf(query).map((keys) => along(root, keys));
  if (readings.length > 0) return (readings.find(({ isThere }) => isThere) ?? readings[0]).path;
  if (isOnlyXPath(query)) return NO_NODE;
  const rooted = `$${/^[.[]/.test(query) ? '' : '.'}${query}`.replace(/^\$\.\[/, '$[').replaceAll('[]', '[*]');
  try {
    parseJsonPath(rooted);
    return rooted;
  } catch {
    throw textIsNoQuery(query);
  }
}

export function checkEditQuery(query: string): void {
  // Only the file tells whether such a query is an XPath or a JSON Pointer.
  if (!startsAsXPath(query)) compileQuery(inFindsLanguage(query), { source: 'yaml' });
}

/** Returns the segments of a JSONPath, or undefined if the query is a predicate or an XPath. */
export function segmentsOf(query: string): Segment[] | undefined {
  return detectSyntax(query) === 'jsonpath' ? parseJsonPath(query.trimEnd()).segments : undefined;
}

/** Returns the name or index that a segment selects, or undefined if the segment could select several nodes. */
export function plainKeyOf({ descends, selectors: [first, ...others] }: Segment): Key | undefined {
  return !descends && others.length === 0 && first.kind === 'key' ? first.key : undefined;
}

/** Returns the name that ends a JSONPath, as `cert` ends both `$.tls.cert` and `$..cert`. */
export function lastNameOf(query: string): string | undefined {
  const last = segmentsOf(query)?.at(-1);
  const key = last && plainKeyOf({ ...last, descends: false });
  return typeof key === 'string' ? key : undefined;
}

/** Splits off the plain names and indexes at the end of a path: `$..a[*].b[0]` gives `$..a[*]` and the keys b and 0. */
export function plainEndOf(segments: Segment[]): { start: Segment[]; keys: Key[] } {
  const length = segments.findLastIndex((segment) => plainKeyOf(segment) === undefined) + 1;
  return { start: segments.slice(0, length), keys: segments.slice(length).flatMap((it) => plainKeyOf(it) ?? []) };
}
