import { splitTag } from '../../change/anchored';
import { Verbatim, Written } from '../../change/fragment';
import { extentOf, type Editable, type Range } from '../../change/source-text';
import { nuanceOf } from '../../change/spelling';
import { NO_COMMENTS, phrasesOf, type Comments } from '../../text/comments';
import type { TreeNode } from '../../tree/node';
import type { Routine } from '../../tree/routine';
import { isCollectionType } from '../../tree/types';

/** A node that keeps its text, with the comments that the merge has settled for it. */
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

/** A node of one of the three versions, which remembers what has been worked out about it. */
export class Part {
  readonly value: Written;
  /** Equal for two parts exactly when their values are equal, nuances and all. Their own anchors do not count. */
  print?: string;
  private listed?: Part[];

  constructor(
    readonly node: TreeNode,
    readonly source: Editable,
  ) {
    this.value = new Written(node, source);
  }

  get children(): Part[] {
    return (this.listed ??= [...this.node.children()].map((child) => new Part(child, this.source)));
  }

  get name(): string | undefined {
    return this.node.parent?.type === 'object' ? String(this.node.key()) : undefined;
  }

  get anchor(): string {
    return splitTag(this.value.tag).anchor;
  }

  get tag(): string | undefined {
    return splitTag(this.value.tag).tag;
  }

  get comments(): Comments {
    return this.source.commentsAround(this.node);
  }

  /** A scalar as it is written, but for its indentation. */
  get spelling(): string {
    const { start, end } = extentOf(this.node);
    return this.source.text.slice(start, end).replace(/[\r\n]+[ \t]*/g, '\n');
  }

  /** Its entry, with every comment that lies within it. */
  get text(): string {
    return this.reach.map((range) => this.source.text.slice(...range)).join('\n');
  }

  /** What its own comments say, and those within it. */
  get phrases(): string[] {
    return [...this.comments.above, ...this.reach.flatMap((range) => this.source.commentsIn(range))].flatMap(phrasesOf);
  }

  private get reach(): Range[] {
    const { source, node } = this;
    if (source.isDocument(node) && source.documents().length === 1) return [[0, source.text.length]];
    const [start, end] = source.stretchOf(node);
    const places = source.commentPlacesOf(node);
    const last = Math.max(source.besideEnd(end), places?.beside?.[1] ?? 0, places?.below?.[1] ?? 0);
    return [[start, last], ...source.spreadOf(node)];
  }

  /** For a new entry, with all the comments above it. */
  asEntry(comments = this.comments): Verbatim {
    return new Carried(this, { ...comments, isWhole: true });
  }

  /** For the place of a value whose comments are settled apart. */
  asValue(): Verbatim {
    return new Carried(this, NO_COMMENTS);
  }
}

/** Gives parts their prints, each from those of its children, so that depth costs nothing more. */
export class Prints {
  private readonly numbers = new Map<string, string>();

  *of(parts: Part[]): Routine<string[]> {
    for (const part of parts) if (part.print === undefined) yield this.add(part);
    return parts.map(({ print = '' }) => print);
  }

  private *add(part: Part): Routine {
    const { value, tag = '' } = part;
    const own = `${tag} ${value.type} ${nuanceOf(value)}`;
    if (!isCollectionType(value.type)) return void (part.print = `${own} ${value.text}`);
    yield* this.of(part.children);
    const entries = entriesOf(part);
    const whole = own + JSON.stringify(value.type === 'object' ? entries.sort() : entries);
    if (!this.numbers.has(whole)) this.numbers.set(whole, `#${this.numbers.size}`);
    part.print = this.numbers.get(whole);
  }
}

/** The name, anchor and print of each child. The children must have their prints. */
export function entriesOf({ children }: Part): string[] {
  return children.map(({ name, anchor, print }) => `${JSON.stringify(name ?? '')}${anchor} ${print}`);
}
