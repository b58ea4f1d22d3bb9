import * as vscode from 'vscode';
import type { DiffFormat, DiffOutputOptions } from '../../protocol/diff-options';
import { PRESETS } from '../../protocol/merge-options';
import { oneLine } from '../../tree/wording';
import { GitFile } from '../common/git';
import { inert } from '../common/inert';
import { beside, openDocumentOf } from '../common/uris';
import { fileItemsNear, nameOf, type Side } from '../inputs/side';
import type { Workbench } from '../workbench';
import { asSaved, inClipboard, inRevision, type DiffRequest, type Operand } from './operands';

const MOST_COMMITS = 50;

type Choice = vscode.QuickPickItem & { sides?: () => Promise<(Operand | undefined)[]> };

async function askForRevision(side: Side, title: string, workbench: Workbench): Promise<Operand | undefined> {
  const commits = await (await GitFile.of(side.uri)).commits(MOST_COMMITS);
  const items = commits.map(({ hash, message, authorName, authorDate }) => ({
    label: `$(git-commit) ${inert(oneLine(message.split('\n')[0]))}`,
    description: inert([hash.slice(0, 7), authorName, authorDate?.toLocaleDateString()].filter(Boolean).join(' · ')),
    hash,
  }));
  const typed = { label: '$(git-branch) Branch, Tag or Commit…', hash: undefined };
  const options = { title, placeHolder: 'Choose a commit that changed this file', matchOnDescription: true };
  const picked = await vscode.window.showQuickPick([typed, ...items], options);
  const revision =
    picked === typed ? await vscode.window.showInputBox({ title, placeHolder: 'main, v1.2 or HEAD~3' }) : picked?.hash;
  return revision?.trim() ? inRevision(side, revision.trim(), workbench) : undefined;
}

/** Asks what to compare a side with. Another version of it goes on the left, and another file on the right. */
export async function askForOther(side: Side, workbench: Workbench): Promise<DiffRequest | undefined> {
  const title = inert(`Compare ${nameOf(side)} by Key`);
  const version = (label: string, description: string, get: () => Promise<Operand | undefined> | Operand): Choice => {
    return { label, description, sides: async () => [await get(), side] };
  };
  const hasGit = !vscode.workspace.isTrusted || (await GitFile.of(side.uri).then(Boolean, () => false));
  const restricted = vscode.workspace.isTrusted ? undefined : 'git is off in Restricted Mode';
  const inGit = [
    version('$(git-commit) HEAD', restricted ?? 'as it was last committed', () => inRevision(side, 'HEAD', workbench)),
    version('$(history) Revision…', restricted ?? 'a commit, a branch or a tag', () =>
      askForRevision(side, title, workbench),
    ),
  ];
  const hasSaved = openDocumentOf(side.uri)?.isDirty && side.uri.scheme !== 'untitled';
  const browse = async (): Promise<(Operand | undefined)[]> => {
    const [uri] =
      (await vscode.window.showOpenDialog({ title, defaultUri: beside(side.uri, '.'), openLabel: 'Compare' })) ?? [];
    return [side, uri && { uri }];
  };
  const choices: Choice[] = [
    ...(hasGit && !restricted ? inGit : []),
    ...(hasSaved ? [version('$(save) Saved', 'without the unsaved edits', () => asSaved(side, workbench))] : []),
    version('$(clippy) Clipboard', '', () => inClipboard(side, workbench)),
    ...(restricted ? inGit : []),
    { label: 'files', kind: vscode.QuickPickItemKind.Separator },
    ...(await fileItemsNear(side.uri)).map((item) => ({
      ...item,
      sides: () => Promise.resolve([side, { uri: item.uri }]),
    })),
    { label: '$(folder-opened) Browse…', sides: browse },
  ];
  const picked = await vscode.window.showQuickPick(choices, { title, placeHolder: 'Choose what to compare it with' });
  const [left, right] = (await picked?.sides?.()) ?? [];
  return left && right && { left, right, options: {} };
}

const FORMATS: (vscode.QuickPickItem & { format: DiffFormat })[] = [
  { format: 'lines', label: 'Lines', description: '~ $.a = 1 -> 2' },
  { format: 'markdown', label: 'Markdown', description: 'a table to paste into a review' },
  { format: 'jsonl', label: 'JSON Lines', description: 'a row for each change' },
  { format: 'patch', label: 'JSON Patch', description: 'RFC 6902, from left to right' },
  { format: 'overlay', label: 'Overlay…', description: 'what to merge into the left to get the right' },
];

export async function askForFormat(): Promise<DiffOutputOptions | undefined> {
  const title = 'Export Comparison';
  const { format } = (await vscode.window.showQuickPick(FORMATS, { title, placeHolder: 'Choose a format' })) ?? {};
  if (format !== 'overlay') return format && { format, names: true };
  const presets = PRESETS.map(({ name, title: label, description }) => ({ name, label, detail: description }));
  const preset = await vscode.window.showQuickPick(presets, { title, placeHolder: 'Choose how it will be merged' });
  return preset && { format, preset: preset.name };
}
