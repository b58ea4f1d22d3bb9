import * as vscode from 'vscode';

export interface Page {
  title: string;
  /** `style` and `script` are paths within the extension. */
  style: string;
  script: string;
}

/**
 * Loads an empty page into a webview. The user's data arrives later in messages, and is inserted as text. The page can
 * load only its own two files, and cannot connect anywhere. The grid uses the nonce to add style rules.
 */
export function loadPage(webview: vscode.Webview, extension: vscode.Uri, { title, style, script }: Page): void {
  const address = (path: string): string => webview.asWebviewUri(vscode.Uri.joinPath(extension, path)).toString();
  const localResourceRoots = ['dist', 'media'].map((folder) => vscode.Uri.joinPath(extension, folder));
  const nonce = crypto.randomUUID();
  const policy = `default-src 'none'; style-src ${webview.cspSource} 'nonce-${nonce}'; script-src 'nonce-${nonce}'`;
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots };
  webview.html = `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <link rel="stylesheet" href="${address(style)}">
    <title>${title}</title>
  </head>
  <body>
    <div id="banner" role="status"></div>
    <main></main>
    <script nonce="${nonce}" src="${address(script)}"></script>
  </body>
</html>`;
}
