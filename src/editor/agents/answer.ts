import type * as vscode from 'vscode';
import type { CappedText } from '../../protocol/texts';
import { counted, shortened } from '../../tree/wording';

/** The limit in characters, which is about 5,000 tokens. */
export const LONGEST_REPLY = 20_000;
const MOST_WARNINGS = 5;
const LONGEST_WARNING = 300;

/**
 * Shortens the text at a line's end, as half a line could pass for a whole value. Cuts mid-line if little would be
 * left.
 */
function cutAt(text: string, most: number): string {
  const lineEnd = text.lastIndexOf('\n', most);
  return lineEnd > most / 2 ? text.slice(0, lineEnd) : shortened(text, Math.max(1, Math.min(most, text.length - 1)));
}

/** Returns the reply with a bracketed note for each warning and for a cut. Halves the text until it fits the budget. */
export async function answerOf(
  { text, isCut }: CappedText,
  warnings: string[],
  howToNarrow: string,
  budget?: vscode.LanguageModelToolTokenizationOptions,
): Promise<string> {
  const notes = warnings.slice(0, MOST_WARNINGS).map((warning) => `Warning: ${shortened(warning, LONGEST_WARNING)}`);
  if (warnings.length > MOST_WARNINGS) notes.push(counted(warnings.length - MOST_WARNINGS, 'more warning'));
  const withNotes = (body: string, ...more: string[]): string =>
    [body.trimEnd(), ...[...more, ...notes].map((note) => `[${note}]`)].join('\n');
  const cut = (most: number): string =>
    withNotes(cutAt(text, most), `The answer is cut here, and there is more. ${howToNarrow}`);
  let [most, answer] = [text.length, isCut ? cut(text.length) : withNotes(text)];
  while (budget && most > 0 && (await budget.countTokens(answer)) > budget.tokenBudget) answer = cut((most >>= 1));
  return answer;
}
