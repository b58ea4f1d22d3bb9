import { Written, type Fragment, type Source } from '../../../change/fragment';
import { isSame } from '../../../align/equality';
import type { Routine } from '../../../tree/routine';
import { writtenIn, type YamlAlias, type YamlContent, type YamlValue } from '../model';
import { YamlNode } from '../yaml-node';
import { YamlText } from './yaml-text';

interface Binding {
  content: YamlContent;
  /** The value that an alias of this anchor has in the result. Undefined if that depends on where the alias is. */
  value: Fragment | undefined;
}

function contentAt(value: Fragment | undefined): YamlContent | undefined {
  const node = value?.origin?.node;
  return node instanceof YamlNode ? node.content : undefined;
}

function isKnownSame(left: Fragment, right: Fragment): boolean {
  const content = contentAt(left.written);
  return content !== undefined && content === contentAt(right.written);
}

function writtenInEntry({ entry, value }: YamlNode): YamlValue[] {
  return [...writtenIn(entry ? [entry.key, value] : [value])];
}

/** Tracks what each anchor means in the result, at the point that the splicer has reached. */
export class Anchors {
  private readonly bindings = new Map<string, Binding>();
  /** The anchor names invented for loops within new text, by the content that each anchor marks. */
  private readonly loops = new Map<YamlContent | undefined, string>();
  private loopCount = 0;

  private readonly hasLoops: boolean;

  constructor(
    private readonly base: YamlText,
    donor: Source | undefined,
  ) {
    this.hasLoops = [base, donor].some((source) => source instanceof YamlText && source.hierarchy.file.hasLoops);
  }

  startDocument(): void {
    this.bindings.clear();
  }

  bind(content: YamlContent, value: Fragment): void {
    if (content.anchor !== undefined) this.bindings.set(content.anchor, { content, value });
  }

  /** Returns the value that an alias has in the result, or undefined if its anchor is gone. */
  valueOf({ target }: YamlAlias): Fragment | undefined {
    return this.bindingOf(target)?.value;
  }

  /** Whether an alias of this content still has its old value. */
  isUnchanged(content: YamlContent): boolean {
    return contentAt(this.bindingOf(content)?.value?.written) === content;
  }

  isSame(left: Fragment, right: Fragment): Routine<boolean> {
    return isSame(left, right, { isKnownSame });
  }

  /** Whether an alias can stay, because its value in the result is the value wanted in its place. */
  *keeps(node: YamlNode, alias: YamlAlias, wanted: Fragment): Routine<boolean> {
    if (node.type === 'cycle') return wanted.type === 'cycle' && this.keepLoop(node);
    const value = this.valueOf(alias);
    return value !== undefined && (yield* this.isSame(value, wanted));
  }

  /** Returns an anchor's name if a new value can be written as an alias: it was a valid alias, or it closes a loop. */
  aliasFor({ origin, written }: Fragment): string | undefined {
    const node = origin?.node;
    if (!(node instanceof YamlNode)) return undefined;
    const loop = node.type === 'cycle' ? this.loops.get(node.content) : undefined;
    if (loop) return loop;
    if (written?.source !== this.base || node.value.kind !== 'alias') return undefined;
    const isRight = node.type === 'cycle' ? this.bindingOf(node.content) : this.isUnchanged(node.content);
    return isRight ? node.content.anchor : undefined;
  }

  /** Returns the anchor for a new value: the anchor `kept` from the old value, or one that a loop within it needs. */
  anchorFor(value: Fragment, kept: string | undefined): string | undefined {
    const content = contentAt(value);
    const name = kept ?? this.loops.get(content);
    if (kept && this.loops.has(content)) this.loops.set(content, kept);
    return name;
  }

  /** Whether an entry's text can be copied here: its aliases must keep their values, and its anchors must be new. */
  canAdopt(node: YamlNode): boolean {
    const parts = writtenInEntry(node);
    const inside = new Set(parts);
    return parts.every((part) =>
      part.kind === 'alias'
        ? inside.has(part.target) || this.isUnchanged(part.target)
        : !this.bindings.has(part.anchor ?? ''),
    );
  }

  /** Records the anchors of an entry whose text has been copied here. */
  adopt({ written }: Fragment): void {
    if (!(written?.node instanceof YamlNode) || !(written.source instanceof YamlText)) return;
    const { node, source } = written;
    for (const part of writtenInEntry(node)) {
      if (part.kind !== 'alias')
        this.bind(part, new Written(new YamlNode(source.hierarchy, undefined, 0, part), source));
    }
  }

  /** Invents anchor names for the loops within a value. Call this before writing the value. */
  *findLoops(value: Fragment): Routine {
    this.loops.clear();
    if (this.hasLoops) yield this.nameLoops(value, new Set());
  }

  private *nameLoops(value: Fragment, ancestors: Set<YamlContent | undefined>): Routine {
    const content = contentAt(value);
    if (value.type === 'cycle') {
      if (ancestors.has(content) && !this.loops.has(content)) this.loops.set(content, this.unusedName());
      return;
    }
    ancestors.add(content);
    for (const [, child] of value.entries()) yield this.nameLoops(child, ancestors);
    ancestors.delete(content);
  }

  private unusedName(): string {
    while (this.base.text.includes(`&loop${++this.loopCount}`));
    return `loop${this.loopCount}`;
  }

  private bindingOf(content: YamlContent): Binding | undefined {
    const binding = this.bindings.get(content.anchor ?? '');
    return binding?.content === content ? binding : undefined;
  }

  /**
   * Keeps an alias that closes a loop. If its anchor has changed, so has the value of every other anchor on the loop.
   */
  private keepLoop(node: YamlNode): true {
    if (this.isUnchanged(node.content)) return true;
    for (let above = node.parent; above && above.content !== node.content; above = above.parent) {
      const binding = this.bindingOf(above.content);
      if (binding) binding.value = undefined;
    }
    return true;
  }
}
