import { failure } from './errors';
import { quotedEnd, unescaped } from './escapes';
import type { Key } from './types';

/** The variable that holds the document in a JavaScript or Python path. `data` would clash with a common key. */
export const VARIABLE = 'doc';

const NAME = /[^.[\]\s='"]+/y;
const INDEX = /\[\s*(-?\d+)\s*\]/y;
const OPENING = /\[\s*(?=['"])/y;
const CLOSING = /\s*\]/y;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Reads `.name`, `[0]` and `['name']` steps from `start`, for as long as they are well formed. */
export function readSteps(text: string, start: number): { keys: Key[]; end: number } {
  const keys: Key[] = [];
  for (let end = start; ;) {
    const at = text[end] === '.' ? end + 1 : end;
    let found: RegExpExecArray | null;
    if (at > end && (found = matchAt(NAME, text, at))) {
      keys.push(found[0]);
      end = at + found[0].length;
    } else if ((found = matchAt(INDEX, text, at))) {
      keys.push(Number(found[1]));
      end = at + found[0].length;
    } else if ((found = matchAt(OPENING, text, at))) {
      const opening = at + found[0].length;
      const closed = quotedEnd(text, opening);
      const closing = closed < 0 ? null : matchAt(CLOSING, text, closed);
      if (!closing) return { keys, end };
      keys.push(unescaped(text.slice(opening + 1, closed - 1)));
      end = closed + closing[0].length;
    } else {
      return { keys, end };
    }
  }
}

export function parsePointer(pointer: string): string[] {
  return pointer
    .split('/')
    .slice(1)
    .map((part) => part.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/**
 * Reads a document path in any of `PATH_SYNTAXES`, and returns its possible meanings, the likeliest first. For example,
 * in `doc.a` the word `doc` may be a key, or the variable that holds the document.
 */
export function parsePath(typed: string): Key[][] {
  if (/^#?\//.test(typed)) return [parsePointer(typed)];
  const text = typed.trim();
  if (text === '' || text === '.') return [[]];
  const rooted = /^\$(?=$|[.[])/.test(text);
  const bare = !rooted && !/^[.[]/.test(text);
  const { keys, end } = readSteps(bare ? `.${text}` : text, rooted ? 1 : 0);
  const read = bare ? Math.max(0, end - 1) : end;
  if (read < text.length) {
    throw failure('path', `column ${read + 1} of the path: expected .name, [0] or ['name']`);
  }
  if (bare && keys[0] === VARIABLE) return [keys.slice(1), keys];
  return bare && keys[0] === 'data' ? [keys, keys.slice(1)] : [keys];
}
