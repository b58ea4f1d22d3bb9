// Most CSV is plain: a cell is either free of quotes or wholly in them. Splitting that here is several times quicker
// than the library's parser, which takes over at the first record that is anything else. A test holds the two to the
// same cells.

const [LF, CR, SPACE, QUOTE] = [0x0a, 0x0d, 0x20, 0x22];

function mayBeSpace(code: number): boolean {
  return code <= SPACE || code >= 0x80;
}

/** Trims ordinary spaces. Returns undefined if the cell starts or ends with a rarer kind of space. */
function trimmed(cell: string): string | undefined {
  if (cell === '' || !(mayBeSpace(cell.charCodeAt(0)) || mayBeSpace(cell.charCodeAt(cell.length - 1)))) return cell;
  let [start, end] = [0, cell.length];
  while (cell.charCodeAt(start) === SPACE) start++;
  while (end > start && cell.charCodeAt(end - 1) === SPACE) end--;
  const short = cell.slice(start, end);
  return short.trim() === short ? short : undefined;
}

/** Passes each complete, plain record at the start of the text to `add`, and returns the offset after the last. */
export function splitPlainRecords(text: string, delimiter: number, add: (cells: string[]) => void): number {
  let [taken, cells]: [number, string[]] = [0, []];
  // The last character is left, as only the next shows whether a quote is doubled or a CR has its LF.
  for (let start = 0, last = text.length - 1; start < last;) {
    let [at, code] = [start, text.charCodeAt(start)];
    let cell: string | undefined;
    if (code === QUOTE) {
      do at = text.indexOf('"', at + 1) + 1;
      while (at > 0 && text.charCodeAt(at) === QUOTE);
      if (at === 0) break;
      cell = text.slice(start + 1, at - 1).replaceAll('""', '"');
      code = text.charCodeAt(at);
    } else {
      while (code !== delimiter && (code > QUOTE || (code !== LF && code !== CR && code !== QUOTE)) && at < last) {
        code = text.charCodeAt(++at);
      }
      cell = trimmed(text.slice(start, at));
    }
    if (cell === undefined || at >= last || (code !== delimiter && code !== LF && code !== CR)) break;
    cells.push(cell);
    start = code === CR && text.charCodeAt(at + 1) === LF ? at + 2 : at + 1;
    if (code === delimiter) continue;
    add(cells);
    [taken, cells] = [start, []];
  }
  return taken;
}
