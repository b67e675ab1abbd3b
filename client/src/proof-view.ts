// The panel beside the editor. It follows the cursor, and passes the server's answers to its page.
import {
  commands,
  type Disposable,
  type ExtensionContext,
  Selection,
  type TextDocument,
  type TextDocumentChangeEvent,
  TextEditorRevealType,
  Uri,
  ViewColumn,
  type Webview,
  type WebviewPanel,
  window,
  workspace,
} from "vscode";
import { LANGUAGE, proofEditor, type Server } from "./server";
import { throttled } from "./throttle";
import { fileName } from "./uris";
import type { Choices, FromPage, ToPage } from "./view-messages";

function pageFor(webview: Webview, root: Uri): string {
  const url = (path: string): string => webview.asWebviewUri(Uri.joinPath(root, path)).toString();
  const nonce = globalThis.crypto.randomUUID();
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="stylesheet" nonce="${nonce}" href="${url("media/view.css")}">
<title>Proof</title>
</head>
<body><script nonce="${nonce}" src="${url("dist/view.js")}"></script></body>
</html>`;
}

class ProofView {
  private target: { document: TextDocument; offset: number } | undefined = undefined;
  /** Undefined until the page has loaded. */
  private choices: Choices | undefined = undefined;
  private readonly refresh = throttled(() => this.update());

  constructor(
    readonly panel: WebviewPanel,
    private readonly server: Server,
    root: Uri,
  ) {
    const listeners = [
      panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message)),
      panel.onDidChangeViewState(this.refresh),
      window.onDidChangeTextEditorSelection(
        ({ textEditor }) => textEditor.document.languageId === LANGUAGE && this.follow(),
      ),
      window.onDidChangeActiveTextEditor((editor) => editor?.document.languageId === LANGUAGE && this.follow()),
      workspace.onDidChangeTextDocument((change) => this.keepPlace(change)),
      server.onStatus((uri) => uri === this.target?.document.uri.toString() && this.refresh()),
    ];
    panel.onDidDispose(() => listeners.forEach((listener) => listener.dispose()));
    panel.webview.html = pageFor(panel.webview, root);
    this.follow();
  }

  private follow(): void {
    const editor = proofEditor();
    if (editor && !(this.choices?.isPinned && this.target)) {
      this.target = { document: editor.document, offset: editor.document.offsetAt(editor.selection.active) };
    }
    this.refresh();
  }

  /** A pinned step stays the same step when text is typed above it. */
  private keepPlace({ document, contentChanges }: TextDocumentChangeEvent): void {
    const { target } = this;
    if (target?.document !== document) return;
    for (const { rangeOffset, rangeLength, text } of contentChanges) {
      if (rangeOffset < target.offset) target.offset = Math.max(target.offset - rangeLength, rangeOffset) + text.length;
    }
  }

  private async update(): Promise<void> {
    const { target, choices, panel } = this;
    if (!choices || !panel.visible) return;
    const view =
      target &&
      (await this.server.request("alethe/view", {
        ...choices,
        uri: target.document.uri.toString(),
        offset: target.offset,
      }));
    if (choices === this.choices) {
      this.post({ type: "view", file: target ? fileName(target.document.uri) : "", view: view ?? {} });
    }
  }

  private async receive(message: FromPage): Promise<void> {
    if (message.type === "choose") {
      this.choices = message.choices;
      return this.follow();
    }
    if (!this.target) return;
    const { document } = this.target;
    if (message.type === "unfold") {
      const { ticket, handle, notation } = message;
      return this.post({
        type: "unfolded",
        ticket,
        formula: await this.server.request("alethe/unfold", { uri: document.uri.toString(), handle, notation }),
      });
    }
    const viewColumn =
      window.visibleTextEditors.find((editor) => editor.document === document)?.viewColumn ?? ViewColumn.One;
    // The focus stays in the view, so that the keyboard can go on walking the proof.
    const editor = await window.showTextDocument(document, { viewColumn, preserveFocus: true });
    const position = document.positionAt(message.offset);
    editor.selection = new Selection(position, position);
    editor.revealRange(editor.selection, TextEditorRevealType.InCenterIfOutsideViewport);
    if (!this.choices?.isPinned) this.target = { document, offset: message.offset };
    this.refresh();
  }

  private post(message: ToPage): void {
    void this.panel.webview.postMessage(message);
  }
}

export function registerProofView(server: Server, { extensionUri }: ExtensionContext): Disposable[] {
  let view: ProofView | undefined;
  const open = (): void => {
    if (view) return view.panel.reveal();
    const localResourceRoots = ["dist", "media"].map((folder) => Uri.joinPath(extensionUri, folder));
    const options = { enableScripts: true, retainContextWhenHidden: true, localResourceRoots };
    const panel = window.createWebviewPanel(
      "alethe.proofView",
      "Proof",
      { viewColumn: ViewColumn.Beside, preserveFocus: true },
      options,
    );
    panel.iconPath = Uri.joinPath(extensionUri, "media/icon.png");
    panel.onDidDispose(() => (view = undefined));
    view = new ProofView(panel, server, extensionUri);
  };
  return [commands.registerCommand("alethe.openProofView", open), { dispose: () => view?.panel.dispose() }];
}
