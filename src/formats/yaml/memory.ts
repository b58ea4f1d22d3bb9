import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { failure } from '../../tree/errors';
import { byteSize } from '../../tree/wording';
import { roughTokens } from './rough-tokens';

/** The heap that one node takes while a file is read, as measured, with room for the garbage collector to work. */
const BYTES_A_NODE = 170;
/** A change needs this many times as much memory as reading, as measured on a merge that changes every record. */
const COPIES_FOR_A_CHANGE = 4.5;
const NODES_BEGUN_BY: Record<string, number> = { ':': 2, '?': 2, '-': 1, ',': 1, '[': 1, '{': 1 };

function countNodes(text: string): number {
  let nodes = 0;
  for (const { start, end } of roughTokens(text)) if (end === start + 1) nodes += NODES_BEGUN_BY[text[start]] ?? 0;
  return nodes;
}

/** Returns an upper bound for `countNodes`, ten times as quickly. */
function mostNodes(text: string): number {
  let nodes = 0;
  for (const [sign, begun] of Object.entries(NODES_BEGUN_BY)) {
    for (let at = text.indexOf(sign); at >= 0; at = text.indexOf(sign, at + 1)) nodes += begun;
  }
  return nodes;
}

function freeHeap(): number {
  const { heap_size_limit: limit, used_heap_size: used } = getHeapStatistics();
  return limit - used;
}

/** Runs the garbage collector. Until it has run, the used heap size includes garbage. */
function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
}

/** Throws if the text would not fit in memory. Running out of memory would abort the process with no explanation. */
export function checkMemory(name: string, text: string, isToBeChanged: boolean): void {
  const copies = isToBeChanged ? COPIES_FOR_A_CHANGE : 1;
  // Each node takes at least one character, so most files pass without their nodes being counted.
  const fits = (nodes: number): boolean => nodes * BYTES_A_NODE * copies <= freeHeap();
  if (fits(text.length) || fits(mostNodes(text))) return;
  const nodes = countNodes(text);
  if (!fits(nodes)) collectGarbage();
  if (fits(nodes)) return;
  const limit = byteSize(getHeapStatistics().heap_size_limit);
  const purpose = isToBeChanged ? ' to be changed or merged within' : ' for';
  throw failure('limit', `this YAML has too many nodes${purpose} Node's memory limit of ${limit}`, name);
}
