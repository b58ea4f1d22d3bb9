import { escapeMarkdown } from '../../operations/show/list-writers';
import { allFigures, bandsOf } from '../../operations/stats/presentation';
import type { Statistics } from '../../operations/stats/stats';
import { grouped, oneLine } from '../../tree/wording';

export function reportMarkdown(title: string, statistics: Statistics): string {
  return [
    `### ${escapeMarkdown(oneLine(title))}`,
    '',
    ...allFigures(statistics).map(([label, value]) => `- **${label}:** ${escapeMarkdown(value)}`),
    '',
    '| Level | Nodes |',
    '| ---: | ---: |',
    ...bandsOf(statistics.levels).map(({ label, nodes }) => `| ${label} | ${grouped(nodes)} |`),
    '',
  ].join('\n');
}
