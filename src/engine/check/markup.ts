import type { XmlHierarchy } from '../../formats/xml/read';
import { extentOf } from '../../tree/capabilities';
import { attributesOf } from '../../tree/elements';
import type { Task } from '../../tree/task';
import { walk } from '../../tree/walk';
import type { Found, Inspected } from './inspected';

const DECLARATION = '@xmlns:';
const FLAWS = [
  ['declaration', 'the <?xml line must stand at the very start, in the form <?xml version="1.0" encoding="UTF-8"?>'],
  ['character', 'XML cannot hold a control character, even in CDATA or a comment'],
  ['reference', 'XML 1.0 allows no reference to a control character'],
] as const;

/** Reports the first use of each undeclared XML prefix, such as `tools:ignore` without `xmlns:tools`. */
async function findUndeclaredPrefixes({ source }: Inspected, found: Found, task: Task): Promise<void> {
  const settled = new Set(['xml', 'xmlns']);
  /** The prefixes that are declared at each depth on the way to the current node. */
  const scopes: string[][] = [];
  await walk(source.root().cursor(task), (at) => {
    const node = at.node();
    let scope = scopes[at.depth - 1] ?? [];
    for (const attribute of attributesOf(node)) {
      const key = String(attribute.key());
      if (key.startsWith(DECLARATION)) scope = [...scope, key.slice(DECLARATION.length)];
    }
    scopes[at.depth] = scope;
    const prefix = /^@?([^:@]+):/.exec(String(at.key()))?.[1];
    if (!prefix || settled.has(prefix) || scope.includes(prefix)) return;
    settled.add(prefix);
    found('namespace', `the prefix ${prefix} is not declared; add xmlns:${prefix}`, extentOf(node)?.entryStart ?? 0);
  });
}

export async function inspectMarkup(file: Inspected, found: Found, task: Task): Promise<void> {
  for (const [kind, cause] of FLAWS) {
    const offset = (file.source as XmlHierarchy).flaws[kind];
    if (offset !== undefined) found('syntax', cause, offset);
  }
  await findUndeclaredPrefixes(file, found, task);
}
