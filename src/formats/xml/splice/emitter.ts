import { Verbatim, type Entry, type Fragment } from '../../../change/fragment';
import { extentOf, type Range } from '../../../change/source-text';
import { attached, translated } from '../../../text/comments';
import { contentKindOf, isAttributeKey, isElement, isSpace, TEXT_KEY } from '../../../tree/elements';
import { nextInOrder } from '../../../tree/linked-cursor';
import type { TreeNode } from '../../../tree/node';
import type { Routine } from '../../../tree/routine';
import { Speller, type Setting } from './characters';
import { XmlSource } from './xml-source';

export const ENTITY_REFERENCE = /&(?!#|(?:amp|lt|gt|quot|apos);)[^\s&;<]+;/;
const LINE_BREAK = /(?:\r\n?|\n)([ \t]*)/g;

/** Returns the ranges within an element in which whitespace is part of a value. */
function valuesWithin(source: XmlSource, top: TreeNode): Range[] {
  const ranges: Range[] = [];
  for (let node: TreeNode | undefined = top; node; node = nextInOrder(node, top)) {
    const isValue = node.type === 'string' && (!isElement(node) || contentKindOf(node) === 'text');
    if (isValue && !source.isFromEntity(node)) ranges.push(source.valueRangeOf(node));
  }
  return ranges;
}

/** Returns the spaces before a copied element, as in `<b>a</b> <i>b</i>`. Undefined if the element begins a line. */
function spaceBefore(value: Fragment): string | undefined {
  const { node, source } = value.written ?? {};
  if (!(value instanceof Verbatim) || !node || !isElement(node) || !(source instanceof XmlSource)) return undefined;
  const { start } = extentOf(node);
  return source.beginsLine(start) ? undefined : source.text.slice(source.spacesBefore(start), start);
}

/** Writes new nodes in the style of the base. A node that comes from an XML file keeps its text wherever it can. */
export class XmlEmitter {
  readonly speller: Speller;
  private readonly step: string;
  private readonly quote: Setting;
  private readonly emptyEnd: string;

  constructor(private readonly base: XmlSource) {
    const body = base.text.slice(extentOf(base.hierarchy.root()).start);
    this.speller = new Speller(base);
    this.step = base.step ?? '  ';
    this.quote = /<[^\s<>!?]+\s+[^\s<>=]+\s*=\s*(["'])/.exec(body)?.[1] === "'" ? "'" : '"';
    this.emptyEnd = / ?\/>/.exec(body)?.[0] ?? '/>';
  }

  attribute([name = '', value]: Entry): string {
    const { quote } = this;
    const spelled = this.spellingOf(value, true) ?? quote + this.speller.spelled(value.text ?? '', quote) + quote;
    return `${name.slice(1)}=${spelled}`;
  }

  /** Returns an attribute's value with its quotes, or a piece of text, as written. Only a `Verbatim` has such a text. */
  spellingOf(value: Fragment, isAttribute: boolean): string | undefined {
    const node = value.written?.node;
    const fits =
      value instanceof Verbatim && node && (isAttribute ? isAttributeKey(node.key()) : node.key() === TEXT_KEY);
    const source = fits ? this.sourceToCopy(value) : undefined;
    if (!source || !node) return undefined;
    const { start, end } = extentOf(node);
    return source.decoded([start, end]).replace(/\r\n?|\n/g, this.base.eol);
  }

  /** Adds the text of an element with its comments to `out`, as whole lines. */
  *lines(entry: Entry, indentation: string, out: string[]): Routine {
    const { eol } = this.base;
    const comments = translated(entry[1].comments, '<!--');
    // The comments at the start and the end of an element's content are part of its text.
    const isFromXml = entry[1].comments.marker === '<!--';
    const lineOf = (line: string): string => (line && indentation + line.replaceAll('\n', eol)) + eol;
    out.push(...attached(comments).map(lineOf), indentation);
    yield this.node(entry, indentation, out);
    out.push(((isFromXml ? '' : comments.opening) + comments.beside).replace(/\r\n?|\n/g, eol), eol);
    if (!isFromXml) out.push(...comments.below.map(lineOf));
  }

  /** Adds the text of an element or a piece of text to `out`. Without an indentation, no line is added. */
  *node([name = '', value]: Entry, indentation: string | undefined, out: string[]): Routine {
    if (name === TEXT_KEY)
      return void out.push(this.spellingOf(value, false) ?? this.speller.spelled(value.text ?? '', 'text'));
    const node = value.written?.node;
    const source = node && isElement(node) ? this.sourceToCopy(value) : undefined;
    if (node && source) return void out.push(this.copied(source, node, name, indentation));
    const entries: Entry[] = value.type === 'element' ? [...value.entries()] : value.text ? [[TEXT_KEY, value]] : [];
    const content = entries.filter(([key]) => !isAttributeKey(key));
    out.push(`<${name}`);
    for (const entry of entries) if (isAttributeKey(entry[0])) out.push(` ${this.attribute(entry)}`);
    if (content.length === 0) return void out.push(this.emptyEnd);
    const texts = content.filter(([key]) => key === TEXT_KEY);
    const spaces = content.map(([, child]) => spaceBefore(child));
    const hasText = texts.length === content.length || texts.some(([, { text }]) => !isSpace(text));
    if (indentation === undefined || hasText || !spaces.includes(undefined)) {
      out.push('>');
      for (const [nth, entry] of content.entries()) {
        if (texts.length === 0) out.push(spaces[nth] ?? '');
        yield this.node(entry, undefined, out);
      }
      return void out.push(`</${name}>`);
    }
    out.push(`>${this.base.eol}`);
    for (const entry of content) if (entry[0] !== TEXT_KEY) yield this.lines(entry, indentation + this.step, out);
    out.push(`${indentation}</${name}>`);
  }

  /** Returns the file from which a value's text can be copied, if that text would mean the same in the base. */
  private sourceToCopy({ written }: Fragment): XmlSource | undefined {
    const { base } = this;
    const source = written?.source;
    if (!written || !(source instanceof XmlSource) || source.isFromEntity(written.node)) return undefined;
    const text = source.decoded(source.stretchOf(written.node));
    const reference = source.doctype === base.doctype ? undefined : ENTITY_REFERENCE.exec(text)?.[0];
    if (reference && source.hierarchy.entities.warning)
      throw source.refusal(
        written.node,
        `uses ${reference}, which is declared elsewhere, so it cannot go into ${base.name}`,
      );
    return !reference && (source === base || base.canWrite(text)) ? source : undefined;
  }

  /** Returns an element's text under a name, with its lines moved to an indentation. No value changes by that. */
  private copied(source: XmlSource, element: TreeNode, name: string, indentation: string | undefined): string {
    const { nameEnd, content, end, hasEndTag } = source.tagsOf(element);
    const [old, oldStep] = [source.indentationAt(extentOf(element).start), source.step];
    const values = valuesWithin(source, element).reverse();
    const shifted = (space: string): string => {
      if (old === undefined || indentation === undefined || !space.startsWith(old)) return space;
      const rest = space.slice(old.length);
      return indentation + (oldStep && this.step ? rest.replaceAll(oldStep, this.step) : rest);
    };
    const body = source.text
      .slice(nameEnd, hasEndTag ? content[1] : end)
      .replace(LINE_BREAK, (found, space: string, at: number) => {
        while (values.length > 0 && values[values.length - 1][1] <= nameEnd + at) values.pop();
        const isInValue = values.length > 0 && values[values.length - 1][0] <= nameEnd + at;
        return this.base.eol + (isInValue || source.isLineEnd(nameEnd + at + found.length) ? space : shifted(space));
      });
    const endTag = hasEndTag ? `</${name}${source.decoded([source.nameEnd(content[1] + 2), end])}` : '';
    return `<${name}${Buffer.from(body, 'latin1').toString()}${endTag}`;
  }
}
