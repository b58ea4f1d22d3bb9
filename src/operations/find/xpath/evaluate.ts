import type { FunctionNameResolver } from 'fontoxpath';
import { extentOf } from '../../../tree/capabilities';
import { TreewiseError } from '../../../tree/errors';
import { MB } from '../../../tree/limits';
import type { TreeNode } from '../../../tree/node';
import { shortened } from '../../../tree/wording';
import { isTimeout, runWithTimeout } from '../../time-limit';
import { queryError } from '../language/expression';
import { complaintOf, withoutStrings } from './complaints';
import { domFacade, DomNode, namespaceFor } from './dom';

/** The library cannot pause, so an evaluation has a time limit, which grows with the file. */
const [TIMEOUT_MS, EXTRA_MS_A_MB] = [10_000, 10_000];
const OUR_NAMESPACE_URI = { namespaceURI: 'treewise', localName: 'namespace-uri' };

type Library = typeof import('fontoxpath');
let loading: Promise<Library> | undefined;

async function loadLibrary(): Promise<Library> {
  const { default: library } = await import('fontoxpath');
  // The built-in function would give the made-up namespaces of dom.ts, and not those that the file declares.
  const declared = (_: unknown, node: DomNode | null): string => node?.declaredNamespace() ?? '';
  library.registerCustomXPathFunction(OUR_NAMESPACE_URI, ['node()?'], 'xs:string', declared);
  return library;
}

const functionNameResolver: FunctionNameResolver = ({ prefix, localName }) =>
  localName === OUR_NAMESPACE_URI.localName
    ? OUR_NAMESPACE_URI
    : { localName, namespaceURI: namespaceFor(prefix || 'fn') ?? '' };

/** Spells out the `.` that `namespace-uri()` implies, since a custom function is not told the context node. */
function withContextPassed(query: string): string {
  const code = withoutStrings(query);
  return query.replace(/namespace-uri\(\s*\)/g, (call, at: number) => (code[at] === 'n' ? 'namespace-uri(.)' : call));
}

function notNodes(results: unknown[]): Error {
  const [first] = results.filter((result) => !(result instanceof DomNode));
  const shown = typeof first === 'object' ? 'a value' : shortened(JSON.stringify(first), 60);
  const mend = 'end it with an element, an attribute or text(), and put any test in brackets, as in //item[price > 9]';
  return queryError(0, `this XPath gives ${shown}${results.length > 1 ? ' and more' : ''}, and not nodes; ${mend}`);
}

/** Returns the nodes that an XPath selects in the document whose outermost element is `root`. */
export async function evaluateXPath(query: string, root: TreeNode): Promise<TreeNode[]> {
  const { evaluateXPath: evaluate } = await (loading ??= loadLibrary());
  const options = { namespaceResolver: namespaceFor, functionNameResolver, logger: { trace: () => undefined } };
  const [document, facade] = [DomNode.documentOf(root), domFacade(query.includes('@xmlns'))];
  const timeout = TIMEOUT_MS + Math.round(((extentOf(root)?.end ?? 0) / MB) * EXTRA_MS_A_MB);
  let results: unknown[];
  try {
    results = runWithTimeout(
      () => evaluate(withContextPassed(query), document, facade, null, evaluate.ALL_RESULTS_TYPE, options),
      timeout,
    );
  } catch (error) {
    if (error instanceof TreewiseError) throw error;
    if (!isTimeout(error)) throw complaintOf(error, query);
    const mend = 'avoid // inside brackets, or write a predicate such as key == "item" && @.price > 9';
    throw queryError(0, `this XPath took too long and was stopped; ${mend}`);
  }
  if (!results.every((result) => result instanceof DomNode)) throw notNodes(results);
  return [...new Set(results.map(({ node }) => node))];
}
