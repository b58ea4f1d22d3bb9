import * as vscode from 'vscode';

/** The page's shell. It holds none of the person's data, which arrives in messages and is set as text. */
export function reportHtml(webview: vscode.Webview, extension: vscode.Uri): string {
  const address = (...path: string[]): string =>
    webview.asWebviewUri(vscode.Uri.joinPath(extension, ...path)).toString();
  const nonce = crypto.randomUUID();
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <link rel="stylesheet" href="${address('media', 'report.css')}">
    <title>Depth report</title>
  </head>
  <body>
    <div id="banner" role="status"></div>
    <main></main>
    <script nonce="${nonce}" src="${address('dist', 'report.js')}"></script>
  </body>
</html>`;
}
