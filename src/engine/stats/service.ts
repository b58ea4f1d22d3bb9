import { describeCount } from '../../operations/output/describe';
import { findHints, type Hint } from '../../operations/stats/hints';
import { measure } from '../../operations/stats/stats';
import { meterFor } from '../../operations/stats/text-meter';
import { Weigher, type Weight } from '../../operations/stats/weights';
import { ROOT, UNVERSIONED } from '../../protocol/addresses';
import type { Cell, StatsCalls } from '../../protocol/stats';
import type { Naming } from '../../protocol/rows';
import { failure } from '../../tree/errors';
import type { TreeNode } from '../../tree/node';
import { pathOf } from '../../tree/path';
import type { Task } from '../../tree/task';
import { walk } from '../../tree/walk';
import { addressOf, located, stepTo, versionAt } from '../inputs/addresses';
import type { SourceLookup } from '../inputs/held-source';
import type { Reading } from '../inputs/identity/identity';
import { rangeLabel } from '../sidebar/listing';
import { describeRow } from '../sidebar/rows';

/** Turns weights into the icicle chart's labelled boxes. `offset` is the index of the first weighed child of `top`. */
async function cellOf(
  top: TreeNode,
  weight: Weight,
  offset: number,
  { reading, nameKeys }: Naming & { reading: Reading },
  task: Task,
): Promise<Cell> {
  const figuresOf = async (node: TreeNode, { nodes, bytes, levelsBelow }: Weight): Promise<Omit<Cell, 'label'>> => {
    return { version: await versionAt(node, reading), nodes, bytes, levelsBelow, children: [] };
  };
  const whole: Cell = { ...(await figuresOf(top, weight)), label: describeRow(top, nameKeys).label };
  const pending = [{ node: top, weight, cell: whole, offset }];
  for (const parent of pending) {
    if (parent.weight.children?.length) await parent.node.load(task);
    for (const child of parent.weight.children ?? []) {
      const run = { first: child.first + parent.offset, last: child.last + parent.offset };
      const node = parent.node.childAt(run.first);
      if (!node) continue;
      const figures = await figuresOf(node, child);
      const cell: Cell =
        run.first === run.last
          ? { ...figures, label: describeRow(node, nameKeys).label, step: stepTo(node) }
          : {
              ...figures,
              label: rangeLabel(parent.node, run),
              run: { ...run, firstStep: stepTo(node) },
              count: describeCount(parent.node, run.last - run.first + 1),
            };
      parent.cell.children.push(cell);
      pending.push({ node, weight: child, cell, offset: 0 });
    }
  }
  return whole;
}

/** Drops the hint of an array item if an earlier item of that array has the same figures, to avoid repeated lenses. */
function withoutRepeats(hints: Hint[]): Hint[] {
  const seen = new Set<string>();
  return hints.filter(({ node, nodes, levelsBelow }) => {
    if (node.parent?.type !== 'array') return true;
    const figures = `${pathOf(node.parent)} ${nodes} ${levelsBelow}`;
    return !seen.has(figures) && seen.add(figures);
  });
}

/** Answers the calls of the depth report and of CodeLens. */
export class StatsService implements StatsCalls {
  constructor(private readonly held: SourceLookup) {}

  report: StatsCalls['report'] = ({ source, address, nameKeys }, task) => {
    return this.held(source).run(address, task, async (top, reading) => {
      const weigher = new Weigher(top.depth, meterFor(reading.hierarchy, top));
      const { statistics, deepest, widest } = await measure(top, reading.hierarchy.format, task, (at) =>
        weigher.add(at),
      );
      return {
        statistics,
        top: await located(top, reading),
        deepest: (await located(deepest, reading)).address,
        widest: (await located(widest, reading)).address,
        cell: await cellOf(top, weigher.result(), 0, { reading, nameKeys }, task),
      };
    });
  };

  zoom: StatsCalls['zoom'] = ({ source, address, run = { first: 0, last: Infinity }, nameKeys }, task) => {
    return this.held(source).run(address, task, async (top, reading) => {
      await top.load(task);
      if (address.version !== UNVERSIONED && address.version !== (await versionAt(top, reading)))
        throw failure('changed', 'it has changed since this report, so refresh the report', reading.hierarchy.name);
      const weigher = new Weigher(top.depth, meterFor(reading.hierarchy, top.childAt(run.first) ?? top));
      weigher.add(top);
      for (const child of top.children(run.first)) {
        if (child.index > run.last) break;
        await walk(child.cursor(task), (at) => weigher.add(at));
        await task.breathe();
      }
      return cellOf(top, weigher.result(), run.first, { reading, nameKeys }, task);
    });
  };

  deepest: StatsCalls['deepest'] = ({ source, address }, task) => {
    return this.held(source).run(address, task, async (top, reading) => {
      const { deepest } = await measure(top, reading.hierarchy.format, task);
      return (await located(deepest, reading)).address;
    });
  };

  hints: StatsCalls['hints'] = ({ source, mode, maxDepth }, task) => {
    return this.held(source).run(ROOT, task, async (root, { version }) => {
      const { sections, ...figures } = await findHints(root, mode, maxDepth, task);
      return {
        ...figures,
        sections: (mode === 'all' ? sections : withoutRepeats(sections)).map(({ node, ...hint }) => ({
          ...hint,
          address: addressOf(node, version),
        })),
      };
    });
  };
}
