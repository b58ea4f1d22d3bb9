import type { Syntax } from '../../protocol/choices';
import { isDocument, type Format } from '../../tree/hierarchy';
import { LIMITS } from '../../tree/limits';
import type { View } from '../../tree/node';
import { Task } from '../../tree/task';
import { grouped } from '../../tree/wording';
import { detectSyntax, startsAsXPath } from './detect';
import { mayHoldElements } from './elements';
import { JsonPathMatcher } from './jsonpath/jsonpath';
import { queryError } from './language/expression';
import { parseJsonPath, parsePredicate } from './language/parser';
import type { Matcher } from './matcher';
import { predicateMatcher } from './predicate/predicate';
import { Run } from './run';
import { SoughtMembers } from './sought-members';
import { compileText } from './text/text';
import { XPathMatcher } from './xpath/xpath';

export interface QueryOptions {
  syntax?: Syntax;
  source: Format;
  /** Whether a folder's files expand into their content. */
  inside?: boolean;
  /** Whether `$` stands for each document of a file in turn, and not for the whole file. */
  eachDocument?: boolean;
  /** Whether JSONPath returns XML elements of the same name one by one, and not as the array of the JSON form. */
  spreadsRepeats?: boolean;
}

/** A compiled query. It holds no state, so it can be used for many searches. */
export interface Query {
  readonly syntax: Syntax;
  readonly source: Format;
  readonly inside: boolean;
  /**
   * The secrets in base64 that a path may go on into. An edit takes `all`, as it prints nothing that it decodes. The
   * command line takes those whose key is `named` in the path, since that path asks for them.
   */
  readonly decodesSecrets?: 'all' | 'named';
  /** Whether the node matches by its name, as opposed to its value. Only a text query has this method. */
  matchesName?(at: View): boolean;
  matcher(run: Run, sought: SoughtMembers): Matcher;
}

const COMPILERS: Record<Syntax, (text: string, options: QueryOptions) => Omit<Query, keyof QueryOptions>> = {
  text(text, { source, inside, syntax }) {
    const asText = compileText(text);
    if (syntax || source !== 'folder' || !inside || !startsAsXPath(text)) return asText;
    // In a folder, the query is XPath in the XML files, and text everywhere else.
    return { ...asText, matcher: (run) => new XPathMatcher(text, run, asText.matcher(run)) };
  },
  xpath(text, { source, inside }) {
    if (source === 'folder' && !inside) throw queryError(0, 'XPath is for XML; search inside the files (--inside)');
    if (!mayHoldElements(source)) throw queryError(0, 'XPath is for XML only; write JSONPath, such as $..name');
    return { matcher: (run) => new XPathMatcher(text, run) };
  },
  predicate(text) {
    const predicate = parsePredicate(text);
    return { matcher: (run, sought) => predicateMatcher(predicate, run, sought) };
  },
  jsonpath(text, { source, inside, syntax, eachDocument = false, spreadsRepeats = false }) {
    if (!isDocument(source) && !(source === 'folder' && inside)) {
      const mend = source === 'folder' ? 'search inside the files (--inside), or use' : 'use';
      throw queryError(0, `JSONPath is for documents only; ${mend} a predicate such as key == "name"`);
    }
    // RFC 9535 refuses a trailing space. We are that strict only if the user has named the syntax.
    const { segments } = parseJsonPath(syntax ? text : text.trimEnd(), syntax !== undefined);
    return {
      matcher: (run, sought) =>
        new JsonPathMatcher(segments, run, sought, eachDocument, spreadsRepeats, syntax !== undefined),
    };
  },
};

export function checkLength(text: string): void {
  if (text.length > LIMITS.queryLength && [...text.slice(0, 2 * LIMITS.queryLength + 1)].length > LIMITS.queryLength) {
    throw queryError(
      LIMITS.queryLength,
      `it is past the limit of ${grouped(LIMITS.queryLength)} characters; shorten it`,
    );
  }
}

/** Compiles a query. Throws an error with the column if the query is malformed, can never match, or is past a limit. */
export function compileQuery(text: string, options: QueryOptions): Query {
  if (text === '')
    throw queryError(0, 'it is empty; type text, a predicate such as depth > 2, or a path such as $..id');
  checkLength(text);
  const syntax = options.syntax ?? detectSyntax(text, options.source);
  const query = {
    syntax,
    source: options.source,
    inside: options.inside ?? false,
    ...COMPILERS[syntax](text, options),
  };
  // Types and fields are checked while a matcher is built, so we build one now and discard it.
  query.matcher(new Run(query.source, new Task()), new SoughtMembers());
  return query;
}
