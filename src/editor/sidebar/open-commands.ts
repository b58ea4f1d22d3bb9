import * as vscode from 'vscode';
import { formatByName, FORMATS, type DocumentFormat } from '../../formats/registry';
import { FLAT_RECORDS } from '../../tree/hierarchy';
import { toUri } from '../common/arguments';
import { command, isArgumentObject } from '../common/commands';
import { inert } from '../common/inert';
import { changeSetting } from '../common/settings';
import { activeTab, baseName, uriOfTab } from '../common/uris';
import { NodeElement } from '../rows/node-element';
import type { NoticeItem } from '../rows/notice-item';
import {
  chooseColumns,
  chooseDelimiter,
  chooseEncoding,
  chooseLabel,
  chooseTable,
  settleTable,
} from '../inputs/table-questions';
import type { Workbench } from '../workbench';
import { RecordsView } from './records-view';

const FORMAT_CHOICES: { label: string; description: string; as: DocumentFormat | undefined }[] = [
  { label: 'Automatic', description: 'by language, extension, then content', as: undefined },
  ...FORMATS.map(({ name, title, description }) => ({ label: title, description, as: name })),
];

async function pickUri(isFolder: boolean): Promise<vscode.Uri | undefined> {
  const options = { canSelectFiles: !isFolder, canSelectFolders: isFolder, openLabel: 'Open in Treewise' };
  return (await vscode.window.showOpenDialog(options))?.[0];
}

/** The commands that choose what the sidebar shows. */
export function registerOpenCommands(workbench: Workbench): vscode.Disposable[] {
  const { sources, follower, sidebar } = workbench;
  const records = new RecordsView(workbench);

  const open = async (uri: vscode.Uri | undefined): Promise<void> => uri && workbench.open(sources.get(uri));

  async function viewAsHierarchy(argument: unknown): Promise<void> {
    if (isArgumentObject(argument))
      return workbench.open((await workbench.subjectOf({ ...argument, rows: true })).source);
    if (argument instanceof NodeElement) return records.open(argument.node);
    const uri = argument instanceof vscode.Uri ? argument : follower.current?.uri;
    if (!uri) return;
    // CSV without a parent column that can be detected opens as plain records, so here the columns are asked for.
    const rows = follower.isDocument(uri) || (await sources.get(uri).state()).format === FLAT_RECORDS;
    const source = sources.get(uri, { rows });
    if (!(await settleTable(source, sources))) return;
    await workbench.open(source);
  }

  /** A file that is too large for an editor shows only in the tree. */
  function fileToReadAs(): vscode.Uri | undefined {
    const shown = sidebar.root?.source;
    return uriOfTab(activeTab()) ?? (shown?.content?.isFolder ? undefined : shown?.uri);
  }

  async function readAs(argument: unknown): Promise<void> {
    const uri = argument instanceof vscode.Uri ? argument : fileToReadAs();
    if (!uri) return;
    const source = sources.get(uri);
    const hasCells = ['csv', 'tsv'].includes(formatByName(source.name) ?? '');
    const others = [
      { label: '', kind: vscode.QuickPickItemKind.Separator, ask: undefined },
      { label: 'Another Encoding…', ask: chooseEncoding },
      ...(hasCells ? [{ label: 'Another Delimiter…', ask: chooseDelimiter }] : []),
    ];
    const title = inert(`Read ${baseName(uri)} As`);
    const picked = await vscode.window.showQuickPick([...FORMAT_CHOICES, ...others], { title });
    if (!picked) return;
    if ('as' in picked) await sources.choose(source, { as: picked.as });
    else if (!(await picked.ask?.(source, sources))) return;
    await open(uri);
  }

  async function openProvided(): Promise<void> {
    const items = [...sources.providers.values()].map(({ label, uri }) => ({ label: inert(label), uri }));
    await open((await vscode.window.showQuickPick(items, { title: 'Open a Source from Another Extension' }))?.uri);
  }

  /** The palette's one way in. Each choice runs a command that a key can also be bound to. */
  async function chooseSource(): Promise<void> {
    const [active, description] = [uriOfTab(activeTab()), fileToReadAs()].map((uri) => uri && inert(baseName(uri)));
    const choices = [
      active && { label: '$(list-tree) Active File', description: active, name: 'open' },
      description && { label: '$(file-code) Active File in Another Format or Encoding…', description, name: 'readAs' },
      { label: '$(file) File…', name: 'openFile' },
      { label: '$(folder) Folder…', name: 'openFolder' },
      { label: '$(database) Database…', name: 'connectToDatabase' },
      { label: '$(cloud) SharePoint or OneDrive Folder…', name: 'openSharePoint' },
      sources.providers.size > 0 && { label: '$(extensions) Source from Another Extension…', name: 'openProvided' },
      { label: '$(beaker) Samples', name: 'openSamples' },
    ].filter((choice) => typeof choice === 'object');
    const picked = await vscode.window.showQuickPick(choices, { title: 'Open in Treewise' });
    if (picked) await vscode.commands.executeCommand(`treewise.${picked.name}`);
  }

  return [
    records,
    command('chooseSource', chooseSource),
    command('open', async (argument: unknown) => {
      if (isArgumentObject(argument)) return workbench.open((await workbench.subjectOf(argument)).source);
      return open(argument === undefined ? (uriOfTab(activeTab()) ?? (await pickUri(false))) : toUri(argument, 'uri'));
    }),
    command('openFile', async () => open(await pickUri(false))),
    command('openFolder', async () => open(await pickUri(true))),
    command('openProvided', openProvided),
    command('viewAsHierarchy', viewAsHierarchy),
    command('viewAsDocument', () => open(sidebar.root?.source.uri)),
    command('chooseColumns', () => sidebar.root && chooseColumns(sidebar.root.source, sources)),
    command('chooseLabel', () => sidebar.root && chooseLabel(sidebar.root.source, sources)),
    command('chooseTable', async () => {
      const source = sidebar.root && (await chooseTable(sidebar.root.source, sources));
      if (source) await workbench.open(source);
    }),
    command('readAs', readAs),
    command('pin', () => follower.pin()),
    command('unpin', () => follower.unpin()),
    command('refresh', () => sidebar.root && sources.refresh(sidebar.root.source.uri)),
    command('showIgnored', () => changeSetting('showIgnored', true)),
    command('hideIgnored', () => changeSetting('showIgnored', false)),
    command('runRow', (item: NoticeItem) => item.run()),
  ];
}
