import { posix } from 'node:path';
import type { Question } from '../../protocol/find';
import { borrows, canHaveTags, documentRootOf, homeOf, markOf, type Home } from '../../tree/capabilities';
import type { Format, Hierarchy } from '../../tree/hierarchy';
import { after } from '../../tree/maybe';
import type { TreeNode } from '../../tree/node';
import { lineageOf } from '../../tree/path';
import { pointerOf } from '../../tree/references';
import { inherited } from './ancestors';
import { nodesThat, type Matcher } from './matcher';
import type { Query } from './query';
import type { Run } from './run';

type Wanted = NonNullable<Question['referencesTo']>;

function pointsTo({ source, node }: Home, wanted: Wanted): boolean {
  const pointer = pointerOf(node.text() ?? '');
  if (typeof pointer === 'string') return false;
  if ((pointer.file ? posix.join(source.name, '..', pointer.file) : source.name) !== wanted.file) return false;
  const leadsThere = (keys: unknown[]): boolean =>
    keys.length === wanted.keys.length && keys.every((key, nth) => String(key) === String(wanted.keys[nth]));
  // In a file of several documents, `#` means the document that holds the reference.
  return (
    leadsThere(pointer.keys) || (source.isSeries === true && leadsThere([lineageOf(node)[0].index, ...pointer.keys]))
  );
}

function matcherOf(wanted: Wanted, run: Run): Matcher {
  const targets = new Map<Hierarchy, TreeNode | undefined>();
  const isAlias = ({ source, node }: Home): boolean => {
    if (source.name !== wanted.file || !canHaveTags(node)) return false;
    if (!targets.has(source)) {
      targets.set(
        source,
        wanted.keys.reduce<TreeNode | undefined>((at, key) => at?.child(key), source.root()),
      );
    }
    const target = targets.get(source);
    return target !== undefined && borrows(node, target);
  };
  // A node that an alias or a `<<` repeats is listed only at the place where it is written.
  const isEcho = inherited<boolean>(false, (node, above) => above || markOf(node) !== undefined, run);
  const refers = (node: TreeNode): boolean => {
    const home = homeOf(documentRootOf(node) ?? node);
    if (!home || markOf(node) === 'inherited') return false;
    return (node.key() === '$ref' && node.type === 'string' && pointsTo(home, wanted)) || isAlias(home);
  };
  return {
    steps: (top) => nodesThat((at) => refers(at.node()) && after(isEcho(at.parentNode()), (is) => !is), top, run),
    hints: () => [],
  };
}

/** Returns a query that finds each `$ref` and each YAML alias that points to the wanted node. */
export function referencesQuery(wanted: Wanted, source: Format): Query {
  return { syntax: 'text', source, inside: true, matcher: (run) => matcherOf(wanted, run) };
}
