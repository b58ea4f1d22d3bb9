// Just enough of YAML's syntax to know where comments, quotes, block scalars and brackets are, in text that a
// parser would refuse.

const PATTERNS = {
  gap: /[ \t]+|#[^\r\n]*/y,
  documentMarker: /(?:---|\.\.\.)(?=\s|$)/y,
  indicator: /[-?:](?=\s|$)/y,
  property: /[!&][^\s,[\]{}]*/y,
  blockPlain: /.[^\r\n]*?(?=:(?:\s|$)|[ \t]#|[\r\n]|$)/sy,
  flowPlain: /.[^\r\n]*?(?=:(?:\s|$)|[ \t]#|[\r\n,[\]{}]|$)/sy,
  lineStart: /(?:\r\n?|\n)( *)/y,
  restOfLine: /[^\r\n]*/y,
};

export interface RoughToken {
  start: number;
  end: number;
  /** A `closer` is the `]` or `}` of a flow collection. A `continuation` is a later line of a plain scalar. */
  kind: 'plain' | 'continuation' | 'quoted' | 'property' | 'closer' | 'other';
}

function endOf(pattern: RegExp, text: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/** Returns the offset after the closing quote, or an offset past the end of the text if there is no such quote. */
function quotedEnd(text: string, start: number): number {
  const escape = text[start] === '"' ? '\\' : "''";
  let at = start + 1;
  for (; at < text.length; at++) {
    if (text.startsWith(escape, at)) at++;
    else if (text[at] === text[start]) break;
  }
  return at + 1;
}

/** Returns the end of the last line of the block scalar whose header is at `header`. */
function blockScalarEnd(text: string, header: number, parentColumn: number): number {
  for (let end = endOf(PATTERNS.restOfLine, text, header) ?? text.length; ;) {
    PATTERNS.lineStart.lastIndex = end;
    const indentation = PATTERNS.lineStart.exec(text)?.[1];
    if (indentation === undefined) return end;
    const content = PATTERNS.lineStart.lastIndex;
    const lineEnd = endOf(PATTERNS.restOfLine, text, content) ?? text.length;
    if (indentation.length <= parentColumn && lineEnd > content) return end;
    if (indentation === '' && endOf(PATTERNS.documentMarker, text, content)) return end;
    end = lineEnd;
  }
}

/** Yields every token but whitespace and comments. Each line of a plain scalar is a separate token. */
export function* roughTokens(text: string): Generator<RoughToken, void> {
  let [lineStart, flowDepth, parentColumn, nodeColumn] = [0, 0, -1, 0];
  let kind: RoughToken['kind'] = 'other';
  for (let at = 0; at < text.length;) {
    const character = text[at];
    if (character === '\n' || character === '\r' || (character === '\ufeff' && at === lineStart)) {
      lineStart = ++at;
      if (kind === 'property') kind = 'other';
      continue;
    }
    let end = endOf(PATTERNS.gap, text, at);
    if (end) {
      if (character === '#') kind = 'other';
      at = end;
      continue;
    }
    const column = at - lineStart;
    const plain = flowDepth > 0 ? PATTERNS.flowPlain : PATTERNS.blockPlain;
    const mayContinue = flowDepth > 0 ? !',[]{}'.includes(character) : column > parentColumn;
    const continuesPlain: boolean = (kind === 'plain' || kind === 'continuation') && mayContinue && character !== ':';
    const closes = flowDepth > 0 && ']}'.includes(character);
    if (kind !== 'property' && character !== ':') nodeColumn = column;
    kind = closes ? 'closer' : 'other';
    if (column === 0 && (end = endOf(PATTERNS.documentMarker, text, at))) {
      [flowDepth, parentColumn] = [0, -1];
    } else if (column === 0 && character === '%' && parentColumn < 0 && !continuesPlain) {
      end = endOf(PATTERNS.restOfLine, text, at);
    } else if (continuesPlain) {
      [end, kind] = [endOf(plain, text, at), 'continuation'];
    } else if ((end = endOf(PATTERNS.indicator, text, at))) {
      if (flowDepth === 0) parentColumn = character === ':' ? Math.min(nodeColumn, column) : column;
    } else if ((end = endOf(PATTERNS.property, text, at))) {
      kind = 'property';
    } else if (closes || '[{'.includes(character) || (flowDepth > 0 && ',:'.includes(character))) {
      flowDepth += closes ? -1 : Number('[{'.includes(character));
    } else if (flowDepth === 0 && '|>'.includes(character)) {
      end = blockScalarEnd(text, at, parentColumn);
    } else if ('"\''.includes(character)) {
      [end, kind] = [quotedEnd(text, at), 'quoted'];
    } else {
      [end, kind] = [endOf(plain, text, at), 'plain'];
    }
    end ??= at + 1;
    yield { kind, start: at, end };
    at = end;
  }
}
