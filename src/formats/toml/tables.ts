import type { AST } from 'toml-eslint-parser';
import type { Locator } from '../../tree/hierarchy';
import { LIMITS } from '../../tree/limits';
import type { Range } from '../../tree/types';
import { shortened } from '../../tree/wording';
import { TomlFault, tooDeep } from './faults';
import { adopt, containerAt, isWrittenOut, memberOf, scalarAt } from './model';
import type { Container, Form, Scalar, Value } from './model';
import { dateKindOf } from './spellings';
import { entriesOf, Statements, type Brackets } from './syntax';

type KeyPart = AST.TOMLBare | AST.TOMLQuoted;

function nameOf(part: KeyPart): string {
  return part.type === 'TOMLBare' ? part.name : part.value;
}

/** Adds a statement's range to a table. It extends the table's last run if that ends with the previous statement. */
function extend(table: Container, previousEnd: number, start: number, end: number): void {
  const last = table.later?.at(-1);
  if (last?.[1] === previousEnd) last[1] = end;
  else if (!last && (table.end === previousEnd || table.start === start)) table.end = end;
  else (table.later ??= []).push([start, end]);
}

/** Builds the tables from a file's statements. It recurses only into brackets, and no deeper than the limit. */
export class Tables {
  /** After a fault, the root holds the statements that came before the fault. */
  readonly root = containerAt('root', 0, 0);
  readonly comments: Range[];
  /** Where each header starts, and where the last statement ends. */
  readonly headers: number[] = [];
  readonly lastEnd: number;
  readonly fault?: TomlFault;
  private section = this.root;
  private readonly statements: Statements;

  constructor(
    private readonly text: string,
    private readonly locator: Locator,
  ) {
    this.statements = new Statements(text);
    this.comments = this.statements.comments;
    try {
      for (let node = this.statements.next(); node; node = this.statements.next()) {
        if (node.type === 'TOMLTable') this.header(node);
        else this.pair(this.section, node);
      }
    } catch (error) {
      if (!(error instanceof TomlFault)) throw error;
      this.fault = error;
    }
    this.lastEnd = this.closeSection();
    this.root.end = text.length;
  }

  /** Extends the current section's table and its ancestors to the end of that section, and returns that end. */
  private closeSection(): number {
    const { header, pairs } = this.section;
    const end = pairs?.at(-1)?.end ?? header?.[1] ?? -1;
    for (let table = this.section; header && table.parent; table = table.parent) {
      const last = table.later?.at(-1);
      if (last) last[1] = end;
      else table.end = end;
    }
    return end;
  }

  private header(node: AST.TOMLTable): void {
    const [start, end] = this.statements.rangeOf(node);
    const last = node.key.keys.pop() as KeyPart;
    let parent = this.root;
    for (const part of node.key.keys) {
      const found = this.opened(parent, part, 'implicit', start);
      if (found.form === 'scalar' || isWrittenOut(found)) throw this.redefinition(found, part);
      parent = found.form === 'tables' ? (found.children.at(-1) as Container) : found;
    }
    const form = node.kind === 'array' ? 'tables' : 'implicit';
    const found = this.opened(parent, last, form, start);
    if (found.form !== form) throw this.redefinition(found, last);
    const table = form === 'tables' ? this.open(found, undefined, 'header', start) : found;
    table.form = 'header';
    table.header = [start, end];
    this.headers.push(start);
    const previousEnd = this.closeSection();
    for (let above = table; above.parent; above = above.parent) extend(above, previousEnd, start, end);
    this.section = table;
  }

  private pair(owner: Container, node: AST.TOMLKeyValue): void {
    const [start] = this.statements.rangeOf(node);
    const last = node.key.keys.pop() as KeyPart;
    let parent = owner;
    for (const part of node.key.keys) {
      const found = this.opened(parent, part, 'dotted', start);
      if (found.form !== 'dotted' && found.form !== 'implicit') throw this.redefinition(found, part);
      found.form = 'dotted';
      parent = found;
    }
    const taken = memberOf(parent, nameOf(last));
    if (taken) throw this.redefinition(taken, last);
    const value = this.value(parent, nameOf(last), node.value);
    value.entryStart = start;
    const previousEnd = owner.pairs?.at(-1)?.end ?? -1;
    for (let table = parent; table !== owner; table = table.parent as Container)
      extend(table, previousEnd, start, value.end);
    if (!owner.pairs?.push(value)) owner.pairs = [value];
  }

  private value(parent: Container, name: string | undefined, node: AST.TOMLContentNode): Value {
    const [start, end] = this.statements.rangeOf(node);
    if (parent.depth >= LIMITS.tomlDepth) throw tooDeep(start);
    if (node.type === 'TOMLValue') return adopt(parent, name, this.scalar(node, start, end));
    const container = this.open(parent, name, node.type === 'TOMLArray' ? 'array' : 'inline', start);
    for (let part: Brackets | undefined = node; part; part = this.statements.restOf(part)) {
      container.end = this.statements.rangeOf(part)[1];
      for (const entry of entriesOf(part)) {
        if (entry.type === 'TOMLKeyValue') this.pair(container, entry);
        else this.value(container, undefined, entry);
      }
    }
    return container;
  }

  /** Only a string takes the library's value. The others keep their spelling. */
  private scalar(node: AST.TOMLValue, start: number, end: number): Scalar {
    if (node.kind === 'string') return scalarAt('string', node.value, start, end);
    const word = this.text.slice(start, end);
    if ('datetime' in node) return scalarAt('string', word, start, end, dateKindOf(word));
    return scalarAt(node.kind === 'boolean' ? 'boolean' : 'number', word, start, end);
  }

  private opened(parent: Container, part: KeyPart, form: Form, start: number): Value {
    return memberOf(parent, nameOf(part)) ?? this.open(parent, nameOf(part), form, start);
  }

  private open(parent: Container, name: string | undefined, form: Form, start: number): Container {
    if (parent.depth >= LIMITS.tomlDepth) throw tooDeep(start);
    return adopt(parent, name, containerAt(form, parent.depth + 1, start));
  }

  private redefinition(first: Value, part: KeyPart): TomlFault {
    const { line } = this.locator.placeOf(
      (first.form === 'header' ? first.header?.[0] : undefined) ?? first.entryStart,
    );
    const cause = `${JSON.stringify(shortened(nameOf(part), 60))} is already defined on line ${line}`;
    return new TomlFault(cause, this.statements.rangeOf(part)[0]);
  }
}
