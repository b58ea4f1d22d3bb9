// An object whose keys are data, such as ids, is a map. All its members share the path `[*]`, as an array's items do.
import { failure } from '../../tree/errors';
import { readSteps } from '../../tree/path-parser';
import type { Key } from '../../tree/types';
import { byAppearance, MOST_NAMES, PathShape } from './path-shape';

/** A path given with `--map`. An undefined step stands for `[*]`. */
export interface MapPath {
  text: string;
  steps: (string | undefined)[];
  wasMet: boolean;
}

/** Parses a path in the form that Shape prints. An index is read as `[*]`. */
export function parseMapPath(text: string): MapPath {
  const whole = /^\$(?:$|[.[])/.test(text) ? text : /^[.[]/.test(text) ? `$${text}` : `$.${text}`;
  const steps: MapPath['steps'] = [];
  for (let at = 1; ; at += '[*]'.length) {
    const { keys, end } = readSteps(whole, at);
    for (const key of keys) steps.push(typeof key === 'number' || key === '*' ? undefined : key);
    if ((at = end) === whole.length) return { text, steps, wasMet: false };
    if (!whole.startsWith('[*]', at)) {
      const column = Math.max(1, at + 1 + text.length - whole.length);
      throw failure('path', `column ${column} of --map: expected .name, ['name'] or [*]`);
    }
    steps.push(undefined);
  }
}

/** Whether the `--map` path names this `path`. `above` holds the keys that lead to the top of the shape. */
export function isNamedBy({ steps }: MapPath, path: PathShape, above: Key[]): boolean {
  const fits = (nth: number, key: Key | undefined): boolean =>
    steps[nth] === undefined || key === undefined || steps[nth] === key;
  let nth = steps.length;
  for (let at = path; at.parent; at = at.parent) {
    // An array's items stand in as index 0, which no named step matches.
    if (--nth < 0 || !fits(nth, at.name ?? (at.parent.isMap ? undefined : 0))) return false;
  }
  return nth === above.length && above.every((key, depth) => fits(depth, key));
}

/** Merges the figures of all of a path's members into its `[*]`. Returns the change in the number of paths. */
export function turnIntoMap(top: PathShape): number {
  let change = 0;
  // This is a queue, so that paths are merged in the order in which they appeared and their examples keep that order.
  const joins: [into: PathShape, from: PathShape][] = [];
  const itemsOf = (path: PathShape, { ordinal }: PathShape): PathShape => {
    if (!path.items) change++;
    return (path.items ??= new PathShape(path, undefined, ordinal));
  };
  const dissolveMembers = (path: PathShape): void => {
    for (const member of [...(path.members?.values() ?? [])].sort(byAppearance)) {
      joins.push([itemsOf(path, member), member]);
    }
    path.isMap = true;
    path.members = path.firstMember = undefined;
  };
  const memberOf = (path: PathShape, name: string, like: PathShape): PathShape => {
    let member = path.members?.get(name);
    if (!member && path.members?.size === MOST_NAMES) dissolveMembers(path);
    if (path.isMap) return itemsOf(path, like);
    if (!member) change++;
    (path.members ??= new Map()).set(name, (member ??= new PathShape(path, name, like.ordinal)));
    return member;
  };
  dissolveMembers(top);
  for (const [into, from] of joins) {
    change--;
    into.absorb(from);
    if (from.isMap && !into.isMap) dissolveMembers(into);
    for (const child of from.children()) {
      joins.push([child.name === undefined ? itemsOf(into, child) : memberOf(into, child.name, child), child]);
    }
  }
  return change;
}
