// The matrix compares any number of documents: a row for each leaf path, and a column for each file.
//
//   dev.yaml   n: 1, log: debug              path     dev      prod
//   prod.json  {"n": 3}                      $.n      1        3
//                                            $.log    debug
//
// line-up.ts joins the documents into one tree of `Slot`s, and each slot that is a leaf in some file is a row. This file
// compares each row's cells with the first file's. write-matrix.ts prints the rows, and matching.ts filters them.

import { haveOneFormat, isReadAlike } from '../../change/spelling';
import { MATRIX_SUBSETS, type MatrixSubset } from '../../protocol/matrix';
import { isMarkup } from '../../tree/elements';
import type { Problem } from '../../tree/errors';
import type { Format } from '../../tree/hierarchy';
import { pathOf } from '../../tree/path';
import type { Routine } from '../../tree/routine';
import { isSecretValue } from '../../tree/secrets';
import { isCollectionType } from '../../tree/types';
import { documentsOf, type Compared, type Side } from '../diff/compared';
import { Digester } from '../diff/digester';
import { keyCandidates } from '../identity/items';
import { headingsOf } from '../../protocol/matrix-names';
import { cellOf, isBoilerplate, isUntranslatable, leafOf } from './leaves';
import { LineUp } from './line-up';
import { underRootKeys } from './root-keys';
import { Slot } from './slot';

const CELLS_BETWEEN_PAUSES = 64;

/** A file has a side, or a problem, or neither if it is empty. */
export interface MatrixInput {
  name: string;
  side?: Side;
  format?: Format;
  /** Only a CSV or TSV file has a header. */
  header?: readonly string[];
  problem?: Problem;
}

/** How a cell compares with the first file's. `absent` means that the first file lacks the path too, or that no other file needs it. */
export type Standing = 'same' | 'differing' | 'missing' | 'extra' | 'absent' | 'unreadable';

export interface MatrixColumn extends MatrixInput {
  heading: string;
  /** The value whose paths the rows show. That is the value under the root key, if the root key is left out. */
  top?: Compared;
  /** `paths` counts the file's leaves. The other numbers count the cells with that standing. */
  counts: Record<'paths' | MatrixSubset, number>;
}

export interface MatrixRow {
  slot: Slot;
  standings: Standing[];
  /** True if any cell is a secret. The whole row is then masked, or an equal cell would give the secret away. */
  isSecret: boolean;
}

function standingOf(cell: Compared | undefined, first: Compared | undefined): Standing {
  if (!first) return cell ? 'extra' : 'absent';
  if (!cell) return isUntranslatable(first.node) ? 'absent' : 'missing';
  const isSame = isReadAlike(first, cell) && (!isCollectionType(cell.type) || first.isEmpty() === cell.isEmpty());
  return isSame ? 'same' : 'differing';
}

export class Matrix {
  readonly columns: MatrixColumn[];
  /** Undefined if no file has a value. */
  root?: Slot;
  readonly rows: MatrixRow[] = [];
  /** The column that the others are compared with, which is that of the first readable file. */
  readonly first: number;

  private constructor(inputs: MatrixInput[]) {
    const names = inputs.map(({ name }) => name);
    const [headings, tops] = [
      headingsOf(names),
      underRootKeys(
        inputs.map(({ side }) => side?.top),
        names,
      ),
    ];
    this.columns = inputs.map((input, nth) => {
      const counts = { paths: 0, missing: 0, extra: 0, differing: 0 };
      return { ...input, heading: headings[nth], top: tops[nth], counts };
    });
    this.first = Math.max(
      0,
      inputs.findIndex(({ problem }) => !problem),
    );
  }

  /** `key` says what identifies the items of arrays, as in diff. */
  static *of(inputs: MatrixInput[], key: string | undefined, warn: (message: string) => void): Routine<Matrix> {
    const matrix = new Matrix(inputs);
    yield* matrix.fill(key, warn);
    return matrix;
  }

  /** Returns a file's value in a row. That is a container if only other files have a leaf there. */
  cell({ slot }: MatrixRow, column: number): Compared | undefined {
    const value = slot.values[column];
    return value && cellOf(value);
  }

  /** Returns the rows of a subset. If `columns` is given, only those columns are compared with the first. */
  subset(name: MatrixSubset, columns = [...this.columns.keys()]): MatrixRow[] {
    const counting: Standing[] = name === 'differing' ? [...MATRIX_SUBSETS] : [name];
    return this.rows.filter(({ standings }) => columns.some((column) => counting.includes(standings[column])));
  }

  private *fill(key: string | undefined, warn: (message: string) => void): Routine {
    const { columns } = this;
    const start = columns.findIndex(({ top }) => top);
    const model = columns.at(start)?.top;
    if (!model) return;
    const root = (this.root = new Slot(undefined, model, start));
    for (const [column, { top }] of columns.entries()) root.values[column] = top;
    root.path = isMarkup(model.node) ? pathOf(model.node) : '$';
    const digester = new Digester(false);
    digester.countsNuances = columns.every(({ top }) => !top || haveOneFormat(model, top));
    const lineUp = new LineUp(
      columns.map(({ heading }) => heading),
      keyCandidates(key),
      digester,
      columns.some(({ header }) => header) ? { files: columns, key, warn } : undefined,
    );
    const hasDocuments = columns.some(({ side }) => side?.hasDocuments);
    if (hasDocuments)
      lineUp.documents(
        root,
        columns.map(({ side }) => side && documentsOf(side)),
      );
    const pending = hasDocuments ? root.children.toReversed() : [root];
    for (let slot = pending.pop(), cells = 0; slot; slot = pending.pop()) {
      if (slot.values.some((value) => value?.node.hasChildren())) yield* lineUp.children(slot);
      if (this.isRow(slot)) this.add(slot);
      for (let nth = slot.children.length - 1; nth >= 0; nth--) pending.push(slot.children[nth]);
      if ((cells += columns.length) < CELLS_BETWEEN_PAUSES) continue;
      cells = 0;
      yield;
    }
  }

  /** A new locale that is still `{}` lacks every key, and has no row of its own. */
  private isRow(slot: Slot): boolean {
    if (!slot.parent && slot.children.length > 0)
      return slot.values.some((it) => it && leafOf(it) && it.type !== 'null' && Boolean(cellOf(it).text?.trim()));
    return slot.values.some((value) => value && leafOf(value)) && !isBoilerplate(slot);
  }

  private add(slot: Slot): void {
    const row: MatrixRow = { slot, standings: [], isSecret: false };
    const first = this.cell(row, this.first);
    for (const [column, { counts, problem }] of this.columns.entries()) {
      const value = slot.values[column];
      const leaf = value && leafOf(value);
      const standing = problem ? 'unreadable' : standingOf(leaf ?? this.cell(row, column), first);
      row.standings.push(standing);
      row.isSecret ||= leaf !== undefined && isSecretValue(leaf.node);
      if (leaf) counts.paths++;
      if (standing === 'differing' || standing === 'missing' || standing === 'extra') counts[standing]++;
    }
    for (let at = row.isSecret ? slot : undefined; at && !at.holdsSecret; at = at.parent) at.holdsSecret = true;
    this.rows.push(row);
  }
}
