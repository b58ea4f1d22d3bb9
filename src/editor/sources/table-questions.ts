import * as vscode from 'vscode';
import { inert } from '../common/inert';
import type { Source } from './source';
import type { Sources } from './sources';

const QUESTIONS = {
  table: 'Which table holds the hierarchy?',
  id: "Which column holds each row's id?",
  parent: "Which column holds the id of each row's parent?",
};

/** Asks for what could not be detected in a table, and remembers the answers. False if the person gave up. */
export async function settleTable(source: Source, sources: Sources): Promise<boolean> {
  for (;;) {
    const ask = (await source.state()).problems.at(0)?.ask;
    if (!ask) return true;
    const items = ask.choices.map((choice) => ({ label: inert(choice), choice }));
    const title = inert(`View ${source.name} as Hierarchy`);
    const picked = await vscode.window.showQuickPick(items, { title, placeHolder: QUESTIONS[ask.option] });
    if (!picked) return false;
    await sources.choose(source, { [ask.option]: picked.choice });
  }
}
