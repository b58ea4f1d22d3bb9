/**
 * Stops VS Code from reading `$(icon)` or `[link](command:…)` in the user's text as markup. Links cannot be escaped, so
 * a zero-width space is inserted to break up both forms.
 */
export function inert(text: string): string {
  return text.replace(/([$\]])\(/g, '$1\u200b(');
}
