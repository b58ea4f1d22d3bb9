/** Compares two keys of an object, as `Array.sort` expects. */
export type KeyOrder = (left: string, right: string) => number;

/** How a whole file is laid out afresh. A format ignores the members that it cannot use. */
export interface LayoutOptions {
  /** One level of indentation. The default is the file's own, or else two spaces. */
  unit?: string;
  /** Whether each value at the top takes one line, without spaces. */
  isCompact?: boolean;
  order?: KeyOrder;
}

/** Reduces each run of blank lines to one blank line. */
export function withSingleBlanks(lines: string[]): string[] {
  return lines.filter((line, index) => line !== '' || lines[index - 1] !== '');
}
