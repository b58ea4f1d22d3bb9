import type { AmongElements, Home, Housed, MaybeUntyped, Placed } from '../../tree/capabilities';
import type { Hierarchy } from '../../tree/hierarchy';
import { TreeNode, type PathStyle } from '../../tree/node';
import type { Extent, Key } from '../../tree/types';
import type { XmlText } from './xml-text';

/** An element, an attribute or a piece of text. */
export class XmlNode extends TreeNode implements Placed, Housed, MaybeUntyped, AmongElements {
  declare readonly parent: XmlNode | undefined;

  constructor(
    private readonly file: { text: XmlText; source: Hierarchy },
    readonly ordinal: number,
    parent: XmlNode | undefined,
    index: number,
  ) {
    super(parent, index, file.text.typeOf(ordinal));
  }

  override get pathStyle(): PathStyle {
    return 'xpath';
  }

  /** Unlike in other formats, the root has a key too: its element's name. */
  key(): Key {
    return this.file.text.keyOf(this.ordinal);
  }

  override text(): string | undefined {
    return this.file.text.valueOf(this.ordinal);
  }

  childCount(): number {
    return this.file.text.index.childCount(this.ordinal);
  }

  override hasChildren(): boolean {
    return this.file.text.index.after(this.ordinal) > this.ordinal + 1;
  }

  childAt(index: number): XmlNode | undefined {
    const ordinal = this.file.text.index.childAt(this.ordinal, index);
    return ordinal === undefined ? undefined : this.below(ordinal, index);
  }

  /** Returns the child that has this ordinal and this index. */
  private below(ordinal: number, index: number): XmlNode {
    return new XmlNode(this.file, ordinal, this, index);
  }

  override nextSibling(): XmlNode | undefined {
    const { parent } = this;
    const { index } = this.file.text;
    const next = index.after(this.ordinal);
    return parent && next < index.after(parent.ordinal) ? parent.below(next, this.index + 1) : undefined;
  }

  position(): number | undefined {
    return this.parent && this.file.text.index.position(this.ordinal, this.parent.ordinal);
  }

  isUntyped(): boolean {
    return true;
  }

  extent(): Extent {
    return this.file.text.extentOf(this.ordinal);
  }

  line(): number {
    return this.file.text.locator.placeOf(this.extent().entryStart).line;
  }

  home(): Home {
    return { source: this.file.source, node: this };
  }
}
