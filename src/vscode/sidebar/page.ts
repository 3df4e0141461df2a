import * as vscode from 'vscode';

export function loadPage(webview: vscode.Webview, extension: vscode.Uri, place: 'sidebar' | 'tab'): void {
  const folder = vscode.Uri.joinPath(extension, 'dist', 'webview');
  const urlOf = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(folder, name)).toString();
  const nonce = crypto.randomUUID();
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${webview.cspSource}; font-src ${webview.cspSource}; base-uri 'none'; form-action 'none'`;
  webview.options = { enableScripts: true, localResourceRoots: [folder] };
  webview.html = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Endpoint Resolver</title>
    <link rel="stylesheet" href="${urlOf('main.css')}">
    <script defer nonce="${nonce}" src="${urlOf('main.js')}"></script>
  </head>
  <body data-place="${place}"></body>
</html>`;
}
