import type { View } from '../../tree/node';
import { jsonNumber } from '../../tree/numbers';
import { pathOf } from '../../tree/path';
import type { Task } from '../../tree/task';
import { shortenedInTheMiddle } from '../../tree/wording';

export const CYCLE_TEXT = '[cycle]';

const CORE_TAG = /^!(?:!(?:str|int|float|bool|null|map|seq))?$/;

/** A quote, a backslash, a control character or a surrogate. */
const MAY_NEED_ESCAPE = /[^ !#-[\]-\ud7ff\ue000-\uffff]/;

/** Most text needs no escape, and finding that out is quicker than `JSON.stringify`. */
export function jsonString(text: string): string {
  return MAY_NEED_ESCAPE.test(text) ? JSON.stringify(text) : `"${text}"`;
}

/** A leaf as JSON. What has no value, such as a file, is null. */
export function leafJson(at: View): string {
  const { type } = at;
  if (type === 'object') return '{}';
  if (type === 'array') return '[]';
  if (type === 'cycle') return `"${CYCLE_TEXT}"`;
  const text = at.text();
  if (text === undefined) return 'null';
  if (type === 'number') return jsonNumber(text);
  return type === 'boolean' || type === 'null' ? text : jsonString(text);
}

/** Warns, once for each kind, of what JSON cannot carry over from YAML. */
export class JsonLosses {
  private readonly told = new Set<string>();

  constructor(private readonly task: Task) {}

  check(at: View): void {
    const node = at.node();
    const tag = node.tag();
    if (tag !== undefined && !CORE_TAG.test(tag)) this.tell('tag', at, `JSON has no tags, so ${tag} was dropped`);
    if (at.type === 'cycle') this.tell('cycle', at, `JSON has no loops, so "${CYCLE_TEXT}" was written`);
    const spelling = at.type === 'number' ? (at.text() ?? '') : '';
    if (/^[+-]?0\d+$/.test(spelling)) {
      this.tell('zero', at, `${spelling} was written as ${jsonNumber(spelling)}, though YAML 1.1 reads it as octal`);
    }
  }

  private tell(kind: string, at: View, message: string): void {
    if (this.told.has(kind)) return;
    this.told.add(kind);
    this.task.warn(`${shortenedInTheMiddle(pathOf(at), 200)}: ${message}; any others like it too`);
  }
}
