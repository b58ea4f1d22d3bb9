// Turns a patch into small edits of XML text, and leaves every other byte as it is. For example, setting the version and
// adding a package:
//
//   <ItemGroup>                                 <ItemGroup>
//     <Package Include='A' Version='1' />   →     <Package Include='A' Version='2' />
//   </ItemGroup>                                  <Package Include='B' Version='1' />
//                                               </ItemGroup>
//
// `XmlSource` knows the tags and comments around each node, and `ContentEditor` adds and removes an element's children.
// `XmlEmitter` writes new nodes, and `Speller` (characters.ts) escapes their values.

import { Verbatim, type Fragment } from '../../../change/fragment';
import type { Patch } from '../../../change/patch';
import { extentOf, type Range } from '../../../change/source-text';
import { news, translated } from '../../../text/comments';
import type { Edit } from '../../../text/edits';
import { isAttributeKey, isElement } from '../../../tree/elements';
import type { TreeNode } from '../../../tree/node';
import type { Routine } from '../../../tree/routine';
import { withLineFeeds } from '../../../tree/wording';
import { EntityInTheWay, type Setting } from './characters';
import { ContentEditor } from './content-editor';
import { ENTITY_REFERENCE, XmlEmitter } from './emitter';
import type { XmlSource } from './xml-source';

export class XmlSplicer {
  readonly edits: Edit[] = [];
  private readonly emitter: XmlEmitter;

  constructor(private readonly base: XmlSource) {
    this.emitter = new XmlEmitter(base);
  }

  *node(node: TreeNode, patch: Patch): Routine {
    const { base } = this;
    if (base.isFromEntity(node)) throw this.entityRefusal(node);
    if (patch.isRemoved) return;
    if (patch.commented) this.addComments(isElement(node) ? node : (node.parent ?? node), patch.commented);
    const { replacement, name } = patch;
    const keepsTags = node.type === 'string' && replacement?.type === 'string' && !(replacement instanceof Verbatim);
    if (replacement && isElement(node) && !keepsTags) {
      const out: string[] = [];
      yield this.emitter.node([name ?? String(node.key()), replacement], base.indentationAt(extentOf(node).start), out);
      return this.put(base.stretchOf(node), out.join(''));
    }
    if (name !== undefined) this.rename(node, name);
    if (replacement) return this.setText(node, replacement, name);
    const children = [...(patch.children ?? [])];
    if (patch.appended || children.some(([, own]) => own.isRemoved || own.inserted))
      yield* new ContentEditor(base, this.emitter, node, patch, this.edits).run();
    for (const [index, own] of children) yield this.node(node.childAt(index) as TreeNode, own);
  }

  private put([start, end]: Range, text: string): void {
    this.edits.push({ start, end, text });
  }

  private entityRefusal(node: TreeNode, given?: string): Error {
    const reference = given ?? ENTITY_REFERENCE.exec(this.base.decoded(this.base.stretchOf(node)))?.[0];
    return this.base.refusal(node, `comes from the entity ${reference}, which is not edited; change that in the text`);
  }

  private rename(node: TreeNode, name: string): void {
    const { base } = this;
    const { entryStart } = extentOf(node);
    if (!isElement(node)) return this.put([entryStart, base.nameEnd(entryStart)], name.slice(1));
    const { nameEnd, content, hasEndTag } = base.tagsOf(node);
    this.put([entryStart + 1, nameEnd], name);
    if (hasEndTag) this.put([content[1] + 2, base.nameEnd(content[1] + 2)], name);
  }

  private setText(node: TreeNode, value: Fragment, name = String(node.key())): void {
    const { base, emitter } = this;
    const { start, end } = extentOf(node);
    const isAttribute = isAttributeKey(node.key());
    const copied = isElement(node) ? undefined : emitter.spellingOf(value, isAttribute);
    if (copied !== undefined) return this.put([start, end], copied);
    const range = base.valueRangeOf(node);
    const old = base.decoded(range);
    // An element holds only text too if the only markup in its entities is CDATA or a comment.
    if (base.hierarchy.entities.decode(withLineFeeds(old), isAttribute ? 'attribute' : 'text') !== node.text())
      throw this.entityRefusal(node);
    try {
      const text = emitter.speller.respelled(
        old,
        value.text ?? '',
        isAttribute ? (base.text[start] as Setting) : 'text',
      );
      const tags = isElement(node) ? base.tagsOf(node) : undefined;
      if (!tags || tags.hasEndTag) this.put(range, text);
      else if (text !== '') this.put([tags.attributesEnd, end], `>${text}</${name}>`);
    } catch (error) {
      throw error instanceof EntityInTheWay ? this.entityRefusal(node, error.message) : error;
    }
  }

  /** Adds the comments of a new value that the node does not have already. */
  private addComments(node: TreeNode, { comments }: Fragment): void {
    const { base } = this;
    const places = base.commentPlacesOf(node);
    const theirs = translated(comments.marker === '<!--' ? { ...comments, opening: '' } : comments, '<!--');
    const { above, beside } = news(theirs, base.commentsAt(places));
    const lines = above.map((line) => (places?.indentation[0] ?? '') + line.replaceAll('\n', base.eol) + base.eol);
    if (places?.above) this.put([places.above[1], places.above[1]], lines.join(''));
    if (places?.beside) this.put([places.beside[1], places.beside[1]], beside);
  }
}
