import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { failure } from '../../tree/errors';
import { byteSize } from '../../tree/wording';
import { roughTokens } from './rough-tokens';

/** The heap that one node takes while a file is read, as measured, with room for the garbage collector to work. */
const BYTES_A_NODE = 170;
/** Measured on a merge that changes every record: the layouts, the patch and the result take that much more. */
const COPIES_FOR_A_CHANGE = 4.5;
const NODES_BEGUN_BY: Record<string, number> = { ':': 2, '?': 2, '-': 1, ',': 1, '[': 1, '{': 1 };

function countNodes(text: string): number {
  let nodes = 0;
  for (const { start, end } of roughTokens(text)) if (end === start + 1) nodes += NODES_BEGUN_BY[text[start]] ?? 0;
  return nodes;
}

/** Never less than `countNodes`, and ten times as quick. */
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

/** What is in use includes garbage until this has run. */
function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
}

/** YAML is held whole, and running out of memory would abort the process without a word of why. */
export function checkMemory(name: string, text: string, isToBeChanged: boolean): void {
  const copies = isToBeChanged ? COPIES_FOR_A_CHANGE : 1;
  // A node takes a character or more, so most files need no count.
  const fits = (nodes: number): boolean => nodes * BYTES_A_NODE * copies <= freeHeap();
  if (fits(text.length) || fits(mostNodes(text))) return;
  const nodes = countNodes(text);
  if (!fits(nodes)) collectGarbage();
  if (fits(nodes)) return;
  const limit = byteSize(getHeapStatistics().heap_size_limit);
  const purpose = isToBeChanged ? ' to be changed or merged within' : ' for';
  throw failure('limit', `this YAML has too many nodes${purpose} Node's memory limit of ${limit}`, name);
}
