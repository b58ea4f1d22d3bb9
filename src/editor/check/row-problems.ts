import * as vscode from 'vscode';
import type { Address } from '../../protocol/addresses';
import type { Place } from '../../tree/errors';
import { counted, oneLine } from '../../tree/wording';
import { isSameUri } from '../common/uris';
import { Debounced, Latest } from '../common/work';
import { NodeRef } from '../inputs/node-ref';
import type { Source } from '../inputs/source';
import { NoticeItem } from '../rows/notice-item';
import { NodeItem, type Item } from '../sidebar/items';
import type { RowDecorator, Sidebar } from '../sidebar/sidebar';

const MOST_SHOWN = 200;
const QUIET_MS = 250;

/** The diagnostics at one node, and the number of those below it. */
interface Marks {
  own: vscode.Diagnostic[];
  below: number;
  hasError: boolean;
}

const isError = ({ severity }: vscode.Diagnostic): boolean => severity === vscode.DiagnosticSeverity.Error;

function placeOf({ line, character }: vscode.Position): Place {
  return { line: line + 1, column: character + 1 };
}

function keyOf({ version, steps }: Address, depth = steps.length): string {
  return [version, ...steps.slice(0, depth).map(([index]) => index)].join(' ');
}

/** Shows the errors and warnings that the editor has for the sidebar's file, on the rows that they are about. */
export class RowProblems implements RowDecorator, vscode.Disposable {
  private source?: Source;
  private marks = new Map<string, Marks>();
  private ofRoot: vscode.Diagnostic[] = [];
  private readonly latest = new Latest();
  private readonly quiet = new Debounced(QUIET_MS, () => void this.update().catch(() => undefined));
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly sidebar: Sidebar) {
    sidebar.decorator = this;
    const trigger = (): void => this.quiet.trigger();
    this.subscriptions = vscode.Disposable.from(
      vscode.languages.onDidChangeDiagnostics(({ uris }) => {
        if (uris.some((uri) => isSameUri(uri, sidebar.root?.source.uri))) trigger();
      }),
      sidebar.onDidChangeRoot(trigger),
      sidebar.view.onDidChangeVisibility(trigger),
    );
  }

  /** Returns a notice for each diagnostic of the root, since the root has no row to show them on. */
  topRows(): NoticeItem[] {
    const { root } = this.sidebar;
    if (!root || root.source !== this.source || root.depth > 0) return [];
    return this.ofRoot.map((diagnostic) => {
      const show = (): unknown => vscode.window.showTextDocument(root.source.uri, { selection: diagnostic.range });
      return new NoticeItem(isError(diagnostic) ? 'error' : 'warning', oneLine(diagnostic.message), '', show);
    });
  }

  decorate(item: Item, treeItem: vscode.TreeItem): void {
    const marks = this.marksOf(item);
    if (!marks || !(item instanceof NodeItem)) return;
    const kind = marks.hasError ? 'error' : 'warning';
    const said = oneLine(marks.own.at(0)?.message ?? counted(marks.below, 'problem'));
    const icon = marks.own.length > 0 ? kind : (treeItem.iconPath as vscode.ThemeIcon).id;
    treeItem.iconPath = new vscode.ThemeIcon(icon, new vscode.ThemeColor(`list.${kind}Foreground`));
    // The editor's words replace a row's own notes, because both may report the same duplicate key.
    const rest = marks.own.length > 0 ? item.row.detail : treeItem.description;
    treeItem.description = [said, rest].filter(Boolean).join(' · ');
    treeItem.accessibilityInformation = { label: `${treeItem.accessibilityInformation?.label}, ${kind}: ${said}` };
  }

  tooltipLines(item: Item): string[] {
    return this.marksOf(item)?.own.map(({ message }) => message) ?? [];
  }

  dispose(): void {
    for (const part of [this.subscriptions, this.quiet, this.latest]) part.dispose();
  }

  private marksOf(item: Item): Marks | undefined {
    const isOurs = this.marks.size > 0 && item instanceof NodeItem && item.container.source === this.source;
    return isOurs ? this.marks.get(keyOf(item.node.address)) : undefined;
  }

  private async update(): Promise<void> {
    const [signal, source] = [this.latest.next(), this.sidebar.root?.source];
    if (!source || !this.sidebar.view.visible) return;
    const all = vscode.languages
      .getDiagnostics(source.uri)
      .filter((it) => it.severity <= vscode.DiagnosticSeverity.Warning);
    const state = all.length > 0 ? await source.state() : undefined;
    // The tree has a row of its own for broken text, and its other rows may then be those of an older text.
    const diagnostics = state?.problems.length === 0 && state.format !== 'table' ? all.slice(0, MOST_SHOWN) : [];
    const [marks, ofRoot] = [new Map<string, Marks>(), [] as vscode.Diagnostic[]];
    for (const diagnostic of diagnostics) {
      const { start, end } = diagnostic.range;
      const found = await new NodeRef(source).call('nodeAt', { from: placeOf(start), to: placeOf(end) }, { signal });
      const depth = found?.address.steps.length ?? 0;
      if (depth === 0) ofRoot.push(diagnostic);
      for (let level = 1; found && level <= depth; level++) {
        const at = marks.get(keyOf(found.address, level)) ?? { own: [], below: 0, hasError: false };
        if (level === depth) at.own.push(diagnostic);
        else at.below++;
        at.hasError ||= isError(diagnostic);
        marks.set(keyOf(found.address, level), at);
      }
    }
    if (signal.aborted) return;
    const hasChanged = JSON.stringify([[...marks], ofRoot]) !== JSON.stringify([[...this.marks], this.ofRoot]);
    const isOtherSource = source !== this.source && diagnostics.length > 0;
    [this.source, this.marks, this.ofRoot] = [source, marks, ofRoot];
    if (hasChanged || isOtherSource) this.sidebar.redraw();
  }
}
