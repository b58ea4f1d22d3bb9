// The depth report's page, which runs in a webview. The page draws the editor's data (protocol/stats-page.ts) as
// headline figures and bar charts (charts.ts) and a zoomable icicle chart (icicle.ts), and sends every click back. All
// elements are built through ../elements.ts, which never reads data as markup.

import type { ToPage } from '../../protocol/stats-page';
import { oneLine, shortenedInTheMiddle } from '../../tree/wording';
import { extremes, headline, levelChart, typeChart } from './charts';
import { button, element } from '../elements';
import { section, send } from './dom';
import { Icicle } from './icicle';

let icicle: Icicle | undefined;

/** Shows a banner that says why the figures are outdated, and dims them. Passing undefined removes the banner. */
function showBanner(text: string | undefined): void {
  const refresh = button('action', 'Measure again', () => send({ kind: 'refresh' }), 'Refresh');
  document.querySelector('#banner')?.replaceChildren(...(text ? [element('span', '', text), refresh] : []));
  document.body.classList.toggle('outdated', text !== undefined);
}

function showReport({ name, path, statistics, cell, warnings }: Extract<ToPage, { kind: 'report' }>): void {
  const isWhole = path === '$' || path === '.';
  const hasShape = statistics.nodes > 1;
  const copy = (as: 'markdown' | 'json', label: string): HTMLElement =>
    button('action', `Copy the figures as ${label}`, () => send({ kind: 'copy', as }), `Copy as ${label}`);
  const title = element(
    'h1',
    '',
    oneLine(name),
    !isWhole && element('span', 'quiet path', ` ${oneLine(shortenedInTheMiddle(path, 80))}`),
  );
  icicle = hasShape
    ? new Icicle(isWhole ? { ...cell, label: oneLine(name) } : cell, statistics.bytes !== undefined)
    : undefined;
  const body = icicle
    ? [
        extremes(statistics),
        section('Where the weight lies', icicle.element),
        element('div', 'columns', levelChart(statistics), typeChart(statistics)),
      ]
    : [element('p', 'quiet', `A single ${Object.keys(statistics.types)[0]}, with nothing below it.`)];
  document
    .querySelector('main')
    ?.replaceChildren(
      element('header', '', title, element('div', 'actions', copy('markdown', 'Markdown'), copy('json', 'JSON'))),
      ...warnings.map((warning) => element('p', 'warning', warning)),
      headline(statistics),
      ...body,
    );
  showBanner(undefined);
}

window.addEventListener('message', ({ data }: MessageEvent<ToPage>) => {
  if (data.kind === 'report') showReport(data);
  else if (data.kind === 'zoomed') icicle?.zoomed(data.request, data.cell);
  else showBanner(data.kind === 'changed' ? 'The source has changed since this report.' : data.message);
});

send({ kind: 'ready' });
