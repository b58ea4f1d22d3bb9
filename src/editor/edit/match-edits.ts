import * as vscode from 'vscode';
import { readableTitles } from '../../formats/registry';
import { SYNTAXES } from '../../protocol/choices';
import { changedMeanwhile, describeEdits, emptyTally } from '../../protocol/edit';
import type { EditTally, MatchesInFile, MatchesToEdit, MatchToEdit, NodeEdit } from '../../protocol/edit';
import type { Asked } from '../../protocol/find';
import { failure } from '../../tree/errors';
import { counted, oneLine, shortened } from '../../tree/wording';
import { choiceArgument, flagArgument, textArgument, type Arguments } from '../common/arguments';
import { command } from '../common/commands';
import { inert } from '../common/inert';
import { openDocumentOf } from '../common/uris';
import { work } from '../common/work';
import { askForSpelling } from '../find/respelling';
import type { ResultsView } from '../find/results-view';
import type { NodeRef } from '../inputs/node-ref';
import type { Workbench } from '../workbench';
import { answered, askValue } from './boxes';
import { apply, editableVersion, plan, type Planned, type Subject } from './planning';
import { replacedOf } from './questions';
import { answersOf, argumentsOf, valueArgument } from './requests';
import { lineOf, tickedIn, type Line } from './ticking';

/** The matches in one document, whose addresses are in the same order. */
interface Found extends Subject {
  name: string;
  matches: MatchToEdit[];
}

/** `searched` is the text to replace, if the matches were found by a text that they hold. */
type EditOf = (found: Found[], searched: string | undefined) => Promise<NodeEdit> | NodeEdit;

/** The preview's line for each match. A match that does not hold the text to replace has none. */
async function linesOf({ source, addresses, matches }: Found, edit: NodeEdit): Promise<(Line | undefined)[]> {
  const leadOf = ({ line }: MatchToEdit): string => (line ? `line ${line}: ` : '');
  const entryOf = (match: MatchToEdit, value: string): string => oneLine(`${match.path} = ${value}`);
  if (edit.verb !== 'replace') {
    return matches.map((match) =>
      lineOf(leadOf(match), entryOf(match, match.preview), 'value' in edit ? entryOf(match, edit.value.text) : ''),
    );
  }
  const request = { source: source.id, addresses, searched: edit.searched, text: edit.value.text };
  return (await source.call('replacements', request)).map(({ key, text }, nth) => {
    const match = matches[nth];
    if (!text && !(key && edit.inKeys)) return undefined;
    const [old, replaced] = [0, 1].map((side) =>
      key ? oneLine(`${key[side]} = ${text?.[side] ?? match.preview}`) : entryOf(match, text?.[side] ?? ''),
    );
    return lineOf(leadOf(match), old, replaced);
  });
}

/** The files with only the matches for which `keeps` holds, which may be none. */
function narrowed(found: Found[], keeps: (file: number, match: number) => boolean): Found[] {
  return found
    .map((file, nth) => ({
      ...file,
      matches: file.matches.filter((_, index) => keeps(nth, index)),
      addresses: file.addresses.filter((_, index) => keeps(nth, index)),
    }))
    .filter(({ matches }) => matches.length > 0);
}

function countOf(found: Found[]): number {
  return found.reduce((sum, { matches }) => sum + matches.length, 0);
}

/** A file that could not be searched may hold matches too, and would be left as it is. */
async function confirmUnread(unread: string[], mayAsk: boolean): Promise<void> {
  if (!mayAsk) throw failure('file', unread[0]);
  const question = `${counted(unread.length, 'file or folder', 'files or folders')} could not be read. Edit the others?`;
  const detail = inert(unread.slice(0, 5).map(oneLine).join('\n'));
  answered(await vscode.window.showWarningMessage(question, { modal: true, detail }, 'Edit the Others'));
}

async function askForReplacement(found: Found[], searched: string | undefined): Promise<NodeEdit> {
  if (searched !== undefined) {
    const title = inert(`Replace "${oneLine(shortened(searched, 40))}" With`);
    const text = answered(await vscode.window.showInputBox({ title, value: searched }));
    return { verb: 'replace', searched, value: { text }, inKeys: true };
  }
  const strings = found.flatMap(({ matches }) => matches).filter(({ isString }) => isString).length;
  const title = `Replace the Whole Value of ${counted(countOf(found), 'Match', 'Matches')}`;
  return { verb: 'set', value: (await askValue(title, found[0].source, replacedOf(strings, countOf(found)))).typed };
}

/** Replace All and Delete All, on every match of a search, whether or not Results has loaded it. */
export function registerMatchEdits(workbench: Workbench, results: ResultsView): vscode.Disposable[] {
  async function searchOf(args: Arguments | undefined): Promise<{ top: NodeRef; asked: Asked }> {
    const query = args && textArgument(args, 'query');
    if (args && query !== undefined) {
      const top = await workbench.subjectOf(args);
      return {
        top,
        asked: { query, syntax: choiceArgument(args, 'syntax', SYNTAXES), inside: top.source.options.inside },
      };
    }
    const { current } = results;
    if (!current) throw failure('usage', 'There are no results to edit. Find something first.');
    if (current.asked.referencesTo) throw failure('usage', 'References are edited one at a time, from their rows.');
    await current.top.source.state();
    if (current.isOutdated) throw failure('changed', 'These matches may be out of date. Search again first.');
    return current;
  }

  async function foundIn(top: NodeRef, { file, matches }: MatchesInFile): Promise<Found> {
    const source = file === undefined ? top.source : workbench.sources.get(vscode.Uri.joinPath(top.source.uri, file));
    // A folder is searched as it is on the disk.
    if (file !== undefined && openDocumentOf(source.uri)?.isDirty) {
      throw failure('changed', 'the search did not see its unsaved changes; save it, and search again', file);
    }
    const version = await editableVersion(source);
    // The version of an open file may end with its language or encoding, so only the start is compared.
    if (!version?.startsWith(matches[0].address.version)) {
      throw changedMeanwhile(source.name);
    }
    const addresses = matches.map(({ address: { steps } }) => ({ version, steps }));
    return { source, version, addresses, matches, name: file ?? source.name };
  }

  /** The matches that the edit concerns. A person sees them in the refactor preview, and may untick some. */
  async function chosenOf(found: Found[], edit: NodeEdit, mayAsk: boolean): Promise<Found[]> {
    const lines = await Promise.all(found.map((file) => linesOf(file, edit)));
    const concerned = narrowed(found, (file, match) => lines[file][match] !== undefined);
    if (!mayAsk) return concerned;
    if (concerned.length === 0)
      throw failure('usage', "Only a Secret's base64 has this text, and no part of that is replaced. Use Edit Value.");
    const listings = found
      .map(({ source: { uri }, name }, nth) => ({ uri, name, lines: lines[nth].flatMap((line) => line ?? []) }))
      .filter((listing) => listing.lines.length > 0);
    const label = `${'value' in edit ? 'Replace' : 'Delete'} ${counted(countOf(concerned), 'match', 'matches')}`;
    const ticks = await tickedIn(listings, label);
    return narrowed(concerned, (file, match) => ticks[file][match]);
  }

  /** If a member is misspelt, a person may search for the nearest name, and sees its matches before any edit. */
  async function matchesOf(top: NodeRef, asked: Asked, mayAsk: boolean): Promise<MatchesToEdit> {
    const search = { query: asked.query, syntax: asked.syntax, inside: asked.inside };
    try {
      return await work(`Searching ${top.source.name}`, (hooks) => top.call('matchesToEdit', search, hooks));
    } catch (error) {
      if (!mayAsk) throw error;
      await results.search(top, { ...asked, query: answered(await askForSpelling(error, asked.query)) });
      throw failure('cancelled', 'cancelled');
    }
  }

  async function editAll(args: Arguments | undefined, editOf: EditOf): Promise<{ matches: number; files: number }> {
    const { top, asked } = await searchOf(args);
    const { files, searched, unread, templates, lockFiles } = await matchesOf(top, asked, !args);
    if (unread.length > 0) await confirmUnread(unread, !args);
    const tally: EditTally = { ...emptyTally(), templates, lockFiles };
    if (files.length === 0 && args) return { matches: 0, files: 0 };
    if (files.length === 0 && templates + lockFiles > 0) throw failure('usage', `${describeEdits('Changed', tally)}.`);
    if (files.length === 0) throw failure('usage', `No match lies within a ${readableTitles('or')} file.`);
    const found: Found[] = [];
    for (const file of files) found.push(await foundIn(top, file));
    const [edit, answers] = [await editOf(found, searched), answersOf(args)];
    const chosen = await chosenOf(found, edit, answers.mayAsk);
    const plans: Planned[] = [];
    for (const file of chosen) plans.push(await plan(file, edit, answers));
    await apply(plans, answers.mayAsk);
    const changed = chosen.filter((_, nth) => plans[nth].edits.length > 0);
    if (!args && chosen.length > 0) {
      const done = { ...tally, places: countOf(changed), files: changed.length };
      void vscode.window.showInformationMessage(`${describeEdits('Changed', done)}.`);
    }
    return { matches: countOf(chosen), files: changed.length };
  }

  return [
    command('replaceAll', (argument: unknown) => {
      const args = argumentsOf(argument);
      if (!args) return editAll(args, askForReplacement);
      return editAll(args, (_found, searched) =>
        searched === undefined
          ? { verb: 'set', value: valueArgument(args) }
          : { verb: 'replace', searched, value: valueArgument(args), inKeys: false },
      );
    }),
    command('deleteAll', (argument: unknown) => {
      const args = argumentsOf(argument);
      return editAll(args, () => ({ verb: 'deleteMatches', force: args && flagArgument(args, 'force') }));
    }),
  ];
}
