import type { Entry } from '../../protocol/entries';

/** Made on first use, because loading its tables would slow the start of every command. */
let collator: Intl.Collator | undefined;

function byName({ name: a }: Entry, { name: b }: Entry): number {
  return (collator ??= new Intl.Collator('en', { numeric: true })).compare(a, b) || (a < b ? -1 : 1);
}

/** Sorts the folders first and then the other entries, each in natural order, so that `a2` comes before `a10`. */
export function inFolderOrder(
  entries: Entry[],
  isFolder = (entry: Entry): boolean => entry.kind === 'folder',
): Entry[] {
  const [folders, others]: Entry[][] = [[], []];
  for (const entry of entries) (isFolder(entry) ? folders : others).push(entry);
  return folders.sort(byName).concat(others.sort(byName));
}
