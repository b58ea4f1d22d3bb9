import { memberNamed } from '../../operations/find/elements';
import type { Match } from '../../protocol/find';
import type { Row } from '../../protocol/rows';
import { soleTextOf } from '../../tree/elements';
import type { TreeNode } from '../../tree/node';
import { PathBuilder, pathOf } from '../../tree/path';
import type { Key } from '../../tree/types';
import { oneLine, shortenedInTheMiddle } from '../../tree/wording';
import { stepTo, versionAt } from '../inputs/addresses';
import type { Reading } from '../inputs/identity/identity';
import { describeRow, scalarPreview } from '../sidebar/rows';

const LONGEST_PATH = 160;
const ROWS_AT_EACH_END = 50;

function shortPath(path: string): string {
  return oneLine(shortenedInTheMiddle(path, LONGEST_PATH));
}

/** Turns matched nodes into `Match` objects, each of which omits the ancestors it shares with the previous match. */
export class MatchWriter {
  private readonly paths = new PathBuilder();
  /** The previous match and its ancestors, indexed by depth. */
  private readonly chain: TreeNode[] = [];

  /** `member` is the path of the member that the query compares. Each row shows that member's value. */
  constructor(
    private readonly reading: Reading,
    private readonly nameKeys: string[],
    private readonly member: Key[],
  ) {}

  async describeAll(nodes: TreeNode[]): Promise<Match[]> {
    const matches: Match[] = [];
    for (const node of nodes) {
      const version = await versionAt(node, this.reading);
      matches.push({ version, ...this.wayTo(node), row: this.rowOf(node), ...this.placeOf(node) });
    }
    return matches;
  }

  private wayTo(node: TreeNode): Pick<Match, 'sharedDepth' | 'rows'> {
    const { chain } = this;
    const fresh: TreeNode[] = [];
    let known: TreeNode | undefined = node;
    for (; known?.parent && chain[known.depth] !== known; known = known.parent) fresh.push(known);
    const sharedDepth = known?.depth ?? 0;
    chain.length = sharedDepth + 1;
    for (const below of fresh.reverse()) chain.push(below);
    const rows = fresh.map((below, nth) =>
      Math.min(nth, fresh.length - nth) < ROWS_AT_EACH_END ? describeRow(below, this.nameKeys) : stepTo(below),
    );
    return { sharedDepth, rows };
  }

  private rowOf(node: TreeNode): Row {
    const row = describeRow(node, this.nameKeys);
    if (!node.parent) row.label = row.label.replace(/^\.$/, () => oneLine(this.reading.hierarchy.name));
    const compared = this.member.length > 0 ? memberAt(node, this.member) : undefined;
    const scalar = compared?.type === 'element' ? soleTextOf(compared) : compared;
    if (scalar?.text() === undefined) return row;
    const value = `${oneLine(this.member.join('.'))}: ${scalarPreview(scalar)}`;
    return { ...row, detail: [value, ...row.detail.split(' · ').filter((part) => part && part !== value)].join(' · ') };
  }

  /** Must be called after `wayTo`, which leaves the node's ancestors in `chain`. */
  private placeOf(node: TreeNode): Pick<Match, 'shortPath' | 'file'> {
    const path = this.paths.of(node);
    const isInFolder = this.reading.hierarchy.format === 'folder';
    const file = isInFolder && this.chain.find((above) => above?.type === 'file' && above !== node);
    if (!file) return { shortPath: shortPath(path) };
    const filePath = pathOf(file);
    return { shortPath: shortPath(path.slice(`${filePath}:`.length)), file: shortPath(filePath) };
  }
}

export function memberAt(node: TreeNode, keys: Key[]): TreeNode | undefined {
  return keys.reduce<TreeNode | undefined>((reached, key) => reached && memberNamed(reached, key), node);
}
