import type { HintMode } from '../../protocol/stats';
import { lineOf, markOf } from '../../tree/capabilities';
import type { TreeNode, View } from '../../tree/node';
import type { Task } from '../../tree/task';
import { walk } from '../../tree/walk';
import { SubtreeTotals, type Subtree } from './subtrees';

/** A file gets at most 200 lenses, and three of those are kept for the root's two and the warning. */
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
  /** Shallowest first, one a line, and none on the first line, which is the root's. */
  sections: Hint[];
  /** How many nodes are deeper than the limit, and the line of the first, or of the alias that brings the first. */
  tooDeep?: { nodes: number; line: number };
}

const shallowestFirst = (a: Hint, b: Hint): number => a.node.depth - b.node.depth || a.line - b.line;
const largestFirst = (a: Hint, b: Hint): number => b.nodes - a.nodes || shallowestFirst(a, b);

/** The outermost alias or inherited key above a node, below which nothing is written at this place. */
function writtenAs(node: TreeNode): TreeNode {
  let written = node;
  for (let at = node; at.parent; at = at.parent) {
    if (markOf(at)) written = markOf(at) === 'inherited' ? at.parent : at;
  }
  return written;
}

/** Keeps the best hint of each line, and drops all but the best few whenever it holds too many. */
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

/** What CodeLens shows for a document, from one pass. */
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
  /** For each level, the container that the walk is in, unless an alias brought it here from somewhere else. */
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
