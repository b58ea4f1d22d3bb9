/**
 * A binary search over `count` ascending values. Returns the index of the last value that is at most `wanted`, or -1.
 */
export function lastAtMost(count: number, valueAt: (index: number) => number, wanted: number): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (valueAt(middle) <= wanted) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
