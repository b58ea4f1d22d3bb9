import * as vscode from 'vscode';

const RESULT_SCHEME = 'treewise';
export const MERGE_SCHEME = 'treewise-merge';
/** The scheme of the documents that list matches in the refactor preview. */
export const MATCHES_SCHEME = 'treewise-matches';

/** The scheme of the tab in which an ordinary string is edited. */
export const STRING_SCHEME = 'treewise-text';
/** The scheme, and the authority, of the tab in which a secret is edited. */
export const SECRET_SCHEME = 'treewise-secret';

/** The folder in the extension's storage for flattened lists. The lists are real files so that they can be edited. */
export const LISTS_FOLDER = 'lists';

/** Returns whether this is a secret's notebook or its cell. */
export function isDecodedSecret(uri: vscode.Uri | undefined): boolean {
  return uri?.authority === SECRET_SCHEME;
}

/** Returns whether Treewise generated this document. The sidebar and CodeLens ignore such documents. */
export function isResult(uri: vscode.Uri | undefined): boolean {
  return (
    uri?.scheme === RESULT_SCHEME ||
    uri?.scheme === MERGE_SCHEME ||
    uri?.scheme === MATCHES_SCHEME ||
    isDecodedSecret(uri) ||
    !!uri?.path.includes(`/treewise.treewise/${LISTS_FOLDER}/`)
  );
}

/** Provides read-only documents for previews and merge results. A text is dropped when its document closes. */
export class ResultDocuments implements vscode.TextDocumentContentProvider, vscode.Disposable {
  private readonly texts = new Map<string, string>();
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;
  private lastId = 0;
  private readonly subscriptions = vscode.Disposable.from(
    this.changed,
    ...[RESULT_SCHEME, MERGE_SCHEME].map((scheme) =>
      vscode.workspace.registerTextDocumentContentProvider(scheme, this),
    ),
    // A change of language closes the document and opens it again at once.
    vscode.workspace.onDidCloseTextDocument(
      (document) => document.isClosed && this.texts.delete(document.uri.toString()),
    ),
  );

  /** Adds a document, whose language follows the extension of `name`. Menus recognize a merge result by `scheme`. */
  add(name: string, text: string, scheme = RESULT_SCHEME): vscode.Uri {
    const path = `/${name.replace(/[/\\]/g, '∕')}`;
    const uri = vscode.Uri.from({ scheme, path, query: `${Date.now()}-${++this.lastId}` });
    this.texts.set(uri.toString(), text);
    return uri;
  }

  update(uri: vscode.Uri, text: string): void {
    this.texts.set(uri.toString(), text);
    this.changed.fire(uri);
  }

  provideTextDocumentContent(uri: vscode.Uri): string {
    return this.texts.get(uri.toString()) ?? 'This result is no longer held. Run the command again.\n';
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}
