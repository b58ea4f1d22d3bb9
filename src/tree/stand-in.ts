import {
  expands,
  extentOf,
  homeOf,
  isUntyped,
  kindOf,
  laterStretchesOf,
  lineOf,
  markOf,
  settingsFormatOf,
  tagOf,
  yamlSpellingOf,
} from './capabilities';
import type {
  FromYaml,
  Home,
  Housed,
  InSettings,
  Kinded,
  Marked,
  MaybeUntyped,
  Placed,
  Scattered,
} from './capabilities';
import { TreeNode } from './node';
import type { Extent, Mark, NodeType, Range } from './types';

/** Shows a node somewhere other than in its own place. A subclass says which key and children the node has there. */
export abstract class StandIn
  extends TreeNode
  implements Placed, Scattered, Kinded, Housed, Marked, FromYaml, MaybeUntyped, InSettings
{
  constructor(
    readonly inner: TreeNode,
    parent: TreeNode | undefined,
    index: number,
    type: NodeType,
  ) {
    super(parent, index, type);
  }

  home(): Home | undefined {
    return homeOf(this.inner);
  }

  override text(): string | undefined {
    return this.inner.text();
  }

  isUntyped(): boolean {
    return isUntyped(this.inner);
  }

  settingsFormat(): string | undefined {
    return settingsFormatOf(this.inner);
  }

  expands(): boolean {
    return expands(this.inner);
  }

  tag(): string | undefined {
    return tagOf(this.inner);
  }

  yamlSpelling(part: 'key' | 'value'): string | undefined {
    return yamlSpellingOf(this.inner, part);
  }

  mark(): Mark | undefined {
    return markOf(this.inner);
  }

  extent(): Extent | undefined {
    return extentOf(this.inner);
  }

  laterStretches(): readonly Range[] | undefined {
    return laterStretchesOf(this.inner);
  }

  stringKind(): string | undefined {
    return kindOf(this.inner);
  }

  line(): number | undefined {
    return lineOf(this.inner);
  }
}
