import { BracketEditor, type BracketEntry, type EntryWriter } from '../../../change/bracket-editor';
import { Verbatim, type Entry, type Fragment } from '../../../change/fragment';
import { Patch } from '../../../change/patch';
import { asRemark, NO_COMMENTS, translated } from '../../../text/comments';
import type { Edit } from '../../../text/edits';
import type { Routine } from '../../../tree/routine';
import { isWrittenOut, type Container, type Value } from '../model';
import type { Layout } from '../print/layout';
import type { Sketch } from '../print/sketch';
import { TomlNode } from '../toml-node';
import type { Arrival, Host } from './emitter';
import { pairsOf } from './statements';
import type { TomlText } from './toml-text';

/** Collects the changes to the entries of one array or inline table, and passes them to a `BracketEditor`. */
export class Brackets implements Host {
  private readonly patches = new Map<Value, Patch>();
  private readonly before = new Map<Value, Arrival[]>();
  private readonly after = new Map<Value | undefined, Arrival[]>();
  private readonly sketches = new Map<Entry, Sketch>();

  constructor(
    private readonly base: TomlText,
    private readonly layout: Layout,
    /** Collects the comments for which the brackets have no room. */
    private readonly homeless: string[],
  ) {}

  remove(value: Value, takesComments: boolean): void {
    for (const pair of pairsOf(value)) Object.assign(this.patchOf(pair), { isRemoved: true, takesComments });
  }

  addBefore(value: Value, arrivals: Arrival[]): void {
    const [first] = pairsOf(value);
    this.before.set(first, [...arrivals, ...(this.before.get(first) ?? [])]);
  }

  addAtEnd(table: Container, arrivals: Arrival[]): void {
    const last = table.form === 'dotted' ? pairsOf(table).at(-1) : undefined;
    this.after.set(last, [...(this.after.get(last) ?? []), ...arrivals]);
  }

  comment(statement: Value, value: Fragment): void {
    this.patchOf(statement).commented ??= value;
  }

  *finish(node: TomlNode, edits: Edit[]): Routine {
    const container = node.value as Container;
    const entries: BracketEntry[] = [];
    let waiting: Entry[] = [];
    const wait = (arrivals: Arrival[] = []): void => {
      for (const { key, value, sketch } of arrivals) this.sketches.set(waiting[waiting.push([key, value]) - 1], sketch);
    };
    for (const value of container.pairs ?? container.children) {
      wait(this.before.get(value));
      if (waiting.length > 0 && !this.patches.get(value)?.isRemoved)
        [this.patchOf(value).inserted, waiting] = [waiting, []];
      entries.push({
        node: node.descendant(value),
        start: value.entryStart,
        end: value.end,
        patch: this.patches.get(value),
      });
      wait(this.after.get(value));
    }
    wait(this.after.get(undefined));
    const editor = new BracketEditor(this.base, edits, this.writer());
    yield* editor.edit({ open: container.start + 1, close: container.end - 1, entries, appended: waiting });
  }

  private patchOf(value: Value): Patch {
    const patch = this.patches.get(value) ?? new Patch();
    this.patches.set(value, patch);
    return patch;
  }

  private writer(): EntryWriter {
    const { base, layout, sketches, homeless } = this;
    return {
      gap: layout.style.gap,
      unit: layout.style.unit,
      commentsOf(value) {
        const comments = translated(value.comments, '#');
        // A copied value's text already includes the comment after its opening bracket.
        const isCopy = value instanceof Verbatim && value.node instanceof TomlNode && isWrittenOut(value.node.value);
        return { ...comments, opening: '', beside: (isCopy ? '' : comments.opening) + comments.beside };
      },
      withinLine(comments) {
        for (const comment of comments) homeless.push(comment.trim());
        return '';
      },
      *write(entry, indentation) {
        const [key, sketch] = [entry[0], { ...(sketches.get(entry) as Sketch), comments: NO_COMMENTS }];
        const inner: string[] = [];
        const text =
          key === undefined
            ? layout.value(sketch, indentation, inner)
            : layout.assignment(key, sketch, indentation, inner);
        yield;
        return { text: text.replaceAll('\n', base.eol), remark: asRemark(inner) };
      },
    };
  }
}
