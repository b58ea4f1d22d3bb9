// JSON Schema ignores a keyword that it does not know, so a misspelt `requierd` would let everything pass. Such a near
// miss is an error here. Real schemas have many words of their own too, so any other unknown word is only a warning.
import { slipsBetween } from '../../tree/nearest';

/** The keywords that can refuse a value. */
export const ASSERTING = (
  '$ref $dynamicRef $recursiveRef type enum const format pattern minLength maxLength minimum maximum exclusiveMinimum ' +
  'exclusiveMaximum multipleOf items prefixItems additionalItems unevaluatedItems contains minContains maxContains ' +
  'minItems maxItems uniqueItems properties patternProperties additionalProperties unevaluatedProperties propertyNames ' +
  'required dependencies dependentRequired dependentSchemas minProperties maxProperties allOf anyOf oneOf not if then else'
).split(' ');

/** Words that editors, OpenAPI and generators add, and that are known to say nothing about validity. */
const ANNOTATION =
  /^(?:x-|\$(?:anchor|id|comment)$|(?:note|notes|example|version|discriminator|xml|externalDocs|defaultSnippets|doNotSuggest|allowComments|allowTrailingCommas|tsType|propertyOrder)$)|(?:description|message|title|enumNames)s?$/i;

/** Formats that are not checked, and that only look like slips: the standard's `iri-reference`, `uuid4` or `int16`. */
const OTHER_FORMAT = /^iri-reference$|\d$/;

function nearMissOf(word: string, known: string[]): string | undefined {
  const bare = (name: string): string => name.toLowerCase().replace(/[\s$_:-]/g, '');
  const slips = (name: string): number => slipsBetween(bare(word.slice(0, 40)), bare(name));
  const near = known.filter((name) => slips(name) <= (name.length > 7 ? 2 : name.length > 3 ? 1 : 0));
  return near.sort((a, b) => slips(a) - slips(b))[0];
}

export interface UnknownWord {
  kind: 'keyword' | 'format';
  word: string;
  cause: string;
  isError: boolean;
}

/** Judges one of Ajv's notes. Returns undefined if the note is of no interest. */
export function judgeNote(note: string, draft: string, formats: string[]): UnknownWord | undefined {
  const [, keyword, format] = /unknown keyword: "(.*)"$|^unknown format: "(.*)"$/s.exec(note) ?? [];
  const [kind, word] = keyword === undefined ? (['format', format] as const) : (['keyword', keyword] as const);
  if (!word || (kind === 'keyword' && ANNOTATION.test(word))) return undefined;
  const quoted = JSON.stringify(word);
  if (kind === 'keyword' && ASSERTING.includes(word)) {
    return { kind, word, isError: true, cause: `${draft} has no keyword ${quoted}; name the right draft in $schema` };
  }
  const meant =
    kind === 'format' && OTHER_FORMAT.test(word)
      ? undefined
      : nearMissOf(word, kind === 'format' ? formats : ASSERTING);
  const cause = `the ${kind} ${quoted} is unknown${meant ? `; did you mean "${meant}"?` : ', so it is not checked'}`;
  return { kind, word, cause, isError: meant !== undefined };
}
