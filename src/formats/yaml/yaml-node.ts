import type { Aliasing, FromYaml, Home, Housed, Looping, Marked, Placed } from '../../tree/capabilities';
import type { Ancestry } from '../../tree/ancestry';
import type { Hierarchy, Locator } from '../../tree/hierarchy';
import { TreeNode, type Cursor } from '../../tree/node';
import type { Task } from '../../tree/task';
import type { CursorOptions, Extent, Key, Mark, NodeType } from '../../tree/types';
import { canonicalText } from './core-schema';
import { membersOf } from './members';
import { contentOf, type YamlContent, type YamlEntry, type YamlFile, type YamlValue } from './model';
import { PackedCollection } from './packed';
import { PackedCursor } from './packed-cursor';

export interface YamlContext extends Hierarchy {
  readonly text: string;
  readonly file: YamlFile;
  readonly locator: Locator;
  readonly ancestry: Ancestry<YamlNode>;
}

function typeOf(content: YamlContent, parent: YamlNode | undefined, context: YamlContext): NodeType {
  if (content.kind === 'scalar') return content.type;
  if (context.file.hasLoops && parent && context.ancestry.includes(content, parent)) return 'cycle';
  return content.kind === 'map' ? 'object' : 'array';
}

export class YamlNode extends TreeNode implements Aliasing, Housed, Looping, Placed, Marked, FromYaml {
  declare readonly parent: YamlNode | undefined;
  readonly content: YamlContent;

  constructor(
    private readonly context: YamlContext,
    parent: YamlNode | undefined,
    index: number,
    /** The value as written here, which may be an alias. `content` is the value with the alias resolved. */
    readonly value: YamlValue,
    readonly entry?: YamlEntry,
  ) {
    super(parent, index, typeOf(contentOf(value), parent, context));
    this.content = contentOf(value);
  }

  key(): Key | undefined {
    return this.parent && (this.entry?.name ?? this.index);
  }

  override text(): string | undefined {
    return this.content.kind === 'scalar' ? canonicalText(this.content.type, this.content.text) : undefined;
  }

  childCount(): number {
    const { content } = this;
    if (content.kind === 'scalar' || this.type === 'cycle') return 0;
    return content.kind === 'map' ? membersOf(content).length : content.items.length;
  }

  childAt(index: number): YamlNode | undefined {
    const { content } = this;
    if (content.kind === 'scalar' || index < 0 || index >= this.childCount()) return undefined;
    if (content.kind === 'sequence') return new YamlNode(this.context, this, index, content.items[index]);
    const entry = membersOf(content)[index];
    return new YamlNode(this.context, this, index, entry.value, entry);
  }

  override child(key: Key): TreeNode | undefined {
    if (this.content.kind !== 'map') return super.child(key);
    return this.childAt(membersOf(this.content).findLastIndex(({ name }) => name === key));
  }

  override cursor(task: Task, options?: CursorOptions<TreeNode>): Cursor {
    const { content } = this;
    const isPacked = content instanceof PackedCollection && this.context.file.isAsWritten && !options?.from;
    return isPacked ? new PackedCursor(this, content.packed, content.row, task) : super.cursor(task, options);
  }

  tag(): string | undefined {
    return this.content.tag;
  }

  yamlSpelling(part: 'key' | 'value'): string | undefined {
    const content = part === 'key' ? this.entry && contentOf(this.entry.key) : this.content;
    return content?.kind === 'scalar' ? this.context.text.slice(content.start, content.end) : undefined;
  }

  mark(): Mark | undefined {
    if (this.entry && this.entry.owner !== this.parent?.content) return 'inherited';
    return this.value.kind === 'alias' ? 'alias' : undefined;
  }

  loopLength(): number | undefined {
    let above = this.type === 'cycle' ? this.parent : undefined;
    while (above && above.content !== this.content) above = above.parent;
    return above && this.depth - above.depth;
  }

  extent(): Extent {
    const { start, end } = this.value;
    return { entryStart: this.entry?.key.start ?? start, start, end };
  }

  borrows(other: TreeNode): boolean {
    const { value } = this;
    const entries = value.kind === 'map' ? value.entries : [];
    const merged = entries.flatMap((it) =>
      it.name !== '<<' ? [] : it.value.kind === 'sequence' ? it.value.items : it.value,
    );
    return (
      other instanceof YamlNode &&
      [value, ...merged].some((it) => it.kind === 'alias' && contentOf(it) === other.content)
    );
  }

  home(): Home {
    return { source: this.context, node: this };
  }

  line(): number {
    return this.context.locator.placeOf(this.extent().entryStart).line;
  }
}
