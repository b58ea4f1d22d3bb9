import * as vscode from 'vscode';
import type { Engine } from '../../engine/engine';
import type { MergeChange, MergeReport } from '../../protocol/merge';
import { allTabs, isSameUri, uriOfTab } from '../common/uris';
import type { MergeRequest } from './merge-inputs';
import { refusalMatcher, refusalOf, type Refusal } from './refusals';

/** A planned merge that a person looks over. Each preview has a worker of its own, which `close` stops. */
export abstract class Preview {
  /** Indexes of the changes that are unticked. */
  readonly leftOut = new Set<number>();
  /** The whole result, as a document. A folder or a very large file has none. */
  resultUri?: vscode.Uri;
  /** What was unticked in earlier merges of these files, each with the changes of this plan that it applies to. */
  private inherited: { refusal: Refusal; indexes: number[] }[] = [];

  constructor(
    readonly request: MergeRequest,
    readonly plan: MergeReport,
    protected readonly engine: Engine,
  ) {}

  abstract askWhereToSave(): Thenable<vscode.Uri | undefined>;
  abstract saveAs(output: vscode.Uri): Promise<void>;
  /** Opens the diff: at one change, or as a whole if the merge has one diff for all. */
  abstract show(change?: MergeChange): Promise<void>;
  /** Redraws the result. Call this after changing `leftOut`. */
  abstract update(): Promise<void>;
  /** The read-only documents that this preview has opened. */
  protected abstract documents(): vscode.Uri[];

  /** Unticks the changes that stand for those unticked in an earlier merge of the same files. */
  takeChoicesFrom(earlier: Preview): void {
    const indexesOf = refusalMatcher(this.plan.changes, this.request);
    this.inherited = earlier.refusals().map((refusal) => ({ refusal, indexes: indexesOf(refusal) }));
    for (const index of this.inherited.flatMap(({ indexes }) => indexes)) this.leftOut.add(index);
  }

  async close(): Promise<void> {
    this.engine.stop();
    const ours = allTabs().filter((tab) => this.documents().some((uri) => isSameUri(uriOfTab(tab), uri)));
    await vscode.window.tabGroups.close(ours).then(undefined, () => undefined);
  }

  /** An inherited refusal lasts until one of its changes is ticked, so it survives rules that make no such change. */
  private refusals(): Refusal[] {
    const lasting = this.inherited.filter(({ indexes }) => indexes.every((index) => this.leftOut.has(index)));
    const covered = new Set(lasting.flatMap(({ indexes }) => indexes));
    const own = [...this.leftOut].filter((index) => !covered.has(index));
    return [
      ...lasting.map(({ refusal }) => refusal),
      ...own.map((index) => refusalOf(this.plan.changes[index], this.request)),
    ];
  }
}
