import { isMarkup, xpathStep } from '../../../tree/elements';
import type { TreeNode, View } from '../../../tree/node';
import { readSteps } from '../../../tree/path-parser';
import type { Key } from '../../../tree/types';
import { folded } from './folding';
import { compileGlob, isGlob } from './glob';

/** Tests a node by its name. `name` is the node's key, as returned by `nameOf`. */
export type NameTest = (at: View, name: string) => boolean;

/** Returns a key in the form that is searched. An index keeps its brackets, so that `1.5` does not find `[1][5]`. */
export function nameOf(key: Key | undefined): string {
  return typeof key === 'number' ? `[${key}]` : folded(key ?? '');
}

/** Returns an XML node's XPath step, with a position only if the text ends in one. Otherwise any position matches. */
function stepAtEnd(text: string, node: TreeNode): string {
  const step = folded(xpathStep(node));
  return text.endsWith(']') ? step.replace(/(?<!\])$/, '[1]') : step.replace(/\[\d+\]$/, '');
}

/**
 * Matches the node's keys against the end of the text, one by one, so that a key may itself contain dots and slashes.
 */
function spelledOut(wanted: string): NameTest {
  const endsAsXPathMay = /[\])]$/.test(wanted);
  return (at, last) => {
    if (!wanted.endsWith(last) && !(endsAsXPathMay && isMarkup(at.node()))) return false;
    let rest = wanted;
    for (let node: TreeNode | undefined = at.node(); node?.key() !== undefined; node = node.parent) {
      const key = node.key();
      const name = isMarkup(node) ? stepAtEnd(rest, node) : nameOf(key);
      if (rest === name) return true;
      const step = typeof key === 'number' ? name : (node.pathStyle === 'jsonpath' ? '.' : '/') + name;
      if (!rest.endsWith(step)) return false;
      rest = rest.slice(0, -step.length);
      // As in XPath, a path may start at the outermost element, or with // anywhere.
      if (isMarkup(node) && (rest === '/' || (rest === '' && !(node.parent && isMarkup(node.parent))))) return true;
    }
    return false;
  };
}

function globbed(patterns: string[]): NameTest {
  const [last, ...above] = patterns.map(compileGlob).reverse();
  return (at, name) => {
    if (!last(name)) return false;
    let ancestor: TreeNode | undefined = at.parentNode();
    for (const fits of above) {
      if (!ancestor?.parent || !fits(nameOf(ancestor.key()))) return false;
      ancestor = ancestor.parent;
    }
    return true;
  };
}

/** Returns a test for nodes whose path ends like this: `spec.template`, `ports[0]`, `src/main.ts` or `src/*.ts`. */
export function pathEnding(wanted: string): NameTest {
  if (isGlob(wanted) && wanted.includes('/')) return globbed(wanted.replace(/^\*\*\//, '').split('/'));
  const dotted = /^[.[]/.test(wanted) ? wanted : `.${wanted}`;
  const { keys, end } = readSteps(dotted, 0);
  if (end < dotted.length || keys.length < 2) return spelledOut(wanted);
  return spelledOut(keys.map((key, nth) => (nth > 0 && typeof key === 'string' ? '.' : '') + nameOf(key)).join(''));
}
