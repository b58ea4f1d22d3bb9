import { documentRootOf, homeOf, lineOf } from '../../../tree/capabilities';
import { byteLengthOf, holdsDocuments, startsDocument } from '../../../tree/documents';
import { after, type Maybe } from '../../../tree/maybe';
import type { TreeNode } from '../../../tree/node';
import { pathOf } from '../../../tree/path';
import { isCollectionType } from '../../../tree/types';
import { inherited, remembered } from '../ancestors';
import type { Expression, Of } from '../language/expression';
import type { Operand } from '../language/logic';
import { countOf, memberAt } from '../look-up';
import type { Run } from '../run';
import { codePointsIn, isText, numberOf, scalar, type Value } from '../values';

/** Each function, with an example of its use. */
export const PREDICATE_FUNCTIONS = new Map([
  ['contains', 'contains(value, "text")'],
  ['startsWith', 'startsWith(key, "text")'],
  ['endsWith', 'endsWith(key, "text")'],
  ['under', 'under(key == "spec")'],
  ['length', 'length(value)'],
  ['file', 'file()'],
  ['line', 'line()'],
  ['document', 'document()'],
  ['bytes', 'bytes()'],
]);

const numberIfAny = (number: number | undefined): Value | undefined =>
  number === undefined ? undefined : numberOf(number);

/** Evaluates the operand on the root of a node's document, only once for each document. */
export function ofDocument(operand: Operand, run: Run): Operand {
  const ask = remembered(operand);
  const rootOf = inherited<TreeNode | undefined>(
    undefined,
    (node, above) => above ?? (startsDocument(node) ? node : undefined),
    run,
  );
  return (at) => {
    const node = at.node();
    const loading = node.type === 'file' ? node.load(run.task) : undefined;
    return after(
      after(loading, () => rootOf(node)),
      (root) => root && ask(root),
    );
  };
}

function documentName(root: TreeNode, run: Run): Maybe<Value> {
  const position = numberOf(root.parent && holdsDocuments(root.parent) ? root.index : 0);
  const textAt = (...keys: string[]): Maybe<string | undefined> =>
    after(memberAt(root, keys, run), (member) => (member?.type === 'null' ? undefined : member?.text()));
  return after(textAt('kind'), (kind) =>
    after(kind && textAt('metadata', 'name'), (name) => (name ? scalar('string', `${kind}/${name}`) : position)),
  );
}

function lengthOf(value: Value | undefined, run: Run): Maybe<Value | undefined> {
  const node = value?.node && (documentRootOf(value.node) ?? value.node);
  if (node) return isCollectionType(node.type) ? after(countOf(node, run), numberOf) : undefined;
  return isText(value) ? numberOf(codePointsIn(value.text)) : undefined;
}

function fileOf(node: TreeNode): string | undefined {
  return node.type === 'file' ? pathOf(node) : homeOf(node)?.source.name;
}

/** The functions that take no argument and describe the node itself. */
const PLACES: Record<string, (run: Run) => Operand> = {
  file(run) {
    // A table's cells do not know their file, so they get it from the root.
    const ofAncestors = inherited<string | undefined>(undefined, (node, above) => above ?? fileOf(node), run);
    return (at) =>
      after(fileOf(at.node()) ?? ofAncestors(at.parentNode()), (name) => (name ? scalar('string', name) : undefined));
  },
  line: () => (at) => {
    const node = at.node();
    // A table's cell is on the line of its row.
    return numberIfAny(lineOf(node) ?? (node.parent && lineOf(node.parent)));
  },
  document: (run) => ofDocument((root) => documentName(root.node(), run), run),
  bytes: (run) => (at) => {
    const node = at.node();
    return after(node.needsLoading ? undefined : node.load(run.task), () => numberIfAny(byteLengthOf(node)));
  },
};

export function givesValue(functionName: string): boolean {
  return functionName === 'length' || Object.hasOwn(PLACES, functionName);
}

export function isValueFunction(expression: Expression): boolean {
  return expression.kind === 'call' && givesValue(expression.name);
}

export function valueFunction(call: Of<'call'>, compile: (argument: Expression) => Operand, run: Run): Operand {
  if (call.name !== 'length') return PLACES[call.name](run);
  const operand = compile(call.operands[0]);
  return (at) => after(operand(at), (value) => lengthOf(value, run));
}
