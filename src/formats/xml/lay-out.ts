// Lays out XML afresh. Only the space between elements and between attributes changes. The content of an element that
// has text, or that has `xml:space="preserve"`, is copied as it is.
import { extentOf, type Editable, type Range } from '../../change/source-text';
import type { LayoutOptions } from '../../text/layout';
import { DEEPEST_INDENT } from '../../text/printer';
import { attributesOf, isElement, isProse, TEXT_KEY } from '../../tree/elements';
import { checkSize, LIMITS } from '../../tree/limits';
import { nextInOrder } from '../../tree/linked-cursor';
import type { TreeNode } from '../../tree/node';
import { run, type Routine } from '../../tree/routine';
import type { Task } from '../../tree/task';
import { Utf8Buffer } from '../../tree/utf8-buffer';
import type { XmlSource } from './splice/xml-source';

const COMMENT = /(<!--[^]*?-->|<\?[^]*?\?>)/;
const LINE_END = /\r\n?|\n/;
/** The elements of XHTML, SVG and XLIFF in which even a space between two tags shows, by the root element's name. */
const PROSE: Record<string, string[] | undefined> = {
  html: 'a button caption dd div dt h1 h2 h3 h4 h5 h6 label li p pre span td th'.split(' '),
  svg: ['text', 'foreignObject'],
  xliff: ['source', 'target'],
};

function breaksIn(space: string): number {
  return space.split(LINE_END).length - 1;
}

class XmlLayout {
  private readonly out = new Utf8Buffer();
  private readonly unit: string;
  /** The names of elements that hold prose. Where such an element has only tags in it, new space could still show. */
  private readonly prose: Set<unknown>;

  constructor(
    private readonly source: XmlSource,
    private readonly options: LayoutOptions,
  ) {
    this.unit = options.unit ?? (source.step || '  ');
    this.prose = new Set(PROSE[String(source.hierarchy.root().key())]);
  }

  *text(): Routine<string> {
    const { source } = this;
    const root = source.hierarchy.root();
    for (let node: TreeNode | undefined = root; node; node = nextInOrder(node, root)) {
      if (isProse(node)) this.prose.add(node.key());
      yield;
    }
    const { start, end } = extentOf(root);
    const prolog = source.decoded([0, start]);
    if (prolog.trim()) this.write(prolog.trimEnd(), this.lineEnds(prolog.slice(prolog.trimEnd().length)));
    yield this.element(root);
    this.write(source.decoded([end, source.text.length]).trimEnd(), source.eol);
    return this.out.take().toString();
  }

  private write(...texts: string[]): void {
    for (const text of texts) this.out.write(text);
    checkSize(this.source.name, this.out.length, LIMITS.laidOutXmlBytes, 'XML once it is laid out');
  }

  /** Returns one line end, or two if the old space has a blank line. */
  private lineEnds(old: string): string {
    return this.source.eol.repeat(breaksIn(old) > 1 ? 2 : 1);
  }

  private margin(depth: number): string {
    return this.unit.repeat(Math.min(depth, DEEPEST_INDENT));
  }

  private *element(node: TreeNode): Routine {
    const { source } = this;
    const { nameEnd, start, attributesEnd, content, end } = source.tagsOf(node);
    const opening = source.decoded([attributesEnd, content[0]]).replace(/^\s+(\/?)/, (_, slash) => (slash ? ' /' : ''));
    this.write(source.decoded([start, nameEnd]), attributesEnd > nameEnd ? this.attributes(node) : '', opening);
    if (this.keepsContent(node, content)) return this.write(source.decoded([content[0], end]));
    let done = content[0];
    for (const child of node.children()) {
      if (!isElement(child)) continue;
      this.gap([done, extentOf(child).start], child.depth);
      this.write(this.margin(child.depth));
      yield this.element(child);
      done = extentOf(child).end;
    }
    this.gap([done, content[1]], node.depth + 1);
    this.write(this.margin(node.depth), source.decoded([content[1], end]));
  }

  private keepsContent(node: TreeNode, [start, end]: Range): boolean {
    const { source } = this;
    let done = start;
    for (const child of node.children()) {
      if (child.key() === TEXT_KEY || source.isFromEntity(child)) return true;
      if (child.key() === '@xml:space' && child.text() === 'preserve') return true;
      if (!isElement(child)) continue;
      if (source.skipTrivia(done) < extentOf(child).start) return true;
      done = extentOf(child).end;
    }
    if (source.skipTrivia(done) < end) return true;
    if (done > start) return this.prose.has(node.key());
    // Space alone may be the element's value, as in `xsl:text`. Only comments on lines of their own are laid out.
    return !/^[ \t]*[\r\n]\s*</.test(source.text.slice(start, end));
  }

  /** Writes the comments of a gap, and the line end before the next tag. A comment that ends a line stays there. */
  private gap(range: Range, depth: number): void {
    // The parts are space, a comment, space, and so on.
    const gap = this.source.decoded(range).split(COMMENT);
    const firstBreak = gap.findIndex((space, nth) => nth % 2 === 0 && LINE_END.test(space));
    for (let nth = 1; nth < gap.length; nth += 2) {
      this.write(nth < firstBreak ? ' ' : this.lineEnds(gap[nth - 1]) + this.margin(depth), gap[nth]);
    }
    this.write(this.lineEnds(gap[gap.length - 1]));
  }

  /** An attribute that began a line still does. When attributes are sorted, the namespaces come first. */
  private attributes(element: TreeNode): string {
    const { source, options } = this;
    const { order } = options;
    const old = attributesOf(element);
    const nameOf = (attribute: TreeNode): string => String(attribute.key()).slice(1);
    const rankOf = (attribute: TreeNode): number => Number(!/^xmlns(?::|$)/.test(nameOf(attribute)));
    const sorted = order ? old.toSorted((a, b) => rankOf(a) - rankOf(b) || order(nameOf(a), nameOf(b))) : old;
    const texts = sorted.map((attribute, nth) => {
      const beginsLine = source.beginsLine(extentOf(old[nth]).entryStart);
      return (
        (beginsLine ? source.eol + this.margin(element.depth + 1) : ' ') + source.decoded(source.stretchOf(attribute))
      );
    });
    return texts.join('');
  }
}

export function layOutXml(text: Editable, options: LayoutOptions, task: Task): Promise<string> {
  return run(new XmlLayout(text as Editable & XmlSource, options).text(), task);
}
