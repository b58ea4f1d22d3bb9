import type { TreeNode, View } from '../../../tree/node';
import { readSteps } from '../../../tree/path-parser';
import { folded } from './folding';
import { isGlob, matchesGlob } from './glob';

/** `name` is the node's key, folded. */
export type NameTest = (at: View, name: string) => boolean;

function nameOf(node: TreeNode): string {
  return folded(String(node.key()));
}

/** Takes whole keys off the end of the text, so that a key may hold dots and slashes itself. */
function spelledOut(wanted: string): NameTest {
  return (at, name) => {
    if (!wanted.endsWith(name)) return false;
    let rest = wanted;
    for (let node = at.node(); node.parent; node = node.parent) {
      const key = nameOf(node);
      if (rest === key) return true;
      if (!rest.endsWith((node.inDocument ? '.' : '/') + key)) return false;
      rest = rest.slice(0, -key.length - 1);
    }
    return false;
  };
}

function globbed(patterns: string[]): NameTest {
  const [last, ...above] = patterns.toReversed();
  return (at, name) => {
    let node: View | undefined = at;
    const fitsParent = (pattern: string): boolean => {
      const parent: TreeNode | undefined = (node = node?.parentNode());
      return parent?.parent !== undefined && matchesGlob(pattern, nameOf(parent));
    };
    return matchesGlob(last, name) && above.every(fitsParent);
  };
}

/** Tests for a path that ends in these keys: `spec.template`, `ports[0]`, `src/main.ts` or `src/*.ts`. */
export function pathEnding(wanted: string): NameTest {
  if (isGlob(wanted) && wanted.includes('/')) {
    const patterns = wanted.replace(/^\*\*\//, '').split('/');
    return globbed(patterns);
  }
  const dotted = /^[.[]/.test(wanted) ? wanted : `.${wanted}`;
  const { keys, end } = readSteps(dotted, 0);
  return spelledOut(end === dotted.length && keys.length > 1 ? keys.join('.') : wanted);
}
