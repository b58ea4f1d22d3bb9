import * as vscode from 'vscode';
import type { Address, Version } from '../../protocol/addresses';
import { changedMeanwhile, type AliasRule, type DoubtKind, type EditPlan, type NodeEdit } from '../../protocol/edit';
import { failure, TreewiseError } from '../../tree/errors';
import { FLAT_RECORDS } from '../../tree/hierarchy';
import { counted, oneLine } from '../../tree/wording';
import { rangeOf } from '../common/edits';
import { inert } from '../common/inert';
import { work } from '../common/work';
import type { Source } from '../inputs/source';
import { isWritable } from '../inputs/writable';
import { answered, askName } from './boxes';

/** Nodes of one document, and the text in which the person saw them. */
export interface Subject {
  source: Source;
  addresses: Address[];
  version: Version | undefined;
}

/** How the questions that an edit may raise are settled. An answer serves for every file of the edit. */
export interface Answers {
  mayAsk: boolean;
  aliases?: AliasRule;
  agreedTo?: DoubtKind[];
}

export interface Planned extends EditPlan {
  source: Source;
  document: vscode.TextDocument;
  documentVersion: number;
}

/** The version of the current text. It rejects, with the reason, if nothing in it can be edited. An empty file has no version. */
export async function editableVersion(source: Source, mayBeEmpty = false): Promise<Version | undefined> {
  const { isEditable, problems, format } = await source.state();
  const isEmpty = mayBeEmpty && problems.at(0)?.code === 'empty';
  if (problems.length > 0 && !isEmpty) throw new TreewiseError(problems[0]);
  if (!isEditable && (format === 'table' || format === FLAT_RECORDS))
    throw failure(
      'edit',
      'Treewise reads tables but does not write them, so edit this table in its text or its database',
      source.name,
    );
  if (!isEditable && !isEmpty) {
    throw failure('edit', 'Treewise edits documents of up to 50 MB, but no template, gzip or folder', source.name);
  }
  if (!(await isWritable(source.uri))) throw failure('file', 'this file is read-only', source.name);
  // Opening a file may give it a language, and so another version.
  await vscode.workspace.openTextDocument(source.uri);
  return (await source.state()).version;
}

async function askAboutAliases(places: number): Promise<AliasRule> {
  const [all, here] = ['Change Everywhere', 'Change Only Here'];
  const message = `This is shared with ${counted(places, 'other place')} through an anchor.`;
  const detail = 'Should the other places follow the change, or keep the old value?';
  const answer = answered(await vscode.window.showInformationMessage(message, { modal: true, detail }, all, here));
  return answer === all ? 'follow' : 'detach';
}

const CONSENTS: Record<DoubtKind, { question: string; button: string; argument: string }> = {
  type: { question: 'Change the type of this value?', button: 'Change the Type', argument: 'valueAs' },
  emptying: { question: 'Leave the file empty?', button: 'Delete Anyway', argument: 'force' },
  secret: { question: 'Encode this text in base64?', button: 'Encode', argument: 'valueAs' },
};

async function getConsent(doubt: DoubtKind, effect: string, source: Source, answers: Answers): Promise<void> {
  const { question, button, argument } = CONSENTS[doubt];
  if (!answers.mayAsk) throw failure('edit', `${effect}; pass "${argument}" if that is meant`, source.name);
  const detail = inert(oneLine(`In ${source.name}, ${effect}.`));
  answered(await vscode.window.showWarningMessage(question, { modal: true, detail }, button));
  (answers.agreedTo ??= []).push(doubt);
}

function withConsents(edit: NodeEdit, { agreedTo = [], mayAsk }: Answers): NodeEdit {
  if (edit.verb === 'deleteMatches' && agreedTo.includes('emptying')) return { ...edit, force: true };
  if (!('value' in edit) || !mayAsk) return edit;
  const mayRetype = agreedTo.includes('type') || edit.value.mayRetype;
  return { ...edit, value: { ...edit.value, mayRetype, secrets: agreedTo.includes('secret') ? 'encode' : 'ask' } };
}

/** Has the service work out the edits of the open text, and answers its questions. */
export async function plan(
  { source, addresses, version }: Subject,
  edit: NodeEdit,
  answers: Answers,
): Promise<Planned> {
  const document = await vscode.workspace.openTextDocument(source.uri);
  for (let asked = edit; ;) {
    const documentVersion = document.version;
    const { aliases } = answers;
    const shown = document.getText();
    const request = { source: source.id, addresses, version, edit: withConsents(asked, answers), aliases, shown };
    const outcome = await work(`Editing ${source.name}`, (hooks) => source.call('planEdit', request, hooks));
    if (!('needs' in outcome)) return { ...outcome, source, document, documentVersion };
    if (outcome.needs === 'aliases') answers.aliases = await askAboutAliases(outcome.places);
    else if (outcome.needs === 'consent') await getConsent(outcome.doubt, outcome.effect, source, answers);
    else if (answers.mayAsk) asked = Object.assign({}, edit, { name: await askName('Key in the Object', []) });
    else throw failure('usage', 'the argument "name" is needed, as the value goes into an object');
  }
}

/** Makes the edits of all the plans as one step for Undo. The editor saves a refactoring of several files, if set to. */
export async function apply(plans: Planned[], isRefactoring = false): Promise<boolean> {
  if (plans.every(({ edits }) => edits.length === 0)) return false;
  const whole = new vscode.WorkspaceEdit();
  for (const { source, document, documentVersion, edits } of plans) {
    if (document.version !== documentVersion) throw changedMeanwhile(source.name);
    for (const edit of edits) whole.replace(document.uri, rangeOf(edit), edit.text);
  }
  if (await vscode.workspace.applyEdit(whole, { isRefactoring })) return true;
  throw changedMeanwhile(plans[0].source.name);
}
