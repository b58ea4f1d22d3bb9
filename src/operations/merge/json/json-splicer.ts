import type { TreeNode } from '../../../tree/node';
import { patched, type Patch } from '../patch';
import type { Routine } from '../routine';
import { BracketEditor, type BracketEntry, type EntryWriter } from '../text/bracket-editor';
import type { Splice } from '../text/encoding';
import { extentOf, type SourceText } from '../text/source-text';
import { Value } from '../value';
import { JsonEmitter } from './json-emitter';
import type { JsonText } from './json-text';

function* entriesOf(container: TreeNode, patch: Patch): Generator<BracketEntry, void> {
  for (const node of container.children()) {
    const { entryStart, end } = extentOf(node);
    yield { node, start: entryStart, end, patch: patch.of(node) };
  }
}

/** Turns a patch into edits of JSON text. */
export class JsonSplicer {
  private readonly splices: Splice[] = [];
  private readonly emitter: JsonEmitter;

  constructor(
    private readonly base: JsonText,
    overlay: SourceText,
  ) {
    this.emitter = new JsonEmitter(base, overlay);
  }

  *splice(documents: Patch): Routine<Splice[]> {
    const root = this.base.hierarchy.root();
    const patch = documents.of(root);
    if (patch) yield this.base.isLines ? this.series(root, patch) : this.value(root, patch, '');
    return this.splices;
  }

  private *value(node: TreeNode, patch: Patch, indentation: string | undefined): Routine {
    const { start, end } = extentOf(node);
    const isBlank = !node.hasChildren() && /^.\s*.$/.test(this.base.text.slice(start, end));
    if (patch.replacement || (isBlank && patch.appended)) {
      const value = patched(new Value(this.base, node), patch);
      const takesOneLine = !patch.replacement && value.isInline;
      this.splices.push({ start, end, text: yield* this.emitter.write(value, takesOneLine ? undefined : indentation) });
    } else if (patch.changesValue) {
      yield* this.children(node, patch);
      const brackets = { open: start + 1, close: end - 1, entries: entriesOf(node, patch) };
      const editor = new BracketEditor(this.base, this.splices, this.writerFor(node));
      yield* editor.edit({ ...brackets, appended: patch.appended ?? [] });
    }
  }

  private *children(container: TreeNode, containerPatch: Patch): Routine {
    if (!containerPatch.children) return;
    const takesLines = !this.base.isLines || container.depth > 0;
    for (const node of container.children()) {
      const patch = containerPatch.of(node);
      if (!patch || patch.isRemoved) continue;
      yield this.value(node, patch, takesLines ? this.base.indentationAt(extentOf(node).entryStart) : undefined);
    }
  }

  private writerFor(container: TreeNode): EntryWriter {
    const { base, emitter } = this;
    const isObject = container.type === 'object';
    return {
      gap: emitter.style.gap,
      unit: emitter.style.unit,
      commentsOf: (value) => emitter.commentsOf(value),
      *write(value, indentation, neighbour) {
        const followsRows = !isObject && neighbour?.hasChildren() && base.isInline(neighbour);
        const text = yield* emitter.write(value, followsRows ? undefined : indentation);
        return isObject ? emitter.key(value.name) + text : text;
      },
    };
  }

  /** Values in a row have neither brackets nor commas. */
  private *series(root: TreeNode, patch: Patch): Routine {
    const { base, splices } = this;
    const first = root.childAt(0);
    const indentation = first?.hasChildren() && !base.isInline(first) ? '' : undefined;
    yield* this.children(root, patch);
    let endsLine = base.isLineStart(base.text.length);
    for (const { start, end, patch: own } of entriesOf(root, patch)) {
      for (const value of own?.inserted ?? []) {
        splices.push({ start, end: start, text: (yield* this.emitter.write(value, indentation)) + base.eol });
      }
      if (!own?.isRemoved) continue;
      const hasOwnLines = base.beginsLine(start) && base.isLineEnd(base.besideEnd(end));
      const range = hasOwnLines ? { start: base.spacesBefore(start), end: base.nextLine(end) } : { start, end };
      splices.push({ ...range, text: '' });
      endsLine ||= hasOwnLines && range.end === base.text.length;
    }
    for (const value of patch.appended ?? []) {
      const text = yield* this.emitter.write(value, indentation);
      splices.push({
        start: base.text.length,
        end: base.text.length,
        text: endsLine ? text + base.eol : base.eol + text,
      });
    }
  }
}
