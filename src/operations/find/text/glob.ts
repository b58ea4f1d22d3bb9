export function isGlob(text: string): boolean {
  return /[*?]/.test(text);
}

/** Whether all of `text` fits a pattern with `*` and `?`. Only the last `*` is ever retried, so it cannot run away. */
export function matchesGlob(pattern: string, text: string): boolean {
  let [next, at, afterStar, starEnd] = [0, 0, -1, 0];
  while (at < text.length) {
    if (pattern[next] === '*') {
      afterStar = ++next;
      starEnd = at;
    } else if (pattern[next] === '?' || pattern[next] === text[at]) {
      at += pattern[next++] === '?' && (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
    } else if (afterStar < 0) {
      return false;
    } else {
      next = afterStar;
      at = ++starEnd;
    }
  }
  while (pattern[next] === '*') next++;
  return next === pattern.length;
}
