import { compareNumbers } from '../../tree/numbers';

/** Parses a `jsonl` row for a command's caller. A number that a double cannot hold exactly is returned as a string. */
export function parseRow(row: string): unknown {
  const keepExact = (_key: string, value: unknown, context?: { source?: string }): unknown => {
    const spelling = typeof value === 'number' ? context?.source : undefined;
    return spelling !== undefined && compareNumbers(spelling, JSON.stringify(value).replace('null', 'NaN')) !== 0
      ? spelling
      : value;
  };
  try {
    return JSON.parse(row, keepExact);
  } catch {
    // Parsing with a reviver is recursive, so a very deep value is parsed without the reviver.
    return JSON.parse(row);
  }
}
