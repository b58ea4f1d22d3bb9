// Finds the statements that make a value. A statement is known by the value that it writes: a pair's, or a header's table.
import type { Range } from '../../../tree/types';
import { isWrittenOut, type Container, type Value } from '../model';
import { keyPartAt } from '../spellings';

/** Undefined for what has no statement of its own, such as the `a` of `a.b = 1`. An item in brackets counts as one. */
export function statementOf(value: Value): Range | undefined {
  return value.form === 'scalar' || isWrittenOut(value) ? [value.entryStart, value.end] : value.header;
}

/** The statement with which a value's text begins. */
export function firstStatementIn(value: Value): Value {
  let first = value;
  while (first.form !== 'scalar' && statementOf(first)?.[0] !== value.entryStart) first = first.children[0];
  return first;
}

/** The value's own statement and those of the tables and pairs below it, but none within brackets. */
export function statementsIn(top: Value, isPassed: (value: Value) => boolean = () => false): Value[] {
  const found: Value[] = [];
  for (let pending = [top], value; (value = pending.pop());) {
    if (isPassed(value)) continue;
    if (statementOf(value)) found.push(value);
    if (value.form !== 'scalar' && !isWrittenOut(value)) for (const child of value.children) pending.push(child);
  }
  return found.sort((a, b) => (statementOf(a) as Range)[0] - (statementOf(b) as Range)[0]);
}

/** The section or the brackets that a pair stands in. */
export function ownerOf(value: Value): Container {
  let owner = value.parent as Container;
  while (owner.form === 'dotted') owner = owner.parent as Container;
  return owner;
}

/** The pairs that write a member of a table, in the same section or brackets as that table's other pairs. */
export function pairsOf(value: Value): Value[] {
  return statementsIn(value, (it) => it.form !== 'dotted' && !isWrittenOut(it));
}

export function isInBrackets(value: Value): boolean {
  return value.parent !== undefined && isWrittenOut(ownerOf(value));
}

/** The stretches that a value's statements take. */
export function runsOf(value: Value): Range[] {
  return [[value.entryStart, value.end], ...((value.form !== 'scalar' && value.later) || [])];
}

/** Where a value's key stands in a statement that names it. */
export function keyIn(text: string, statement: Value, value: Value): Range {
  // A header names every table from the root down, and a pair those within its section or brackets.
  const top = statement.form === 'header' ? undefined : ownerOf(statement);
  let nth = 0;
  for (let above = value.parent; above && above !== top; above = above.parent) if (above.name !== undefined) nth++;
  return keyPartAt(text, (statementOf(statement) as Range)[0], nth);
}
