import { diskPath } from '../sources/folder/names';
import { chunksOf, fileBytes, readRange, type Bytes } from '../text/bytes';
import type { Task } from '../tree/task';

/** Whether two files are the same, byte for byte, whatever their size. */
export async function haveSameBytes(ours: string, theirs: string, task: Task): Promise<boolean> {
  return areSameBytes(await fileBytes(diskPath(ours), ours), await fileBytes(diskPath(theirs), theirs), task);
}

export async function areSameBytes(left: Bytes, right: Bytes, task: Task): Promise<boolean> {
  if (left.size !== right.size) return false;
  let offset = 0;
  for (const chunk of chunksOf(left)) {
    if (!chunk.equals(readRange(right, offset, chunk.length))) return false;
    offset += chunk.length;
    await task.breathe();
  }
  return true;
}
