import { Written, type Entry, type Fragment } from '../../../change/fragment';
import { made } from '../../../change/made';
import { patched, type Patch } from '../../../change/patch';
import type { Circumstances } from '../../../change/source-text';
import { asRemark, attached, news, NO_COMMENTS, phrasesOf, translated } from '../../../text/comments';
import type { Edit } from '../../../text/edits';
import { failure } from '../../../tree/errors';
import type { Routine } from '../../../tree/routine';
import { isWrittenOut, type Container, type Value } from '../model';
import { isSection, type Layout } from '../print/layout';
import type { Sketch } from '../print/sketch';
import type { TomlNode } from '../toml-node';
import { Brackets } from './brackets';
import { TomlEmitter, type Arrival, type Destination, type Host } from './emitter';
import { Lines } from './lines';
import { keyIn, ownerOf, statementsIn } from './statements';
import type { TomlText } from './toml-text';

/** Where a collection's entries are written. */
interface Scope {
  host: Host;
  /**
   * The dotted keys that lead to the collection from the root, and from its section or brackets. Each ends in a dot.
   */
  path: string;
  prefix: string;
  /** Collects comments that have no place, to go at the end of the statement's line. Undefined outside brackets. */
  homeless?: string[];
}

/** New entries that wait for an old entry to be inserted before. Pairs and sections each keep their own order. */
interface Waiting {
  pairs: Arrival[];
  sections: Arrival[];
}

function destinationOf(node: TomlNode): Destination {
  return { container: node.parent as TomlNode, key: node.key() ?? 0 };
}

function losesAll(node: TomlNode, { appended, children }: Patch): boolean {
  if (appended || children?.size !== node.childCount()) return false;
  return [...children.values()].every(({ isRemoved, inserted }) => isRemoved && !inserted);
}

/** Whether a patch adds an item that is not a table, which an array of tables (`[[a]]`) cannot hold. */
function gainsOtherItem({ appended = [], children }: Patch): boolean {
  const patches = [...(children?.values() ?? [])];
  const values = [...appended, ...patches.flatMap(({ inserted = [] }) => inserted)].map(([, value]) => value);
  return [...values, ...patches.flatMap(({ replacement = [] }) => replacement)].some(({ type }) => type !== 'object');
}

/**
 * Turns a patch into edits of TOML text. A value that cannot keep its form is removed, and then inserted anew. For
 * example, setting `db.port` to 2 and adding `db.user`:
 *
 *    [db]                   [db]
 *    port = 1 # note   ->   port = 2 # note
 *                           user = "app"
 */
export class TomlSplicer {
  private readonly edits: Edit[] = [];
  private readonly emitter: TomlEmitter;
  private readonly layout: Layout;
  private readonly lines: Lines;
  /** The values whose statements are removed. */
  private readonly gone = new Set<Value>();

  constructor(
    private readonly base: TomlText,
    circumstances: Circumstances,
  ) {
    this.emitter = new TomlEmitter(base, circumstances);
    this.layout = this.emitter.layout;
    this.lines = new Lines(base, this.layout, this.edits);
  }

  *splice(documents: Patch): Routine<Edit[]> {
    const { name, hierarchy } = this.base;
    const patch = documents.children?.get(0);
    if (patch?.isRemoved) throw failure('merge', 'this would leave nothing of the file', name);
    if (patch?.replacement) throw failure('merge', '$ must stay an object, as a TOML document is always a table', name);
    if (patch) yield this.entries(hierarchy.root(), patch, { host: this.lines, path: '', prefix: '' });
    return this.lines.finish();
  }

  private *entries(node: TomlNode, patch: Patch, scope: Scope): Routine {
    const table = node.value as Container;
    // Edit inner tables first, as the hosts require. Values that changed form are then inserted with the new entries.
    const reformed = new Map<number, Arrival>();
    for (const [index, own] of patch.children ?? []) {
      yield this.child(node.childAt(index) as TomlNode, own, scope, (arrival) => reformed.set(index, arrival));
    }
    const waiting: Waiting = { pairs: [], sections: [] };
    const wait = (arrival: Arrival): void => {
      const isOwnSection = !scope.homeless && (table.form === 'tables' || isSection(arrival.sketch));
      const key = isOwnSection
        ? (scope.path + (arrival.key ?? '')).replace(/\.$/, '')
        : arrival.key && scope.prefix + arrival.key;
      waiting[isOwnSection ? 'sections' : 'pairs'].push({ ...arrival, key });
    };
    for (const value of table.children) {
      for (const entry of patch.children?.get(value.index)?.inserted ?? [])
        wait(this.arrival(node, entry, value.index));
      if (reformed.has(value.index)) wait(reformed.get(value.index) as Arrival);
      if (isWrittenOut(value) || value.form === 'dotted') {
        if (waiting.pairs.length > 0) scope.host.addBefore(value, waiting.pairs.splice(0));
      } else if (waiting.sections.length > 0) this.lines.addSectionsBefore(value, waiting.sections.splice(0));
    }
    for (const [nth, entry] of (patch.appended ?? []).entries()) {
      wait(this.arrival(node, entry, table.children.length + nth));
      yield;
    }
    this.addAtEnd(table, waiting, scope);
  }

  private addAtEnd(table: Container, { pairs, sections }: Waiting, { host, path }: Scope): void {
    if (pairs.length > 0 && table.form === 'implicit') this.lines.addHeader(table, path.slice(0, -1), pairs);
    else if (pairs.length > 0) host.addAtEnd(table, pairs);
    if (sections.length > 0) this.lines.addSectionsAfter(table, sections);
  }

  private arrival(container: TomlNode, [name, value]: Entry, index: number): Arrival {
    const sketch = this.emitter.sketch(value, { container, key: name ?? index });
    if (name !== undefined) this.emitter.fitInto(container.value as Container, sketch);
    return { key: sketch.key, value, sketch };
  }

  private *child(node: TomlNode, patch: Patch, scope: Scope, reform: (arrival: Arrival) => void): Routine {
    const { value } = node;
    if (patch.isRemoved) return this.remove(value, patch.takesComments, scope);
    const old = value.name === undefined ? undefined : this.base.decoded(this.base.keyOf(value));
    const key = patch.name === undefined ? old : this.emitter.key(patch.name, old);
    const whole = this.wholeValueOf(node, patch);
    const sketch = whole && this.emitter.replacement(value, whole, destinationOf(node));
    // A value that the user typed stays in the old value's place. A value from a file may prefer a header.
    const mayLeave = !scope.homeless && sketch && whole.model;
    if (mayLeave) this.emitter.fitInto(value.parent as Container, sketch);
    const asksForHeader = mayLeave && isSection(sketch);
    if (sketch && (!isWrittenOut(value) || asksForHeader)) {
      return reform({ key, value: whole, sketch: this.takeOver(node, patch, sketch, scope) });
    }
    if (!isWrittenOut(value) && value.form !== 'header' && losesAll(node, patch)) {
      for (const child of node.children()) {
        this.remove((child as TomlNode).value, patch.children?.get(child.index)?.takesComments ?? false, scope);
      }
      const empty = made({ type: node.type }, patch.commented);
      const form = value.form === 'dotted' ? 'inline' : undefined;
      return reform({ key, value: empty, sketch: { ...this.emitter.sketch(empty, destinationOf(node)), form } });
    }
    const homeless = scope.homeless ?? [];
    const path = key === undefined ? scope.path : `${scope.path}${key}.`;
    if (sketch) this.replace(value, sketch, homeless);
    else if (patch.changesValue && isWrittenOut(value)) yield* this.bracketed(node, patch, homeless);
    else if (patch.changesValue)
      yield* this.entries(node, patch, {
        ...scope,
        path,
        prefix: value.form === 'dotted' ? `${scope.prefix}${key}.` : '',
      });
    if (key !== undefined && key !== old) this.rename(value, key);
    const first = patch.commented && statementsIn(value, (it) => this.gone.has(it)).at(0);
    if (first && patch.commented) scope.host.comment(value.form === 'header' ? value : first, patch.commented);
    if (!scope.homeless) this.lines.remark(value.end, asRemark(homeless));
  }

  /** Returns the new value if it must be written whole, or undefined if it can be edited entry by entry. */
  private wholeValueOf(node: TomlNode, patch: Patch): Fragment | undefined {
    const { form, start, end } = node.value;
    const isBlank = isWrittenOut(node.value) && !node.hasChildren() && /^.\s*.$/.test(this.base.decoded([start, end]));
    const isWhole = patch.replacement ?? (form === 'tables' ? gainsOtherItem(patch) : isBlank && patch.appended);
    return isWhole ? patched(new Written(node, this.base), patch) : undefined;
  }

  private *bracketed(node: TomlNode, patch: Patch, homeless: string[]): Routine {
    const host = new Brackets(this.base, this.layout, homeless);
    yield* this.entries(node, patch, { host, path: '', prefix: '', homeless });
    yield* host.finish(node, this.edits);
  }

  private remove(value: Value, takesComments: boolean, { host }: Scope): void {
    this.gone.add(value);
    host.remove(value, takesComments);
  }

  private replace({ entryStart, start, end }: Value, sketch: Sketch, homeless: string[]): void {
    const text = this.layout.value({ ...sketch, comments: NO_COMMENTS }, this.base.indentationAt(entryStart), homeless);
    this.edits.push({ start, end, text: text.replaceAll('\n', this.base.eol) });
  }

  /** Removes a value that will be written elsewhere in a new form. Returns the sketch with the old comments added. */
  private takeOver(node: TomlNode, { replacement, commented }: Patch, sketch: Sketch, scope: Scope): Sketch {
    const { base } = this;
    this.remove(node.value, true, scope);
    const ours = base.commentsOf(node);
    const theirs = translated(commented?.comments ?? NO_COMMENTS, '#');
    const { above, beside } = news(theirs, ours);
    const leftOut = !replacement && node.value.form === 'tables' ? this.commentsLeftOut(node, sketch) : [];
    const lines = [...attached(ours), ...above, ...leftOut];
    const below = [...ours.below, ...theirs.below.filter((line) => !ours.below.includes(line))];
    return {
      ...sketch,
      comments: { ...NO_COMMENTS, above: lines, beside: ours.opening + ours.beside + beside, below },
    };
  }

  /** Returns the comments within an array of tables that its new form would lose. */
  private commentsLeftOut(node: TomlNode, sketch: Sketch): string[] {
    const unmatched = new Map<string, number>();
    for (const phrase of phrasesOf(this.layout.pairs('', sketch, '')))
      unmatched.set(phrase, (unmatched.get(phrase) ?? 0) + 1);
    const match = (phrase: string): boolean =>
      (unmatched.set(phrase, (unmatched.get(phrase) ?? 0) - 1).get(phrase) ?? 0) >= 0;
    return this.base.commentsWithin(node).filter((comment) => !phrasesOf(comment).every(match));
  }

  /**
   * Renames a key everywhere. A table's key appears in each header below the table, and in each of its dotted pairs.
   */
  private rename(value: Value, key: string): void {
    const owner = ownerOf(value);
    for (const statement of statementsIn(value, (it) => this.gone.has(it))) {
      if (statement.form !== 'header' && ownerOf(statement) !== owner) continue;
      const [start, end] = keyIn(this.base.text, statement, value);
      this.edits.push({ start, end, text: key });
    }
  }
}
