import { allFigures, bandsOf } from '../../protocol/figures';
import type { Statistics } from '../../protocol/stats';
import { escapeMarkdown, grouped, oneLine } from '../../tree/wording';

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
