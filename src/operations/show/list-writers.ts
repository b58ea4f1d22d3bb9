import { markOf, tagOf } from '../../tree/capabilities';
import { isMarkup, numberedName } from '../../tree/elements';
import type { View } from '../../tree/node';
import { pathOf } from '../../tree/path';
import { escapeMarkdown, oneLine } from '../../tree/wording';
import { leafJson } from '../../formats/json/print/scalars';
import { CYCLE_TEXT } from '../../text/printer';
import type { Output } from '../output/output';
import { indentation, type NestedWriter } from './nesting';

/** The check for duplicate keys remembers only this many, to bound the memory that a huge object takes. */
const MOST_KEYS_COMPARED = 100_000;

function rowName(at: View): string {
  const mark = markOf(at.node());
  return (at.text() ? `${at.text()} (${at.key()})` : String(at.key())) + (mark ? ` [${mark}]` : '');
}

function nameOf(at: View, level: number): string {
  const key = at.key();
  if (at.type === 'row') return rowName(at);
  if (level > 0 && isMarkup(at.node())) return numberedName(at.node());
  const name = level === 0 ? pathOf(at) : typeof key === 'number' ? `[${key}]` : key || '""';
  return at.type === 'folder' && at.depth > 0 ? `${name}/` : name;
}

function valueOf(at: View, quoteStrings: boolean): string | undefined {
  if (at.type === 'cycle') return CYCLE_TEXT;
  if (at.type === 'object' || at.type === 'array') return leafJson(at);
  if (at.type === 'row') return undefined;
  return at.type === 'string' && (quoteStrings || at.text() === '') ? leafJson(at) : at.text();
}

/** Returns a node as one line of plain text. */
function lineOf(at: View, level: number, value: string | undefined): string {
  const detail = [tagOf(at.node()), value].filter(Boolean).join(' ');
  return oneLine(nameOf(at, level) + (detail && `: ${detail}`));
}

function linePerNode(
  out: Output,
  quoteStrings: boolean,
  decorate: (text: string, at: View, level: number) => string,
): NestedWriter {
  const write = (at: View, level: number, value: string | undefined): void => {
    out.write(`${level > 0 ? '\n' : ''}${indentation(level)}${decorate(lineOf(at, level, value), at, level)}`);
  };
  return {
    open: (at, level) => write(at, level, undefined),
    leaf: (at, level, _isFirst, cut) => write(at, level, cut ?? valueOf(at, quoteStrings)),
    close() {},
  };
}

/** Writes an outline. It streams, so it can flag a duplicate key only from the key's second use on. */
export function outlineWriter(out: Output): NestedWriter {
  /** For each level, the keys written so far in the object that is open there. */
  const keysAt: Set<string>[] = [];
  return linePerNode(out, true, (text, at, level) => {
    const key = at.key();
    if (keysAt.length > level + 1) keysAt.length = level + 1;
    if (typeof key !== 'string' || isMarkup(at.node())) return text;
    const keys = (keysAt[level] ??= new Set());
    if (keys.has(key)) return `${text} [duplicate key]`;
    if (keys.size < MOST_KEYS_COMPARED) keys.add(key);
    return text;
  });
}

export function markdownWriter(out: Output): NestedWriter {
  return linePerNode(out, false, (text) => `- ${escapeMarkdown(text)}`);
}

const HTML_ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

export function htmlWriter(out: Output): NestedWriter {
  const startItem = (at: View, level: number, value: string | undefined): void => {
    const text = lineOf(at, level, value).replace(/[&<>"']/g, (character) => HTML_ESCAPES[character]);
    out.write(`${level === 0 ? '<ul>' : ''}\n${indentation(level + 1)}<li>${text}`);
  };
  const endItem = (level: number): void => out.write(level === 0 ? '</li>\n</ul>' : '</li>');
  return {
    open(at, level) {
      startItem(at, level, undefined);
      out.write('<ul>');
    },
    leaf(at, level, _isFirst, cut) {
      startItem(at, level, cut ?? valueOf(at, false));
      endItem(level);
    },
    close(level) {
      out.write(`\n${indentation(level + 1)}</ul>`);
      endItem(level);
    },
  };
}
