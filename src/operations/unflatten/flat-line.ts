import { readSteps } from '../../tree/path-parser';
import type { Key, NodeType } from '../../tree/types';

const EQUALS = /\s*(?:=\s*|$)/y;
const PLAIN_SCALAR = /^(?:"([^"\\]*)"|(-?(?:0|[1-9]\d*)(?:\.\d+)?)|(true|false)|null)$/;

/** A parsed line or its error. `valueStart` is undefined for a path without a value. */
export type FlatLine = { keys: Key[]; valueStart?: number } | { cause: string; at: number };

/** Parses a line such as `$.a[0] = "x"` up to the value, or returns the cause and offset of an error. */
export function readFlatLine(line: string): FlatLine {
  const start = line.length - line.trimStart().length;
  if (/^\/[^/*]/.test(line.trimStart())) {
    return { cause: "XML cannot be rebuilt; flatten --at '$' lists its JSON form, which can", at: start };
  }
  if (line[start] !== '$') return { cause: 'expected a path that starts with $, as flatten prints it', at: start };
  const { keys, end } = readSteps(line, start + 1);
  if (keys.some((key) => typeof key === 'number' && !(key >= 0 && Number.isSafeInteger(key)))) {
    return { cause: 'an index in this path is negative or too large', at: start };
  }
  EQUALS.lastIndex = end;
  const between = EQUALS.exec(line)?.[0];
  if (between === undefined) return { cause: "expected .name, [0], ['name'] or =", at: end };
  if (!between.includes('=')) return { keys };
  const valueStart = end + between.length;
  return valueStart < line.length ? { keys, valueStart } : { cause: 'expected a value after =', at: valueStart };
}

/** Reads a simple scalar, as most values are, without the cost of starting the JSON reader. */
export function plainScalar(json: string): { type: NodeType; text: string } | undefined {
  const [whole, text, number, boolean] = PLAIN_SCALAR.exec(json) ?? [];
  if (whole === undefined) return undefined;
  if (text !== undefined) return { type: 'string', text };
  return { type: number ? 'number' : boolean ? 'boolean' : 'null', text: whole };
}
