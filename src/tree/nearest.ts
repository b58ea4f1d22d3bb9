const LONGEST_COMPARED = 100;

/** Counts the characters that must be added, dropped, replaced or swapped with a neighbour to turn `a` into `b`. */
export function slipsBetween(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, column) => column)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
  }
  return rows[a.length][b.length];
}

/** Returns the name for which `typed` is most likely a typo, if any name is close. Letter case is ignored. */
export function nearestName(typed: string, names: Iterable<string>): string | undefined {
  if (typed.length > LONGEST_COMPARED) return undefined;
  let [nearest, fewest]: [string | undefined, number] = [undefined, Math.floor(typed.length * 0.4) + 1];
  for (const name of names) {
    if (name === typed || Math.abs(name.length - typed.length) >= fewest) continue;
    const slips = slipsBetween(typed.toLowerCase(), name.toLowerCase());
    if (slips < fewest) [nearest, fewest] = [name, slips];
  }
  return nearest;
}
