import { type CancellationToken, EventEmitter, type ExtensionContext, type TextDocument, Uri, workspace } from "vscode";
import {
  type BaseLanguageClient,
  type LanguageClientOptions,
  LSPErrorCodes,
  ResponseError,
  RevealOutputChannelOn,
  State,
} from "vscode-languageclient";
import type { InitializationOptions, Outdated, ProofStatus, Requests, Settings } from "../../server/src/lsp/protocol";
import { CodeLinks } from "./code-links";
import { isOtherVersion, LANGUAGE } from "./documents";
import { ProblemMemory } from "./problem-memory";
import type { Programs } from "./programs";
import { serverUri, shownUri } from "./uris";

async function readAsBase64({ uri }: Requests["alethe/readFile"][0]): Promise<string | null> {
  const bytes = await workspace.fs.readFile(Uri.parse(uri)).then(undefined, () => undefined);
  if (!bytes) return null;
  const chunks: string[] = [];
  for (let at = 0; at < bytes.length; at += 8192) chunks.push(String.fromCharCode(...bytes.subarray(at, at + 8192)));
  return btoa(chunks.join(""));
}

/** Whether a request failed only because the proof was edited or closed meanwhile. */
export function isOvertaken(error: unknown): boolean {
  return error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified;
}

/** The language server, as the rest of the extension sees it. The language client restarts it if it dies. */
export class Server {
  readonly client: BaseLanguageClient;
  readonly links: CodeLinks;
  readonly problems: ProblemMemory;
  private readonly statuses = new Map<string, ProofStatus>();
  /** What Rocq said of an open proof. It ends with the revision that it is about. */
  private readonly kernelVerdicts = new Map<string, { revision: number; verdict: string | undefined }>();
  private readonly statusChanges = new EventEmitter<string>();
  /** Gives the `serverUri` of the proof. */
  readonly onStatus = this.statusChanges.event;
  private readonly outdating = new EventEmitter<Outdated>();
  readonly onOutdated = this.outdating.event;
  private readonly restarts = new EventEmitter<undefined>();
  readonly onRestarted = this.restarts.event;
  private hasRun = false;

  constructor(
    context: ExtensionContext,
    createClient: (options: LanguageClientOptions) => BaseLanguageClient,
    readonly programs: Programs | undefined,
  ) {
    this.links = new CodeLinks(context);
    this.problems = new ProblemMemory(context);
    this.client = createClient({
      documentSelector: [{ language: LANGUAGE }],
      initializationOptions: (): InitializationOptions => ({
        settings: this.settings(),
        isAletheClient: true,
        diagnosticsPage: this.links.page.toString(),
      }),
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      uriConverters: { code2Protocol: serverUri, protocol2Code: (uri) => shownUri(Uri.parse(uri)) },
      middleware: {
        handleDiagnostics: (uri, diagnostics, next) =>
          next(uri, isOtherVersion(uri) ? [] : this.links.withLines(diagnostics)),
      },
    });
    this.client.onRequest("alethe/readFile", readAsBase64);
    this.client.onNotification("alethe/outdated", (outdated: Outdated) => this.outdating.fire(outdated));
    this.client.onNotification("alethe/status", (status: ProofStatus) => {
      // A status may arrive just after its document was closed, and the next of that name must not inherit it.
      if (!workspace.textDocuments.some(({ uri }) => serverUri(uri) === status.uri)) return;
      this.statuses.set(status.uri, status);
      this.statusChanges.fire(status.uri);
    });
    context.subscriptions.push(
      this.client.onDidChangeState(({ newState }) => this.enter(newState)),
      workspace.onDidCloseTextDocument(({ uri, languageId }) => languageId === LANGUAGE && this.forget(serverUri(uri))),
      workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("alethe") && this.sendSettings()),
    );
  }

  /** Undefined until the server has spoken of the text as it is now. */
  statusOf(document: TextDocument): ProofStatus | undefined {
    const status = this.statuses.get(serverUri(document.uri));
    return status?.version === document.version ? status : undefined;
  }

  revisionOf(uri: string): number | undefined {
    return this.statuses.get(uri)?.revision;
  }

  kernelVerdictOf(uri: string): string | undefined {
    const known = this.kernelVerdicts.get(uri);
    return known?.revision === this.revisionOf(uri) ? known?.verdict : undefined;
  }

  setKernelVerdict(uri: string, revision: number | undefined, verdict: string | undefined): void {
    if (revision === undefined) return;
    this.kernelVerdicts.set(uri, { revision, verdict });
    this.statusChanges.fire(uri);
  }

  isProblemInUse(uri: string): boolean {
    return [...this.statuses.values()].some(({ problem }) => problem === uri);
  }

  request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method][0],
    token?: CancellationToken,
  ): Promise<Requests[Method][1]> {
    return token ? this.client.sendRequest(method, params, token) : this.client.sendRequest(method, params);
  }

  async chooseProblem(proof: string, problem: Settings["problemFiles"][string]): Promise<void> {
    await this.problems.set(proof, problem);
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
      problemFiles: this.problems.all,
    };
  }

  private async sendSettings(): Promise<void> {
    if (this.client.state === State.Stopped) return;
    await this.client.sendNotification("workspace/didChangeConfiguration", { settings: { alethe: this.settings() } });
  }

  private enter(state: State): void {
    if (state === State.Stopped) [...this.statuses.keys()].forEach((uri) => this.forget(uri));
    if (state !== State.Running) return;
    if (this.hasRun) this.restarts.fire(undefined);
    this.hasRun = true;
  }

  private forget(uri: string): void {
    this.kernelVerdicts.delete(uri);
    if (this.statuses.delete(uri)) this.statusChanges.fire(uri);
  }
}
