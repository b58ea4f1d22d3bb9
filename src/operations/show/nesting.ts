import { DEEPEST_INDENT } from '../../text/printer';
import { jsonValueOf } from '../../tree/json-form';
import type { TreeNode, View } from '../../tree/node';
import type { Task } from '../../tree/task';
import { walk, type Step } from '../../tree/walk';
import { describeCount } from '../output/describe';
import type { Output } from '../output/output';

export function indentation(level: number, unit = '  '): string {
  return unit.repeat(Math.min(level, DEEPEST_INDENT));
}

/** Writes a format that nests. `level` is 0 at the top of the subtree, and `isFirst` is true for a first child. */
export interface NestedWriter {
  /** Whether the format holds data values, like JSON, and so needs XML elements in their JSON form. */
  readonly writesValues?: boolean;
  open(at: View, level: number, isFirst: boolean): void;
  close(level: number): void;
  /** For a container at the depth limit, `cut` is the text to write in place of its children, such as `[3 items]`. */
  leaf(at: View, level: number, isFirst: boolean, cut: string | undefined): void;
}

export async function writeNested(
  top: TreeNode,
  writer: NestedWriter,
  out: Output,
  task: Task,
  depthLimit = Infinity,
  topLevel = 0,
): Promise<void> {
  let openLevels = topLevel;
  let previousLevel = topLevel - 1;
  const writeCut = async (at: View, level: number, isFirst: boolean): Promise<Step> => {
    await at.node().load(task);
    const count = describeCount(at.node());
    writer.leaf(at, level, isFirst, at.type === 'object' ? `{${count}}` : `[${count}]`);
    await out.drain();
    return 'skip';
  };
  await walk(top.cursor(task), (at) => {
    const level = topLevel + at.depth - top.depth;
    const isFirst = level > previousLevel;
    previousLevel = level;
    while (openLevels > level) writer.close(--openLevels);
    const form = writer.writesValues ? jsonValueOf(at) : undefined;
    if (form) return writeNested(form, writer, out, task, depthLimit, level).then((): Step => 'skip');
    if (!at.hasChildren()) writer.leaf(at, level, isFirst, undefined);
    else if (level >= depthLimit) return writeCut(at, level, isFirst);
    else writer.open(at, openLevels++, isFirst);
    return out.drain();
  });
  while (openLevels > topLevel) {
    writer.close(--openLevels);
    if (openLevels % 1000 === 999) await out.drain();
  }
}
