// Finds the statements that make up a value. A statement is represented by its pair's value, or by its header's table.
import type { Range } from '../../../tree/types';
import { isWrittenOut, type Container, type Value } from '../model';
import { keyPartAt } from '../spellings';

/** Returns the range of a value's statement, or of an item in brackets. The `a` of `a.b = 1` has no statement. */
export function statementOf(value: Value): Range | undefined {
  return value.form === 'scalar' || isWrittenOut(value) ? [value.entryStart, value.end] : value.header;
}

/** Returns the statement with which a value's text begins. */
export function firstStatementIn(value: Value): Value {
  let first = value;
  while (first.form !== 'scalar' && statementOf(first)?.[0] !== value.entryStart) first = first.children[0];
  return first;
}

/** Returns a value's own statement and those of the tables and pairs below it, but none within brackets. */
export function statementsIn(top: Value, isPassed: (value: Value) => boolean = () => false): Value[] {
  const found: Value[] = [];
  for (let pending = [top], value; (value = pending.pop());) {
    if (isPassed(value)) continue;
    if (statementOf(value)) found.push(value);
    if (value.form !== 'scalar' && !isWrittenOut(value)) for (const child of value.children) pending.push(child);
  }
  return found.sort((a, b) => (statementOf(a) as Range)[0] - (statementOf(b) as Range)[0]);
}

/** Returns the table whose section or brackets a pair stands in. */
export function ownerOf(value: Value): Container {
  let owner = value.parent as Container;
  while (owner.form === 'dotted') owner = owner.parent as Container;
  return owner;
}

/** Returns the pairs that write a member of a table, within the same section or brackets as the table's other pairs. */
export function pairsOf(value: Value): Value[] {
  return statementsIn(value, (it) => it.form !== 'dotted' && !isWrittenOut(it));
}

export function isInBrackets(value: Value): boolean {
  return value.parent !== undefined && isWrittenOut(ownerOf(value));
}

/** Returns the ranges of text that a value's statements take up. */
export function runsOf(value: Value): Range[] {
  return [[value.entryStart, value.end], ...((value.form !== 'scalar' && value.later) || [])];
}

/** Returns the range of a value's key within a statement that names the value. */
export function keyIn(text: string, statement: Value, value: Value): Range {
  // A header names every table from the root down. A pair names only the tables within its section or brackets.
  const top = statement.form === 'header' ? undefined : ownerOf(statement);
  let nth = 0;
  for (let above = value.parent; above && above !== top; above = above.parent) if (above.name !== undefined) nth++;
  return keyPartAt(text, (statementOf(statement) as Range)[0], nth);
}
