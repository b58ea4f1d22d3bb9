import { isDeepStrictEqual } from 'node:util';
import * as vscode from 'vscode';
import type { Asked } from '../../protocol/find';
import { oneLine } from '../../tree/wording';
import { isInView } from '../common/uris';
import { stemOf } from '../flatten/result-names';
import type { NodeRef } from '../inputs/node-ref';
import { toStored, type StoredNode } from '../inputs/stored-node';
import type { Workbench } from '../workbench';
import type { EditableCells, GridContent } from './grid-content';

/** For a table of matches: the search, and what the tab calls it. */
export interface Search {
  asked?: Asked;
  name?: string;
}

export interface SavedRecords extends Search {
  top: StoredNode;
}

/** The content of Open as Table: the children of a node, or the matches of a search below the node. */
export class Records implements GridContent, EditableCells {
  readonly cells: EditableCells = this;
  editing: EditableCells['editing'];

  constructor(
    private readonly workbench: Workbench,
    public top: NodeRef,
    private readonly search: Search,
  ) {}

  get title(): string {
    return this.search.name ? oneLine(`${this.search.name} in ${this.name}`) : `Table: ${this.name}`;
  }

  get name(): string {
    return this.top.title;
  }

  get saved(): SavedRecords {
    return { asked: this.search.asked, name: this.search.name, top: toStored(this.top) };
  }

  get files(): vscode.Uri[] {
    return [this.top.source.uri];
  }

  shows({ source, address }: NodeRef, asked: Asked | undefined): boolean {
    const isSameNode = address.steps.length === 0 ? this.top.depth === 0 : isDeepStrictEqual(address, this.top.address);
    return source === this.top.source && isSameNode && isDeepStrictEqual(asked, this.search.asked);
  }

  follow: GridContent['follow'] = (grid, onChange) => {
    let hold = this.top.source.hold(onChange);
    const release = (): void => {
      this.top.source.call('closeGrid', { grid }).catch(() => undefined);
      hold.dispose();
    };
    const renames = this.workbench.sources.onDidRename(
      () => this.top,
      (moved) => {
        release();
        this.top = moved;
        hold = moved.source.hold(onChange);
        onChange();
      },
    );
    return vscode.Disposable.from(renames, { dispose: release });
  };

  arrange: GridContent['arrange'] = async (view, hooks) => {
    const { top } = this;
    const state = await top.call('arrangeGrid', { ...view, asked: this.search.asked }, hooks);
    const { warnings, isEditable } = await top.source.state();
    for (const warning of warnings) hooks.onWarning?.(warning);
    this.editing = isEditable ? 'onF2' : undefined;
    return state;
  };

  state: GridContent['state'] = (args) => this.top.source.call('gridState', args);

  rows: GridContent['rows'] = (args) => this.top.source.call('gridRows', args);

  reveal: GridContent['reveal'] = async ({ grid, row, column, opens }, beside) => {
    const { top } = this;
    if (opens || isInView(top.source.uri))
      await this.workbench.goTo(top.at(await top.source.call('gridNode', { grid, row, column })), beside);
  };

  sourceOf: EditableCells['sourceOf'] = () => this.top.source;

  targetOf: EditableCells['targetOf'] = async ({ grid, id, column }) => {
    const { source } = this.top;
    const target = await source.call('gridCell', { grid, id, column });
    // The service carries the address over to the current text, in which the value may be newer than the cell's.
    const isCurrent = target.vacancy !== undefined || target.address.version === (await source.state()).version;
    return isCurrent ? target : { ...target, text: (await this.top.at(target.address).call('facts', {})).text };
  };

  job: GridContent['job'] = (job) => job;

  exported: GridContent['exported'] = async () => {
    const { source } = this.top;
    return { service: source, from: source.uri, stem: `${stemOf(this.top)}.table`, origin: await source.state() };
  };
}
