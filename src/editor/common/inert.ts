/**
 * Keeps a person's text as text wherever VS Code would read `$(icon)` or `[link](command:…)` in it. Links have no
 * escape, so a zero-width space breaks up both.
 */
export function inert(text: string): string {
  return text.replace(/([$\]])\(/g, '$1\u200b(');
}
