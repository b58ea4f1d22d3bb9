import { hierarchy, partition, type HierarchyRectangularNode } from 'd3-hierarchy';
import type { Cell } from '../../protocol/stats';
import type { CellPlace } from '../../protocol/stats-page';
import { byteSize, counted } from '../../tree/wording';
import { button, element } from '../elements';
import { percent, send } from './dom';

const [TALLEST, TALLEST_ROW] = [420, 56];
const NARROWEST_COLUMN = 140;
/** The width of the zoomed-in box. A narrow strip is enough, because the box's name is shown above the chart. */
const STRIP = 22;
const [ONE_LINE, TWO_LINES] = [15, 34];
const COLOURS = 6;

type Box = HierarchyRectangularNode<Cell>;
type Measure = 'nodes' | 'bytes';

interface Level {
  cell: Cell;
  place: CellPlace;
  /** True if the cell was fetched as the root of a chart, with all the levels that a chart can show. */
  isWhole?: boolean;
}

/** Returns the colour class of a box's branch. A box that holds nearly everything is not a branch, and stays plain. */
function colourOf(box: Box): string {
  const [top, ...below] = box.ancestors().reverse();
  const branch = below.find(({ x0, x1 }) => x1 - x0 < 0.8 * top.x1);
  if (!branch) return 'plain';
  return `colour-${(branch.parent?.children?.indexOf(branch) ?? 0) % COLOURS}${box.data.run ? ' run' : ''}`;
}

/** The icicle chart. Depth runs to the right and size runs down, to leave room for labels. A zoom fetches new data. */
export class Icicle {
  readonly element: HTMLElement;
  private readonly chart = element('div', 'icicle');
  private readonly crumbs = element('nav', 'crumbs');
  private readonly measures = element('div', 'measures');
  /** The levels from the report's top node down to the zoomed-in box. */
  private trail: Level[];
  private measure: Measure;
  private pending?: { request: number; trail: Level[] };
  private requests = 0;
  private columns = 0;
  private boxes = new Map<Box, HTMLElement>();

  constructor(top: Cell, isFolder: boolean) {
    this.trail = [{ cell: top, place: { version: top.version, steps: [] }, isWhole: true }];
    this.measure = isFolder && top.bytes > 0 ? 'bytes' : 'nodes';
    this.measures.hidden = top.bytes === 0;
    this.crumbs.ariaLabel = 'Zoom';
    Object.assign(this.chart, { role: 'group', ariaLabel: 'Where the weight lies. Arrow keys move, Enter zooms.' });
    const hint = element('p', 'quiet hint', 'Click a box to zoom in and go to its node, or the strip to zoom out.');
    this.element = element('div', '', element('div', 'toolbar', this.crumbs, this.measures), this.chart, hint);
    new ResizeObserver(() => this.columns !== this.fittingColumns() && this.draw()).observe(this.chart);
  }

  zoomed(request: number, cell: Cell | undefined): void {
    if (this.pending?.request !== request) return;
    const { trail } = this.pending;
    const last = trail[trail.length - 1];
    if (cell) this.trail = trail.with(-1, { ...last, cell: { ...last.cell, children: cell.children }, isWhole: true });
    this.pending = undefined;
    this.draw();
  }

  private fittingColumns(): number {
    return Math.max(2, Math.floor((this.chart.clientWidth - STRIP) / NARROWEST_COLUMN));
  }

  private amount(cell: Cell): string {
    return this.measure === 'bytes' ? byteSize(cell.bytes) : counted(cell.nodes, 'node');
  }

  private draw(): void {
    const hadFocus = this.element.contains(document.activeElement);
    const { measure } = this;
    const own = (cell: Cell): number => cell.children.reduce((rest, child) => rest - child[measure], cell[measure]);
    // Only boxes without children are summed. Counting a container as a node would leave a gap beside its children.
    const tree = hierarchy(this.trail[this.trail.length - 1].cell).sum((cell) =>
      cell.children.length > 0 ? 0 : own(cell),
    );
    tree.sort(
      (a, b) =>
        Number(a.data.run !== undefined) - Number(b.data.run !== undefined) ||
        (a.data.run ? 0 : (b.value ?? 0) - (a.value ?? 0)),
    );
    const height = Math.min(TALLEST, TALLEST_ROW * tree.leaves().length);
    this.chart.style.height = `${height}px`;
    const top = partition<Cell>().size([height, tree.height + 1])(tree);
    this.columns = this.fittingColumns();
    const columns = Math.min(this.columns, tree.height);
    const shown = top.descendants().filter((box) => box.depth === 0 || (box.depth <= columns && box.x1 - box.x0 >= 2));
    this.boxes = new Map(shown.map((box) => [box, this.boxElement(box, columns)]));
    this.chart.replaceChildren(...this.boxes.values());
    this.drawToolbar();
    if (hadFocus) this.boxes.get(top)?.focus({ preventScroll: true });
  }

  private drawToolbar(): void {
    const crumbs = this.trail.map(({ cell }, index) =>
      button('link', 'Zoom out to here', () => this.zoomTo(this.trail.slice(0, index + 1)), cell.label),
    );
    this.crumbs.replaceChildren(...crumbs.flatMap((crumb, index) => (index === 0 ? [crumb] : [' › ', crumb])));
    const choose = (measure: Measure): void => {
      this.measure = measure;
      this.draw();
    };
    const toggle = (measure: Measure, label: string): HTMLElement =>
      Object.assign(
        button('toggle', `Weigh by ${measure}`, () => choose(measure), label),
        { ariaPressed: String(measure === this.measure) },
      );
    this.measures.replaceChildren(toggle('bytes', 'Bytes'), toggle('nodes', 'Nodes'));
  }

  private boxElement(box: Box, columns: number): HTMLElement {
    const { label, count, levelsBelow, run } = box.data;
    const height = box.x1 - box.x0;
    const share = percent(box.data[this.measure] / (this.trail[0].cell[this.measure] || 1));
    const below = !run && levelsBelow > 0 && `${counted(levelsBelow, 'level')} below`;
    const title = [label, count, `${this.amount(box.data)}, ${share} of all`, below].filter(Boolean).join('\n');
    const lines =
      height >= ONE_LINE ? [element('span', 'name', label), element('span', 'quiet', this.amount(box.data))] : [];
    const made = button(
      `box ${colourOf(box)} ${box.depth === 0 ? 'strip' : height >= TWO_LINES ? 'tall' : ''}`,
      title,
      () => this.activate(box),
      ...lines,
    );
    Object.assign(made, { ariaLabel: title.replaceAll('\n', ', '), tabIndex: box.depth === 0 ? 0 : -1 });
    const column = `(100% - ${STRIP}px) / ${columns}`;
    const [left, width] =
      box.depth === 0 ? [0, `${STRIP}px`] : [`calc(${STRIP}px + ${box.depth - 1} * ${column})`, `calc(${column})`];
    Object.assign(made.style, { top: `${box.x0}px`, height: `${height}px`, left, width });
    made.addEventListener('keydown', (event) => this.moveFocus(box, event));
    return made;
  }

  private moveFocus(box: Box, event: KeyboardEvent): void {
    const column = [...this.boxes.keys()].filter(({ depth }) => depth === box.depth);
    const targets: Record<string, Box | null | undefined> = {
      ArrowLeft: box.parent,
      ArrowRight: box.children?.[0],
      ArrowUp: column[column.indexOf(box) - 1],
      ArrowDown: column[column.indexOf(box) + 1],
    };
    if (!(event.key in targets)) return;
    event.preventDefault();
    this.boxes.get(targets[event.key] ?? box)?.focus();
  }

  private zoomTo(trail: Level[]): void {
    const { place, isWhole } = trail[trail.length - 1];
    this.pending = isWhole ? undefined : { request: ++this.requests, trail };
    if (!isWhole) return send({ kind: 'zoom', request: this.requests, place });
    this.trail = trail;
    this.draw();
  }

  private activate(box: Box): void {
    if (box.depth === 0 && this.trail.length > 1) return this.zoomTo(this.trail.slice(0, -1));
    // Every level on the way down to the box gets a breadcrumb.
    const trail = [...this.trail];
    for (const { data: cell } of box.ancestors().slice(0, -1).reverse()) {
      const { steps } = trail[trail.length - 1].place;
      trail.push({
        cell,
        place: { version: cell.version, steps: cell.step ? [...steps, cell.step] : steps, run: cell.run },
      });
    }
    send({ kind: 'jump', place: trail[trail.length - 1].place });
    if (box.depth > 0 && (box.data.levelsBelow > 0 || box.data.run)) this.zoomTo(trail);
  }
}
