// Rewords what fontoxpath throws, with the column and the likely mend.
import { shortened } from '../../../tree/wording';
import { queryError } from '../language/expression';

/** Returns the query with the content of its strings blanked out, so that offsets stay the same. */
export function withoutStrings(query: string): string {
  return query.replace(/(["']).*?\1/gs, (string) => `"${' '.repeat(string.length - 2)}"`);
}

/** Refuses what the library would take, but answer wrongly. */
export function refuseMisleading(query: string): void {
  const code = withoutStrings(query);
  if (code.includes('Q{'))
    throw queryError(code.indexOf('Q{'), 'write a name as the file writes it, or test namespace-uri()');
  // XPath compares text with a number as two doubles, so a long id would match its neighbours too.
  for (const { 0: digits, index } of code.matchAll(/(?<![\w.])(?<!\w-)\d{16,}/g)) {
    if (!Number.isSafeInteger(Number(digits)))
      throw queryError(index, 'XPath would round this number; put it in quotes');
  }
}

/** Slips that never parse. They are found by pattern, as the parser often names only the start of the brackets. */
const SLIPS: [RegExp, string][] = [
  [/==/, 'XPath compares with a single ='],
  [/[“”‘’]/, 'write a straight quote, " or \', for this curly one'],
  [/&&/, 'write and for &&'],
  [/\bnamespace::/, 'the namespace axis is not supported; write @xmlns or @xmlns:prefix'],
  [/\[(?![^]*\])/, 'this [ is never closed'],
  [/\((?![^]*\))/, 'this ( is never closed'],
  [/(?<=[/@])\s*$/, 'a name must follow'],
];

function syntaxError(query: string, offset: number): Error {
  const code = withoutStrings(query);
  const openQuote = code.replace(/" *"/g, (string) => ' '.repeat(string.length)).search(/["']/);
  if (openQuote >= 0) return queryError(openQuote, 'this quote is never closed');
  for (const [pattern, cause] of SLIPS) if (pattern.test(code)) return queryError(code.search(pattern), cause);
  const rest = query.slice(offset);
  const cause = rest ? `XPath cannot go on with ${shortened(rest, 30)}` : 'the XPath ends too early';
  return queryError(offset, `${cause}; to search for text that starts with /, leave out the /`);
}

const TEXT_AGAINST_NUMBER =
  /not available for xs:string and xs:(?:integer|decimal)|Unable to cast argument of type xs:(?:integer|decimal) to type xs:string/;

export function complaintOf(error: unknown, query: string): Error {
  if (error instanceof RangeError) return queryError(0, 'the file or the query is nested too deeply for XPath');
  const { message, position } = error as Error & { position?: { start: { offset: number } } };
  if (position) return syntaxError(query, position.start.offset);
  const code = withoutStrings(query);
  const placeOf = (part: string | RegExp): number =>
    Math.max(0, typeof part === 'string' ? code.indexOf(part) : code.search(part));
  const [, unknown, arity] = /^XPST0017: Function (?:Q\{.*?\})?(\S+) with arity of (\d+)/.exec(message) ?? [];
  if (unknown) {
    const cause = /^(?:doc|document|collection|unparsed-text|json-doc)\b/.test(unknown)
      ? 'a query never opens another file or an address'
      : `there is no function ${unknown} that takes ${arity} argument${arity === '1' ? '' : 's'}`;
    return queryError(placeOf(`${unknown}(`), cause);
  }
  const [, called] = /^XPTY0004: Multiplicity of function argument .* for (\S+) is incorrect/.exec(message) ?? [];
  if (called) {
    const mend = `test each of them, as in name[${called}(., …)], or choose the first with [1]`;
    return queryError(placeOf(`${called}(`), `${called} takes one value, and was given several; ${mend}`);
  }
  const [, text] = /^FORG0001: Cannot cast (.*) to xs:double/s.exec(message) ?? [];
  if (text !== undefined) {
    const cause = `${JSON.stringify(shortened(text, 60))} is compared with a number, but is none`;
    const mend = 'write number(name) to pass over such values, or put the number in quotes to compare text';
    return queryError(placeOf(/[<>=]|!=/), `${cause}; ${mend}`);
  }
  if (TEXT_AGAINST_NUMBER.test(message)) {
    const mend = 'put the number in quotes, or write number(…) around the text';
    return queryError(placeOf(/\b\d[\d.]*(?=[\s)]*\])/), `text and a number do not mix here; ${mend}`);
  }
  const [, variable = ''] = /^XPST0008, The variable (\S+)/.exec(message) ?? [];
  return queryError(variable ? placeOf(`$${variable}`) : 0, shortened(message.replace(/^[A-Z]{4}\d{4}\W+/, ''), 200));
}
