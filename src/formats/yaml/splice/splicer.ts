import { Written, type Entry, type Fragment } from '../../../change/fragment';
import { Patch, patched } from '../../../change/patch';
import type { Circumstances } from '../../../change/source-text';
import { asRemark } from '../../../text/comments';
import type { Edit } from '../../../text/edits';
import type { Routine } from '../../../tree/routine';
import { membersOf, mergedMaps } from '../members';
import { writtenIn, type YamlEntry, type YamlMap, type YamlSequence, type YamlValue } from '../model';
import { doubleQuoted, quotedLike, yamlString } from '../print/scalars';
import { YamlNode } from '../yaml-node';
import { Anchors } from './anchors';
import { BlockEditor, FlowEditor, type CollectionEditor, type Tools } from './collection-editors';
import { copyDocument } from './copies';
import { YamlEmitter } from './emitter';
import { Inheritance, notInherited, sourcesOf } from './inheritance';
import { endsPlainly, type Slot } from './layout';
import { LineEditor } from './line-editor';
import { ValueEditor } from './value-editor';
import type { YamlText } from './yaml-text';

/**
 * Turns a patch into edits of YAML text. It also visits every anchor and alias, as a change elsewhere may affect them.
 * For example, setting only `a` to 2 replaces the alias in `b`, so that `b` keeps its value:
 *
 *    a: &n 1 # note   ->   a: &n 2 # note
 *    b: *n                 b: 1
 */
export class YamlSplicer {
  private readonly tools: Tools;
  private readonly anchors: Anchors;
  private readonly values: ValueEditor;

  constructor(
    private readonly base: YamlText,
    private readonly circumstances: Circumstances,
    isCautious = false,
  ) {
    this.anchors = new Anchors(base, circumstances.donor);
    const editor = new LineEditor(base);
    const emitter = new YamlEmitter(base, circumstances, this.anchors, isCautious);
    this.tools = { base, editor, emitter, strays: [] };
    this.values = new ValueEditor(base, editor, emitter);
  }

  *splice(documents: Patch): Routine<Edit[]> {
    const { base, editor } = this.tools;
    let afterLast = 0;
    for (const [index, document] of base.hierarchy.file.documents.entries()) {
      const patch = documents.children?.get(index);
      const { start, end } = base.layout.of(document);
      afterLast = base.nextLine(end);
      if (patch?.inserted) {
        yield* this.insertDocuments(start, patch.inserted);
        if (!/^(?:---|%)/.test(base.text.slice(start, start + 3))) editor.insert(start, { lines: ['---'] });
        else if (base.text[start] === '%') editor.insert(start, { lines: ['...'] });
      }
      this.anchors.startDocument();
      if (patch?.isRemoved) editor.remove(start, end);
      else yield this.value(this.nodeOf(undefined, index, document), patch);
    }
    const fileEnd = base.beginsLine(base.text.length) ? base.spacesBefore(base.text.length) : base.text.length;
    yield* this.insertDocuments(Math.max(fileEnd, afterLast), documents.appended ?? []);
    if (!editor.hasMisfit) return editor.edits;
    return yield* new YamlSplicer(base, this.circumstances, true).splice(documents);
  }

  private *insertDocuments(at: number, documents: Entry[]): Routine {
    for (const [, document] of documents) {
      this.anchors.startDocument();
      const draft =
        copyDocument(document, this.base) ??
        (yield* this.tools.emitter.value(document, { as: 'document', column: -1 }, 0));
      draft.lines[0] = `---${draft.lines[0]}`;
      this.tools.editor.insert(at, draft);
    }
  }

  private nodeOf(parent: YamlNode | undefined, index: number, value: YamlValue, entry?: YamlEntry): YamlNode {
    return new YamlNode(this.base.hierarchy, parent, index, value, entry);
  }

  private *value(node: YamlNode, patch: Patch | undefined): Routine {
    const { value } = node;
    const { base, values, tools } = this;
    const slot = base.layout.of(value);
    if (!patch && this.isInert(value, slot)) return tools.editor.keepBody(slot);
    const wanted = patched(new Written(node, base), patch);
    const beside = values.comment(node, patch?.commented);
    if (value.kind !== 'alias') this.anchors.bind(value, wanted);
    const stays =
      value.kind === 'alias' ? yield* this.anchors.keeps(node, value, wanted) : !this.isRewritten(node, wanted, patch);
    if (!stays) return void tools.strays.push(...(yield* values.replace(node, wanted, beside)));
    if (slot.form === 'block') values.putBeside(base.headEnd(slot), beside);
    if (value.kind === 'map' || value.kind === 'sequence') yield* this.collection(node, value, wanted, patch);
    else tools.editor.keepBody(slot);
    if (slot.form === 'block' || slot.inFlow) return;
    values.putBeside(base.headEnd(slot), asRemark(tools.strays.splice(0)) + beside);
  }

  /** Whether a value can be skipped: it has no anchor, alias or `<<`, and its end cannot affect the lines after it. */
  private isInert(value: YamlValue, { head, end }: Slot): boolean {
    const isCollection = value.kind === 'map' || value.kind === 'sequence';
    return (!isCollection || endsPlainly(value)) && !/[&*]|<</.test(this.base.text.slice(head, end));
  }

  /** Whether a value must be written anew as a whole, because it is replaced or cannot be edited entry by entry. */
  private isRewritten(node: YamlNode, wanted: Fragment, patch: Patch | undefined): boolean {
    const { form, contentStart, end } = this.base.layout.of(node.value);
    const merges = node.content.kind === 'map' && node.content.entries.some(mergedMaps);
    if (form === 'pair' && merges) return true;
    if (!patch?.changesValue) return false;
    if (patch.replacement || form === 'pair') return true;
    if (form === 'block') return wanted.isEmpty();
    return !node.hasChildren() && /^.\s*.$/.test(this.base.text.slice(contentStart, end));
  }

  private *collection(node: YamlNode, written: YamlMap | YamlSequence, wanted: Fragment, patch?: Patch): Routine {
    const isBlock = this.base.layout.of(written).form === 'block';
    const editor: CollectionEditor = isBlock ? new BlockEditor(this.tools, node) : new FlowEditor(this.tools, node);
    if (written.kind === 'map') return yield* this.entries(node, written, wanted, patch, editor);
    for (const [index, item] of written.items.entries()) {
      const [child, own] = [this.nodeOf(node, index, item), patch?.children?.get(index)];
      yield* editor.visit(child, own);
      if (own?.isRemoved) continue;
      yield this.value(child, own);
      editor.leave?.();
    }
    yield* editor.finish(patch?.appended ?? []);
  }

  private *entries(
    node: YamlNode,
    map: YamlMap,
    wanted: Fragment,
    patch: Patch | undefined,
    editor: CollectionEditor,
  ): Routine {
    // A patch's indexes count inherited members too, but the loop below visits only the written entries.
    const patches = new Map([...(patch?.children ?? [])].map(([index, own]) => [membersOf(map)[index], own]));
    const firstInherited = map.entries.some(mergedMaps) ? membersOf(map).find(({ owner }) => owner !== map) : undefined;
    // An insertion before the first inherited member goes before the `<<`.
    const leaders = (firstInherited && patches.get(firstInherited)?.inserted) ?? [];
    let appended = [...addedAmongInherited(map, patches, wanted, firstInherited), ...(patch?.appended ?? [])];
    let inheritance: Inheritance | undefined;
    for (const [index, entry] of map.entries.entries()) {
      const [child, own] = [this.nodeOf(node, index, entry.value, entry), patches.get(entry)];
      if (mergedMaps(entry)) {
        const leading = inheritance ? [] : yield* notInherited(leaders, entry, this.base, this.anchors);
        if (!inheritance) appended = yield* notInherited(appended, entry, this.base, this.anchors);
        const added = [...leading, ...appended];
        inheritance ??= new Inheritance(this.base, this.anchors, wanted.members(), ownNames(map, patches, added));
        yield* this.mergeEntry(child, entry, inheritance, editor, leading);
        continue;
      }
      yield* editor.visit(child, own);
      if (own?.isRemoved) continue;
      this.key(entry, own);
      yield this.value(child, own);
      editor.leave?.();
    }
    yield* editor.finish([...(inheritance?.overrides ?? []), ...appended]);
  }

  private *mergeEntry(
    child: YamlNode,
    entry: YamlEntry,
    inheritance: Inheritance,
    editor: CollectionEditor,
    leading: Entry[],
  ): Routine {
    const rewrite = yield* inheritance.settle(entry);
    if (rewrite) return yield* editor.rewrite(child, { ...rewrite, entries: [...leading, ...rewrite.entries] });
    yield* editor.visit(child, leading.length > 0 ? Object.assign(new Patch(), { inserted: leading }) : undefined);
    if (entry.value.kind === 'sequence') this.anchors.bind(entry.value, new Written(child, this.base));
    for (const source of sourcesOf(entry)) {
      if (source.kind !== 'alias')
        yield this.value(this.nodeOf(child.parent, 0, source, entryFor(entry, source)), undefined);
    }
  }

  /** Renames a key if asked. Also quotes it if an alias in it has changed, or if it is a `<<` that must not merge. */
  private key({ key, name, value }: YamlEntry, patch: Patch | undefined): void {
    if (patch?.name !== undefined) return this.rename(key, patch.name, this.base.layout.of(value));
    const isPlain = key.kind === 'scalar' && key.anchor === undefined;
    if (isPlain && name !== '<<') return;
    const parts = [...writtenIn([key])];
    const hasChanged = parts.some((part) => part.kind === 'alias' && !this.anchors.isUnchanged(part.target));
    if (hasChanged || (name === '<<' && key.kind === 'scalar' && key.style === 'plain' && patch)) {
      const { head, end } = this.base.layout.of(key);
      return this.tools.editor.put(head, end, doubleQuoted(name));
    }
    for (const part of parts) {
      if (part.kind !== 'alias') this.anchors.bind(part, new Written(this.nodeOf(undefined, 0, part), this.base));
    }
  }

  private rename(key: YamlValue, name: string, { inFlow, indicatorEnd }: Slot): void {
    const { base, editor, emitter } = this.tools;
    const { head, end } = base.layout.of(key) ?? { head: key.start, end: key.end };
    const old = base.text.slice(key.start, key.end);
    const spelling =
      emitter.escaped(name) ?? (/^["']/.test(old) ? quotedLike(old, name) : undefined) ?? yamlString(name, inFlow);
    // Only a quoted key may have its value straight after the colon.
    const isTight = indicatorEnd !== undefined && /[^\s,\]}]/.test(base.text[indicatorEnd] ?? ' ');
    editor.put(head, end, isTight && !/^["']/.test(spelling) ? doubleQuoted(name) : spelling);
  }
}

/** Returns the keys that a map will have without any `<<`. */
function ownNames(map: YamlMap, patches: Map<YamlEntry, Patch>, appended: Entry[]): Set<string> {
  const names = appended.map(([name]) => name);
  for (const entry of map.entries) {
    const own = patches.get(entry);
    for (const [name] of own?.inserted ?? []) names.push(name);
    if (!mergedMaps(entry) && !own?.isRemoved) names.push(own?.name ?? entry.name);
  }
  return new Set(names.map(String));
}

/** Returns the entries to append because they rename an inherited key, or go before any inherited key but the first. */
function addedAmongInherited(
  map: YamlMap,
  patches: Map<YamlEntry, Patch>,
  wanted: Fragment,
  first?: YamlEntry,
): Entry[] {
  const inherited = [...patches].filter(([entry]) => entry.owner !== map);
  const members = inherited.length > 0 ? wanted.members() : undefined;
  return inherited.flatMap(([entry, { inserted = [], name }]): Entry[] => {
    const added = entry === first ? [] : inserted;
    return name === undefined ? added : [...added, [name, members?.get(name) as Fragment]];
  });
}

function entryFor(entry: YamlEntry, source: YamlValue): YamlEntry | undefined {
  return entry.value === source ? entry : undefined;
}
