import { CYCLE_TEXT, type Loss, type Piece } from '../../../text/printer';
import { tagOf } from '../../../tree/capabilities';
import type { View } from '../../../tree/node';
import { jsonNumber } from '../../../tree/numbers';
import { pathOf } from '../../../tree/path';
import type { Task } from '../../../tree/task';
import type { NodeType } from '../../../tree/types';
import { shortenedInTheMiddle } from '../../../tree/wording';

const CORE_TAG = /^!(?:!(?:str|int|float|bool|null|map|seq))?$/;

export const jsonString = (text: string): string => JSON.stringify(text);

/** Spells a leaf as JSON. A node without a value, such as a file, becomes null. */
export function scalarJson(type: NodeType, text: string | undefined): string {
  if (type === 'object') return '{}';
  if (type === 'array') return '[]';
  if (type === 'cycle') return `"${CYCLE_TEXT}"`;
  if (text === undefined) return 'null';
  if (type === 'number') return jsonNumber(text);
  return type === 'boolean' || type === 'null' ? text : jsonString(text);
}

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

export function leafJson(at: View): string {
  return scalarJson(at.type, at.text());
}

/** Lists what is lost when a node from YAML is written as JSON. */
export function lossesInJson(type: NodeType, text: string | undefined, tag: string | undefined): Loss[] {
  const losses: Loss[] = [];
  if (tag !== undefined && !CORE_TAG.test(tag))
    losses.push({ kind: 'tag', message: `JSON has no tags, so ${tag} was dropped` });
  if (type === 'cycle') losses.push({ kind: 'cycle', message: `JSON has no loops, so "${CYCLE_TEXT}" was written` });
  if (type === 'number' && text && /^[+-]?0\d+$/.test(text)) {
    losses.push({
      kind: 'zero',
      message: `${text} was written as ${jsonNumber(text)}, though YAML 1.1 reads it as octal`,
    });
  }
  return losses;
}

/** Warns of the first loss of each kind in a walk. */
export class JsonLosses {
  private readonly told = new Set<string>();

  constructor(private readonly task: Task) {}

  check(at: View): void {
    for (const { kind, message } of lossesInJson(
      at.type,
      at.type === 'number' ? at.text() : undefined,
      tagOf(at.node()),
    )) {
      if (!this.told.has(kind))
        this.task.warn(`${shortenedInTheMiddle(pathOf(at), 200)}: ${message}; any others like it too`);
      this.told.add(kind);
    }
  }
}
