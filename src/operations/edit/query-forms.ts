// The forms that the query of an edit can take. Text is none of them: it matches parts of names and values, which is
// too loose a way to choose what to change.

import type { TreeNode } from '../../tree/node';
import { jsonPathSegment } from '../../tree/path';
import { parsePath } from '../../tree/path-parser';
import type { Key } from '../../tree/types';
import { detectSyntax } from '../find/detect';
import { queryError, type Segment } from '../find/language/expression';
import { parseJsonPath } from '../find/language/parser';
import { compileQuery } from '../find/query';

export function textIsNoQuery(query: string): Error {
  const name = /^[\w-]+$/.test(query) ? query : 'tag';
  const forms = `a path, such as .image.tag, JSONPath, such as $..${name}, or a predicate, such as key == "${name}"`;
  return queryError(0, `an edit takes ${forms}, and never text`);
}

/** A single word may be a path, but is just as likely text to search for. */
export function isOneWord(query: string): boolean {
  return detectSyntax(query) === 'text' && !/[./[]/.test(query);
}

/** The readings of a path as `--at` takes it. There are none if it has a wildcard, or is no such path. */
function readingsOf(query: string): Key[][] {
  try {
    return query.trim() === '' ? [] : parsePath(query).filter((keys) => !keys.includes('*'));
  } catch {
    return [];
  }
}

/** In `/ports/0` only the document tells an index from a name. */
function along(root: TreeNode | undefined, keys: Key[]): { path: string; isThere: boolean } {
  let [node, path] = [root, '$'];
  for (const written of keys) {
    const key = node?.type === 'array' && /^(?:0|[1-9]\d*)$/.test(String(written)) ? Number(written) : written;
    node = node?.child(key);
    path += jsonPathSegment(key);
  }
  return { path, isThere: node !== undefined };
}

/** The query as JSONPath or as a predicate. A path may be spelled as `--at` or yq takes it. */
export function inFindsLanguage(query: string, root?: TreeNode): string {
  if (detectSyntax(query) !== 'text') return query;
  const readings = readingsOf(query).map((keys) => along(root, keys));
  if (readings.length > 0) return (readings.find(({ isThere }) => isThere) ?? readings[0]).path;
  const rooted = `$${/^[.[]/.test(query) ? '' : '.'}${query}`.replace(/^\$\.\[/, '$[').replaceAll('[]', '[*]');
  try {
    parseJsonPath(rooted);
    return rooted;
  } catch {
    throw textIsNoQuery(query);
  }
}

export function checkEditQuery(query: string): void {
  compileQuery(inFindsLanguage(query), { source: 'yaml' });
}

/** Undefined for a predicate. */
export function segmentsOf(query: string): Segment[] | undefined {
  return detectSyntax(query) === 'jsonpath' ? parseJsonPath(query.trimEnd()).segments : undefined;
}

/** The name or index of a segment that can lead to one node at most. */
export function plainKeyOf({ descends, selectors: [first, ...others] }: Segment): Key | undefined {
  return !descends && others.length === 0 && first.kind === 'key' ? first.key : undefined;
}

/** Splits off the plain names and indexes that end a path. */
export function plainEndOf(segments: Segment[]): { start: Segment[]; keys: Key[] } {
  const length = segments.findLastIndex((segment) => plainKeyOf(segment) === undefined) + 1;
  return { start: segments.slice(0, length), keys: segments.slice(length).flatMap((it) => plainKeyOf(it) ?? []) };
}
