import * as vscode from 'vscode';
import type { Excerpt } from '../../formats/format';
import { excerptOf } from '../../formats/registry';
import type { Whereabouts } from '../../protocol/addresses';
import { TreewiseError, type Place } from '../../tree/errors';
import { grouped, shortenedInTheMiddle } from '../../tree/wording';
import type { ResultDocuments } from '../common/result-documents';
import { columnShowing } from '../common/uris';
import { work } from '../common/work';
import { NodeRef } from './node-ref';
import type { Source } from './source';
import type { Sources } from './sources';

const LONGEST_PREVIEW = 200_000;
const CHARACTERS_REVEALED = 24;

export interface JumpOptions {
  /** Whether the text editor takes the keyboard focus. */
  takeFocus?: boolean;
  /** The editor group in which to open the file, if no group shows the file yet. */
  column?: vscode.ViewColumn;
  /** An editor group whose active tab must stay in view, even if the file is open in that group. */
  spares?: vscode.ViewColumn;
}

function positionOf({ line, column }: Place): vscode.Position {
  return new vscode.Position(line - 1, Math.min(column - 1, 2 ** 30));
}

/** Selects a node's text in an editor. If the file is too large for an editor, shows a read-only preview. */
export class Jumper {
  private readonly willOpen = new vscode.EventEmitter<vscode.Uri>();
  /** Fires before a jump opens a tab, so that the sidebar can tell that tab from a tab that the user chose. */
  readonly onWillOpen = this.willOpen.event;
  /** Lets the sidebar tell a jump from a move of the cursor. */
  lastSelection?: vscode.Selection;

  constructor(
    private readonly sources: Sources,
    private readonly results: ResultDocuments,
  ) {}

  async toNode(node: NodeRef, options: JumpOptions = {}): Promise<void> {
    const { source } = node;
    const { format, problems, isGzip } = await source.state();
    const where = source.isTooLargeForEditor || isGzip ? {} : await node.call('whereabouts', {});
    if (where.file) return this.toFile(source.uri, where.file, options);
    if (where.entryStart && where.end) {
      const written = new vscode.Range(positionOf(where.entryStart), positionOf(where.end));
      const range = where.isStale ? source.edits?.carry(written) : written;
      if (!range)
        throw new TreewiseError({ ...problems[0], cause: `${problems[0].cause}, and that row's text is gone` });
      return this.toText(source.uri, range, options);
    }
    if (format !== 'provider') await this.preview(node, excerptOf(format), options);
  }

  /** A file that no editor can hold shows the lines around the place instead. */
  async toPlace(source: Source, place: Place): Promise<void> {
    const position = positionOf(place);
    const { format, isGzip } = await source.state();
    if (!source.isTooLargeForEditor && !isGzip)
      return this.toText(source.uri, new vscode.Range(position, position), { takeFocus: true });
    const { before, after } = await work(`Reading ${source.name}`, (hooks) =>
      source.call('textAround', { source: source.id, place }, hooks),
    );
    const uri = this.results.add(`Around line ${grouped(place.line)} of ${source.name}`, before + after);
    const { uncheckedLanguageId } = excerptOf(format);
    const document = await vscode.languages.setTextDocumentLanguage(
      await vscode.workspace.openTextDocument(uri),
      uncheckedLanguageId,
    );
    const selection = new vscode.Range(document.positionAt(before.length), document.positionAt(before.length + 1));
    await vscode.window.showTextDocument(document, { selection, preview: true });
  }

  toDocument(uri: vscode.Uri, { takeFocus, column, spares }: JumpOptions = {}): Thenable<vscode.TextEditor> {
    this.willOpen.fire(uri);
    const viewColumn = columnShowing(uri, spares) ?? column;
    return vscode.window.showTextDocument(uri, { viewColumn, preserveFocus: !takeFocus, preview: true });
  }

  async toText(uri: vscode.Uri, range: vscode.Range, options?: JumpOptions): Promise<void> {
    const editor = await this.toDocument(uri, options);
    const { start, end } = editor.document.validateRange(range);
    // The cursor goes to the start, so that a long node shows its beginning.
    editor.selection = this.lastSelection = new vscode.Selection(end, start);
    const beginning = new vscode.Range(start, start.translate(0, CHARACTERS_REVEALED)).intersection(editor.selection);
    editor.revealRange(beginning ?? editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }

  private async toFile(root: vscode.Uri, file: NonNullable<Whereabouts['file']>, options: JumpOptions): Promise<void> {
    const uri = vscode.Uri.joinPath(root, file.path);
    if (file.inside.steps.length > 0) return this.toNode(new NodeRef(this.sources.get(uri), file.inside), options);
    if (file.type !== 'file') return void (await vscode.commands.executeCommand('revealInExplorer', uri));
    this.willOpen.fire(uri);
    const viewColumn = columnShowing(uri) ?? options.column;
    await vscode.commands.executeCommand('vscode.open', uri, {
      viewColumn,
      preserveFocus: !options.takeFocus,
      preview: true,
    });
  }

  private async preview(node: NodeRef, excerpt: Excerpt, { takeFocus, column }: JumpOptions): Promise<void> {
    const { path } = await node.current();
    const { text, isCut } = await work(`Reading ${node.source.name}`, (hooks) => {
      return node.call('value', { most: LONGEST_PREVIEW, plain: false }, { ...hooks, onWarning: undefined });
    });
    const note = `${excerpt.lineComment} The preview ends here. Open As… saves the whole node.`;
    // An excerpt is not valid JSON. The editor colours JSON Lines without checking it, so the preview uses that
    // language.
    const name = `${shortenedInTheMiddle(path, 40)} in ${node.source.name}`;
    const document = await vscode.workspace.openTextDocument(
      this.results.add(name, isCut ? `${text}\n${note}\n` : text),
    );
    await vscode.languages.setTextDocumentLanguage(document, isCut ? excerpt.uncheckedLanguageId : excerpt.languageId);
    await vscode.window.showTextDocument(document, { viewColumn: column, preserveFocus: !takeFocus, preview: true });
  }
}
