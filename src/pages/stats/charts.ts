import { bandsOf, headlineFigures } from '../../protocol/figures';
import type { Statistics } from '../../protocol/stats';
import type { NodeType } from '../../tree/types';
import { counted, grouped, oneLine, shortenedInTheMiddle } from '../../tree/wording';
import { button, element } from '../elements';
import { percent, section, send } from './dom';

interface Bar {
  label: string;
  count: number;
  title: string;
  onClick: () => void;
}

function barChart(bars: Bar[], total: number): HTMLElement {
  const most = Math.max(...bars.map(({ count }) => count));
  const rows = bars.map(({ label, count, title, onClick }) => {
    const fill = element('span', 'fill');
    fill.style.width = `${(100 * count) / most}%`;
    const parts = [
      element('span', 'name', label),
      element('span', 'track', fill),
      element('span', 'count', grouped(count)),
    ];
    return button('bar', `${title} (${percent(count / total)} of all)`, onClick, ...parts);
  });
  return element('div', 'bars', ...rows);
}

export function headline(statistics: Statistics): HTMLElement {
  const figure = ([label, value]: [string, string]): HTMLElement =>
    element('div', '', element('dt', '', label), element('dd', '', value));
  return element('dl', 'figures', ...headlineFigures(statistics).map(figure));
}

export function levelChart({ levels, nodes }: Statistics): HTMLElement {
  const bars = bandsOf(levels).map(({ first, last, label, nodes: count }) => {
    return {
      label,
      count,
      title: `List the nodes at ${last > first ? 'levels' : 'level'} ${label}`,
      onClick: () => send({ kind: 'levels', first, last }),
    };
  });
  return section('Nodes by level', barChart(bars, nodes));
}

export function typeChart({ types, nodes }: Statistics): HTMLElement {
  const counts = (Object.entries(types) as [NodeType, number][]).sort(([, a], [, b]) => b - a);
  const bars = counts.map(([type, count]) => {
    return { label: type, count, title: `List the nodes of type ${type}`, onClick: () => send({ kind: 'type', type }) };
  });
  return section('Types', barChart(bars, nodes));
}

export function extremes({ deepest, widest, maxDepth }: Statistics): HTMLElement {
  const row = (kind: 'deepest' | 'widest', label: string, path: string, figure: string): HTMLElement => {
    const link = button('link path', 'Go to this node', () => send({ kind }), oneLine(shortenedInTheMiddle(path, 84)));
    return element('div', '', element('dt', '', label), element('dd', '', link, ' ', element('span', 'quiet', figure)));
  };
  const rows = [
    row('deepest', 'Deepest', deepest, `${counted(maxDepth, 'level')} down`),
    row('widest', 'Widest', widest.path, counted(widest.children, 'child', 'children')),
  ];
  return element('dl', 'extremes', ...rows);
}
