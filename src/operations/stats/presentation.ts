import { allFigures, bandsOf } from '../../protocol/figures';
import type { Statistics } from '../../protocol/stats';
import { grouped } from '../../tree/wording';

const BAR_WIDTH = 40;

export function textReport(statistics: Statistics): string {
  const bands = bandsOf(statistics.levels);
  const most = Math.max(...bands.map(({ nodes }) => nodes));
  const labelWidth = Math.max('Level'.length, ...bands.map(({ label }) => label.length));
  const countWidth = Math.max('Nodes'.length, grouped(most).length);
  const row = (label: string, count: string): string => `${label.padStart(labelWidth)}  ${count.padStart(countWidth)}`;
  const bar = (nodes: number): string => '█'.repeat(Math.round((BAR_WIDTH * nodes) / most)) || '▏';
  return [
    ...allFigures(statistics).map(([label, value]) => `${label.padEnd(17)}${value}`),
    '',
    row('Level', 'Nodes'),
    ...bands.map(({ label, nodes }) => `${row(label, grouped(nodes))}  ${bar(nodes)}`),
    '',
  ].join('\n');
}
