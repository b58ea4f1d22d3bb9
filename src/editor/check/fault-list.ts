import * as vscode from 'vscode';
import { UNVERSIONED } from '../../protocol/addresses';
import type { CheckResult, FaultRow, RuleGroup } from '../../protocol/check';
import { counted, grouped, oneLine } from '../../tree/wording';
import { baseName } from '../common/uris';
import type { OtherList } from '../find/results-view';
import { NodeRef } from '../inputs/node-ref';
import type { Source } from '../inputs/source';
import { NoticeItem, sentence } from '../rows/notice-item';
import type { Workbench } from '../workbench';

/** With more faults than this, the rules start closed, so that they can be read as a list. */
const MOST_FAULTS_IN_OPEN_RULES = 20;
const MOST_WARNINGS_SHOWN = 5;

export interface Asked {
  source: Source;
  schema?: vscode.Uri;
  /** The path of the array whose items the schema is for. */
  at?: string;
}

/** The faults of one check, as Results lists them. */
export class FaultList implements OtherList {
  private static made = 0;
  private readonly serial = ++FaultList.made;
  private readonly count: number;
  private readonly hold: vscode.Disposable;
  private isOutdated = false;

  constructor(
    private readonly workbench: Workbench,
    private readonly asked: Asked,
    private readonly result: CheckResult,
    private readonly warnings: string[],
    private readonly actions: { run(asked: Asked): unknown; redraw(): void },
  ) {
    this.count = result.groups.reduce((sum, { count }) => sum + count, 0);
    this.hold = asked.source.hold(() => {
      this.isOutdated = true;
      actions.redraw();
    });
  }

  get description(): string {
    return counted(this.count, 'fault');
  }

  get message(): string {
    const { source, schema, at } = this.asked;
    return `Check of ${at ? `each item of ${at} in ` : ''}${source.name}${schema ? ` against ${baseName(schema)}` : ''}`;
  }

  again(): unknown {
    return this.actions.run(this.asked);
  }

  rows(): ReturnType<OtherList['rows']> {
    const { asked, result } = this;
    const eachItem = (): unknown => this.actions.run({ ...asked, at: '$' });
    const notes = [
      ...result.unchecked.map((cause) => new NoticeItem('error', 'Not checked', oneLine(cause))),
      ...this.warnings.map((warning) => new NoticeItem('warning', oneLine(warning))),
    ];
    const unshown = notes.splice(MOST_WARNINGS_SHOWN).length;
    const extent = [
      asked.source.content?.isFolder && counted(result.files, 'file'),
      asked.schema && counted(result.records, 'record'),
    ];
    const verdict =
      result.files > 0 ? new NoticeItem('pass', 'No faults', extent.filter(Boolean).join(', ')) : undefined;
    return [
      this.isOutdated && new NoticeItem('refresh', 'Check Again', 'this list may be out of date', () => this.again()),
      result.suitsItems && new NoticeItem('arrow-right', 'Check Each Item Instead', '', eachItem),
      ...notes,
      unshown > 0 && new NoticeItem('warning', counted(unshown, 'more warning')),
      this.count === 0 && (verdict ?? new NoticeItem('info', 'Nothing was checked')),
      ...result.groups.map((group, nth) => ({
        treeItem: () => this.ruleItem(group, nth),
        children: () => this.faultItems(group),
      })),
    ].filter((row) => row !== false);
  }

  dispose(): void {
    this.hold.dispose();
  }

  /** The count leads, since a long title would push a description out of sight. */
  private ruleItem({ name, title, count }: RuleGroup, nth: number): vscode.TreeItem {
    const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
    const isOpen = this.count <= MOST_FAULTS_IN_OPEN_RULES || this.result.groups.length === 1;
    const item = new vscode.TreeItem(`${grouped(count)} × ${oneLine(title)}`, isOpen ? Expanded : Collapsed);
    item.id = `check ${this.serial} ${nth}`;
    item.description = title.includes(name.replace('-', ' ')) ? '' : name;
    item.tooltip = `${sentence(title)}\n${counted(count, 'fault')} of the rule ${name}`;
    return item;
  }

  private faultItems({ rows, count }: RuleGroup): NoticeItem[] {
    const items = rows.map((fault) => {
      const { file, place, cause, node } = fault;
      const where = this.asked.source.content?.isFolder ? `${file}:${place.line}` : `line ${grouped(place.line)}`;
      const detail = node && !cause.startsWith(node.path) ? `${node.path}: ${cause}` : cause;
      return new NoticeItem('error', oneLine(where), oneLine(detail), () => this.goTo(fault));
    });
    const more = new NoticeItem('ellipsis', `${grouped(count - rows.length)} more`, 'treewise check prints them all');
    return count > rows.length ? [...items, more] : items;
  }

  /** Goes to the fault's node, wherever edits have moved that node. Without a node, goes to the fault's old place. */
  private async goTo({ file, place, node: found }: FaultRow): Promise<void> {
    const { workbench, asked } = this;
    const source = asked.source.content?.isFolder
      ? workbench.sources.get(vscode.Uri.joinPath(asked.source.uri, file))
      : asked.source;
    const given = found && found.address.version !== UNVERSIONED ? new NodeRef(source, found.address) : undefined;
    const now = await given?.current().catch(() => undefined);
    // In a file that no editor can hold, the lines around the fault say more than its value alone.
    if (now && now.node.depth > 0 && !source.isTooLargeForEditor) return workbench.goTo(now.node);
    await workbench.jumper.toPlace(source, place);
    if (now) await workbench.sidebar.reveal(now.node, { quietly: true });
  }
}
