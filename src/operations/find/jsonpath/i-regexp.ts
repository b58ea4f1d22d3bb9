// I-Regexp (RFC 9485) is the portable kind of regular expression that JSONPath's `match` and `search` take.
const ESCAPE = String.raw`\\[()*+.?[\\\]^{|}nrt-]`;
const CATEGORY = String.raw`\\[pP]\{(?:L[lmotu]?|M[cen]?|N[dlo]?|P[c-fios]?|Z[lps]?|S[ckmo]?|C[cfno]?)\}`;
const IN_CLASS = String.raw`(?:[^[\\\]-]|${ESCAPE})`;
const CLASS = String.raw`\[(?:\^|(?!\^))(?!\])-?(?:${IN_CLASS}(?:-${IN_CLASS})?|${CATEGORY})*-?\]`;
const QUANTIFIER = String.raw`(?:[*+?]|\{\d+(?:,\d*)?\})(?!\?)`;
const TOKEN = new RegExp(String.raw`${ESCAPE}|${CATEGORY}|${CLASS}|${QUANTIFIER}|\((?!\?)|[^(*+?[\\\]{}]`, 'guy');

const IN_JAVASCRIPT = new Map([
  ['.', '[^\\n\\r]'],
  ['\\-', '-'],
  ['(', '(?:'],
]);

/** Compiles the pattern to a JavaScript regular expression. Returns undefined if it is not valid I-Regexp. */
export function compileIRegexp(pattern: string, extent: 'whole' | 'part'): RegExp | undefined {
  try {
    const tokens = pattern.match(TOKEN) ?? [];
    if (tokens.join('') !== pattern) return undefined;
    const source = tokens.map((token) => IN_JAVASCRIPT.get(token) ?? token).join('');
    // We compile the bare pattern first, because the group that anchors it would make `a)(b` valid.
    const anywhere = new RegExp(source, 'u');
    return extent === 'part' ? anywhere : new RegExp(`^(?:${source})$`, 'u');
  } catch {
    return undefined;
  }
}
