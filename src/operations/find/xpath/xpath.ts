// XPath is evaluated by fontoxpath (evaluate.ts), which sees our nodes as a DOM (dom.ts). This file is the matcher.
import { isMarkup, localNameOf } from '../../../tree/elements';
import { originalsOf } from '../../../tree/json-form';
import { nearestName } from '../../../tree/nearest';
import type { TreeNode, View } from '../../../tree/node';
import { isSameNode } from '../../../tree/node-map';
import { rootOf } from '../../../tree/path';
import { inDocuments } from '../documents';
import type { Test } from '../language/logic';
import { nodesThat, type Matcher } from '../matcher';
import type { Run, Stepper } from '../run';
import { refuseMisleading, withoutStrings } from './complaints';
import { evaluateXPath } from './evaluate';

/** The name in a step, as opposed to that of a function or an axis. */
const STEP_NAME = /(?<=[/[]|::)@?[\p{L}_][\p{L}\p{N}_.-]*(?::[\p{L}_][\p{L}\p{N}_.-]*)?(?=[\s/[\]=!<>|)]|$)/gu;
const PLAIN_STEPS = /^\/?(?:\/@?[\p{L}_][\p{L}\p{N}_.-]*(?::[\p{L}_][\p{L}\p{N}_.-]*)?)+$/u;
const MOST_NODES_FOR_HINTS = 200_000;

function isWithin(node: TreeNode, top: TreeNode): boolean {
  let ancestor: TreeNode | undefined = node;
  while (ancestor && ancestor.depth > top.depth) ancestor = ancestor.parent;
  return isSameNode(ancestor, top);
}

/** Returns the test for a path of plain names, such as `//item/@id`. A walk answers such a path at any size. */
function plainStepsTest(query: string): Test | undefined {
  if (!PLAIN_STEPS.test(query)) return undefined;
  const names = query.split('/').filter(Boolean).reverse();
  return (at) => {
    let node: View | undefined = at;
    for (const name of names) {
      if (node?.key() !== name) return false;
      node = node.parentNode();
    }
    return !node || query.startsWith('//');
  };
}

/** Returns every name in a document, or undefined if the document is too large to go through for a hint. */
function namesIn(root: TreeNode): Set<string> | undefined {
  const [names, pending] = [new Set<string>(), [root]];
  for (const node of pending) {
    names.add(String(node.key()));
    for (const child of node.children()) if (pending.push(child) > MOST_NODES_FOR_HINTS) return undefined;
  }
  return names;
}

/** Whether an XPath could match in a document at all. A path that starts with another root's name cannot. */
function couldMatchIn(root: TreeNode, query: string): boolean {
  const [, first] = /^\/([^/[*(|]+)(?:[/[]|$)/.exec(query) ?? [];
  return isMarkup(root) && (!first || first.includes('::') || first.trim() === root.key());
}

/** As with JSONPath, `/` is always the document, and searching a subtree only leaves out the matches outside it. */
export class XPathMatcher implements Matcher {
  private lastRoot?: TreeNode;

  constructor(
    private readonly query: string,
    private readonly run: Run,
    /** In a folder, this searches the entries in which the XPath could not match. */
    private readonly others?: Matcher,
  ) {
    refuseMisleading(query);
  }

  steps(top: TreeNode): Stepper {
    const { query, others } = this;
    const suits = (root: TreeNode): boolean => (others ? couldMatchIn(root, query) : isMarkup(root));
    return inDocuments(top, this.run, (node) => this.inDocument(node), { suits, others });
  }

  hints(top: TreeNode): string[] {
    const { query, lastRoot: root } = this;
    if (/\b(?:comment|processing-instruction)\(/.test(withoutStrings(query))) {
      return ['comments and processing instructions are not nodes of the tree, so XPath does not find them'];
    }
    if (!root || this.run.source === 'folder') return root ? [] : (this.others?.hints(top) ?? ['no file is XML']);
    if (!couldMatchIn(root, query)) {
      const mend = 'start with // to search at any depth, or leave out the / to search for text';
      return [`this was read as XPath, and the root is /${root.key()}; ${mend}`];
    }
    const names = namesIn(root);
    const missing = [...new Set(withoutStrings(query).match(STEP_NAME))].filter((name) => names?.has(name) === false);
    const hints = missing.map((name) => {
      const known = [...(names ?? [])];
      const meant = known.find((other) => localNameOf(other) === localNameOf(name)) ?? nearestName(name, known);
      return `no node has the name ${name}${meant ? `; the nearest is ${meant}` : ''}`;
    });
    return top.parent ? [...hints, 'only the matches within the subtree count'] : hints;
  }

  private inDocument(top: TreeNode): Stepper {
    // `--at` with a JSONPath leads into the JSON form, in which a node may stand for several elements.
    const tops = isMarkup(top) ? [top] : top.parent ? [...originalsOf(top)] : [...originalsOf(top.childAt(0) ?? top)];
    const root = (this.lastRoot = rootOf(tops[0]));
    const test = isMarkup(top) && plainStepsTest(this.query);
    if (test) return nodesThat(test, top, this.run);
    let matches: Iterator<TreeNode, undefined> | undefined;
    return () => {
      if (matches) return matches.next().value ?? 'end';
      return evaluateXPath(this.query, root).then((nodes) => {
        matches = nodes.filter((node) => tops.some((one) => !one.parent || isWithin(node, one))).values();
        return 'more';
      });
    };
  }
}
