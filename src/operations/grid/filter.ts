import { after } from '../../tree/maybe';
import type { Task } from '../../tree/task';
import { memberNamed } from '../find/elements';
import { pathsIn, type Expression } from '../find/language/expression';
import { parsePredicate } from '../find/language/parser';
import { referenceOf } from '../find/predicate/fields';
import { Compiler } from '../find/predicate/predicate';
import type { Query } from '../find/query';
import { Search } from '../find/search';
import type { Rows } from './rows';

const ROWS_SAMPLED = 100;

/** Returns whether a predicate names a member. A bare word such as `value` counts if one of the first rows has it. */
function namesMember(predicate: Expression, rows: Rows): boolean {
  return pathsIn(predicate).some((path) => {
    const { field, owner } = referenceOf(path);
    if (!field) return true;
    let left = path.isCall || owner !== 0 ? 0 : ROWS_SAMPLED;
    for (const row of rows.all()) {
      if (left-- === 0) break;
      if (memberNamed(row, field)) return true;
    }
    return false;
  });
}

/** Returns a query that tests each row but not its descendants, and calls `keep` with each passing row's position. */
function onRowsAlone(query: Query, predicate: Expression, rows: Rows, keep: (place: number) => void): Query {
  const matcher: Query['matcher'] = (run, sought) => {
    const compiler = new Compiler(run, sought);
    const test = compiler.predicate(predicate, true);
    const each = rows.all()[Symbol.iterator]();
    let place = -1;
    return {
      hints: () => compiler.hints(),
      steps: () => () => {
        const next = each.next();
        if (next.done) return 'end';
        place++;
        return after(test(next.value), (passes) => {
          if (passes) keep(place);
          return passes ? next.value : 'more';
        });
      },
    };
  };
  return { ...query, matcher };
}

/**
 * Returns the positions of the rows in which a query matches something. A predicate that names a member refers to the
 * columns, so only the rows are tested. Otherwise `!@.email` would be true of some value in every row.
 */
export async function placesPassing(text: string, query: Query, rows: Rows, task: Task): Promise<Uint32Array> {
  const passes = new Uint8Array(rows.soFar().count);
  const keep = (place: number): void => void (passes[place] = 1);
  const predicate = query.syntax === 'predicate' ? parsePredicate(text) : undefined;
  if (predicate && namesMember(predicate, rows)) {
    await new Search(rows.top, onRowsAlone(query, predicate, rows, keep), task).run(() => undefined);
  } else {
    await new Search(rows.top, query, task).run((at) => rows.placesAround(at.node()).forEach(keep));
  }
  const places = new Uint32Array(passes.reduce((count, passed) => count + passed, 0));
  for (let place = 0, count = 0; place < passes.length; place++) if (passes[place]) places[count++] = place;
  return places;
}
