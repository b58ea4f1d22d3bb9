// Any query that is neither JSONPath nor a predicate is searched as text. So a query in another language, or with a
// typo at its start, finds nothing and raises no error. After such a search, this file advises what to write instead.
import { isDocument, type Format } from '../../../tree/hierarchy';
import { shortened } from '../../../tree/wording';
import { mayHoldElements } from '../elements';
import { givesValue, PREDICATE_FUNCTIONS } from '../predicate/functions';

const PREDICATE = 'a predicate such as kind == "Pod" && @.spec.replicas > 1';

/** The first pattern that matches and has advice wins. Its function receives the text and the pattern's groups. */
const LOOKALIKES: [RegExp, (text: string, ...groups: string[]) => string | undefined][] = [
  [/^([\w.]+)(?: = |=(?=["']))([^=]+)$/, (_, member, literal) => `to compare a member, write ${member} == ${literal}`],
  [/^(\w+)\(/, (_, called) => misspelledFunction(called)],
  [/^(\w+)\(/, (_, called) => (givesValue(called) ? `${called} gives a value; compare it with ==, < or >` : undefined)],
  [/^\s+\$[.[]/, () => 'a JSONPath has no space before its $'],
  [/^(["']).*\1$/s, () => 'its quotes were searched for too; leave them out'],
  [
    /^\{\.|^\{range /,
    () => "it looks like kubectl's JSONPath; leave out the braces and start with $, as in $.items[*].kind",
  ],
  [
    /\[\]|^\..*\||\| *(?:select|map|keys|length)\b|^(?:select|map|has)\(/,
    () => `it looks like jq; write JSONPath such as $.items[*].name, or ${PREDICATE}`,
  ],
  [/^select\s.+\sfrom\s|^where\s|\slike\s+["']/i, () => `it looks like SQL; write ${PREDICATE}`],
  [/^\/\/\w|\[@\w/, () => 'it looks like XPath, which is for XML; write JSONPath such as $..name'],
  [/^\/.+\/[a-z]?$|^\^|\w\$$|\.[*+](?!\.|$)|\\[dws.]|\w\|\w/, (text) => regexAdvice(text)],
  [
    /\[[*?]|\[-?\d*:|\[-\d|(?:^|\w)\.\.\w|\.\*\.|^\.\w+[.[]|^\$\w+[.[]/,
    (text) => `a JSONPath starts with $, as in ${text.replace(/^\$?([.[]?)/, (_, step: string) => `$${step || '.'}`)}`,
  ],
  [
    /[=!]=|=~|&&|\|\||\s[<>=~]=?\s|^@\w+\s*[<>]|\s(?:contains|startswith|endswith|in)\s+["'[(]/i,
    () => `it looks like a query; write ${PREDICATE}, or contains(value, "text")`,
  ],
];

function misspelledFunction(called: string): string | undefined {
  const meant = [...PREDICATE_FUNCTIONS.keys()].find((name) => name.toLowerCase() === called.toLowerCase());
  return meant && meant !== called ? `the function is spelled ${meant}` : undefined;
}

function regexAdvice(text: string): string {
  return `for a regular expression, write value =~ ${/^\/.+\/[a-z]?$/.test(text) ? text : `/${text}/`}`;
}

export function nearMiss(query: string, source: Format): string[] {
  const text = shortened(query, 200);
  const said = (advice: string): string[] => [`this was searched as text; ${advice}`];
  if (isDocument(source) && mayHoldElements(source) && /^@|^\.\/|\[@|\(\/|\w\[\w+\s*=/.test(text)) {
    return said('an XPath starts with / and selects nodes, as in //item[@id="x"]');
  }
  for (const [pattern, advise] of LOOKALIKES) {
    const groups = pattern.exec(text);
    const advice = groups && advise(text, ...groups.slice(1));
    if (advice) return said(advice);
  }
  const isPointer = isDocument(source) && /^#?(?:\/[^/\s]+){2,}$/.test(text);
  return isPointer ? said('a JSON Pointer is for --at; in a query write JSONPath, such as $.spec.ports[0]') : [];
}
