import { hash } from 'node:crypto';
import * as vscode from 'vscode';
import { keysOf, outsideSecrets, type Address, type Step } from '../../protocol/addresses';
import type { ChildRange, Listing } from '../../protocol/rows';
import { problemOf } from '../../tree/errors';
import { FLAT_RECORDS } from '../../tree/hierarchy';
import type { TaskHooks } from '../../tree/task';
import { setting } from '../common/settings';
import { isSameUri } from '../common/uris';
import { work } from '../common/work';
import { NoticeItem, sentence } from '../rows/notice-item';
import { followFileLink, linkedUri } from '../inputs/file-links';
import type { NodeRef } from '../inputs/node-ref';
import type { Source } from '../inputs/source';
import type { Sources } from '../inputs/sources';
import { isEditable } from '../inputs/writable';
import type { BackgroundReader } from './background-reader';
import {
  likenessesOf,
  LoneItem,
  NodeItem,
  RangeItem,
  routesBelow,
  type Branch,
  type Item,
  type RowNames,
} from './items';
import type { Notices } from './notices';

/** A `$ref` loops if it leads to where it stands, or to a place that the way here has passed through. */
function isLoop(item: NodeItem): boolean {
  const { node, row } = item;
  const keys = row.fileLink?.keys ?? (row.link && keysOf(row.link));
  const uri = row.fileLink ? linkedUri(node, row.fileLink) : node.source.uri;
  for (let above: Branch | undefined = item; keys && above; above = above.parent) {
    if (!(above instanceof NodeItem) || !(above.row.link ?? above.row.fileLink)) continue;
    const { source, address } = above.node;
    const passed = keysOf(address).map(String);
    if (isSameUri(source.uri, uri) && keys.every((key, depth) => String(key) === passed[depth])) return true;
  }
  return false;
}

function withLoopMarked(item: NodeItem): NodeItem {
  const { row } = item;
  if ((row.link ?? row.fileLink) && isLoop(item))
    Object.assign(row, {
      type: 'cycle',
      isExpandable: false,
      notes: [...row.notes, 'loop: it leads back to an ancestor'],
    });
  return item;
}

/** A document can repeat a key, so there the index must match too. In a folder or table, indexes shift without notice. */
function isRowOf({ row }: NodeItem, [index, key]: Step): boolean {
  return row.step[1] === key && (row.id === undefined || row.step[0] === index);
}

/** The rows below one root. They are fetched when first asked for, and kept until the source changes. */
export class TreeModel implements vscode.Disposable {
  /** The same whenever the view returns to this root, so that the rows get their old ids again. */
  readonly id: string;
  rowsFetched = 0;
  /** The ids of the rows whose secrets show decoded. The next tree starts with every secret hidden again. */
  readonly revealed = new Set<number>();
  private top?: Promise<Item[]>;
  private isDisposed = false;
  private readonly holds = new Map<Source, vscode.Disposable>();

  constructor(
    public root: NodeRef,
    private readonly parts: { sources: Sources; notices: Notices; reader: BackgroundReader },
    private readonly onChange: () => void,
  ) {
    this.id = `${root.source.id} ${hash('sha1', JSON.stringify(keysOf(root.address)))}`;
    this.hold(root.source);
  }

  children(parent?: Branch): Promise<Item[]> {
    if (parent) return (parent.children ??= this.fetchBelow(parent));
    return (this.top ??= this.fetchSource(undefined, this.root));
  }

  /** False for a row of the previous tree, which VS Code may still ask about. */
  owns({ id }: Branch): boolean {
    return id.startsWith(`${this.id}/`);
  }

  /** The row of a node below the root, with the rows above it fetched. The address must be of the current text. */
  async itemAt(address: Address): Promise<NodeItem | undefined> {
    let found: Branch | undefined;
    for (const [index, key] of address.steps.slice(this.root.depth)) {
      do {
        const holds = (item: Item): item is Branch =>
          item instanceof NodeItem
            ? isRowOf(item, [index, key])
            : item instanceof RangeItem && index <= item.range.last;
        found = (await this.children(found)).find(holds);
        if (!found) return undefined;
      } while (found instanceof RangeItem);
    }
    return found instanceof NodeItem && found.container.address.version === address.version ? found : undefined;
  }

  /** Drops the fetched rows, and releases every file but the root's. Drawing an open row holds its file again. */
  refresh(): void {
    for (const [source, hold] of this.holds)
      if (source !== this.root.source && this.holds.delete(source)) hold.dispose();
    this.top = undefined;
    this.onChange();
  }

  dispose(): void {
    for (const hold of this.holds.values()) hold.dispose();
    this.holds.clear();
    this.isDisposed = true;
  }

  private hold(source: Source): void {
    if (this.holds.has(source) || this.isDisposed) return;
    const refresh = (): void => this.refresh();
    this.holds.set(source, vscode.Disposable.from(source.hold(refresh), source.onDidReadWhole(refresh)));
  }

  private fetchBelow(parent: Branch): Promise<Item[]> {
    if (parent instanceof RangeItem) return this.fetch(parent, parent.above, parent.container, parent.range);
    const { row, node, fileUri } = parent;
    if (row.type === 'file' && fileUri) return this.fetchSource(parent, this.parts.sources.rootOf(fileUri));
    if (row.fileLink) {
      return followFileLink(this.parts.sources, node, row.fileLink).then(
        (target) => this.fetchSource(parent, target),
        (error) => [new NoticeItem('warning', sentence(problemOf(error).cause))],
      );
    }
    return this.fetch(parent, parent, row.link ? node.at(row.link) : node);
  }

  /** The first rows of a source: what is wrong with it, then its nodes. */
  private async fetchSource(parent: Branch | undefined, given: NodeRef): Promise<Item[]> {
    const { source } = given;
    const { notices, reader } = this.parts;
    this.hold(source);
    const state = await source.state();
    const rows: Item[] = notices.ofState(source, state);
    if (!state.format || this.isDisposed) return rows;
    if (!state.isComplete) rows.push(...reader.keepReading(source, () => this.refresh()));
    let itself: LoneItem;
    try {
      const { node, row } = await given.current();
      itself = Object.assign(new LoneItem(node, row), { isEditable: await isEditable(source) });
    } catch (error) {
      const problem = problemOf(error);
      return rows.concat(problem.code === 'path' ? notices.ofLostFocus() : notices.ofProblem(source, problem));
    }
    if (!parent) this.root = itself.node;
    const children = await this.fetch(parent, parent ?? this.namesOfRoot(), itself.node);
    if (itself.row.fitsRows) rows.push(notices.hierarchyOffer(itself));
    if (children.length > 0) return [...rows, ...children];
    if (state.format === 'folder') return [...rows, new NoticeItem('info', 'Nothing to show in this folder')];
    const isEmptyTable = itself.node.depth === 0 && ['table', FLAT_RECORDS].includes(state.format);
    return [...rows, isEmptyTable ? new NoticeItem('info', 'This table has no rows') : itself];
  }

  /** One file can be shown both as a document and as a table, so the options begin the route. */
  private namesOfRoot(): RowNames {
    const { source, address } = this.root;
    const start = JSON.stringify(source.options);
    let routes = { exact: start, likely: start };
    for (const key of keysOf(outsideSecrets(address))) routes = routesBelow(routes, key, address.version);
    return { id: this.id, routes };
  }

  private async fetch(
    parent: Branch | undefined,
    above: RowNames,
    node: NodeRef,
    within?: ChildRange,
  ): Promise<Item[]> {
    const { source } = node;
    try {
      const range = within && { first: within.first, last: within.last };
      const list = (hooks?: TaskHooks): Promise<Listing> =>
        node.call('list', { range, nameKeys: setting('itemNameKeys'), revealed: [...this.revealed] }, hooks);
      const { address, rows, ranges, problem, more } = await (source.isOnServer
        ? work(`Reading ${source.name}`, list)
        : list());
      const container = node.at(address);
      const traits = { isEditable: await isEditable(source) };
      const likenesses = likenessesOf(rows, within?.first);
      const items = rows.map((row, nth) => new NodeItem(parent, above, container, row, likenesses[nth]));
      this.rowsFetched += rows.length + ranges.length;
      return [
        ...(problem ? [this.parts.notices.ofProblem(source, problem)] : []),
        ...ranges.map((part) => new RangeItem(parent, above, container, part)),
        ...items.map((item) => Object.assign(withLoopMarked(item), traits)),
        ...(more ? [this.parts.notices.offerOfMore(container, more, () => this.refresh())] : []),
      ];
    } catch (error) {
      return [this.parts.notices.ofProblem(source, problemOf(error))];
    }
  }
}
