import * as vscode from 'vscode';
import { problemOf } from '../../tree/errors';
import { messageOf } from '../common/commands';
import { inert } from '../common/inert';

export interface Respelling {
  label: string;
  meaning: string;
  query: string;
}

/** The ways to write a query so that it has one meaning, if an error says that one of its words has two. */
export function respellingsOf(error: unknown, query: string): Respelling[] {
  const { at = 0, word = '', choices = [] } = problemOf(error).respell ?? {};
  if (!query.startsWith(word, at)) return [];
  return choices.map(({ spelling, meaning }) => ({
    label: `Use ${spelling}`,
    meaning,
    query: query.slice(0, at) + spelling + query.slice(at + word.length),
  }));
}

/** Offers a button for each spelling of an ambiguous query, and returns the chosen one. Other errors are thrown again. */
export async function askForSpelling(error: unknown, query: string): Promise<string | undefined> {
  const buttons = respellingsOf(error, query).map((it) => ({ title: it.label, query: it.query }));
  if (buttons.length === 0) throw error;
  return (await vscode.window.showWarningMessage(inert(messageOf(error)), ...buttons))?.query;
}
