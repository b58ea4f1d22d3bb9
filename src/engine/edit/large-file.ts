import fs from 'node:fs';
import type { Fragment } from '../../change/fragment';
import { readDocument } from '../../formats/read';
import { descriptorOf, formatByName } from '../../formats/registry';
import { typedValue } from '../../operations/edit/values';
import { fileBytes, isGzip, readRange, type Bytes } from '../../text/bytes';
import type { Edit } from '../../text/edits';
import { asUtf8, byteOrderMarkOf } from '../../text/encoding';
import { extentOf } from '../../tree/capabilities';
import type { Place } from '../../tree/errors';
import { verify } from '../../tree/hierarchy';
import { MB } from '../../tree/limits';
import type { TreeNode } from '../../tree/node';
import { isSecretData } from '../../tree/secrets';
import type { Task } from '../../tree/task';
import { isScalarType } from '../../tree/types';
import { Unfolded } from '../../tree/unfolded';
import type { TextInput } from '../editable';
import type { QueryStep } from './query-step';

/** A smaller file is held whole, as for any other edit. */
const LARGE = 16 * MB;
const MOST_SCALARS = 100_000;

function* editedChunks(bytes: Bytes, edits: Edit[]): Generator<Uint8Array, void> {
  let done = 0;
  for (const { start, end, text } of [...edits, { start: bytes.size, end: bytes.size, text: '' }]) {
    for (; done < start; done += MB) yield readRange(bytes, done, Math.min(MB, start - done));
    yield Buffer.from(text);
    done = end;
  }
}

/**
 * Returns the new content of a large file as lazy chunks, or undefined unless the edit only sets scalars. Such an edit
 * replaces a token with another token, so the text around the token cannot change.
 */
export async function setScalarsOnDisk(
  input: TextInput,
  steps: QueryStep[],
  task: Task,
): Promise<{ chunks: Iterable<Uint8Array>; places: number } | { unmatched: QueryStep } | undefined> {
  const format = descriptorOf(input.as ?? formatByName(input.name));
  // A later query must see the values that an earlier step has set. Only a plain path does not depend on values.
  const areIndependent = steps.slice(1).every(({ chooser }) => chooser.isPlainPath);
  if (!('path' in input) || !format?.respell || !areIndependent || input.encoding) return undefined;
  if (steps[0].edit.verb !== 'set') return undefined;
  if ((fs.statSync(input.path, { throwIfNoEntry: false })?.size ?? 0) < LARGE) return undefined;
  const raw = await fileBytes(input.path, input.name);
  if (isGzip(raw) || (byteOrderMarkOf(readRange(raw, 0, 3)) ?? 'utf-8') !== 'utf-8') return undefined;
  const bytes = await asUtf8(raw, task);
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(message);
  const source = await readDocument(format.name, input.name, bytes, task, { skipBad: input.skipBad, warn });
  const swaps = new Map<number, { end: number; value: Fragment }>();
  const quietly = task.warningTo(() => undefined);
  const placeOf = (node: TreeNode): Place | undefined => source.locator?.placeOf(extentOf(node)?.entryStart ?? 0);
  for (const step of steps) {
    const { chooser, edit } = step;
    // With `create`, a query may have matches and still have places to create. A plain path with a match has none.
    if (edit.verb !== 'set' || (edit.create && !chooser.isOnePlace)) return undefined;
    const nodes = await chooser.matchesIn(source, quietly, MOST_SCALARS);
    if (nodes.length === MOST_SCALARS || (nodes.length === 0 && edit.create)) return undefined;
    if (nodes.length === 0) await verify(source, task);
    chooser.sought.throwIfMissing();
    if (nodes.length === 0) return chooser.noteMissIn(source, task).then(() => ({ unmatched: step }));
    const typed = await typedValue(edit.value, { name: input.name, hierarchy: source, placeOf }, task);
    for (const node of nodes) {
      if (node instanceof Unfolded || isSecretData(node)) return undefined;
      const [value, extent] = [typed(node), extentOf(node)];
      if (!extent || !isScalarType(node.type) || !isScalarType(value.type)) return undefined;
      swaps.set(extent.start, { end: extent.end, value });
    }
  }
  await verify(source, task);
  for (const warning of warnings) task.warn(warning);
  const mark = raw.size - bytes.size;
  const respell = await format.respell();
  const edits = [...swaps].map(([start, { end, value }]): Edit => {
    const text = respell(readRange(bytes, start, 1).toString('latin1'), value);
    return { start: start + mark, end: end + mark, text };
  });
  return {
    places: edits.length,
    chunks: editedChunks(
      raw,
      edits.sort((a, b) => a.start - b.start),
    ),
  };
}
