// The grid's page has a filter box, two buttons and the rows. sheet.ts draws the visible rows with SlickGrid,
// selection.ts tracks the selected cells, and row-cache.ts fetches rows from the editor a block at a time. The engine
// does the sorting, filtering and copying, so the page never holds more than a few thousand rows.
import type { GridState } from '../../protocol/grid';
import type { PageView, ToGridPage } from '../../protocol/grid-page';
import { counted, grouped } from '../../tree/wording';
import { button, element } from '../elements';
import { editor, send } from './editor';
import './grid.css';
import './marks.css';
import { Sheet } from './sheet';

const KEYS = {
  never: 'Read-only · Enter reveals a cell · S sorts · H hides a column',
  onF2: 'F2 edits a cell · Enter reveals it · S sorts · H hides a column',
  onTyping: 'Type or F2 to edit a cell · Enter reveals it · Alt+S sorts · Alt+H hides a column',
};

const filter = element('input', '');
Object.assign(filter, { type: 'text', spellcheck: false, ariaLabel: 'Filter' });
const columnsButton = button('', 'Choose the columns to show', () => send({ kind: 'chooseColumns' }), 'Columns…');
const exportButton = button('', 'Export the table as it is shown', () => send({ kind: 'export' }), 'Export…');
const firstButton = button(
  '',
  'Choose the file that the others are compared with',
  () => send({ kind: 'chooseFirst' }),
  'Compare With…',
);
const secretsButton = button('', '', () =>
  send({ kind: 'arrange', change: { showsSecrets: !shown?.view.showsSecrets } }),
);
const saveButton = button('primary', 'Save the files of this grid that have changed', () => send({ kind: 'save' }));
for (const each of [firstButton, secretsButton, saveButton]) each.hidden = true;
// The button goes once the files are saved, and must not take the focus with it.
saveButton.addEventListener('click', () => container.focus());
const keys = element('span', 'keys');
const subsets = Object.assign(element('div', 'subsets'), { role: 'group', ariaLabel: 'Rows to show' });
const filterProblem = Object.assign(element('div', 'problem'), { role: 'alert' });
const count = Object.assign(element('span', 'count'), { role: 'status' });
const container = element('div', 'sheet');
const banner = document.getElementById('banner');
document
  .querySelector('main')
  ?.append(
    element('header', '', subsets, filter, secretsButton, firstButton, columnsButton, exportButton),
    filterProblem,
    container,
    element('footer', '', count, saveButton, keys),
  );

const sheet = new Sheet(container);
// Below the rows, a message does not move the cell that the user is about to click.
container.after(sheet.box.problem, sheet.box.losses);
let shown: { state: GridState; view: PageView } | undefined;
let busy: string | undefined;

function describe({ state, view }: NonNullable<typeof shown>): string {
  const { total, columns, isCounted, isSettled, hasMoreColumns } = state;
  const hidden = columns.filter(({ name }) => view.hidden.includes(name)).length;
  const rows =
    (view.filter || view.only ? `${grouped(state.count)} of ` : '') +
    counted(total, 'row') +
    (isCounted ? '' : ' so far');
  const known = (hasMoreColumns ? 'the first ' : '') + counted(columns.length, 'column') + (isSettled ? '' : ' so far');
  return `${rows} · ${known}${hidden > 0 ? `, ${grouped(hidden)} hidden` : ''}`;
}

/** The buttons are reused, so that the one that was pressed keeps the focus. */
function showSubsets({ state, view }: NonNullable<typeof shown>): void {
  const all = { name: undefined, label: 'All', toolTip: 'Every row', count: state.total };
  for (const [nth, { name, label, toolTip, count }] of (state.subsets ? [all, ...state.subsets] : []).entries()) {
    const choose = (): void => send({ kind: 'arrange', change: { only: name ?? '' } });
    const made = subsets.children.item(nth) ?? subsets.appendChild(button('', toolTip, choose));
    made.replaceChildren(`${label} `, element('span', 'tally', grouped(count)));
    made.ariaPressed = String((view.only || undefined) === name);
  }
}

function showNotices(notices: Extract<ToGridPage, { kind: 'notices' }>): void {
  const again = button('link', '', () => send({ kind: 'refresh' }), 'Read Again');
  busy = notices.busy;
  document.body.classList.toggle('busy', busy !== undefined);
  filterProblem.textContent = notices.filterProblem ?? '';
  filter.ariaInvalid = String(notices.filterProblem !== undefined);
  const lines = [
    ...(notices.problem ? [element('div', 'problem', notices.problem, ' ', again)] : []),
    ...notices.warnings.map((warning) => element('div', 'warning', warning)),
  ];
  if (lines.map((line) => line.textContent).join('') !== banner?.textContent) banner?.replaceChildren(...lines);
}

window.addEventListener('message', ({ data: message }: MessageEvent<ToGridPage>) => {
  if (message.kind === 'rows') return sheet.receive(message);
  if (message.kind === 'opened' || message.kind === 'refused') return sheet.box.receive(message);
  if (message.kind === 'unsaved')
    Object.assign(saveButton, { hidden: message.count === 0, textContent: `Save ${counted(message.count, 'File')}` });
  if (message.kind === 'notices') showNotices(message);
  if (message.kind === 'state') {
    if (message.view.filter !== shown?.view.filter) filter.value = message.view.filter ?? '';
    editor.setState(message.saved);
    showSubsets(message);
    keys.textContent = KEYS[message.editing ?? 'never'];
    // A matrix's query is about the files' own nodes, and cannot name a column.
    filter.placeholder = `Filter: text, ${message.hasFirst ? 'value' : 'price'} > 10 or JSONPath, then Enter`;
    firstButton.hidden = !message.hasFirst;
    secretsButton.hidden = !message.state.hasSecrets;
    secretsButton.textContent = message.view.showsSecrets ? 'Mask Secrets' : 'Show Secrets';
    sheet.show((shown = message));
  }
  const text = busy ?? (shown ? describe(shown) : '');
  if (count.textContent !== text) count.textContent = text;
});

filter.addEventListener('keydown', (event) => {
  if (event.key === 'ArrowDown') container.focus();
  if (event.key === 'Escape') filter.value = '';
  if ((event.key !== 'Enter' && event.key !== 'Escape') || event.isComposing) return;
  send({ kind: 'arrange', change: { filter: filter.value.trim() } });
});
filter.addEventListener('input', () => filter.value === '' && send({ kind: 'arrange', change: { filter: '' } }));

document.addEventListener('keydown', (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey) return;
  if (event.key === 'f') filter.select();
  else if (event.key === 's') send({ kind: 'save' });
  else return;
  event.preventDefault();
  event.stopPropagation();
});

// The editor focuses the page as a whole, and not any element in it.
window.addEventListener(
  'focus',
  () => document.activeElement === document.body && !sheet.box.focus() && container.focus(),
);
if (document.hasFocus()) container.focus();
send({ kind: 'ready' });
