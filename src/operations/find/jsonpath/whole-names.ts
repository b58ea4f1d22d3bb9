// Lets `$.server.port` find the setting `server.port`. A path takes one step for each of its keys, so each key but the
// last leads to a detour, which stands where the path began.
import { MOST_PARTS, settingAt } from '../../../tree/dotted-names';
import { TreeNode } from '../../../tree/node';
import type { Key } from '../../../tree/types';
import type { Segment } from '../language/expression';

class Detour extends TreeNode {
  constructor(
    private readonly start: TreeNode,
    readonly next: TreeNode,
  ) {
    super(start.parent, start.index, 'object');
  }

  key(): Key | undefined {
    return this.start.key();
  }

  childCount(): number {
    return 1;
  }

  childAt(): undefined {
    return undefined;
  }
}

/** Returns the key of the segment at `first`, and the keys of the plain segments that follow it. */
export function keysFrom(segments: Segment[], first: number): Key[] {
  const keys: Key[] = [];
  for (const { selectors, descends } of segments.slice(first, first + MOST_PARTS)) {
    const [selector] = selectors;
    if (selectors.length > 1 || selector.kind !== 'key' || (descends && keys.length > 0)) break;
    keys.push(selector.key);
  }
  return keys;
}

/** Returns the next step towards the setting that the keys name together, if there is such a setting. */
export function stepToSetting(from: TreeNode, keys: Key[]): TreeNode | undefined {
  if (from instanceof Detour) return from.next;
  const setting = settingAt(from, keys);
  return setting && keys.slice(1).reduce((next) => new Detour(from, next), setting);
}
