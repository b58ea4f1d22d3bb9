// The boxes that ask for a key and for a value. Each rejects as cancelled if it is closed without an answer.

import * as vscode from 'vscode';
import type { TypedText } from '../../protocol/edit';
import { failure } from '../../tree/errors';
import { oneLine, shortened } from '../../tree/wording';
import { inert } from '../common/inert';
import type { Source } from '../inputs/source';
import { readingsOf, type Reading, type Replaced } from './readings';

export function answered<Answer>(answer: Answer | undefined): Answer {
  if (answer === undefined) throw failure('cancelled', 'cancelled');
  return answer;
}

export async function askName(title: string, taken: string[], value = '', isXml = false): Promise<string> {
  const others = new Set(taken.filter((name) => name !== value));
  const validateInput = (name: string): string | undefined =>
    isXml && /[\s<>&="'/]|^@?[\d.-]|.@/.test(name)
      ? 'A name in XML starts with a letter or _, and has only letters, digits, _, - and .'
      : name.trim() === '' && name !== value
        ? 'A key needs a name.'
        : others.has(name)
          ? inert(`The key "${oneLine(shortened(name, 60))}" is taken.`)
          : undefined;
  const placeHolder = isXml ? 'The name of an element, or @name for an attribute' : 'Key';
  const name = await vscode.window.showInputBox({ title: inert(title), placeHolder, value, validateInput });
  return answered(name === '' && value === '' ? undefined : name);
}

/** Lists what the text can become, the likeliest first. The answer says if the box was left as it opened. */
export async function askValue(
  title: string,
  source: Source,
  replaced: Replaced,
  value = '',
): Promise<{ typed: TypedText; isUntouched: boolean }> {
  const box = vscode.window.createQuickPick<vscode.QuickPickItem>();
  const itemOf = ({ label, preview }: Reading): vscode.QuickPickItem => ({
    label,
    description: inert(oneLine(shortened(preview, 100))),
    alwaysShow: true,
  });
  const readingsFor = async (text: string): Promise<Reading[]> =>
    readingsOf(text, await source.call('literalOf', { source: source.id, text }), replaced);
  const update = async (text: string): Promise<void> => {
    const readings = await readingsFor(text).catch(() => []);
    if (box.value === text) box.items = readings.map(itemOf);
  };
  Object.assign(box, { title: inert(title), placeholder: 'Text, or a value such as 1, true, null, [] or {}', value });
  await update(value);
  box.onDidChangeValue(update);
  const answer = await new Promise<{ text: string; nth: number } | undefined>((resolve) => {
    box.onDidHide(() => resolve(undefined));
    box.onDidAccept(() => resolve({ text: box.value, nth: Math.max(0, box.items.indexOf(box.selectedItems[0])) }));
    box.show();
  });
  box.dispose();
  // Enter can outrun the list, whose first row then still shows what an earlier text would have become.
  const { text, nth } = answered(answer);
  const readings = await readingsFor(text);
  return { typed: (readings.at(nth) ?? readings[0]).typed, isUntouched: nth === 0 && text === value };
}
