import { jsonFormOf, originalOf, originalsOf } from '../../../tree/json-form';
import { after } from '../../../tree/maybe';
import type { TreeNode } from '../../../tree/node';
import type { Found, Stepper } from '../run';

/**
 * Searches the JSON form of an XML tree, and returns the original elements. A repeated name is an array that exists
 * only in the JSON form. Such an array is returned as it is, unless `spreads` asks for its elements one by one.
 */
export function inJsonForm(top: TreeNode, search: (form: TreeNode) => Stepper, spreads: boolean): Stepper {
  const step = search(jsonFormOf(top));
  let waiting: Iterator<TreeNode, unknown> | undefined;
  const original = (found: Found): Found => {
    if (typeof found === 'string') return found;
    if (!spreads) return originalOf(found.node()) ?? found;
    waiting = originalsOf(found.node())[Symbol.iterator]();
    return 'more';
  };
  return () => {
    const next = waiting?.next();
    return next && !next.done ? next.value : after(step(), original);
  };
}
