import { Written, type Fragment, type Source } from '../../../change/fragment';
import { isSame } from '../../../align/equality';
import type { Routine } from '../../../tree/routine';
import { writtenIn, type YamlAlias, type YamlContent, type YamlValue } from '../model';
import { YamlNode } from '../yaml-node';
import { YamlText } from './yaml-text';

interface Binding {
  content: YamlContent;
  /** What an alias to it reads as in the result. Undefined if that depends on where the alias stands. */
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

/** What each anchor means in the result, at the point that the writer has reached. */
export class Anchors {
  private readonly bindings = new Map<string, Binding>();
  /** Anchors made for the loops within new text, by the content that they stand on. */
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

  /** Undefined if its anchor is gone. */
  valueOf({ target }: YamlAlias): Fragment | undefined {
    return this.bindingOf(target)?.value;
  }

  /** Whether an alias to this content still reads as it did. */
  isUnchanged(content: YamlContent): boolean {
    return contentAt(this.bindingOf(content)?.value?.written) === content;
  }

  isSame(left: Fragment, right: Fragment): Routine<boolean> {
    return isSame(left, right, { isKnownSame });
  }

  /** Whether an alias can stay, as it still reads as the value wanted in its place. */
  *keeps(node: YamlNode, alias: YamlAlias, wanted: Fragment): Routine<boolean> {
    if (node.type === 'cycle') return wanted.type === 'cycle' && this.keepLoop(node);
    const value = this.valueOf(alias);
    return value !== undefined && (yield* this.isSame(value, wanted));
  }

  /** Within new text: the anchor of an alias of the base that is still right, or of one that closes a loop. */
  aliasFor({ origin, written }: Fragment): string | undefined {
    const node = origin?.node;
    if (!(node instanceof YamlNode)) return undefined;
    const loop = node.type === 'cycle' ? this.loops.get(node.content) : undefined;
    if (loop) return loop;
    if (written?.source !== this.base || node.value.kind !== 'alias') return undefined;
    const isRight = node.type === 'cycle' ? this.bindingOf(node.content) : this.isUnchanged(node.content);
    return isRight ? node.content.anchor : undefined;
  }

  /** The anchor that a new value keeps from the old one, or needs for a loop within it. */
  anchorFor(value: Fragment, kept: string | undefined): string | undefined {
    const content = contentAt(value);
    const name = kept ?? this.loops.get(content);
    if (kept && this.loops.has(content)) this.loops.set(content, kept);
    return name;
  }

  /** Whether an entry's own text can stand here: its aliases would read as they did, and it defines no anchor twice. */
  canAdopt(node: YamlNode): boolean {
    const parts = writtenInEntry(node);
    const inside = new Set(parts);
    return parts.every((part) =>
      part.kind === 'alias'
        ? inside.has(part.target) || this.isUnchanged(part.target)
        : !this.bindings.has(part.anchor ?? ''),
    );
  }

  /** Binds the anchors of an entry whose own text has been put here. */
  adopt({ written }: Fragment): void {
    if (!(written?.node instanceof YamlNode) || !(written.source instanceof YamlText)) return;
    const { node, source } = written;
    for (const part of writtenInEntry(node)) {
      if (part.kind !== 'alias')
        this.bind(part, new Written(new YamlNode(source.hierarchy, undefined, 0, part), source));
    }
  }

  /** Call it before writing a value. */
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

  /** A loop through a changed anchor stays a loop, but seen from outside, every anchor on it has changed too. */
  private keepLoop(node: YamlNode): true {
    if (this.isUnchanged(node.content)) return true;
    for (let above = node.parent; above && above.content !== node.content; above = above.parent) {
      const binding = this.bindingOf(above.content);
      if (binding) binding.value = undefined;
    }
    return true;
  }
}
