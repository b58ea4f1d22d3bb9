// Lays out XML afresh. Only the space between elements and between attributes changes. The content of an element that
// has text, or that has `xml:space="preserve"`, is copied as it is.
import { extentOf, type Editable, type Range } from '../../change/source-text';
import type { LayoutOptions } from '../../text/layout';
import { DEEPEST_INDENT } from '../../text/printer';
import { contentKindOf, isAttributeKey, isElement, TEXT_KEY } from '../../tree/elements';
import { nextInOrder } from '../../tree/linked-cursor';
import type { TreeNode } from '../../tree/node';
import { run, type Routine } from '../../tree/routine';
import type { Task } from '../../tree/task';
import type { XmlSource } from './splice/xml-source';

const COMMENT = /(<!--[^]*?-->|<\?[^]*?\?>)/;
const LINE_END = /\r\n?|\n/;
/** By the outermost element of XHTML, SVG and XLIFF: the elements in which even a space between two tags is shown. */
const PROSE: Record<string, string[] | undefined> = {
  html: 'a button caption dd div dt h1 h2 h3 h4 h5 h6 label li p pre span td th'.split(' '),
  svg: ['text', 'foreignObject'],
  xliff: ['source', 'target'],
};

function breaksIn(space: string): number {
  return space.split(LINE_END).length - 1;
}

class XmlLayout {
  private readonly parts: string[] = [];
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
    const { source, parts } = this;
    const root = source.hierarchy.root();
    for (let node: TreeNode | undefined = root; node; node = nextInOrder(node, root)) {
      if (node.type === 'element' && contentKindOf(node) === 'mixed') this.prose.add(node.key());
      yield;
    }
    const { start, end } = extentOf(root);
    const prolog = source.decoded([0, start]);
    if (prolog.trim()) parts.push(prolog.trimEnd(), this.lineEnds(prolog.slice(prolog.trimEnd().length)));
    yield this.element(root);
    parts.push(source.decoded([end, source.text.length]).trimEnd(), source.eol);
    return parts.join('');
  }

  /** Returns one line end, or two if the old space has a blank line. */
  private lineEnds(old: string): string {
    return this.source.eol.repeat(breaksIn(old) > 1 ? 2 : 1);
  }

  private margin(depth: number): string {
    return this.unit.repeat(Math.min(depth, DEEPEST_INDENT));
  }

  private *element(node: TreeNode): Routine {
    const { source, parts } = this;
    const { nameEnd, start, attributesEnd, content, end } = source.tagsOf(node);
    const children = [...node.children()];
    const elements = children.filter(isElement);
    const opening = source.decoded([attributesEnd, content[0]]).replace(/^\s+(\/?)/, (_, slash) => (slash ? ' /' : ''));
    parts.push(source.decoded([start, nameEnd]), this.attributes(node, children), opening);
    const ends = [content[0], ...elements.map((child) => extentOf(child).end)];
    const gaps = ends.map((from, nth) =>
      this.gapOf([from, nth < elements.length ? extentOf(elements[nth]).start : content[1]]),
    );
    if (this.keepsContent(node, children, gaps)) return void parts.push(source.decoded([content[0], end]));
    for (const [nth, gap] of gaps.entries()) {
      this.gap(gap, node.depth + 1);
      parts.push(this.margin(nth < elements.length ? node.depth + 1 : node.depth));
      if (nth < elements.length) yield this.element(elements[nth]);
    }
    parts.push(source.decoded([content[1], end]));
  }

  /** Splits the text between two tags into space, comment, space and so on. */
  private gapOf(range: Range): string[] {
    return this.source.decoded(range).split(COMMENT);
  }

  private keepsContent(node: TreeNode, children: TreeNode[], gaps: string[][]): boolean {
    const spaces = gaps.flatMap((gap) => gap.filter((_, nth) => nth % 2 === 0));
    const hasLines = spaces.some((space) => LINE_END.test(space));
    return (
      node.child('@xml:space')?.text() === 'preserve' ||
      children.some((child) => child.key() === TEXT_KEY || this.source.isFromEntity(child)) ||
      spaces.some((space) => /[^ \t\r\n]/.test(space)) ||
      // Space alone in an element may be its value, as in `xsl:text`.
      (gaps.length === 1 ? !hasLines || spaces.length === 1 : this.prose.has(node.key()))
    );
  }

  /** Writes the comments of a gap, and the line end before the next tag. A comment that ends a line stays there. */
  private gap(gap: string[], depth: number): void {
    const firstBreak = gap.findIndex((space, nth) => nth % 2 === 0 && LINE_END.test(space));
    for (let nth = 1; nth < gap.length; nth += 2) {
      this.parts.push(nth < firstBreak ? ' ' : this.lineEnds(gap[nth - 1]) + this.margin(depth), gap[nth]);
    }
    this.parts.push(this.lineEnds(gap[gap.length - 1]));
  }

  /** An attribute that began a line still does. When attributes are sorted, the namespaces come first. */
  private attributes(element: TreeNode, children: TreeNode[]): string {
    const { source, options } = this;
    const { order } = options;
    const old = children.filter((child) => isAttributeKey(child.key()));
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
