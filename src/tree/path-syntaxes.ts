import { isIdentifier, jsonPathSegment, quotedName } from './path';
import { VARIABLE } from './path-parser';
import type { Key } from './types';

function dottedSegment(key: Key, position: number): string {
  if (typeof key === 'number') return `[${key}]`;
  if (!/^[\p{L}_][\p{L}\p{N}_-]*$/u.test(key) || (position === 0 && key === VARIABLE)) return `[${quotedName(key)}]`;
  return position === 0 ? key : `.${key}`;
}

function scriptSegment(key: Key): string {
  return typeof key === 'string' && isIdentifier(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
}

/** jq 1.6 reads `.e1` as a number with an exponent, so such a key goes in brackets. */
function jqSegment(key: Key): string {
  return typeof key === 'string' && /^e\d+$/i.test(key) ? `["${key}"]` : scriptSegment(key);
}

/** The ways to write a document path. `parsePath` reads them all. */
export const PATH_SYNTAXES = {
  jsonpath: (keys) => `$${keys.map(jsonPathSegment).join('')}`,
  pointer: (keys) => keys.map((key) => `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`).join(''),
  jq: (keys) => keys.map(jqSegment).join('').replace(/^\.?/, '.'),
  javascript: (keys) => VARIABLE + keys.map(scriptSegment).join(''),
  python: (keys) => VARIABLE + keys.map((key) => `[${JSON.stringify(key)}]`).join(''),
  dotted: (keys) => keys.map(dottedSegment).join(''),
} satisfies Record<string, (keys: Key[]) => string>;

export type PathSyntax = keyof typeof PATH_SYNTAXES;
