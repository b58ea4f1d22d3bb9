import type { Piece } from '../../../text/printer';
import { scalarJson } from './scalars';

const IN_SINGLE_QUOTES: Record<string, string | undefined> = { '\\"': '"', "'": "\\'" };

/**
 * A string in double quotes, respelled like the old text that starts with `first`. JSON5 has single quotes too, and
 * a key there may have none.
 */
export function quotedLike(first: string, quoted: string): string {
  const inner = quoted.slice(1, -1);
  if (first === "'") return `'${inner.replace(/\\.|'/g, (found) => IN_SINGLE_QUOTES[found] ?? found)}'`;
  return first !== '"' && /^[A-Za-z_$][\w$]*$/.test(inner) ? inner : quoted;
}

export function respelled(first: string, { type, text }: Pick<Piece, 'type' | 'text'>): string {
  const json = scalarJson(type, text);
  return type === 'string' && first === "'" ? quotedLike(first, json) : json;
}
