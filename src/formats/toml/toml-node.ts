import type { Home, Housed, Kinded, Placed, Scattered } from '../../tree/capabilities';
import type { Hierarchy, Locator } from '../../tree/hierarchy';
import { TreeNode } from '../../tree/node';
import type { Extent, Key, Range } from '../../tree/types';
import { isList, memberOf, type Value } from './model';

export interface TomlContext extends Hierarchy {
  readonly text: string;
  readonly locator: Locator;
}

export class TomlNode extends TreeNode implements Housed, Kinded, Placed, Scattered {
  declare readonly parent: TomlNode | undefined;

  constructor(
    readonly context: TomlContext,
    parent: TomlNode | undefined,
    readonly value: Value,
  ) {
    super(parent, value.index, value.form === 'scalar' ? value.type : isList(value) ? 'array' : 'object');
  }

  override get isAtHand(): boolean {
    return true;
  }

  key(): Key | undefined {
    return this.parent && (this.value.name ?? this.index);
  }

  override text(): string | undefined {
    return this.value.form === 'scalar' ? this.value.text : undefined;
  }

  childCount(): number {
    return this.value.form === 'scalar' ? 0 : this.value.children.length;
  }

  childAt(index: number): TomlNode | undefined {
    const child: Value | undefined = this.value.form === 'scalar' ? undefined : this.value.children[index];
    return child && new TomlNode(this.context, this, child);
  }

  override child(key: Key): TreeNode | undefined {
    if (this.value.form === 'scalar' || typeof key === 'number') return super.child(key);
    const member = memberOf(this.value, key);
    return member && this.childAt(member.index);
  }

  /** Returns the node for a value that lies below this node. */
  descendant(value: Value): TomlNode {
    const way: Value[] = [];
    for (let at: Value | undefined = value; at && at !== this.value; at = at.parent) way.push(at);
    return way.reduceRight<TomlNode>((parent, step) => new TomlNode(this.context, parent, step), this);
  }

  stringKind(): string | undefined {
    return this.value.form === 'scalar' ? this.value.kind : undefined;
  }

  extent(): Extent {
    const { entryStart, start, end } = this.value;
    return { entryStart, start, end };
  }

  laterStretches(): readonly Range[] {
    return (this.value.form !== 'scalar' && this.value.later) || [];
  }

  line(): number {
    return this.context.locator.placeOf(this.value.entryStart).line;
  }

  home(): Home {
    return { source: this.context, node: this };
  }
}
