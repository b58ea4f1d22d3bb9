import type { Revision } from '../../change/revision';
import { changesFor } from '../../operations/diff/copying';
import { otherSide, type Difference, type Pair } from '../../operations/diff/difference';
import type { DiffOptions, SideName } from '../../protocol/diff-options';
import { failure } from '../../tree/errors';
import { pathOf } from '../../tree/path';
import type { Task } from '../../tree/task';
import { StringEdits } from '../strings/string-edits';
import { differencesOf, sidesOf, withText, type FileSides } from './sides';

/** The moves of items that have other differences inside them. */
function movesAround(differences: Difference[]): Set<Difference> {
  const around = new Set<Pair>();
  for (const { parent } of differences) {
    for (let pair: Pair | undefined = parent; pair && !around.has(pair); pair = pair.parent) around.add(pair);
  }
  const containers = new Set([...around].map(({ left }) => left));
  return new Set(differences.filter(({ change, left }) => change === 'moved' && containers.has(left)));
}

/** One side's file, after these differences have been copied to it from the other. */
export async function copiedTo(
  to: SideName,
  sides: FileSides,
  differences: Difference[],
  options: DiffOptions,
  task: Task,
): Promise<Revision> {
  const index = to === 'left' ? 0 : 1;
  const { revision, source, top, hasDocuments } = withText(sides[index], 'copying a change');
  const takesDocuments = hasDocuments || (source.holdsSeveralDocuments && !top.node.parent);
  if (!takesDocuments && differences.some(({ parent, change }) => !parent.parent && change !== 'changed')) {
    throw failure('merge', 'only a whole YAML file can gain or lose a document', source.name);
  }
  // A moving item keeps its very text, so it waits until what is inside it has been changed.
  const waiting = movesAround(differences);
  const ready = differences.filter((difference) => !waiting.has(difference));
  const result = await revision.apply(
    await new StringEdits(source, task, 'detach').finish(changesFor(to, top, ready)),
    task,
  );
  if (waiting.size === 0) return result;
  const listOf = ({ parent }: Difference): string => {
    const node = parent[otherSide(to)]?.node;
    return node ? pathOf(node) : '';
  };
  const lists = new Set([...waiting].map(listOf));
  const files = sides.map(({ file }) => file).with(index, result);
  const next = await sidesOf(files, options, task);
  const moves = (await differencesOf(next, options, task)).filter(
    (it) => it.change === 'moved' && lists.has(listOf(it)),
  );
  return copiedTo(to, next, moves, options, task);
}
