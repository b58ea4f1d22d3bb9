import * as vscode from 'vscode';
import { problemOf } from '../../tree/errors';
import type { NodeRef } from '../inputs/node-ref';
import type { Source } from '../inputs/source';
import { settleTable } from '../inputs/table-questions';
import type { Workbench } from '../workbench';

/**
 * Shows an array of a document as a table. The table names that array by its path, which an edit can hand to another
 * array. So the array is followed as a node, and the table turns to its new path, or back to the document if it is gone.
 */
export class RecordsView implements vscode.Disposable {
  private following?: vscode.Disposable;

  constructor(private readonly workbench: Workbench) {}

  async open(array: NodeRef): Promise<void> {
    const { sources, sidebar } = this.workbench;
    const { node, path } = await array.current();
    let table = this.tableAt(node, path);
    if (!(await settleTable(table, sources))) return;
    await this.workbench.open(table);
    const follow = async (): Promise<void> => {
      const now = await node.current().catch((error: unknown) => problemOf(error).code);
      if (sidebar.root?.source !== table) return;
      if (now === 'path') return this.workbench.open(node.source);
      if (typeof now === 'string' || now.path === table.options.rowsAt) return;
      const { id, parent, label } = sources.chosenFor(table);
      table = this.tableAt(node, now.path);
      if ((id ?? parent ?? label) !== undefined) void sources.choose(table, { id, parent, label });
      sidebar.show(table);
    };
    this.dispose();
    this.following = vscode.Disposable.from(
      node.source.hold(() => void follow()),
      sidebar.onDidChangeRoot(() => sidebar.root?.source !== table && this.dispose()),
    );
  }

  dispose(): void {
    this.following?.dispose();
    this.following = undefined;
  }

  private tableAt({ source }: NodeRef, rowsAt: string): Source {
    return this.workbench.sources.get(source.uri, { rows: true, rowsAt });
  }
}
