import * as vscode from 'vscode';
import { inert } from '../common/inert';
import type { Source } from './source';
import type { Sources } from './sources';

const QUESTIONS = {
  table: 'Which table holds the hierarchy?',
  id: "Which column holds each row's id?",
  parent: "Which column holds the id of each row's parent?",
};

async function ask(source: Source, option: keyof typeof QUESTIONS, choices: string[]): Promise<string | undefined> {
  const items = choices.map((choice) => ({ label: inert(choice), choice }));
  const title = inert(`View ${source.name} as Hierarchy`);
  return (await vscode.window.showQuickPick(items, { title, placeHolder: QUESTIONS[option] }))?.choice;
}

/** Asks for what could not be detected in a table, and remembers the answers. False if the person gave up. */
export async function settleTable(source: Source, sources: Sources): Promise<boolean> {
  for (;;) {
    const question = (await source.state()).problems.at(0)?.ask;
    if (!question?.choices.length) return true;
    const answer = await ask(source, question.option, question.choices);
    if (answer === undefined) return false;
    await sources.choose(source, { [question.option]: answer });
  }
}

/** Lets the person overrule the columns that were detected. */
export async function chooseColumns(source: Source, sources: Sources): Promise<void> {
  // No column has this name, so the problem that comes back lists them all.
  const probe = sources.get(source.uri, { ...source.options, id: '\0' });
  const columns = (await probe.state()).problems.at(0)?.ask?.choices ?? [];
  const id = await ask(source, 'id', columns);
  const others = columns.filter((column) => column !== id);
  const parent = id === undefined ? undefined : await ask(source, 'parent', others);
  if (parent !== undefined) await sources.choose(source, { id, parent });
}
