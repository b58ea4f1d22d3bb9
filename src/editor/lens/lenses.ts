// Depth hints above a document's text. The service finds them in one pass, and this file words them as CodeLenses.
// While the text is broken the last ones stay, and move with their lines.

import * as vscode from 'vscode';
import { LANGUAGE_IDS } from '../../formats/registry';
import type { LensHints } from '../../protocol/stats';
import { problemOf } from '../../tree/errors';
import { counted, grouped } from '../../tree/wording';
import { command } from '../common/commands';
import { isResult } from '../common/result-documents';
import { changeSetting, setting } from '../common/settings';
import { work } from '../common/work';
import { NodeRef } from '../inputs/node-ref';
import type { Workbench } from '../workbench';

interface Lens {
  /** Counted from 0, as the editor counts lines. */
  line: number;
  command: vscode.Command;
}

interface Known {
  /** The text and settings that `pending` is for. */
  version: string;
  pending: Promise<void>;
  /** The lenses of the last text that had no syntax error. */
  lenses: Lens[];
}

function lensesOf(root: NodeRef, { depth, nodes, sections, tooDeep }: LensHints, maxDepth: number | undefined): Lens[] {
  const lens = (line: number, title: string, name: string, argument: unknown, tooltip: string): Lens => {
    return { line: line - 1, command: { title, tooltip, command: `treewise.${name}`, arguments: [argument] } };
  };
  const lenses = [
    lens(1, `depth ${grouped(depth)} · ${counted(nodes, 'node')}`, 'stats', root, 'Open the depth report'),
  ];
  if (depth > 0) lenses.push(lens(1, 'go to deepest', 'goToDeepest', root, 'Select the first of the deepest nodes'));
  if (tooDeep) {
    const title = `$(warning)\u00a0nesting passes depth ${maxDepth} here · ${counted(tooDeep.nodes, 'node')} too deep in this file`;
    const search = { uri: root.source.uri, query: `depth > ${maxDepth}` };
    lenses.push(lens(tooDeep.line, title, 'find', search, 'List every node that is too deep'));
  }
  for (const section of sections) {
    const title = `${counted(section.levelsBelow, 'level')} below · ${counted(section.nodes, 'node')}`;
    lenses.push(
      lens(
        section.line,
        title,
        'stats',
        new NodeRef(root.source, section.address),
        'Open the depth report for this section',
      ),
    );
  }
  return lenses;
}

export class Lenses implements vscode.CodeLensProvider, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeCodeLenses = this.changed.event;
  private readonly known = new WeakMap<vscode.TextDocument, Known>();
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly workbench: Workbench) {
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      vscode.languages.registerCodeLensProvider(LANGUAGE_IDS, this),
      vscode.workspace.onDidChangeConfiguration(
        (event) => event.affectsConfiguration('treewise') && this.changed.fire(),
      ),
      vscode.workspace.onDidChangeTextDocument((event) => this.moveWithText(event)),
      command('hideCodeLens', () => changeSetting('codeLens', 'off')),
      command('showCodeLens', () => changeSetting('codeLens', 'sections')),
      command('goToDeepest', (argument: unknown) => this.goToDeepest(argument)),
    );
  }

  async provideCodeLenses(document: vscode.TextDocument): Promise<vscode.CodeLens[]> {
    const [mode, maxDepth] = [setting('codeLens', document), setting('maxDepth', document) ?? undefined];
    if (mode === 'off' || isResult(document.uri) || document.uri.scheme === 'git') return [];
    if (!this.workbench.follower.isDocument(document.uri)) return [];
    const known = this.known.get(document) ?? { version: '', pending: Promise.resolve(), lenses: [] };
    this.known.set(document, known);
    const version = `${document.version} ${document.languageId} ${mode} ${maxDepth}`;
    if (known.version !== version) {
      const root = this.workbench.sources.rootOf(document.uri);
      known.version = version;
      known.pending = root.call('hints', { mode, maxDepth }).then(
        (hints) => void (known.version === version && (known.lenses = lensesOf(root, hints, maxDepth))),
        (error: unknown) => {
          // While the text is broken the last lenses stay, and the sidebar says what is wrong.
          const { code } = problemOf(error);
          if (code === 'empty') known.lenses = [];
          if (code === 'internal' || code === 'changed') known.version = '';
        },
      );
    }
    await known.pending;
    return known.lenses.map(({ line, command }) => new vscode.CodeLens(new vscode.Range(line, 0, line, 0), command));
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private moveWithText({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    for (const { range, text } of contentChanges) {
      const added = text.split('\n').length - 1 - (range.end.line - range.start.line);
      for (const lens of this.known.get(document)?.lenses ?? []) {
        if (lens.line > 0 && range.end.isBeforeOrEqual(new vscode.Position(lens.line, 0))) lens.line += added;
      }
    }
  }

  private async goToDeepest(argument: unknown): Promise<void> {
    const top = await this.workbench.subjectOf(argument);
    const address = await work(`Measuring ${top.source.name}`, (hooks) => top.call('deepest', {}, hooks));
    await this.workbench.goTo(new NodeRef(top.source, address), { takeFocus: true });
  }
}
