import type { TreeNode } from './node';
import { parsePointer } from './path-parser';

/** Where a `$ref` points: a relative path, or `''` for the same file, and the keys within that file. */
export interface Pointer {
  file: string;
  keys: string[];
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Parses a `$ref`. For a reference that Treewise never follows, returns the reason as a string. */
export function pointerOf(reference: string): Pointer | string {
  const hash = reference.includes('#') ? reference.indexOf('#') : reference.length;
  const [file, fragment] = [reference.slice(0, hash), reference.slice(hash + 1)].map(decoded);
  if (/^[a-z][a-z\d+.-]+:|^[/\\]{2}/i.test(file)) return 'a URL is never fetched';
  if (/^(?:[a-z]:|[/\\])/i.test(file)) return 'only a relative path is followed';
  if (fragment !== '' && !fragment.startsWith('/')) return 'only a JSON Pointer, such as #/a/b, is followed';
  return { file, keys: parsePointer(fragment) };
}

/** Returns an object's `$ref` member if that is a string. Otherwise it is, say, a schema's property named `$ref`. */
export function referenceIn(node: TreeNode): TreeNode | undefined {
  const member = node.type === 'object' ? node.child('$ref') : undefined;
  return member?.type === 'string' ? member : undefined;
}
