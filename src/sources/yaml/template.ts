// Helm and Jinja templates are not YAML until they are rendered, but most of their structure shows without that.

const OPENS_CODE = /\{[{%]/y;
const TOKENS = {
  indicator: /[-?:](?=\s|$)/y,
  skipped: /[ \t]+|#.*|[!&][^\s,[\]{}]*|---(?=\s)/y,
  blockPlain: /.[^\r\n]*?(?=:(?:\s|$)|[ \t]#|[\r\n]|$)/sy,
  flowPlain: /.[^\r\n]*?(?=:(?:\s|$)|[ \t]#|[\r\n,[\]{}]|$)/sy,
  lineStart: /(?:\r\n?|\n)( *)/y,
  restOfLine: /[^\r\n]*/y,
};

function endOf(pattern: RegExp, text: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

function quotedEnd(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== text[start]) at += text[at] === '\\' && text[start] === '"' ? 2 : 1;
  return at + 1;
}

/** The end of the last line of a block scalar whose header is at `header`. */
function blockScalarEnd(text: string, header: number, parentColumn: number): number {
  for (let end = endOf(TOKENS.restOfLine, text, header) ?? text.length; ;) {
    TOKENS.lineStart.lastIndex = end;
    const indentation = TOKENS.lineStart.exec(text)?.[1];
    if (indentation === undefined) return end;
    const content = TOKENS.lineStart.lastIndex;
    const lineEnd = endOf(TOKENS.restOfLine, text, content) ?? text.length;
    if (indentation.length <= parentColumn && lineEnd > content) return end;
    end = lineEnd;
  }
}

/** Whether `{{` or `{%` begins a line or an unquoted value, outside comments, quotes and block scalars. */
export function isTemplate(text: string): boolean {
  if (!/\{[{%]/.test(text)) return false;
  let [lineStart, flowDepth, parentColumn, scalarColumn] = [0, 0, -1, 0];
  for (let at = 0; at < text.length;) {
    const character = text[at];
    const skipped = endOf(TOKENS.skipped, text, at);
    if (endOf(OPENS_CODE, text, at)) return true;
    if (skipped) {
      at = skipped;
    } else if (character === '\n' || character === '\r') {
      lineStart = ++at;
    } else if (endOf(TOKENS.indicator, text, at)) {
      parentColumn = character === ':' ? Math.min(scalarColumn, at - lineStart) : at - lineStart;
      at++;
    } else if ('[{'.includes(character) || (flowDepth > 0 && ']},'.includes(character))) {
      flowDepth += character === ',' ? 0 : '[{'.includes(character) ? 1 : -1;
      at++;
    } else if (flowDepth === 0 && '|>'.includes(character)) {
      at = blockScalarEnd(text, at, parentColumn);
    } else {
      scalarColumn = at - lineStart;
      const plain = flowDepth > 0 ? TOKENS.flowPlain : TOKENS.blockPlain;
      at = '"\''.includes(character) ? quotedEnd(text, at) : (endOf(plain, text, at) ?? text.length);
    }
  }
  return false;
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
      // It never closes, so no later one of its kind will.
      closers.delete(opener);
      continue;
    }
    masked += text.slice(masked.length, start) + text.slice(start, end).replace(/[^\r\n]/g, MASK);
    opening.lastIndex = end;
  }
  return masked + text.slice(masked.length);
}

/**
 * Two texts with the offsets of the template. In both, lines that hold only code are blank.
 * In `parsed` the other code is masked as plain text, so that its colons and quotes mean nothing.
 */
export function withoutTemplateCode(template: string): { text: string; parsed: string } {
  let text = '';
  let parsed = '';
  for (const line of maskCode(template).split(/(?<=[\r\n])/)) {
    const isOnlyCode = line.includes(MASK) && /^(?:#|$)/.test(line.replaceAll(MASK, '').trim());
    const blank = isOnlyCode ? line.replace(/[^\r\n]/g, ' ') : undefined;
    text += blank ?? template.slice(text.length, text.length + line.length);
    parsed += blank ?? line;
  }
  return { text, parsed };
}
