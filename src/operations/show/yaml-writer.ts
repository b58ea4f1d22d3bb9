import type { TreeNode, View } from '../../tree/node';
import type { Output } from '../output/output';
import { yamlBlock } from '../output/yaml-blocks';
import { doubleQuoted, yamlKey, yamlLeaf } from '../output/yaml-scalars';
import { isList } from './json-writer';
import { DEEPEST_INDENT, indentation, type NestedWriter } from './nesting';

/** YAML allows 1,024 characters for a key without `?`. */
export const LONGEST_IMPLICIT_KEY = 1000;

/** Block style, and flow style for containers from level 100 down. */
export class YamlWriter implements NestedWriter {
  private readonly lists: boolean[] = [];
  /** True at the start of the text and after `-`, where the next entry needs no line of its own. */
  private sharesLine = true;

  constructor(private readonly out: Output) {}

  open(at: View, level: number, isFirst: boolean): void {
    this.lists[level] = isList(at);
    const bracket = level < DEEPEST_INDENT ? '' : this.lists[level] ? '[' : '{';
    const tag = at.node().tag();
    this.entry(at.node(), level, isFirst, bracket);
    this.sharesLine = !tag && !bracket && (level === 0 || this.lists[level - 1]);
  }

  close(level: number): void {
    if (level >= DEEPEST_INDENT) this.out.write(this.lists[level] ? ']' : '}');
  }

  leaf(at: View, level: number, isFirst: boolean, cut: string | undefined): void {
    const node = at.node();
    const inFlow = level > DEEPEST_INDENT;
    const block = inFlow ? undefined : yamlBlock(node, level > 0 ? indentation(1).length : undefined);
    const value = cut ? doubleQuoted(cut) : node.type === 'folder' ? '{}' : (block?.header ?? yamlLeaf(node, inFlow));
    this.entry(node, level, isFirst, value);
    for (const line of block?.lines ?? []) this.out.write(`\n${line && indentation(level || 1) + line}`);
    this.sharesLine = false;
  }

  private entry(node: TreeNode, level: number, isFirst: boolean, value: string): void {
    const tagged = [node.tag(), value].filter(Boolean).join(' ');
    if (level === 0) return this.out.write(tagged);
    const inList = this.lists[level - 1];
    if (level > DEEPEST_INDENT) {
      const key = inList ? '' : yamlKey(node, true);
      return this.out.write(
        `${isFirst ? '' : ', '}${key.length > LONGEST_IMPLICIT_KEY ? '? ' : ''}${key && `${key}: `}${tagged}`,
      );
    }
    const lineStart = `\n${indentation(level - 1)}`;
    const key = inList ? '' : yamlKey(node, false);
    const lead = inList ? '-' : key.length > LONGEST_IMPLICIT_KEY ? `? ${key}${lineStart}:` : `${key}:`;
    const before = !this.sharesLine ? lineStart : level > 1 ? ' ' : '';
    this.out.write(before + lead + (tagged && ` ${tagged}`));
  }
}
