// The panel beside the editor. It follows the cursor, and passes the server's answers to its page.
import {
  commands,
  env,
  type Disposable,
  type ExtensionContext,
  type TextDocument,
  type TextDocumentChangeEvent,
  type TextEditor,
  Uri,
  ViewColumn,
  type Webview,
  type WebviewPanel,
  window,
  workspace,
} from "vscode";
import type { Tab } from "../../server/src/features/view/model";
import { isProof, proofEditor, putCursor, urisInTabs } from "./documents";
import { unlockWhatIsLeft } from "./group-lock";
import type { Server } from "./server";
import { throttled } from "./throttle";
import { fileName, serverUri } from "./uris";
import type { Choices, FromPage, PageState, ToPage } from "./view-messages";

const VIEW_TYPE = "alethe.proofView";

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

interface Target {
  document: TextDocument;
  offset: number;
}

function targetIn({ document, selection }: TextEditor): Target {
  return { document, offset: document.offsetAt(selection.active) };
}

class ProofView {
  /** The version of the text whose offsets the page has. */
  private drawnVersion: number | undefined = undefined;
  /** Undefined until the page has loaded. */
  private choices: Choices | undefined = undefined;
  /** The page to turn to, once it has loaded. */
  private wantedTab: Tab | undefined = undefined;
  private readonly refresh = throttled(() => this.update());

  constructor(
    readonly panel: WebviewPanel,
    private readonly server: Server,
    root: Uri,
    private target: Target | undefined,
  ) {
    const listeners = [
      panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message)),
      panel.onDidChangeViewState(this.refresh),
      window.onDidChangeTextEditorSelection(({ textEditor }) => isProof(textEditor.document) && this.follow()),
      window.onDidChangeActiveTextEditor((editor) => editor && isProof(editor.document) && this.follow()),
      workspace.onDidChangeTextDocument((change) => this.keepPlace(change)),
      server.onStatus((uri) => this.target && uri === serverUri(this.target.document.uri) && this.refresh()),
    ];
    panel.onDidDispose(() => listeners.forEach((listener) => listener.dispose()));
    panel.onDidDispose(unlockWhatIsLeft);
    panel.iconPath = Uri.joinPath(root, "media/icon.png");
    // A panel that comes back after an update has the old version's folders.
    const localResourceRoots = ["dist", "media"].map((folder) => Uri.joinPath(root, folder));
    panel.webview.options = { enableScripts: true, localResourceRoots };
    panel.webview.html = pageFor(panel.webview, root);
  }

  turnTo(tab: Tab | undefined): void {
    this.wantedTab = this.choices ? undefined : tab;
    if (tab && this.choices) this.post({ type: "tab", tab });
  }

  private follow(): void {
    // Until the page says whether it is pinned, the step that it had before a reload stays.
    const editor = this.choices && proofEditor();
    if (editor && !(this.choices?.isPinned && this.target?.document.isClosed === false)) {
      this.target = targetIn(editor);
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
    const version = target?.document.version;
    const place = target && { uri: target.document.uri.toString(), offset: target.offset };
    const view =
      target &&
      (await this.server.request("alethe/view", {
        ...choices,
        uri: serverUri(target.document.uri),
        offset: target.offset,
      }));
    // After an edit, its status asks again.
    if (choices !== this.choices || version !== target?.document.version) return;
    this.drawnVersion = version;
    this.post({ type: "view", file: target ? fileName(target.document.uri) : "", place, view: view ?? {} });
  }

  private async receive(message: FromPage): Promise<void> {
    if (message.type === "choose") {
      this.choices = message.choices;
      this.turnTo(this.wantedTab);
      return this.follow();
    }
    if (!this.target) return;
    const { document } = this.target;
    if (message.type === "copy") {
      const text = await this.server
        .request("alethe/argument", { uri: serverUri(document.uri), offset: this.target.offset })
        .catch(() => null);
      if (text === null) return;
      await env.clipboard.writeText(text);
      return void window.setStatusBarMessage("The argument was copied as Markdown.", 4000);
    }
    if (message.type === "unfold") {
      const { ticket, handle, notation } = message;
      const formula = await this.server
        .request("alethe/unfold", { uri: serverUri(document.uri), handle, notation })
        .catch(() => null);
      return this.post({ type: "unfolded", ticket, formula });
    }
    if (document.version !== this.drawnVersion) return this.refresh();
    const viewColumn =
      window.visibleTextEditors.find((editor) => editor.document === document)?.viewColumn ?? ViewColumn.One;
    // The focus stays in the view, so that the keyboard can go on walking the proof.
    const editor = await window.showTextDocument(document, { viewColumn, preserveFocus: true });
    putCursor(editor, document.positionAt(message.offset));
    if (!this.choices?.isPinned) this.target = { document, offset: message.offset };
    this.refresh();
  }

  private post(message: ToPage): void {
    void this.panel.webview.postMessage(message);
  }
}

/** Undefined if the proof is there no more. */
async function restoredTarget(state: PageState | undefined): Promise<Target | undefined> {
  const uri = state?.place && Uri.parse(state.place.uri);
  // Opening an unsaved document that is gone would make a new one.
  if (!uri || !state.place || !urisInTabs().some((open) => open.toString() === uri.toString())) return undefined;
  const { offset } = state.place;
  return workspace.openTextDocument(uri).then(
    (document) => ({ document, offset }),
    () => undefined,
  );
}

export function registerProofView(server: Server, { extensionUri }: ExtensionContext): Disposable[] {
  let view: ProofView | undefined;
  const adopt = (panel: WebviewPanel, target: Target | undefined): void => {
    // A view that was hidden during a reload comes back only when it is shown, maybe after another was opened.
    view?.panel.dispose();
    panel.onDidDispose(() => (view = undefined));
    view = new ProofView(panel, server, extensionUri, target);
  };
  const open = (tab: unknown): void => {
    const editor = proofEditor();
    const beside = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    if (view) view.panel.reveal(undefined, true);
    else {
      adopt(
        window.createWebviewPanel(VIEW_TYPE, "Proof", beside, { retainContextWhenHidden: true }),
        editor && targetIn(editor),
      );
    }
    if (tab === "reading") view?.turnTo(tab);
  };
  return [
    commands.registerCommand("alethe.openProofView", open),
    window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel: async (panel, state: PageState | undefined) => adopt(panel, await restoredTarget(state)),
    }),
  ];
}
