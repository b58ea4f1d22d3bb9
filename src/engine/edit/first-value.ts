import { starting } from '../../operations/edit/filling';
import { typedValue } from '../../operations/edit/values';
import { changedMeanwhile, type NodeEdit } from '../../protocol/edit';
import { placed } from '../../text/edits';
import type { Task } from '../../tree/task';
import type { PlacedEdit } from '../../tree/types';
import { openRevision, type TextInput } from '../editable';
import { withPlaceholder } from './files';

/** Plans the first value of a file that is empty or has only comments. `shown` is the file's text in the editor. */
export async function firstValueIn(
  file: Pick<TextInput, 'name' | 'as' | 'languageId'>,
  shown: string,
  { value, way }: Extract<NodeEdit, { verb: 'fill' }>,
  task: Task,
): Promise<PlacedEdit[]> {
  const [input, options] = [{ ...file, content: Buffer.from(shown) }, { verb: 'an edit' }];
  const blank = await openRevision(input, task, { ...options, mayBeEmpty: true });
  const revision = blank.source ? undefined : await withPlaceholder(blank, input, task, options);
  if (!revision?.source) throw changedMeanwhile(file.name);
  const { source } = revision;
  const first = (await typedValue(value, source, task))(undefined);
  const { text } = await revision.apply([starting(source.hierarchy.root(), way, first)], task);
  const kept = text.startsWith(shown) ? shown.length : 0;
  return placed([{ start: kept, end: shown.length, text: text.slice(kept) }], shown);
}
