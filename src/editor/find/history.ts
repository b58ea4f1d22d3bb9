import type * as vscode from 'vscode';
import { Stored } from '../common/stored';

const MOST_KEPT = 30;

/** The person's queries, the latest first. */
export class QueryHistory {
  private readonly stored: Stored<string[]>;

  constructor(memento: vscode.Memento) {
    this.stored = new Stored(memento, 'queryHistory', []);
  }

  get queries(): string[] {
    return this.stored.get();
  }

  add(query: string): Promise<void> {
    return this.stored.set([query, ...this.queries.filter((earlier) => earlier !== query)].slice(0, MOST_KEPT));
  }

  clear(): Promise<void> {
    return this.stored.set([]);
  }
}
