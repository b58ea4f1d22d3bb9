import { lastAtMost } from '../../tree/sorted';
import { writtenIn, type YamlFile } from './model';
import { roughTokens } from './rough-tokens';

// Helm and Jinja templates are not YAML until they are rendered, but most of their structure can be read anyway.

/** Returns the offset of the first `{{` or `{%` that begins a key, an item or an unquoted value. */
export function firstTemplateCode(text: string): number | undefined {
  if (!/\{[{%]/.test(text)) return undefined;
  for (const { kind, start } of roughTokens(text)) {
    if (kind !== 'continuation' && text[start] === '{' && /[{%]/.test(text[start + 1])) return start;
  }
  return undefined;
}

export function isTemplate(text: string): boolean {
  return firstTemplateCode(text) !== undefined;
}

const CLOSERS: Record<string, string> = { '{{': '}}', '{%': '%}', '{#': '#}' };
const MASK = '\ue000';

function maskCode(text: string): string {
  const closers = new Map(Object.entries(CLOSERS));
  let masked = '';
  for (const opening = /\{[{%#]/g; opening.test(text);) {
    const start = opening.lastIndex - 2;
    const opener = text.slice(start, start + 2);
    const closer = closers.get(opener);
    const end = closer ? text.indexOf(closer, start + 2) + 2 : 1;
    if (end === 1) {
      // This opener is never closed, so no later opener of the same kind can be closed either.
      closers.delete(opener);
      continue;
    }
    masked += text.slice(masked.length, start) + text.slice(start, end).replace(/[^\r\n]/g, MASK);
    opening.lastIndex = end;
  }
  return masked + text.slice(masked.length);
}

/** Matches a key whose value is only code, as in `labels: {{ include … }}`. Entries below such a key are its value. */
const CODE_AS_VALUE = /^([ -]*)[^\s#-][^:]*: +(?=\ue000[\ue000\s]*$)/;
/** Matches an entry's indentation. A `-` counts as indentation, as items may start in the same column as their key. */
const BEFORE_ENTRY = /^ *(?:-(?=\s|$)|(?=[^\s#][^:]*:(?:\s|$)))/;

/** The text that is parsed in place of a template, which the libraries cannot read as it is. */
export interface Readable {
  text: string;
  /** The text with its code masked as plain text, so that the colons and quotes in that code mean nothing. */
  masked: string;
  /** Converts an offset in these two texts to an offset in the file. */
  originOf?: (offset: number) => number;
}

function withoutCodeAboveEntries(lines: string[]): string[] {
  const mended = [...lines];
  for (let index = lines.length - 1, nextEntryColumn = -1; index >= 0; index--) {
    const line = lines[index];
    if (/^\s*(?:#|$)/.test(line)) continue;
    const [key, indentation] = CODE_AS_VALUE.exec(line) ?? [];
    if (key && nextEntryColumn > indentation.length) mended[index] = key + line.slice(key.length).replaceAll(MASK, ' ');
    nextEntryColumn = BEFORE_ENTRY.exec(line)?.[0].length ?? -1;
  }
  return mended;
}

/** Masks a template's code, and drops the lines that hold only code. Blanking them would add lines to block scalars. */
export function withoutTemplateCode(template: string): Readable {
  const lines: string[] = [];
  const starts: number[] = [];
  const shifts: number[] = [];
  let [text, origin] = ['', 0];
  for (const line of maskCode(template).split(/(?<=\n|\r(?!\n))/)) {
    if (!line.trimStart().startsWith(MASK) || !/^\s*(?:#|$)/.test(line.replaceAll(MASK, ''))) {
      lines.push(line);
      starts.push(text.length);
      shifts.push(origin - text.length);
      text += template.slice(origin, origin + line.length);
    }
    origin += line.length;
  }
  const originOf = (offset: number): number =>
    offset + (shifts[lastAtMost(starts.length, (nth) => starts[nth], offset)] ?? 0);
  return { text, masked: withoutCodeAboveEntries(lines).join(''), originOf };
}

/** Converts the offsets of all the values that were read from a template to offsets in the file. */
export function restoreOffsets(file: YamlFile, originOf: (offset: number) => number): void {
  file.isAsWritten = false;
  for (const value of writtenIn(file.documents)) {
    const { start, end } = value;
    value.start = originOf(start);
    value.end = end > start ? originOf(end - 1) + 1 : value.start;
  }
}

/** Puts the code back into a scalar's value. `masked` and `written` are the scalar's text with and without masks. */
export function unmasked(value: string, masked: string, written: string): string {
  let at = masked.length;
  // Work from the end, because a comment on a block scalar's header is in its text but not in its value.
  const parts = value.split(MASK);
  for (let index = parts.length - 1; index > 0; index--) {
    at = masked.lastIndexOf(MASK, at - 1);
    parts[index] = (written[at] ?? MASK) + parts[index];
  }
  return parts.join('');
}
