import type { Editable } from '../../change/source-text';
import { isElement } from '../../tree/elements';
import { countsOf } from '../../tree/groups';
import type { TreeNode } from '../../tree/node';
import { dialectOf, loosely } from '../identity/xml-dialects';
import { each, type Three } from './sides';

const KEYS = ['Include', 'Update', 'Remove', 'id', 'original', 'Condition'];

/** Returns a name such as `Compile Include="a.cs"`, with the attributes that identify the element. */
function nameOf(element: TreeNode): string {
  const attributes = new Map([...element.children()].map((child) => [child.key(), child]));
  const keys = KEYS.flatMap((key) =>
    attributes.has(`@${key}`) ? `${key}="${attributes.get(`@${key}`)?.text()}"` : [],
  );
  return [element.key(), ...keys].join(' ');
}

/** Counts the elements in the groups of an MSBuild project or an XLIFF file. Another condition or file counts apart. */
function groupedElementsOf(source: Editable | undefined, spellings: Map<string, string>): Map<string, number> {
  const root = source?.hierarchy.root();
  const groups = root && isElement(root) ? dialectOf(root).groups : undefined;
  const names: string[] = [];
  const pending: [group: TreeNode, scope: string][] = root && groups ? [[root, '']] : [];
  for (const [group, scope] of pending) {
    for (const child of group.children()) {
      if (!isElement(child)) continue;
      if (groups?.test(String(child.key())))
        pending.push([
          child,
          child.key() === 'file' ? nameOf(child) : (child.child('@Condition')?.text()?.trim() ?? scope),
        ]);
      else if (group !== root) {
        const name = nameOf(child);
        // A property is known by its name alone, but a `note` in XLIFF is not.
        if (group.key() !== 'PropertyGroup' && name === child.key()) continue;
        const id = `${root?.key() === 'Project' ? loosely(name) : name}\n${scope}`;
        names.push(id);
        spellings.set(id, name);
      }
    }
  }
  return countsOf(names);
}

/**
 * Each group is merged by itself, so an element can end up in two groups, or come back in one after a side has removed
 * it from another. Returns the name of such an element.
 */
export function miscountedElement(
  files: Three<Editable | undefined>,
  results: (Editable | undefined)[],
): string | undefined {
  const spellings = new Map<string, string>();
  const counts = each((version) => groupedElementsOf(files[version], spellings));
  const found = [...new Set(results)].map((result) => groupedElementsOf(result, spellings));
  const isMiscounted = (name: string): boolean => {
    const { base, ours, theirs } = each((version) => counts[version].get(name) ?? 0);
    const own = found.map((result) => result.get(name) ?? 0);
    return Math.max(...own) > Math.max(ours, theirs) || (base > 0 && ours * theirs === 0 && Math.min(...own) > 0);
  };
  return spellings.get(found.flatMap((result) => [...result.keys()]).find(isMiscounted) ?? '');
}
