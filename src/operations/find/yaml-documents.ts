import type { Editable } from '../../change/source-text';
import { descriptorOf } from '../../formats/registry';
import { NO_COMMENTS, portable, translated } from '../../text/comments';
import { FileEncoding } from '../../text/file-encoding';
import type { Piece } from '../../text/printer';
import { documentRootOf, homeOf, recordOf } from '../../tree/capabilities';
import { problemOf } from '../../tree/errors';
import type { Hierarchy } from '../../tree/hierarchy';
import type { TreeNode } from '../../tree/node';
import type { Task } from '../../tree/task';
import type { RowWriter } from '../flatten/row-writers';
import type { Output } from '../output/output';
import { writeNested } from '../show/nesting';
import { printing, printingOf } from '../show/printing';

/** Looks up the comments of matches in the files that they come from. */
class Annotations {
  private readonly texts = new WeakMap<Hierarchy, Editable | undefined>();

  constructor(private readonly task: Task) {}

  async textOf(match: TreeNode): Promise<Editable | undefined> {
    const source = homeOf(documentRootOf(match) ?? match)?.source;
    if (!source || this.texts.has(source)) return source && this.texts.get(source);
    const text = source.commentedText?.();
    try {
      this.texts.set(source, text && (await descriptorOf(source.format)?.splice(source, new FileEncoding(text, text))));
    } catch (error) {
      if (problemOf(error).code !== 'limit') throw error;
      this.texts.set(source, undefined);
      this.task.warn(`${source.name}: it is too deep for its comments to be kept`);
    }
    return this.texts.get(source);
  }

  of(node: TreeNode, level = 0): Pick<Piece, 'comments' | 'brackets'> {
    const home = homeOf(node);
    const text = home && this.texts.get(home.source);
    if (!text) return { comments: NO_COMMENTS };
    const comments = translated(text.commentsOf(home.node), '#');
    // JSON always has brackets, so only in YAML do they show that the author chose the inline style.
    const isInline = home.source.format === 'yaml' && text.isInline(home.node);
    return { comments: level === 0 ? portable(comments) : comments, brackets: isInline ? 'one line' : undefined };
  }
}

/** Writes each match as a YAML document, with its comments. */
export function yamlDocuments(out: Output, task: Task): RowWriter {
  const annotations = new Annotations(task);
  const annotate = annotations.of.bind(annotations);
  return {
    async row(at) {
      const node = recordOf(at.node()) ?? at.node();
      await node.load(task);
      const text = await annotations.textOf(node);
      const printer = text?.printer?.(out) ?? (await descriptorOf('yaml').print?.(out, printingOf(node, task)));
      out.write('---\n');
      // The printer puts these comments above a key, and a document has no key, so we write them here.
      for (const line of annotate(node).comments?.above ?? []) out.write(`${line}\n`);
      if (printer) await writeNested(node, printing(printer, { keepsSpelling: true, annotate }), out, task);
      out.write('\n');
    },
  };
}
