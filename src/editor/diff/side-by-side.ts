import * as vscode from 'vscode';
import { isGzipName } from '../../formats/registry';
import type { ComparedPlace, RowId } from '../../protocol/diff';
import type { SideName } from '../../protocol/diff-options';
import { LARGEST_DOCUMENT } from '../../protocol/sources';
import { rangeOf } from '../common/edits';
import type { ResultDocuments } from '../common/result-documents';
import { columnShowing } from '../common/uris';
import { contentOf } from '../inputs/content';
import type { Comparison } from './comparison';
import { titleOf, type DiffRequest } from './operands';

const LONGEST_PREVIEW = 200_000;

function marker(colour: string, ruler: string): vscode.TextEditorDecorationType {
  const [backgroundColor, overviewRulerColor] = [colour, ruler].map((name) => new vscode.ThemeColor(name));
  return vscode.window.createTextEditorDecorationType({ backgroundColor, overviewRulerColor });
}

function rule(borderWidth: string): vscode.TextEditorDecorationType {
  const borderColor = new vscode.ThemeColor('editorGutter.modifiedBackground');
  return vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    borderStyle: 'dashed',
    borderWidth,
    borderColor,
  });
}

function columnOf({ right }: DiffRequest, side: SideName): vscode.ViewColumn {
  const ofRight = Math.max(vscode.ViewColumn.Two, columnShowing(right.uri) ?? 0);
  return side === 'right' ? ofRight : ofRight - 1;
}

/**
 * Shows one place of both sides, in two editors. The editor's own diff would not do: it scrolls both sides together,
 * and a key may stand at the top of one file and at the bottom of the other.
 */
export class SideBySide implements vscode.Disposable {
  private readonly markers = {
    left: marker('diffEditor.removedTextBackground', 'editorOverviewRuler.deletedForeground'),
    right: marker('diffEditor.insertedTextBackground', 'editorOverviewRuler.addedForeground'),
    above: rule('2px 0 0'),
    below: rule('0 0 2px'),
  };

  constructor(private readonly results: ResultDocuments) {}

  /** Marks a row's place in both editors, and leaves the focus in the list of differences. */
  async show(comparison: Comparison, row: RowId): Promise<void> {
    const places = await comparison.engine.call('comparedPlaces', { row });
    this.clear();
    for (const side of ['left', 'right'] as const) await this.showSide(comparison, row, side, places[side]);
  }

  /** Moves the keyboard to a side, so that Undo goes there. */
  async focus({ request }: Comparison, side: SideName): Promise<void> {
    const { uri } = request[side];
    const isShown = vscode.window.visibleTextEditors.some((editor) => editor.viewColumn === columnOf(request, side));
    await vscode.window.showTextDocument(uri, {
      viewColumn: isShown ? columnOf(request, side) : columnShowing(uri),
      preview: false,
    });
  }

  clear(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      for (const type of Object.values(this.markers)) editor.setDecorations(type, []);
    }
  }

  dispose(): void {
    for (const type of Object.values(this.markers)) type.dispose();
  }

  private async showSide(comparison: Comparison, row: RowId, side: SideName, place: ComparedPlace): Promise<void> {
    const { uri, snapshot } = comparison.request[side];
    const options = { viewColumn: columnOf(comparison.request, side), preserveFocus: true, preview: true };
    const text = (await snapshot?.read())?.text;
    if (isGzipName(uri.path) || (text?.length ?? (await contentOf(uri)).size) > LARGEST_DOCUMENT) {
      return void (await vscode.window.showTextDocument(await this.previewOf(comparison, row, side), options));
    }
    if (text !== undefined) this.results.update(uri, text);
    const editor = await vscode.window.showTextDocument(uri, options);
    const range = rangeOf(place);
    editor.selection = new vscode.Selection(range.start, range.start);
    editor.setDecorations(this.markers[place.gap ?? side], [range]);
    editor.revealRange(editor.selection, vscode.TextEditorRevealType.InCenter);
  }

  private async previewOf({ engine, request }: Comparison, row: RowId, side: SideName): Promise<vscode.Uri> {
    const { text, isCut } = await engine.call('comparedValue', { row, side, most: LONGEST_PREVIEW });
    const shown = isCut ? `${text}\n// The preview ends here.\n` : text || '// This side does not have it.\n';
    // The editor highlights JSON Lines without checking it, so a preview that is cut short shows no errors.
    return this.results.add(`In ${titleOf(request, side)}.jsonl`, shown);
  }
}
