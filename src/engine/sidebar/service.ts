import { entered, enteredUnlessSecret } from '../../operations/strings/entering';
import { keysOf, type Target, type Whereabouts } from '../../protocol/addresses';
import type { BrowseCalls } from '../../protocol/rows';
import { extentOf, homeOf, lineOf, yamlSpellingOf } from '../../tree/capabilities';
import { isMarkup } from '../../tree/elements';
import { failure } from '../../tree/errors';
import { isDocument } from '../../tree/hierarchy';
import { jsonFormOf } from '../../tree/json-form';
import { nodeAtOffset, touches, type Enter } from '../../tree/locate';
import type { TreeNode } from '../../tree/node';
import { lineageOf } from '../../tree/path';
import type { Task } from '../../tree/task';
import { localNamePathOf } from '../../tree/xpath';
import { addressOf, located, shownAs } from '../inputs/addresses';
import type { SourceLookup } from '../inputs/held-source';
import { fitsRows, listChildren } from './listing';
import { describeRow } from './rows';
import { textAround } from './text-around';
import { nodeAtTypedPath } from './typed-path';

/** Answers the calls of the sidebar, of the cursor's path, and of the commands that act on a single node. */
export class SidebarService implements BrowseCalls {
  constructor(private readonly held: SourceLookup) {}

  readToEnd: BrowseCalls['readToEnd'] = async ({ source }, task) => {
    await this.held(source).settle(task);
    await this.held(source).shown.hierarchy.readToEnd?.(task);
    return this.held(source).state;
  };

  list: BrowseCalls['list'] = async ({ source, address, range, nameKeys, revealed = [] }, task) => {
    const { shown, lineage, folderMemory } = this.held(source);
    const parent = await shownAs(await this.shownNode({ source, address }, task), 'unfolded');
    const here = addressOf(parent, shown.version);
    const ids = isDocument(shown.hierarchy.format) ? lineage.idsBelow(here) : undefined;
    const isRevealed = (index: number): boolean => ids !== undefined && revealed.includes(ids.child(index).id);
    const listing = await listChildren(parent, range, { nameKeys, version: shown.version, isRevealed }, task);
    // Ids belong to the latest version, so rows that an edit has overtaken meanwhile go without.
    if (shown === this.held(source).shown) for (const row of listing.rows) row.id = ids?.child(row.step[0]).id;
    folderMemory?.remember(parent);
    await folderMemory?.markIgnored(parent, listing.rows, task);
    return { ...listing, address: here };
  };

  loadMore: BrowseCalls['loadMore'] = async (target, task) => {
    const parent = await this.shownNode(target, task);
    await parent.load(task, parent.childCount() + 1);
  };

  describe: BrowseCalls['describe'] = async (args, task) => {
    const { shown } = this.held(args.source);
    const node = await this.shownNode(args, task);
    const row = { ...describeRow(node, args.nameKeys), fitsRows: fitsRows(node) };
    return { ...(await located(node, shown)), row };
  };

  elementPaths: BrowseCalls['elementPaths'] = async (args, task) => {
    const node = await this.shownNode(args, task);
    if (!isMarkup(node)) return undefined;
    const form = jsonFormOf(node);
    const keys = node.parent ? lineageOf(form).map((step) => step.key() ?? '') : [node.key() ?? ''];
    return { keys, localNames: localNamePathOf(homeOf(node)?.node ?? node) };
  };

  whereabouts: BrowseCalls['whereabouts'] = async (args, task) => {
    const { shown, state } = this.held(args.source);
    if (state.format === 'folder') return { file: await this.fileAround(args, task) };
    const { isStale } = state;
    const { locator } = shown.hierarchy;
    const node = await this.shownNode(args, task);
    const extent = extentOf(node);
    if (extent && locator)
      return { entryStart: locator.placeOf(extent.entryStart), end: locator.placeOf(extent.end), isStale };
    // In CSV, a row knows its line, but a cell does not.
    const line = lineOf(node) ?? (node.parent && lineOf(node.parent));
    if (line === undefined) return {};
    return { entryStart: { line, column: 1 }, end: { line, column: Number.MAX_SAFE_INTEGER }, isStale };
  };

  locate: BrowseCalls['locate'] = async ({ source, path, isForEdit }, task) => {
    await this.held(source).settle(task);
    const { shown } = this.held(source);
    const enter: Enter = isForEdit ? entered : (string) => enteredUnlessSecret(string, 'Reveal in the tree');
    return located(await nodeAtTypedPath(shown.hierarchy, path, task, enter), shown);
  };

  nodeAt: BrowseCalls['nodeAt'] = async ({ source, from, to }, task) => {
    await this.held(source).settle(task);
    const { shown, state } = this.held(source);
    const { hierarchy } = shown;
    if (state.isStale || state.isGzip || !hierarchy.locator || !isDocument(hierarchy.format)) return undefined;
    await hierarchy.readToEnd?.(task);
    const end = hierarchy.locator.offsetOf(to);
    const start = hierarchy.locator.offsetOf(from);
    let node = nodeAtOffset(hierarchy.root(), start);
    // Only in a literal block do the nodes of a string's document have places of their own in the file.
    if (yamlSpellingOf(node, 'value')?.startsWith('|')) node = nodeAtOffset(await shownAs(node, 'unfolded'), start);
    while (node.parent && !touches(node, end)) node = node.parent;
    return located(node, shown);
  };

  textAround: BrowseCalls['textAround'] = async ({ source, place }, task) => {
    const { hierarchy, snapshot } = this.held(source).shown;
    if (!snapshot) throw failure('usage', 'this source has no text', hierarchy.name);
    return textAround(snapshot.input, place, task);
  };

  /** The file is not read here. The rest of the address goes to the file's own source, which knows the file's edits. */
  private async fileAround({ source, address }: Target, task: Task): Promise<Whereabouts['file']> {
    const { version, steps } = address;
    const held = this.held(source);
    let entry = held.folderMemory?.nearestAbove(address) ?? held.shown.hierarchy.root();
    while (entry.type === 'folder' && entry.depth < steps.length) {
      entry = await held.nodeAt({ version, steps: steps.slice(0, entry.depth + 1) }, task, entry);
    }
    const path = keysOf(address).slice(0, entry.depth).join('/');
    return { path, type: entry.type, inside: { version, steps: steps.slice(entry.depth) } };
  }

  private shownNode({ source, address }: Target, task: Task): Promise<TreeNode> {
    const held = this.held(source);
    return held.nodeAt(address, task, held.folderMemory?.nearestAbove(address));
  }
}
