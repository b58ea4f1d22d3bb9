import type { Home, Housed, InSettings, MaybeUntyped, Placed, Scattered } from '../../tree/capabilities';
import type { Hierarchy, Locator } from '../../tree/hierarchy';
import { TreeNode } from '../../tree/node';
import type { Extent, Key, Range } from '../../tree/types';
import type { Dialect, Statement } from './dialect';

/** A header, with the end of the last setting under it. */
export interface Block {
  header: Statement;
  end: number;
}

/** A section, or the whole file. A section whose header is repeated is one section with several blocks. */
export class Group {
  readonly children: (Statement | Group)[] = [];
  /** The index of the last child of each name. */
  readonly indexes = new Map<Key, number>();
  readonly blocks: Block[] = [];

  constructor(readonly name: string) {}

  add(child: Statement | Group): void {
    this.indexes.set(child.name, this.children.push(child) - 1);
  }
}

export interface SettingsContext extends Hierarchy {
  readonly text: string;
  readonly dialect: Dialect;
  readonly locator: Locator;
}

export class SettingsNode extends TreeNode implements Housed, InSettings, MaybeUntyped, Placed, Scattered {
  constructor(
    readonly context: SettingsContext,
    parent: SettingsNode | undefined,
    index: number,
    readonly value: Statement | Group,
  ) {
    super(parent, index, value instanceof Group ? 'object' : 'string');
  }

  override get isAtHand(): boolean {
    return true;
  }

  /** The setting, or the first header of the section. Undefined for the root. */
  get statement(): Statement | undefined {
    return this.value instanceof Group ? this.value.blocks.at(0)?.header : this.value;
  }

  key(): Key | undefined {
    return this.parent && this.value.name;
  }

  override text(): string | undefined {
    return this.value instanceof Group ? undefined : this.value.text;
  }

  childCount(): number {
    return this.value instanceof Group ? this.value.children.length : 0;
  }

  childAt(index: number): SettingsNode | undefined {
    const child = this.value instanceof Group && (this.value.children[index] as Statement | Group | undefined);
    return child ? new SettingsNode(this.context, this, index, child) : undefined;
  }

  override child(key: Key): SettingsNode | undefined {
    return this.childAt((this.value instanceof Group ? this.value.indexes.get(key) : undefined) ?? -1);
  }

  extent(): Extent {
    const { statement, value } = this;
    if (!statement) return { entryStart: 0, start: 0, end: this.context.text.length };
    const { entryStart, start, end } = statement;
    return { entryStart, start, end: value instanceof Group ? value.blocks[0].end : end };
  }

  laterStretches(): Range[] {
    return this.value instanceof Group ? this.value.blocks.slice(1).map(({ header, end }) => [header.start, end]) : [];
  }

  line(): number {
    return this.context.locator.placeOf(this.extent().entryStart).line;
  }

  home(): Home {
    return { source: this.context, node: this };
  }

  isUntyped(): boolean {
    return this.type === 'string';
  }

  settingsFormat(): string {
    return this.context.format;
  }

  expands(): boolean {
    return this.statement?.expands === true;
  }
}
