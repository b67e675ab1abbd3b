import {
  type CancellationToken,
  EventEmitter,
  type ExtensionContext,
  type TextDocument,
  type TextEditor,
  Uri,
  window,
  workspace,
} from "vscode";
import {
  type BaseLanguageClient,
  type LanguageClientOptions,
  RevealOutputChannelOn,
  State,
} from "vscode-languageclient";
import type { InitializationOptions, ProofStatus, Requests, Settings } from "../../server/src/lsp/protocol";
import { CodeLinks } from "./code-links";

export const LANGUAGE = "alethe";
const PROBLEM_FILES = "problemFiles";

export function proofEditor(): TextEditor | undefined {
  return [window.activeTextEditor, ...window.visibleTextEditors].find(
    (editor) => editor?.document.languageId === LANGUAGE,
  );
}

async function readAsBase64({ uri }: Requests["alethe/readFile"][0]): Promise<string | null> {
  const bytes = await workspace.fs.readFile(Uri.parse(uri)).then(undefined, () => undefined);
  if (!bytes) return null;
  const chunks: string[] = [];
  for (let at = 0; at < bytes.length; at += 8192) chunks.push(String.fromCharCode(...bytes.subarray(at, at + 8192)));
  return btoa(chunks.join(""));
}

/** The language server, as the rest of the extension sees it. The language client restarts it if it dies. */
export class Server {
  readonly client: BaseLanguageClient;
  readonly links: CodeLinks;
  private readonly statuses = new Map<string, ProofStatus>();
  private readonly statusChanges = new EventEmitter<string>();
  /** Gives the URI of the proof. */
  readonly onStatus = this.statusChanges.event;

  constructor(
    private readonly context: ExtensionContext,
    createClient: (options: LanguageClientOptions) => BaseLanguageClient,
  ) {
    this.links = new CodeLinks(context);
    this.client = createClient({
      documentSelector: [{ language: LANGUAGE }],
      initializationOptions: (): InitializationOptions => ({
        settings: this.settings(),
        isAletheClient: true,
        diagnosticsPage: this.links.page.toString(),
      }),
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      middleware: { handleDiagnostics: (uri, diagnostics, next) => next(uri, this.links.withLines(diagnostics)) },
    });
    this.client.onRequest("alethe/readFile", readAsBase64);
    this.client.onNotification("alethe/status", (status: ProofStatus) => {
      this.statuses.set(status.uri, status);
      this.statusChanges.fire(status.uri);
    });
    context.subscriptions.push(
      this.client.onDidChangeState(
        ({ newState }) => newState === State.Stopped && [...this.statuses.keys()].forEach((uri) => this.forget(uri)),
      ),
      workspace.onDidCloseTextDocument(({ uri }) => this.forget(uri.toString())),
      workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("alethe") && this.sendSettings()),
    );
  }

  statusOf(document: TextDocument): ProofStatus | undefined {
    return this.statuses.get(document.uri.toString());
  }

  request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method][0],
    token?: CancellationToken,
  ): Promise<Requests[Method][1]> {
    return token ? this.client.sendRequest(method, params, token) : this.client.sendRequest(method, params);
  }

  async rememberProblem(proof: Uri, problem: Uri): Promise<void> {
    await this.context.globalState.update(PROBLEM_FILES, {
      ...this.settings().problemFiles,
      [proof.toString()]: problem.toString(),
    });
    await this.sendSettings();
  }

  restart(): Promise<void> {
    return this.client.isRunning() ? this.client.stop().then(() => this.client.start()) : this.client.start();
  }

  private settings(): Partial<Settings> {
    const configuration = workspace.getConfiguration("alethe");
    return {
      strict: configuration.get("strict"),
      maxErrors: configuration.get("maxErrors"),
      inlayHints: configuration.get("inlayHints"),
      fadeUnusedSteps: configuration.get("fadeUnusedSteps"),
      problemFiles: this.context.globalState.get(PROBLEM_FILES),
    };
  }

  private async sendSettings(): Promise<void> {
    if (this.client.state === State.Stopped) return;
    await this.client.sendNotification("workspace/didChangeConfiguration", { settings: { alethe: this.settings() } });
  }

  private forget(uri: string): void {
    if (this.statuses.delete(uri)) this.statusChanges.fire(uri);
  }
}
