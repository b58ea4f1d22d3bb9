// Real files depart from YAML in a few harmless ways that the parsers reject. The functions here return a mended copy
// that the parsers accept. A copy has the same length as the text, with every node at the same offset. So values are
// still read from the original, and the original can still be edited.
import { scalarType } from './core-schema';
import type { YamlFault } from './builder';
import { writtenIn, type YamlFile } from './model';
import { roughTokens } from './rough-tokens';

/** Matches from the start of the text, or from a document marker, up to the first line with content. */
const DOCUMENT_PREFIX = /(?:^|(?<=^|[\r\n\ufeff])(?:---|\.\.\.))(?:[ \t\ufeff]*(?:#[^\r\n]*)?[\r\n])+\ufeff*/g;
const OPENCV_HEADER = /^%YAML:1\.\d/;
/** Unity writes the word `stripped` where YAML would take it for the document's value. */
const UNITY_STRIPPED = /(?<=^--- !u!\d+ &-?\d+ )s(?=tripped\s)/gm;

/** Replaces each byte order mark with a space at the end of the line above, so that its own line is not indented. */
function withoutByteOrderMarks(text: string): string {
  const moved = (_: string, lineEnd: string, marks: string): string => ' '.repeat(marks.length) + lineEnd;
  return text.replace(DOCUMENT_PREFIX, (prefix) => prefix.replace(/(\r\n?|\n)(\ufeff+)/g, moved));
}

/** Mends what stands before a document's content. A header that is not YAML becomes a comment. */
export function withHeadersMended(text: string): string {
  const unmarked = text.includes('\ufeff') ? withoutByteOrderMarks(text) : text;
  if (OPENCV_HEADER.test(unmarked)) return `#${unmarked.slice(1)}`;
  return unmarked.startsWith('%') ? unmarked.replace(UNITY_STRIPPED, '#') : unmarked;
}

/**
 * In YAML 1.1, a `%TAG` directive also applies to later documents, but the strict parser forgets it. So this turns a
 * tag such as `!u!4` into `!u-4`, which needs no directive.
 */
export function withTagHandlesHidden(text: string): string {
  if (!/^%YAML[ \t]+1\.1\b/m.test(text)) return text;
  const handles = new Set(Array.from(text.matchAll(/^%TAG[ \t]+(![\w-]+!)/gm), ([, handle]) => handle));
  let hidden = '';
  for (const { start, end } of handles.size > 0 ? roughTokens(text) : []) {
    const handle = text[start] === '!' ? /^![\w-]+!/.exec(text.slice(start, end))?.[0] : undefined;
    if (handle && handles.has(handle)) hidden += `${text.slice(hidden.length, start + handle.length - 1)}-`;
  }
  return hidden + text.slice(hidden.length);
}

/** Whether the fault is a closing bracket or quote that is indented no further than its key. */
export function isLooseCloser(fault: YamlFault, text: string): boolean {
  return fault.message.includes('indentation') && /^\s*[\]}'"]/.test(text.slice(fault.offset));
}

/** Joins each closing bracket or quote that starts a line to the line above, by turning the gap into spaces. */
export function withClosersJoined(text: string): string {
  let joined = '';
  const join = (from: number, to: number): void => {
    if (/[\r\n]/.test(text.slice(from, to))) joined += text.slice(joined.length, from) + ' '.repeat(to - from);
  };
  let previousEnd = 0;
  for (const { kind, start, end } of roughTokens(text)) {
    if (kind === 'closer') join(previousEnd, start);
    if (kind === 'quoted' && end <= text.length) join(start + text.slice(start, end - 1).trimEnd().length, end - 1);
    previousEnd = end;
  }
  return joined + text.slice(joined.length);
}

/** Splits OpenCV's `{ x:167 }` into a key and a value. This changes the model, as a mended text would be longer. */
export function splitOpenCvPairs(text: string, file: YamlFile): void {
  if (!OPENCV_HEADER.test(text)) return;
  file.isAsWritten = false;
  for (const map of writtenIn(file.documents)) {
    for (const entry of map.kind === 'map' && text[map.start] === '{' ? map.entries : []) {
      const { key, value } = entry;
      const colon = entry.name.indexOf(':');
      if (key.kind !== 'scalar' || key.style !== 'plain' || colon < 1 || value.end > value.start) continue;
      const written = entry.name.slice(colon + 1);
      const isQuoted = /^"[^"\\]*"$/.test(written);
      const content = isQuoted ? written.slice(1, -1) : written;
      const [type, style] = [scalarType(content, !isQuoted, undefined), isQuoted ? 'quoted' : 'plain'] as const;
      entry.name = entry.name.slice(0, colon);
      const plain = { kind: 'scalar', tag: key.tag, anchor: key.anchor, type: key.type, style: key.style } as const;
      entry.key = { ...plain, start: key.start, end: key.start + colon, text: entry.name };
      entry.value = { ...plain, start: key.start + colon + 1, end: key.end, text: content, type, style };
    }
  }
}
