// Turns a patch into small edits of JSON text, and leaves every other byte as it is. For example, setting `port` to 81
// and adding `tls`:
//
//   {                             {
//     "port": 80 // public   →      "port": 81, // public
//   }                               "tls": true
//                                 }
//
// `JsonSplicer` walks the patch and makes the edits. `JsonText` (json-text.ts) knows the space, commas and comments
// around each node, and `JsonEmitter` (emitter.ts) writes each new value in the file's own style (style.ts).

import { isAlike, type Comparison } from '../../../align/equality';
import { BracketEditor, type BracketEntry, type EntryWriter } from '../../../change/bracket-editor';
import { Verbatim, Written, type Fragment } from '../../../change/fragment';
import { patched, type Patch } from '../../../change/patch';
import { extentOf, type Circumstances, type Editable, type EditableOptions } from '../../../change/source-text';
import type { Edit } from '../../../text/edits';
import type { FileEncoding } from '../../../text/file-encoding';
import { failure } from '../../../tree/errors';
import type { Hierarchy } from '../../../tree/hierarchy';
import type { TreeNode } from '../../../tree/node';
import { isSameNode } from '../../../tree/node-map';
import type { Routine } from '../../../tree/routine';
import { isCollectionType } from '../../../tree/types';
import { withinLine } from '../print/printer';
import { scalarJson } from '../print/scalars';
import { JsonEmitter } from './emitter';
import { JsonText } from './json-text';

function* entriesOf(base: JsonText, container: TreeNode, patch: Patch): Generator<BracketEntry, void> {
  for (const node of container.children()) {
    const { entryStart, end } = extentOf(node);
    yield { node, head: base.headOf(node), start: entryStart, end, patch: patch.children?.get(node.index) };
  }
}

/** Turns a patch into edits of JSON text. */
class JsonSplicer {
  private readonly edits: Edit[] = [];
  private readonly emitter: JsonEmitter;

  constructor(
    private readonly base: JsonText,
    circumstances: Circumstances,
  ) {
    this.emitter = new JsonEmitter(base, circumstances);
  }

  *splice(documents: Patch): Routine<Edit[]> {
    const root = this.base.hierarchy.root();
    const patch = documents.children?.get(0);
    const { name, isSeries } = this.base;
    if (patch?.isRemoved) throw failure('merge', 'this would leave nothing of the file', name);
    if (isSeries && patch?.replacement && patch.replacement.type !== 'array') {
      const cause = 'this is a series of values, so only an array or JSON Lines can take its place';
      throw failure('merge', `${cause}; name one of its values, such as $[0]`, name);
    }
    if (patch) yield isSeries ? this.series(root, patch) : this.value(root, patch, '');
    return this.edits;
  }

  private *value(node: TreeNode, patch: Patch, indentation: string | undefined): Routine {
    const { start, end } = extentOf(node);
    const isBlank = !node.hasChildren() && /^.\s*.$/.test(this.base.text.slice(start, end));
    if (patch.replacement) {
      this.edits.push({ start, end, text: yield* this.replacement(node, patch.replacement, indentation) });
    } else if (isBlank && patch.appended) {
      const value = patched(new Written(node, this.base), patch);
      const takesOneLine = value.model?.source.isInline(value.model.node);
      this.edits.push({ start, end, text: yield* this.emitter.value(value, takesOneLine ? undefined : indentation) });
    } else if (patch.changesValue) {
      yield* this.children(node, patch);
      const brackets = { open: start + 1, close: end - 1, entries: entriesOf(this.base, node, patch) };
      const editor = new BracketEditor(this.base, this.edits, this.writerFor(node));
      yield* editor.edit({ ...brackets, appended: patch.appended ?? [] });
    }
  }

  /** A string that comes from no file has no quotes of its own, so it takes those of the string that it replaces. */
  private *replacement(old: TreeNode, value: Fragment, indentation: string | undefined): Routine<string> {
    const keepsQuotes = old.type === 'string' && value.type === 'string' && !value.origin;
    if (keepsQuotes) return this.emitter.string(value.text ?? '', this.base.text[extentOf(old).start]);
    return yield* this.emitter.value(value, indentation);
  }

  private *children(container: TreeNode, containerPatch: Patch): Routine {
    const { base } = this;
    const takesLines = !base.isSeries || container.depth > 0;
    let previous: TreeNode | undefined;
    for (const index of Uint32Array.from(containerPatch.children?.keys() ?? []).sort()) {
      const patch = containerPatch.reach(index);
      if (patch.isRemoved) continue;
      const node = (previous?.index === index - 1 ? previous.nextSibling() : container.childAt(index)) as TreeNode;
      previous = node;
      if (patch.name !== undefined) {
        const [start, end] = base.keyOf(node);
        this.edits.push({ start, end, text: this.emitter.string(patch.name, base.text[start]) });
      }
      yield this.value(node, patch, takesLines ? base.indentationAt(base.headOf(node)) : undefined);
    }
  }

  private writerFor(container: TreeNode): EntryWriter {
    const { base, emitter } = this;
    // An entry that moves among its siblings is copied with its lines, and with the block comments before it.
    const siblingOf = (value: Fragment): TreeNode | undefined =>
      value instanceof Verbatim && value.source === base && !base.isSeries && isSameNode(value.node.parent, container)
        ? value.node
        : undefined;
    return {
      gap: emitter.style.gap,
      unit: emitter.style.unit,
      withinLine,
      commentsOf(value) {
        const sibling = siblingOf(value);
        return sibling ? base.commentsOutside(sibling) : emitter.commentsOf(value);
      },
      *write(entry, indentation, neighbour) {
        const sibling = siblingOf(entry[1]);
        if (sibling) {
          const lead = base.decoded([base.headOf(sibling), extentOf(sibling).entryStart]);
          return { text: lead + (yield* emitter.entry(entry, indentation ?? base.marginOf(sibling))), remark: '' };
        }
        const followsRows = container.type === 'array' && neighbour?.hasChildren() && base.isInline(neighbour);
        const keepsLines = entry[1].written?.source === base;
        return { text: yield* emitter.entry(entry, followsRows && !keepsLines ? undefined : indentation), remark: '' };
      },
    };
  }

  /** Edits a series of values, as in JSON Lines, which has neither brackets nor commas. */
  private *series(root: TreeNode, patch: Patch): Routine {
    const { base, edits } = this;
    const first = root.childAt(0);
    const indentation = first?.hasChildren() && !base.isInline(first) ? '' : undefined;
    const isReplaced = patch.replacement !== undefined;
    yield* this.children(root, patch);
    let endsLine = base.isLineStart(base.text.length);
    for (const { start, end, patch: own } of entriesOf(base, root, patch)) {
      for (const [, value] of own?.inserted ?? []) {
        edits.push({ start, end: start, text: (yield* this.emitter.value(value, indentation)) + base.eol });
      }
      if (!own?.isRemoved && !isReplaced) continue;
      const hasOwnLines = base.beginsLine(start) && base.isLineEnd(base.besideEnd(end));
      const range = hasOwnLines ? { start: base.spacesBefore(start), end: base.nextLine(end) } : { start, end };
      edits.push({ ...range, text: '' });
      endsLine ||= hasOwnLines && range.end === base.text.length;
    }
    for (const [, value] of patch.replacement?.entries() ?? patch.appended ?? []) {
      const text = yield* this.emitter.value(value, indentation);
      const { length } = base.text;
      edits.push({ start: length, end: length, text: endsLine ? text + base.eol : base.eol + text });
    }
  }
}

function bytesOf(value: Written | undefined): Buffer | undefined {
  if (!(value?.source instanceof JsonText)) return undefined;
  const { start, end } = extentOf(value.node);
  return value.source.encoding.utf8.subarray(start, end);
}

class EditableJson extends JsonText implements Editable {
  readonly holdsSeveralDocuments = false;

  /** JSON has no tags and no loops, and writes the numbers that it lacks as strings. */
  readonly readsBackAs: Comparison<Fragment, Written> = {
    isAlike: (wanted, found) =>
      isAlike(wanted, found) ||
      (isCollectionType(wanted.type)
        ? wanted.type === found.type
        : scalarJson(wanted.type, wanted.text) === scalarJson(found.type, found.text)),
    // Unlike YAML, a piece of JSON means the same wherever it stands.
    isKnownSame: (wanted, found) => bytesOf(wanted.written)?.equals(bytesOf(found) as Buffer) ?? false,
  };

  textWithMember(value: string): string | undefined {
    return this.takesJson5From(undefined) ? `{value: ${value}}` : undefined;
  }

  splice(patch: Patch, circumstances: Circumstances): Routine<Edit[]> {
    return new JsonSplicer(this, circumstances).splice(patch);
  }
}

export function editableJson(hierarchy: Hierarchy, encoding: FileEncoding, options?: EditableOptions): Editable {
  return new EditableJson(hierarchy, encoding, options?.languageId);
}
