// Names an XML element by its key, as in `/resources/string[@name='title']`. A position would be of no use in a merge,
// where each version of the file has its own positions.

import type { Candidate } from '../../align/keys';
import { isElement, isMarkup, soleTextOf, TEXT_KEY, xpathStep } from '../../tree/elements';
import type { TreeNode } from '../../tree/node';
import { lineageOf, PathBuilder } from '../../tree/path';
import type { Routine } from '../../tree/routine';
import { identifyChildren } from './elements';
import { isDictionary } from './xml-dialects';

/** In a plist, this step leads from a `<key>` to its value. */
const TO_VALUE = '/following-sibling::*[1]';

function predicate(name: string, value: string): string {
  return `[${name}=${value.includes("'") ? `"${value.replaceAll('"', '""')}"` : `'${value}'`}]`;
}

/** Returns the step to each child that has a key, by the child's index. */
function* keyedStepsIn(parent: TreeNode, keys: Candidate[]): Routine<Map<number, string>> {
  const children = [...parent.children()].filter(isElement);
  const [identities] = yield* identifyChildren([children], keys);
  const [steps, isOfPairs] = [new Map<number, string>(), isDictionary(parent)];
  for (const [nth, child] of children.entries()) {
    const { label, members = [] } = identities[nth] ?? {};
    if (label === undefined) continue;
    const step = isOfPairs
      ? `key${predicate('.', label)}${nth % 2 === 1 ? TO_VALUE : ''}`
      : String(child.key()) + members.map((member) => predicate(...member)).join('');
    steps.set(child.index, step);
  }
  return steps;
}

/** Returns the path of each node. In XML, an element stands for its only text, and a plist's key for its value. */
export function* keyedPathsOf(nodes: TreeNode[], keys: Candidate[]): Routine<string[]> {
  const [plain, steps, paths] = [new PathBuilder(), new Map<TreeNode, Map<number, string>>(), [] as string[]];
  for (const node of nodes) {
    const way = isMarkup(node) ? lineageOf(node) : [];
    let path = plain.of(way.at(0)?.parent ?? node);
    for (const child of way) {
      const parent = child.parent as TreeNode;
      if (child.key() === TEXT_KEY && soleTextOf(parent)) break;
      if (!steps.has(parent)) steps.set(parent, yield* keyedStepsIn(parent, keys));
      path += `/${steps.get(parent)?.get(child.index) ?? xpathStep(child)}`;
    }
    paths.push(path.endsWith(TO_VALUE) ? path.slice(0, -TO_VALUE.length) : path);
  }
  return paths;
}
