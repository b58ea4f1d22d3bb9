import * as vscode from 'vscode';
import type { Row } from '../../protocol/rows';
import { counted } from '../../tree/wording';
import { descriptionOf, NodeElement } from '../rows/node-element';
import { labelsOfPaths } from '../rows/path-labels';
import type { NodeRef } from '../inputs/node-ref';
import type { Found, FoundNodes } from './found-nodes';

/** With more matches than this, files start closed, so that they can be read as a list. */
const MOST_MATCHES_IN_OPEN_FILES = 100;
/** VS Code is slow to open very deep rows, so one in this many levels starts closed. */
const LEVELS_OPENED = 20;
const MOST_LABELS_JOINED = 8;

/** What all the rows of one search share. */
export interface ResultSet {
  top: NodeRef;
  nodes: FoundNodes;
  /** Part of each row's id, so that a new search does not inherit the last one's collapsed rows. */
  serial: number | string;
}

/** A row of the Results view. */
export class ResultItem extends NodeElement {
  readonly row: Row;

  private constructor(
    private readonly set: ResultSet,
    private readonly found: Found,
    /** `level` is the number of rows above it, and is undefined in the flat list. */
    private readonly place: { id: string; label: string; level?: number; file?: string; description?: string },
  ) {
    super();
    const detail = found.matchesInside > 0 ? counted(found.matchesInside, 'match', 'matches') : '';
    this.row = found.isMatch ? found.row : { ...found.row, detail, notes: [] };
  }

  get node(): NodeRef {
    return this.set.top.at(this.found.address);
  }

  static flat(set: ResultSet): ResultItem[] {
    const { matches } = set.nodes;
    // A folder's matches need room for the value and then the file.
    const paths = matches.map(({ shortPath }) => shortPath);
    const labels = matches.some(({ file }) => file) ? labelsOfPaths(paths) : paths;
    return matches.map(({ found, file, cells }, nth) => {
      const id = `${set.serial}#${nth}`;
      // A path would leave no room for the columns, so it is left to the tooltip.
      if (cells) return new ResultItem(set, found, { id, label: cells[0], description: cells.slice(1).join(' · ') });
      const label = found.row.type === 'row' || !found.parent ? found.row.label : labels[nth];
      return new ResultItem(set, found, { id, label, file });
    });
  }

  static grouped(set: ResultSet): ResultItem[] {
    const { root } = set.nodes;
    const id = String(set.serial);
    return root.isMatch
      ? [new ResultItem(set, root, { id, label: root.row.label, level: 0 })]
      : ResultItem.below(set, root, id, 0);
  }

  /** A run of ancestors with one child each shares a row, as folders do in the Explorer. */
  private static below(set: ResultSet, parent: Found, idPrefix: string, level: number): ResultItem[] {
    return [...parent.children.values()].map((first) => {
      const labels = [first.row.label];
      let last = first;
      while (!last.isMatch && last.children.size === 1 && last.row.type !== 'file') {
        const [only] = last.children.values();
        if (only.isMatch) break;
        labels.push((last = only).row.label);
      }
      const shown = labels.length > MOST_LABELS_JOINED ? [...labels.slice(0, 3), '…', ...labels.slice(-3)] : labels;
      const id = `${idPrefix}/${first.row.step[0]}+${labels.length}`;
      return new ResultItem(set, last, { id, label: shown.join(' › '), level });
    });
  }

  children(): ResultItem[] {
    const { id, level } = this.place;
    return level === undefined ? [] : ResultItem.below(this.set, this.found, id, level + 1);
  }

  treeItem(): vscode.TreeItem {
    const { Collapsed, Expanded, None } = vscode.TreeItemCollapsibleState;
    const { id, label, level, file, description } = this.place;
    const isBranch = level !== undefined && this.found.children.size > 0;
    const isClosed =
      (this.row.type === 'file' && this.set.nodes.matches.length > MOST_MATCHES_IN_OPEN_FILES) ||
      ((level ?? 0) + 1) % LEVELS_OPENED === 0;
    const item = this.toTreeItem(label, !isBranch ? None : isClosed ? Collapsed : Expanded);
    item.id = id;
    if (description !== undefined) item.description = description;
    if (file) item.description = `${descriptionOf(this.row)} · ${file}`;
    if (this.found.isMatch && level !== undefined) item.label = { label, highlights: [[0, label.length]] };
    return item;
  }
}
