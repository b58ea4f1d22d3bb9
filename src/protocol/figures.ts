// Formats statistics for display. The report page, its Markdown copy and the command line share this wording.

import { byteSize, counted, grouped, oneLine, shortenedInTheMiddle } from '../tree/wording';
import type { Statistics } from './stats';

const MOST_BANDS = 24;

/** One depth level, or a range of levels when there are too many to fit on a screen. */
export interface Band {
  first: number;
  last: number;
  label: string;
  nodes: number;
}

/** Returns how many levels go in a band: 1, 2, 5, 10, 20… */
function bandWidth(levelCount: number): number {
  let width = 1;
  while (levelCount / width > MOST_BANDS) width *= String(width).startsWith('2') ? 2.5 : 2;
  return width;
}

export function bandsOf(levels: number[]): Band[] {
  const width = bandWidth(levels.length);
  return Array.from({ length: Math.ceil(levels.length / width) }, (_, nth) => {
    const first = nth * width;
    const run = levels.slice(first, first + width);
    const last = first + run.length - 1;
    const label = last > first ? `${grouped(first)}–${grouped(last)}` : grouped(first);
    return { first, last, label, nodes: run.reduce((sum, count) => sum + count) };
  });
}

export function headlineFigures(statistics: Statistics): [label: string, value: string][] {
  const { nodes, leaves, maxDepth, meanLeafDepth, bytes, orphans, cycles } = statistics;
  const [whole, hundredths] = meanLeafDepth.toFixed(2).split('.');
  const figures: [string, string | undefined][] = [
    ['Depth', grouped(maxDepth)],
    ['Nodes', grouped(nodes)],
    ['Leaves', grouped(leaves)],
    ['Mean leaf depth', `${grouped(Number(whole))}.${hundredths}`.replace(/\.?0+$/, '')],
    ['Size', bytes === undefined ? undefined : byteSize(bytes)],
    ['Orphans', orphans === undefined ? undefined : grouped(orphans)],
    ['Loops', cycles === undefined ? undefined : grouped(cycles)],
  ];
  return figures.filter((figure): figure is [string, string] => figure[1] !== undefined);
}

export function allFigures(statistics: Statistics): [label: string, value: string][] {
  const { deepest, widest, types } = statistics;
  const short = (path: string): string => oneLine(shortenedInTheMiddle(path, 100));
  const mix = Object.entries(types).map(([type, count]) => `${grouped(count)} ${type}`);
  return [
    ...headlineFigures(statistics),
    ['Deepest', short(deepest)],
    ['Widest', `${short(widest.path)} (${counted(widest.children, 'child', 'children')})`],
    ['Types', mix.join(', ')],
  ];
}
