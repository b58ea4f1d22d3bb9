import { splitTag } from '../../change/anchored';
import { Verbatim, Written } from '../../change/fragment';
import { extentOf, type Editable, type Range } from '../../change/source-text';
import { nuanceOf } from '../../change/spelling';
import { NO_COMMENTS, phrasesOf, type Comments } from '../../text/comments';
import { contentKindOf, isAttributeKey, isElement, isLineBreak, isMarkup } from '../../tree/elements';
import type { TreeNode } from '../../tree/node';
import type { Routine } from '../../tree/routine';
import { isCollectionType } from '../../tree/types';

/** A node that keeps its text, but has the comments that the merge chose for it. */
class Carried extends Verbatim {
  constructor(
    { node, source }: Part,
    private readonly settled: Comments,
  ) {
    super(node, source);
  }

  override get comments(): Comments {
    return this.settled;
  }
}

/** A node of one of the three versions. It caches its children and its print. */
export class Part {
  readonly value: Written;
  /** Two parts have the same print exactly when programs read the same value. Their own anchors do not count. */
  print?: string;
  private listed?: Part[];

  constructor(
    readonly node: TreeNode,
    readonly source: Editable,
    /** The value after a plist's `<key>`. The two count as one member, which has the key's text as its name. */
    readonly follower?: Part,
  ) {
    this.value = new Written(node, source);
  }

  get children(): Part[] {
    return (this.listed ??= [...this.node.children()].map((child) => new Part(child, this.source)));
  }

  get name(): string | undefined {
    const { node } = this;
    if (this.follower) return node.text();
    const isNamed = node.parent?.type === 'object' || (isMarkup(node) && isAttributeKey(node.key()));
    return isNamed ? String(node.key()) : undefined;
  }

  get anchor(): string {
    return splitTag(this.value.tag).anchor;
  }

  get tag(): string | undefined {
    return splitTag(this.value.tag).tag;
  }

  /** Whether only the headers of its children name it, as `[tool.ruff]` names `tool` and `[[bin]]` names `bin`. */
  get isImplied(): boolean {
    const [own, first] = [this, this.children.at(0)].map((part) => part && extentOf(part.node).entryStart);
    return this.name !== undefined && own === first && this.source.text[own ?? 0] === '[';
  }

  get comments(): Comments {
    return this.source.commentsAround(this.node);
  }

  /** A scalar as it is written, without its indentation. */
  get spelling(): string {
    const { start, end } = extentOf(this.node);
    return this.source.text.slice(start, end).replace(/[\r\n]+[ \t]*/g, '\n');
  }

  /** The text of the whole entry, with every comment inside it. */
  get text(): string {
    return this.reach.map((range) => this.source.text.slice(...range)).join('\n');
  }

  /** The phrases of the entry's own comments, and of the comments inside it. */
  get phrases(): string[] {
    return [...this.comments.above, ...this.reach.flatMap((range) => this.source.commentsIn(range))].flatMap(phrasesOf);
  }

  /** The phrases of the comments inside the value. */
  get innerPhrases(): string[] {
    if (isMarkup(this.node)) return this.source.commentsWithin(this.node).flatMap(phrasesOf);
    return this.children.flatMap(({ phrases }) => phrases);
  }

  /** The spaces and comments between the children of an XML element on one line. In `<b>a</b> <i>b</i>` they are text. */
  get spacing(): string {
    const gaps = new Set<string>();
    let end: number | undefined;
    for (const { node } of this.node.type === 'element' ? this.children : []) {
      if (!isElement(node)) continue;
      const extent = extentOf(node);
      const gap = this.source.text.slice(end ?? extent.start, extent.start);
      if (/[\r\n]/.test(gap)) return '';
      if (gap) gaps.add(gap);
      end = extent.end;
    }
    return [...gaps].sort().join('|');
  }

  private get reach(): Range[] {
    const { source, node } = this;
    if (source.isDocument(node) && source.documents().length === 1) return [[0, source.text.length]];
    const [start, end] = source.stretchOf(node);
    const places = source.commentPlacesOf(node);
    const last = Math.max(source.besideEnd(end), places?.beside?.[1] ?? 0, places?.below?.[1] ?? 0);
    return [[start, this.follower?.reach[0][1] ?? last], ...source.spreadOf(node)];
  }

  /** Returns the part as a new entry, which brings all the comments above it. */
  asEntry(comments = this.comments): Verbatim {
    return new Carried(this, { ...comments, isWhole: true });
  }

  /** Returns the part as a value that replaces ours. The entry's own comments are merged separately. */
  asValue(): Verbatim {
    return new Carried(this, NO_COMMENTS);
  }
}

/** Computes each part's print from its children's prints, so every node is read only once. */
export class Prints {
  private readonly numbers = new Map<string, string>();

  *of(parts: Part[]): Routine<string[]> {
    for (const part of parts) if (part.print === undefined) yield this.add(part);
    return parts.map(({ print = '' }) => print);
  }

  private *add(part: Part): Routine {
    const { value, tag = '' } = part;
    if (part.follower) return void ([part.print] = yield* this.of([part.follower]));
    const own = isElement(part.node) ? `<${part.node.key()}` : `${tag} ${value.type} ${nuanceOf(value)}`;
    if (!isCollectionType(value.type)) {
      const isBlank = isElement(part.node) && contentKindOf(part.node) === 'nothing';
      return void (part.print = `${own} ${isBlank ? '' : value.text}`);
    }
    yield* this.of(part.children);
    const entries = value.type === 'element' ? entriesOfElement(part) : entriesOf(part);
    const whole = own + JSON.stringify(value.type === 'object' ? entries.sort() : entries);
    if (!this.numbers.has(whole)) this.numbers.set(whole, `#${this.numbers.size}`);
    part.print = this.numbers.get(whole);
  }
}

/** The name, anchor and print of each child. The children must have their prints. */
export function entriesOf({ children }: Part): string[] {
  return children.map(({ name, anchor, print }) => `${JSON.stringify(name ?? '')}${anchor} ${print}`);
}

/** The order of attributes means nothing, and nor do the line breaks between elements. */
function entriesOfElement(element: Part): string[] {
  const { children, node } = element;
  const [entries, hasLayout] = [entriesOf(element), contentKindOf(node) === 'elements'];
  const attributes = entries.filter((_, index) => children[index].name !== undefined).sort();
  const isContent = ({ name, node }: Part): boolean => name === undefined && !(hasLayout && isLineBreak(node));
  return [...attributes, ...entries.filter((_, index) => isContent(children[index])), hasLayout ? element.spacing : ''];
}
