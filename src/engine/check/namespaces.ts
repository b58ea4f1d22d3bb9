import { extentOf } from '../../tree/capabilities';
import { isAttributeKey } from '../../tree/elements';
import type { Task } from '../../tree/task';
import { walk } from '../../tree/walk';
import type { Found, Inspected } from './inspected';

const DECLARATION = '@xmlns:';

/** Reports the first use of each undeclared XML prefix, such as `tools:ignore` without `xmlns:tools`. */
export async function findUndeclaredPrefixes({ source }: Inspected, found: Found, task: Task): Promise<void> {
  const settled = new Set(['xml', 'xmlns']);
  /** The prefixes that are declared at each depth on the way to the current node. */
  const scopes: string[][] = [];
  await walk(source.root().cursor(task), (at) => {
    const node = at.node();
    let scope = scopes[at.depth - 1] ?? [];
    for (let child = node.childAt(0); child && isAttributeKey(child.key()); child = child.nextSibling()) {
      const key = String(child.key());
      if (key.startsWith(DECLARATION)) scope = [...scope, key.slice(DECLARATION.length)];
    }
    scopes[at.depth] = scope;
    const prefix = /^@?([^:@]+):/.exec(String(at.key()))?.[1];
    if (!prefix || settled.has(prefix) || scope.includes(prefix)) return;
    settled.add(prefix);
    found('namespace', `the prefix ${prefix} is not declared; add xmlns:${prefix}`, extentOf(node)?.entryStart ?? 0);
  });
}
