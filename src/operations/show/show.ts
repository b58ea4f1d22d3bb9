import { descriptorOf } from '../../formats/registry';
import type { ShowOptions } from '../../protocol/texts';
import { documentRootOf, homeOf } from '../../tree/capabilities';
import { holdsDocuments } from '../../tree/documents';
import { failure } from '../../tree/errors';
import type { Format } from '../../tree/hierarchy';
import { jsonFormOf } from '../../tree/json-form';
import type { TreeNode } from '../../tree/node';
import type { Task } from '../../tree/task';
import { JsonLosses } from '../../formats/json/print/scalars';
import type { Output } from '../output/output';
import { htmlWriter, markdownWriter, outlineWriter } from './list-writers';
import { nestedRecords } from './nested-records';
import { writeNested, type NestedWriter } from './nesting';
import { printing, printingOf } from './printing';

/**
 * Returns a checker for what JSON cannot hold, if the source may have any. Checking allocates an object for each node.
 */
export function lossesFrom(source: Format, task: Task): JsonLosses | undefined {
  const format = descriptorOf(source);
  return (format ? format.hasTags : source !== 'provider') ? new JsonLosses(task) : undefined;
}

const LIST_WRITERS: Record<string, ((out: Output) => NestedWriter) | undefined> = {
  outline: outlineWriter,
  markdown: markdownWriter,
  html: htmlWriter,
};

async function documentWriter(
  name: string,
  top: TreeNode,
  source: Format,
  out: Output,
  task: Task,
): Promise<NestedWriter | undefined> {
  const format = descriptorOf(name);
  if (!format?.print) return undefined;
  return printing(
    await format.print(out, printingOf(top, task)),
    format.exceedsJson ? { keepsSpelling: true } : { losses: lossesFrom(source, task) },
  );
}

export async function show(
  top: TreeNode,
  source: Format,
  options: ShowOptions,
  out: Output,
  task: Task,
): Promise<void> {
  const { format, depth = Infinity } = options;
  const { documentSeparator } = descriptorOf(format) ?? {};
  // Documents are written with separators, since tools that read such a file would not accept them as a list.
  if (
    documentSeparator &&
    depth > 0 &&
    holdsDocuments(top) &&
    homeOf(documentRootOf(top) ?? top)?.source.format === format
  ) {
    for (const document of top.children()) {
      if (document.index > 0) out.write(documentSeparator);
      await show(document, source, { format, depth: depth - 1 }, out, task);
    }
    return;
  }
  const writer = (await documentWriter(format, top, source, out, task)) ?? LIST_WRITERS[format]?.(out);
  if (!writer) throw failure('usage', `nothing can be shown as ${format}`);
  if (source === 'table' && !(format in LIST_WRITERS)) {
    // Each level of rows becomes two levels in the nested form: a list and its records.
    await writeNested(nestedRecords(top), writer, out, task, 2 * depth + Number(top.type === 'row'));
  } else {
    // An XML file's value includes the name of its outermost element.
    await writeNested(writer.writesValues && !top.parent ? jsonFormOf(top) : top, writer, out, task, depth);
  }
  out.write('\n');
}
