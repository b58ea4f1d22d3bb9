import { Verbatim, type Entry, type Fragment } from '../../../change/fragment';
import { SourceText, type Circumstances } from '../../../change/source-text';
import { portable, translated } from '../../../text/comments';
import { jsonPathSegment, pathOf } from '../../../tree/path';
import { isCollectionType, type Key } from '../../../tree/types';
import { withLineFeeds } from '../../../tree/wording';
import { isList, isWrittenOut, type Container, type Form, type Value } from '../model';
import { isSection, isTable, Layout } from '../print/layout';
import { basicString, quotedLike, tomlKey } from '../print/scalars';
import { Sketcher, type Sketch } from '../print/sketch';
import { needsToml11, withSeconds } from '../spellings';
import { TomlNode } from '../toml-node';
import { tomlStyleOf } from './style';
import { TomlText } from './toml-text';

/** A new entry. `key` is everything before its `=` or in its header, and is undefined for an item in brackets. */
export interface Arrival {
  key: string | undefined;
  value: Fragment;
  sketch: Sketch;
}

/** Adds and removes pairs. `Lines` does so in a section, and `Brackets` does so within brackets. */
export interface Host {
  remove(value: Value, takesComments: boolean): void;
  /** Adds entries before the first pair of a value. */
  addBefore(value: Value, arrivals: Arrival[]): void;
  /** Adds entries after the last pair of a table. */
  addAtEnd(table: Container, arrivals: Arrival[]): void;
  /** Adds those comments of a new value that the statement does not have already. */
  comment(statement: Value, value: Fragment): void;
}

/** Where a new value goes. */
export interface Destination {
  container: TomlNode;
  key: Key;
}

/** Returns the TOML node that a value comes from, if that node still has the same type and text. */
function nativeOf(value: Fragment): TomlNode | undefined {
  const node = value.written?.node ?? value.origin?.node;
  return node instanceof TomlNode && node.type === value.type && node.text() === value.text ? node : undefined;
}

function holdsTables(value: Value): boolean {
  return value.form === 'tables' || (value.form === 'array' && value.children[0]?.form === 'inline');
}

function asDotted(sketch: Sketch): void {
  sketch.form ??= isTable(sketch) ? 'dotted' : 'array';
  if (sketch.form === 'dotted') sketch.children.forEach(asDotted);
}

/**
 * Drops the heading of an entry that leaves its place. It keeps only the comments directly above its first statement.
 */
function leaveHeading(top: Sketch): Sketch {
  for (let sketch = top as Sketch | undefined; sketch && !top.comments.isWhole;) {
    sketch.comments = portable(sketch.comments);
    const { form, children }: Sketch = sketch;
    sketch = form === 'dotted' || form === 'implicit' || form === 'tables' ? children.at(0) : undefined;
  }
  return top;
}

/** Turns new values into sketches, in one file's style and encoding. A value that comes from TOML keeps its form. */
export class TomlEmitter {
  readonly layout: Layout;
  private readonly habits = new Map<Container, Partial<Record<'table' | 'list', Form>>>();
  private isToml11?: boolean;

  constructor(
    private readonly base: TomlText,
    private readonly circumstances: Circumstances,
  ) {
    this.layout = new Layout(tomlStyleOf(base, circumstances.donor));
  }

  /** Spells a key. If it replaces another key, `old` is that key's spelling. */
  key(name: string, old?: string): string {
    return this.writable(tomlKey(name, old), name);
  }

  sketch(value: Fragment, { container, key }: Destination): Sketch {
    const path = (): string => pathOf(container) + jsonPathSegment(key);
    const sketcher = new Sketcher({ path, depth: container.depth + 1, file: this.base.name });
    // An item of an array of tables cannot stay the inline table that it may have been.
    const keepsText = container.value.form !== 'tables';
    const entry: Entry = [typeof key === 'string' ? key : undefined, value];
    return leaveHeading(this.add(sketcher, entry, value instanceof Verbatim, keepsText));
  }

  /** Sketches a value that replaces `old`. A string that does not come from TOML keeps the old string's quotes. */
  replacement(old: Value, value: Fragment, at: Destination): Sketch {
    const sketch = this.sketch(value, at);
    const { text = '', type } = value;
    if (type === 'string' && old.form === 'scalar' && old.type === 'string' && !nativeOf(value))
      sketch.text = this.writable(quotedLike(this.base.decoded([old.start, old.end]), text), text);
    return sketch;
  }

  /**
   * If a new member has no preferred form, gives it the form of similar members of its table, provided that it fits.
   */
  fitInto(table: Container, sketch: Sketch): void {
    if (sketch.form || !isSection(sketch)) return;
    const like = this.habitsOf(table)[sketch.isList ? 'list' : 'table'];
    const isFlat = !sketch.isList && sketch.children.length > 0 && !sketch.children.some(isSection);
    if (!sketch.isList && (like ?? table.form) === 'dotted') asDotted(sketch);
    else if (like === 'array') sketch.form = 'array';
    else if (like === 'inline' || (!like && isFlat && table.parent && table.pairs))
      sketch.form = this.layout.fitsOneLine(sketch) ? 'inline' : undefined;
  }

  private habitsOf(table: Container): Partial<Record<'table' | 'list', Form>> {
    const habits = this.habits.get(table) ?? {
      table: table.children.findLast((it) => it.form !== 'scalar' && !isList(it))?.form as Form | undefined,
      list: table.children.findLast(holdsTables)?.form as Form | undefined,
    };
    this.habits.set(table, habits);
    return habits;
  }

  private add(sketcher: Sketcher, [name, value]: Entry, isVerbatim: boolean, keepsText = true): Sketch {
    const { type, text, tag } = value;
    const comments = translated(value.comments, '#');
    const sketch = sketcher.enter({ name, type, text, tag, comments }, (loss) => this.circumstances.warn(loss, value));
    const native = nativeOf(value);
    if (sketch.text !== undefined && type === 'string') sketch.text = this.writable(sketch.text, text ?? '');
    if (name !== undefined) sketch.key = this.key(name);
    if (native) this.spellAs(native, sketch, value, name, isVerbatim);
    if (isCollectionType(type)) {
      this.shape(sketch, value);
      for (const entry of value.entries()) {
        const child = this.add(sketcher, entry, isVerbatim || entry[1] instanceof Verbatim);
        if (entry[1] instanceof Verbatim) leaveHeading(child);
      }
    }
    if (native && keepsText) sketch.text = this.copyOf(native, value, isVerbatim) ?? sketch.text;
    sketcher.leave();
    return sketch;
  }

  /**
   * Returns the original text of a scalar, of brackets that hold only comments, or of a value to be copied verbatim.
   */
  private copyOf({ value: own, context }: TomlNode, value: Fragment, isVerbatim: boolean): string | undefined {
    const isEmpty = own.form === 'scalar' || (own.children.length === 0 && value.isEmpty());
    const isWhole = isWrittenOut(own) && (isEmpty || (isVerbatim && value.written));
    const copy = isWhole ? withLineFeeds(context.text.slice(own.start, own.end)) : '';
    if (/^(?:[[{]\s*[\]}])?$/.test(copy) || !this.base.encoding.canWrite(copy)) return undefined;
    if (this.takes(copy)) return copy;
    return own.form === 'scalar' && own.kind ? withSeconds(copy) : undefined;
  }

  /** Keeps the original quotes of a key. In a verbatim copy, also keeps the space around the `=`. */
  private spellAs(
    native: TomlNode,
    sketch: Sketch,
    { origin }: Fragment,
    name: string | undefined,
    isVerbatim: boolean,
  ): void {
    if (!(origin?.source instanceof TomlText) || name === undefined || native.key() !== name) return;
    const key = origin.source.keyOf(native.value);
    sketch.key = this.writable(origin.source.decoded(key), name);
    if (isVerbatim && isWrittenOut(native.value)) sketch.equals = origin.source.decoded([key[1], native.value.start]);
  }

  private shape(sketch: Sketch, { model }: Fragment): void {
    if (!model) return;
    const { source, node } = model;
    if (node instanceof TomlNode) {
      const { form } = node.value;
      if (form !== 'scalar' && form !== 'root') sketch.form = form;
      if (form === 'array') sketch.takesLines = !source.isInline(node);
      return;
    }
    // If the whole source file is on one line, a collection on one line shows no preference for that form.
    const hasLayout = source instanceof SourceText && !source.isInline(source.hierarchy.root());
    if (hasLayout && source.isInline(node)) sketch.form = sketch.isList ? 'array' : 'inline';
  }

  private writable(spelling: string, text: string): string {
    const { encoding } = this.base;
    if (encoding.canWrite(spelling) && this.takes(spelling)) return spelling;
    if (withSeconds(spelling) !== spelling) return withSeconds(spelling);
    return encoding.escapedByCodePoint(basicString(text));
  }

  /** Whether the file can take this spelling. Syntax of TOML 1.1 goes only into a file that needs 1.1 already. */
  private takes(spelling: string): boolean {
    return !needsToml11(spelling) || (this.isToml11 ??= needsToml11(this.base.text));
  }
}
