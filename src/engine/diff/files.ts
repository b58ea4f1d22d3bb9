// Diff of two files, written in any format. `sides` opens the files and finds what is to be compared in each.
// `overlay` writes and checks the one format that is a document of its own, and `folders` pairs two folders' entries.

import { Differ } from '../../operations/diff/diff';
import { PatchWriter } from '../../operations/diff/output/json-patch';
import { LineWriter } from '../../operations/diff/output/lines';
import { MarkdownWriter } from '../../operations/diff/output/markdown';
import { RowWriter } from '../../operations/diff/output/rows';
import { JsonValues } from '../../operations/diff/output/values';
import type { DiffWriter } from '../../operations/diff/output/writer';
import type { Output } from '../../operations/output/output';
import type { DiffOptions, DiffOutputOptions } from '../../protocol/diff-options';
import { isMarkup } from '../../tree/elements';
import { run } from '../../tree/routine';
import type { Task } from '../../tree/task';
import type { TextInput } from '../editable';
import { refuseRepeatsInPatch } from './repeats';
import { isFiltered, openSides, sidesOf, type FileSides } from './sides';

export type DiffRequest = DiffOptions & DiffOutputOptions;

/** Returns the writer for `lines`, `jsonl` or `markdown`, the formats that suit folders too. */
export function listWriter(request: DiffRequest, out: Output, task: Task): DiffWriter {
  if (request.format === 'jsonl') return new RowWriter(out, new JsonValues(task));
  const values = new JsonValues(task, !request.showSecrets);
  return request.format === 'markdown' ? new MarkdownWriter(out, values) : new LineWriter(out, values, request);
}

/** A JSON Patch cannot name an XML element, so the patch is made from the JSON forms of the two files. */
function asValues(sides: FileSides, request: DiffRequest, task: Task): Promise<FileSides> {
  task.warn('the patch is for the JSON form, in which only elements of one name have an order');
  return sidesOf([sides[0].file, sides[1].file], { ...request, asValues: true }, task);
}

/** Resolves to whether the sides differ. */
export async function writeDiff(given: FileSides, asked: DiffRequest, out: Output, task: Task): Promise<boolean> {
  // Other programs apply a patch or an overlay, and to them a string is one value.
  const request = asked.format === 'patch' || asked.format === 'overlay' ? { ...asked, embedded: false } : asked;
  if (request.format === 'overlay') return (await import('./overlay')).writeOverlay(given, request, out, task);
  if (request.format === 'patch') await refuseRepeatsInPatch(given, request, task);
  const sides =
    request.format === 'patch' && isMarkup(given[0].top.node) ? await asValues(given, request, task) : given;
  const writer =
    request.format === 'patch'
      ? new PatchWriter(out, new JsonValues(task), sides, isFiltered(request))
      : listWriter(request, out, task);
  const differ = new Differ(request, (difference) => writer.write(difference), request.format === 'patch');
  await run(differ.sides(...sides), task, () => out.drain());
  if (writer.end) await run(writer.end(), task, () => out.drain());
  return differ.count > 0;
}

export async function diffFiles(inputs: TextInput[], request: DiffRequest, out: Output, task: Task): Promise<boolean> {
  return writeDiff(await openSides(inputs, request, task), request, out, task);
}
