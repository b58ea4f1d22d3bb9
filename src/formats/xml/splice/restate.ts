// Turns changes whose values may come from any format into changes of elements, attributes and text.
//
//   insert b: {"@id": 1, "c": ["x", "y"]}   ->   insert <b id="1"><c>x</c><c>y</c></b>
//   set <a id="1">old</a> to "new"          ->   set its text to "new", and keep the attribute

import type { Change, Position } from '../../../change/change';
import type { Entry, Fragment } from '../../../change/fragment';
import { madeElement, madeString } from '../../../change/made';
import { linesOf } from '../../../text/comments';
import { isAttributeKey, isElement, isElementKey, isMarkup, soleTextOf, TEXT_KEY } from '../../../tree/elements';
import type { TreeNode } from '../../../tree/node';
import type { Routine } from '../../../tree/routine';
import { isCollectionType } from '../../../tree/types';
import { characterName, shortened } from '../../../tree/wording';
import { isName } from '../names';
import type { XmlSource } from './xml-source';

/** XML 1.0 has no way to write these characters, not even as references. */
const UNWRITABLE = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

function isBoolean(word: unknown): boolean {
  return word === 'true' || word === 'false';
}

export class Restater {
  readonly changes: Change[] = [];

  constructor(private readonly base: XmlSource) {}

  *add(change: Change): Routine {
    const subject = change.kind === 'insert' ? change.at.container : change.node;
    if (subject && !isMarkup(subject))
      throw this.base.refusal(subject, 'is in the JSON form of the file, which cannot be changed; only elements can');
    if (change.kind === 'set') return yield* this.set(change.node, change.value);
    if (change.kind === 'insert') return yield* this.insert(change.at, change.value);
    if (change.kind === 'rename')
      return void this.changes.push({ ...change, name: this.newName(change.node, change.name) });
    if (change.kind !== 'move') return void this.changes.push(change);
    this.containerOf(change.to);
    this.changes.push({ ...change, to: { ...change.to, name: String(change.node.key()) } });
  }

  private containerOf({ container }: Position): TreeNode {
    if (container && isElement(container)) return container;
    const { base } = this;
    if (container) throw base.refusal(container, 'is no element, so it can have no children');
    throw base.refusal(base.hierarchy.root(), 'is the outermost element, and a file has only one');
  }

  private *insert(at: Position, value: Fragment): Routine {
    const container = this.containerOf(at);
    const node = value.written?.node;
    if (at.name === undefined && value.type === 'array') {
      for (const item of value.items()) yield this.insert(at, item);
      return;
    }
    const entries: Entry[] = [];
    yield this.convert(at.name ?? (node && isMarkup(node) ? String(node.key()) : TEXT_KEY), value, container, entries);
    for (const [name, entry] of entries) this.changes.push({ kind: 'insert', at: { ...at, name }, value: entry });
  }

  private *set(node: TreeNode, given: Fragment): Routine {
    const { changes } = this;
    if (given.type === 'array') throw this.base.refusal(node, 'is a single node, so it cannot become a list');
    const entries: Entry[] = [];
    yield this.convert(String(node.key()), given, node, entries);
    const [[, value]] = entries;
    const from = value.written?.node;
    if (value.type === 'string' && !(from && isElement(from)) && this.isPlistBoolean(node))
      return this.setBoolean(node, value.text);
    // An element that replaces another brings its name, as `<false/>` does in place of `<true/>`.
    const name = from && isElement(from) && isElement(node) ? String(from.key()) : undefined;
    if (name !== undefined && name !== node.key()) changes.push({ kind: 'rename', node, name });
    if (node.type === 'string' || value.type === 'element' || name !== undefined)
      return void changes.push({ kind: 'set', node, value });
    const text = soleTextOf(node);
    if (text) return void changes.push({ kind: 'set', node: text, value });
    for (const child of node.children())
      if (!isAttributeKey(child.key())) changes.push({ kind: 'remove', node: child });
    if (value.text) changes.push({ kind: 'insert', at: { container: node, name: TEXT_KEY }, value });
  }

  private isPlistBoolean(node: TreeNode): boolean {
    return this.base.hierarchy.root().key() === 'plist' && isBoolean(node.key());
  }

  /** A plist writes a boolean as `<true/>` or `<false/>`, and neither may hold text. */
  private setBoolean(node: TreeNode, text = ''): void {
    if (text === '' || text === node.key()) return;
    if (!isBoolean(text))
      throw this.base.refusal(node, 'is a boolean, so it takes only true or false; rename it to give it another type');
    this.changes.push({ kind: 'rename', node, name: text });
  }

  /** Adds to `entries` what a value becomes under a name. An array becomes an element for each item, and the first gets its comments. */
  private *convert(name: string, value: Fragment, place: TreeNode, entries: Entry[], like = value): Routine {
    const { base } = this;
    if (name !== TEXT_KEY) this.checkName(name.replace(/^@/, ''), place);
    if (isCollectionType(value.type) && !isElementKey(name))
      throw base.refusal(
        place,
        `cannot take this value, as ${name === TEXT_KEY ? 'it has no name' : 'an attribute holds only text'}`,
      );
    if (value.written && isMarkup(value.written.node)) return void entries.push([name, value]);
    if (!isCollectionType(value.type)) {
      const text = value.type === 'null' ? '' : (value.text ?? '');
      const code = UNWRITABLE.exec(text)?.[0].charCodeAt(0);
      if (code !== undefined)
        throw base.refusal(place, `cannot take this text, as XML cannot hold the character ${characterName(code)}`);
      return void entries.push([name, madeString(text, like)]);
    }
    const children: Entry[] = value.type === 'array' ? entries : [];
    let heading = value.type === 'array' && linesOf(like.comments).length > 0 ? like : undefined;
    for (const [key = name, child] of value.entries()) {
      if (value.type === 'array' && child.type === 'array')
        throw base.refusal(place, 'cannot take a list within a list, as its items would have no names');
      yield this.convert(key, child, place, children, heading);
      heading = undefined;
    }
    if (value.type !== 'array') entries.push([name, madeElement(children, like)]);
  }

  private newName(node: TreeNode, name: string): string {
    if (node.key() === TEXT_KEY) throw this.base.refusal(node, 'is a piece of text, and has no name');
    const plain = isElement(node) ? name : name.replace(/^@/, '');
    this.checkName(plain, node);
    return isElement(node) ? plain : `@${plain}`;
  }

  private checkName(name: string, place: TreeNode): void {
    if (isName(name)) return;
    const rule = 'a name starts with a letter or _, and has only letters, digits, _, - and .';
    throw this.base.refusal(place, `cannot take the name ${JSON.stringify(shortened(name, 60))}: in XML ${rule}`);
  }
}
