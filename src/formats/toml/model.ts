// A TOML file as it is written. A statement is a header or a pair (`key = value`), and a section is a header with the
// pairs under it. One table may be made by many statements, which need not stand together.
import type { Range } from '../../tree/types';

interface Placement {
  /** Undefined for an array's item, and for the root. */
  name: string | undefined;
  parent: Container | undefined;
  index: number;
  /** Where the value's first statement starts. For a dotted key, this is the start of the whole key. */
  entryStart: number;
  start: number;
  end: number;
}

export type DateKind = 'date' | 'time' | 'local date-time' | 'date-time';

export interface Scalar extends Placement {
  form: 'scalar';
  type: 'string' | 'number' | 'boolean';
  text: string;
  kind: DateKind | undefined;
}

/**
 * | form | written as |
 * | --- | --- |
 * | `array`, `inline` | `[1, 2]`, `{ b = 1 }` |
 * | `header`, `tables` | `[a]` or one `[[a]]`, and all the `[[a]]` together |
 * | `dotted`, `implicit` | the `a` of `a.b = 1`, and of `[a.b]` |
 */
export type Form = 'root' | 'array' | 'inline' | 'header' | 'tables' | 'dotted' | 'implicit';

export interface Container extends Placement {
  form: Form;
  depth: number;
  children: Value[];
  /** An index of the children, built once there are too many to search one by one. */
  byName: Map<string | undefined, Value> | undefined;
  header: Range | undefined;
  /** The values of the pairs in this table's section or braces, including pairs with dotted keys. */
  pairs: Value[] | undefined;
  /** If the table's statements are not all together, `end` ends their first run, and these are the other runs. */
  later: Range[] | undefined;
}

export type Value = Scalar | Container;

const MOST_LOOKED_THROUGH = 12;

export function containerAt(form: Form, depth: number, start: number): Container {
  return {
    name: undefined,
    parent: undefined,
    index: 0,
    entryStart: start,
    start,
    end: start,
    form,
    depth,
    children: [],
    byName: undefined,
    header: undefined,
    pairs: undefined,
    later: undefined,
  };
}

export function scalarAt(type: Scalar['type'], text: string, start: number, end: number, kind?: DateKind): Scalar {
  return {
    name: undefined,
    parent: undefined,
    index: 0,
    entryStart: start,
    start,
    end,
    form: 'scalar',
    type,
    text,
    kind,
  };
}

export function memberOf(table: Container, name: string): Value | undefined {
  if (table.byName) return table.byName.get(name);
  for (const child of table.children) if (child.name === name) return child;
  return undefined;
}

export function adopt<Child extends Value>(parent: Container, name: string | undefined, child: Child): Child {
  child.name = name;
  child.parent = parent;
  child.index = parent.children.push(child) - 1;
  if (parent.byName) parent.byName.set(name, child);
  else if (name !== undefined && child.index >= MOST_LOOKED_THROUGH)
    parent.byName = new Map(parent.children.map((it) => [it.name, it]));
  return child;
}

export function isList({ form }: Value): boolean {
  return form === 'array' || form === 'tables';
}

/** Whether a value is written in one piece, after an `=` or within brackets, rather than by headers or dotted keys. */
export function isWrittenOut({ form }: Value): boolean {
  return form === 'scalar' || form === 'array' || form === 'inline';
}
