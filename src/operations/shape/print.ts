import { jsonString } from '../../formats/json/print/scalars';
import type { ShapeFormat } from '../../protocol/choices';
import { run, type Routine } from '../../tree/routine';
import type { Task } from '../../tree/task';
import type { Output } from '../output/output';
import { indentation } from '../show/nesting';
import { byAppearance, inPreOrder, type PathShape } from './path-shape';
import { writeSchema } from './schema';
import type { Shape } from './shape';
import { writeTypeScript } from './typescript';
import { labelOf, presenceOf, segmentOf, topPathOf, typesOf, valuesOf } from './wording';

/** A cell wider than this does not widen its column. */
const WIDEST_ALIGNED = 48;

function* writeOutline(shape: Shape, out: Output): Routine {
  const rows = Array.from(inPreOrder(shape.top), ({ path, depth }) => [
    indentation(depth) + labelOf(path, shape),
    typesOf(path),
    presenceOf(path),
    valuesOf(path),
  ]);
  const widths = rows[0].map((_, nth) =>
    rows.reduce((most, row) => (row[nth].length > WIDEST_ALIGNED ? most : Math.max(most, row[nth].length)), 0),
  );
  for (const row of rows) {
    const cells = row.map((cell, nth) => cell.padEnd(widths[nth])).filter(Boolean);
    out.write(`${cells.join('  ').trimEnd()}\n`);
    yield;
  }
}

function* writeLines(shape: Shape, out: Output): Routine {
  const top = topPathOf(shape);
  for (const path of Array.from(inPreOrder(shape.top), ({ path }) => path).sort(byAppearance)) {
    const segments: string[] = [];
    for (let at: PathShape = path; at.parent; at = at.parent) segments.push(segmentOf(at));
    const [text, types] = [jsonString(top + segments.reverse().join('')), Object.fromEntries(path.types())];
    out.write(`{"path":${text},"count":${path.count},"types":${JSON.stringify(types)},"missing":${path.missing}}\n`);
    yield;
  }
}

const WRITERS = { outline: writeOutline, jsonl: writeLines, schema: writeSchema, typescript: writeTypeScript };

export function printShape(shape: Shape, format: ShapeFormat, out: Output, task: Task): Promise<void> {
  return run(WRITERS[format](shape, out), task, () => out.drain());
}
