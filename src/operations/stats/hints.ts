import type { HintMode } from '../../protocol/stats';
import { lineOf, markOf } from '../../tree/capabilities';
import type { TreeNode, View } from '../../tree/node';
import type { Task } from '../../tree/task';
import { walk } from '../../tree/walk';
import { SubtreeTotals, type Subtree } from './subtrees';

/** A file gets at most 200 lenses. Two are reserved for the root, and one for the depth warning. */
const MOST_HINTS = 197;
const SECTIONS = { most: 10, lastLevel: 2, fewestLevelsBelow: 3 };

export interface Hint {
  node: TreeNode;
  line: number;
  nodes: number;
  levelsBelow: number;
}

export interface Hints {
  depth: number;
  nodes: number;
  /** The hints, shallowest first. A line has at most one hint, and line 1 has none because it belongs to the root. */
  sections: Hint[];
  /** How many nodes are deeper than the limit, and the line of the first such node or of the alias that includes it. */
  tooDeep?: { nodes: number; line: number };
}

const shallowestFirst = (a: Hint, b: Hint): number => a.node.depth - b.node.depth || a.line - b.line;
const largestFirst = (a: Hint, b: Hint): number => b.nodes - a.nodes || shallowestFirst(a, b);

/** Returns the node whose text stands for `node`: the outermost alias or inheriting object above it, or else `node`. */
function writtenAs(node: TreeNode): TreeNode {
  let written = node;
  for (let at = node; at.parent; at = at.parent) {
    if (markOf(at)) written = markOf(at) === 'inherited' ? at.parent : at;
  }
  return written;
}

/** Keeps the best hint for each line. When too many hints have piled up, all but the best few are dropped. */
class BestHints {
  private readonly byLine = new Map<number, Hint>();

  constructor(
    private readonly most: number,
    private readonly order: (a: Hint, b: Hint) => number,
  ) {}

  offer(hint: Hint): void {
    const rival = this.byLine.get(hint.line);
    if (hint.line === 1 || (rival && this.order(rival, hint) <= 0)) return;
    this.byLine.set(hint.line, hint);
    if (this.byLine.size < 4 * this.most) return;
    for (const { line } of this.ranked().slice(this.most + 1)) this.byLine.delete(line);
  }

  best(takenLine: number | undefined): Hint[] {
    const free = this.ranked().filter(({ line }) => line !== takenLine);
    return free.slice(0, this.most).sort(shallowestFirst);
  }

  private ranked(): Hint[] {
    return [...this.byLine.values()].sort(this.order);
  }
}

/** Returns the CodeLens hints of a document, computed in one pass. */
export async function findHints(
  root: TreeNode,
  mode: HintMode,
  maxDepth: number | undefined,
  task: Task,
): Promise<Hints> {
  const lastLevel = { root: 0, sections: SECTIONS.lastLevel, all: Infinity }[mode];
  const fewestLevelsBelow = mode === 'all' ? 1 : SECTIONS.fewestLevelsBelow;
  const best = mode === 'all' ? new BestHints(MOST_HINTS, shallowestFirst) : new BestHints(SECTIONS.most, largestFirst);
  const hints: Hints = { depth: 0, nodes: 0, sections: [] };
  /** The container that the walk is in at each level. Undefined if the container was reached through an alias. */
  const open: ({ node: TreeNode; line: number } | undefined)[] = [];

  const totals = new SubtreeTotals(0, lastLevel, ({ level, nodes, levelsBelow }: Subtree) => {
    const container = open[level];
    if (level === 0) Object.assign(hints, { depth: levelsBelow, nodes });
    else if (container && levelsBelow >= fewestLevelsBelow) best.offer({ ...container, nodes, levelsBelow });
  });
  const containerAt = (at: View): (typeof open)[number] => {
    const parent = open[at.depth - 1];
    const isWrittenHere = at.depth === 0 || (parent && markOf(parent.node) !== 'alias');
    if (!isWrittenHere || !at.hasChildren() || markOf(at.node()) === 'inherited') return undefined;
    return { node: at.node(), line: lineOf(at.node()) ?? 1 };
  };
  await walk(root.cursor(task), (at) => {
    totals.add(at);
    if (at.depth <= lastLevel) open[at.depth] = containerAt(at);
    if (maxDepth !== undefined && at.depth > maxDepth) {
      hints.tooDeep ??= { nodes: 0, line: lineOf(writtenAs(at.node())) ?? 1 };
      hints.tooDeep.nodes++;
    }
  });
  totals.endFrom(0);
  return { ...hints, sections: best.best(hints.tooDeep?.line) };
}
