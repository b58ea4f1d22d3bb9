// Names and orders the files of a matrix.

/** These match the headings of files that others are usually compared with. */
const EXAMPLE = /[._-](?:example|sample|template)$/i;
const USUAL_FIRSTS = [
  /(?:^|[._/-])(?:base|defaults?)(?:$|[./])/i,
  /(?:^|[._/-])en(?:$|[./])/i,
  /(?:^|[._/-])en[_-]r?us(?:$|[./])/i,
];

function areDistinct(texts: string[]): boolean {
  return !texts.includes('') && new Set(texts).size === texts.length;
}

/** The last part of a name such as `.env.local` says which file it is, and not which format. */
function withoutExtension(name: string): string {
  return name.replace(/(?<=(?:^|\/)[^./][^/]*)\.\w+$/, '');
}

/** Returns the shortest run of folder and file names that tells the files apart: `values-de` for `values-de/strings.xml`. */
export function headingsOf(names: string[]): string[] {
  const paths = names.map((name) => name.split(/[/\\]/).filter((part) => part !== '' && part !== '.'));
  const longest = Math.max(...paths.map(({ length }) => length));
  for (let length = 1; length <= longest; length++) {
    for (let skipped = 0; skipped + length <= longest; skipped++) {
      const runs = paths.map((parts) => parts.slice(-skipped - length, skipped > 0 ? -skipped : undefined).join('/'));
      const found = [skipped === 0 ? runs.map(withoutExtension) : runs, runs].find(areDistinct);
      if (found) return found;
    }
  }
  return names;
}

/**
 * Sorts a folder's files by name, but starts with the file that the others are likely made from: `.env.example`,
 * `messages` before `messages_de`, or else a file such as `base` or `en`.
 */
export function inFolderOrder(names: string[]): string[] {
  const sorted = names.toSorted();
  const headings = headingsOf(sorted);
  const isStem = (stem: string): boolean =>
    headings.every((it) => it.startsWith(stem) && /^(?:$|[._-])/.test(it.slice(stem.length)));
  const found = (usual: RegExp): number => headings.findIndex((heading) => usual.test(heading));
  const first =
    [found(EXAMPLE), headings.findIndex(isStem), ...USUAL_FIRSTS.map(found)].find((index) => index >= 0) ?? 0;
  return [...sorted.splice(first, 1), ...sorted];
}
