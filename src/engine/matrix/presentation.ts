// Turns a matrix into the columns, rows and counts that the grid's page shows.

import { isNumeric } from '../../operations/find/values';
import type { Matrix, MatrixRow, Standing } from '../../operations/matrix/matrix';
import { quotedIfAmbiguous, shownValue } from '../../operations/matrix/write-matrix';
import { LONGEST_CELL, LONGEST_HEADING, type GridCell, type GridColumn, type GridMark } from '../../protocol/grid';
import type { GridRow, GridState, GridView } from '../../protocol/grid';
import { MATRIX_SUBSETS, type MatrixSubset } from '../../protocol/matrix';
import { describeProblem } from '../../tree/errors';
import { counted, grouped, oneLine, shortened, shortenedInTheMiddle } from '../../tree/wording';

const MARKS: Record<Standing, GridMark | undefined> = {
  same: undefined,
  differing: 'differs',
  missing: 'missing',
  extra: 'added',
  absent: 'absent',
  unreadable: 'unreadable',
};

function columnOf({ columns, first }: Matrix, index: number): GridColumn {
  const { name, heading, problem, counts } = columns[index];
  const column = { name: heading, keys: [index] };
  if (problem)
    return { ...column, mark: 'unreadable', note: { text: 'cannot be read', toolTip: describeProblem(problem) } };
  const { paths, missing, extra, differing } = counts;
  if (index === first)
    return {
      ...column,
      note: { text: counted(paths, 'value'), toolTip: `${name}\nThe other files are compared with this file.` },
    };
  const wanted = Math.max(missing, paths - extra + missing, 1);
  // Rounding down keeps a file that lacks one key of thousands from showing as complete.
  const percent = Math.floor((100 * (wanted - missing)) / wanted);
  const text = `${percent}%${missing > 0 ? ` · ${grouped(missing)} missing` : ''}`;
  const toolTip = `${name}\n${counted(paths, 'value')}: ${grouped(missing)} missing, ${grouped(extra)} extra, ${grouped(differing)} differing`;
  return { ...column, note: { text, toolTip, share: percent / 100 } };
}

export function stateOf(matrix: Matrix, view: GridView, count: number, shown: number[]): GridState {
  const { columns, rows, first } = matrix;
  const reference = columns[first].heading;
  const wording: Record<MatrixSubset, [label: string, toolTip: string]> = {
    differing: ['Differing', 'Rows whose values differ, or that some shown file lacks'],
    missing: ['Missing', `Rows that ${reference} has and another shown file lacks`],
    extra: ['Extra', `Rows that ${reference} lacks`],
  };
  const subsets = MATRIX_SUBSETS.map((name) => {
    const [label, toolTip] = wording[name];
    return { name, label, toolTip, count: matrix.subset(name, shown).length };
  });
  return {
    view,
    count,
    total: rows.length,
    isCounted: true,
    isSettled: true,
    heading: 'path',
    columns: columns.map((_, index) => columnOf(matrix, index)),
    hasMoreColumns: false,
    problem: columns.find(({ problem }) => problem)?.problem,
    subsets,
    hasSecrets: rows.some(({ isSecret }) => isSecret),
  };
}

export function rowOf(matrix: Matrix, row: MatrixRow, showsSecrets: boolean | undefined): GridRow {
  const cells = matrix.columns.map((_, column): GridCell => {
    const mark = MARKS[row.standings[column]];
    const value = shownValue(matrix, row, column, showsSecrets);
    if (!value) return [mark === 'missing' ? 'missing' : '', 'null', mark];
    const type = isNumeric(value)
      ? 'number'
      : value.type === 'untyped' || value.type === 'instant'
        ? 'string'
        : value.type;
    return [oneLine(shortened(quotedIfAmbiguous(value, row), LONGEST_CELL)), type, mark];
  });
  const { path } = row.slot;
  return { id: path, heading: oneLine(shortenedInTheMiddle(path.replace(/^\$\.?(?=.)/, ''), LONGEST_HEADING)), cells };
}
