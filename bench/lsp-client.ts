// A bare client for the real server over the real protocol. The benchmark and the tests share it.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { join } from "node:path";
import {
  type ClientCapabilities,
  createMessageConnection,
  type Diagnostic,
  type InitializeResult,
  type MessageConnection,
  type Position,
  type PublishDiagnosticsParams,
  type Range,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import type { InitializationOptions, Outdated, ProofStatus } from "../server/src/lsp/protocol";

export const CLI = join(__dirname, "../dist/cli.js");

export class LspClient {
  readonly child: ChildProcessWithoutNullStreams;
  readonly connection: MessageConnection;
  readonly published = new Map<string, PublishDiagnosticsParams>();
  readonly statuses: ProofStatus[] = [];
  readonly outdated: Outdated[] = [];
  /** The requests that came from the server. */
  readonly asked: { method: string; params: unknown }[] = [];
  /** What the server logged as errors. */
  readonly errors: string[] = [];
  private readonly versions = new Map<string, number>();
  private waiting: (() => boolean)[] = [];

  constructor(nodeFlags: string[] = []) {
    this.child = spawn(process.execPath, [...nodeFlags, CLI, "lsp", "--stdio"]);
    const reader = new StreamMessageReader(this.child.stdout);
    // That timer starts itself again, so a server killed in the middle of a message would keep this process alive.
    reader.partialMessageTimeout = 0;
    this.connection = createMessageConnection(reader, new StreamMessageWriter(this.child.stdin));
    this.connection.onNotification((method, params) => {
      const fields = params as PublishDiagnosticsParams & ProofStatus & { type: number; message: string };
      if (method === "textDocument/publishDiagnostics") this.published.set(fields.uri, fields);
      if (method === "alethe/status") this.statuses.push(fields);
      if (method === "alethe/outdated") this.outdated.push(params as Outdated);
      if (method === "window/logMessage" && fields.type === 1) this.errors.push(fields.message);
      this.wake();
    });
    this.connection.onRequest((method, params) => {
      this.asked.push({ method, params });
      this.wake();
      return method === "workspace/applyEdit" ? { applied: true } : null;
    });
    this.connection.listen();
  }

  async start(
    capabilities: ClientCapabilities = {},
    initializationOptions?: InitializationOptions,
  ): Promise<InitializeResult> {
    const result = await this.request<InitializeResult>("initialize", {
      processId: null,
      rootUri: null,
      capabilities,
      initializationOptions,
    });
    await this.notify("initialized", {});
    return result;
  }

  request<Result>(method: string, params: object): Promise<Result> {
    return this.connection.sendRequest(method, params);
  }

  at<Result>(method: string, uri: string, position: Position, more: object = {}): Promise<Result> {
    return this.request(`textDocument/${method}`, { textDocument: { uri }, position, ...more });
  }

  notify(method: string, params: object): Promise<void> {
    return this.connection.sendNotification(method, params);
  }

  open(uri: string, text: string, languageId: string = "alethe"): Promise<void> {
    return this.notify("textDocument/didOpen", {
      textDocument: { uri, languageId, version: this.nextVersion(uri), text },
    });
  }

  /** Serialises now and sends when called, so that a timing leaves out the client's own work. */
  prepareOpen(uri: string, text: string): () => void {
    const params = { textDocument: { uri, languageId: "alethe", version: this.nextVersion(uri), text } };
    const body = Buffer.from(JSON.stringify({ jsonrpc: "2.0", method: "textDocument/didOpen", params }));
    return () => {
      this.child.stdin.write(`Content-Length: ${body.length}\r\n\r\n`);
      this.child.stdin.write(body);
    };
  }

  change(uri: string, ...contentChanges: { range?: Range; text: string }[]): Promise<void> {
    return this.notify("textDocument/didChange", {
      textDocument: { uri, version: this.nextVersion(uri) },
      contentChanges,
    });
  }

  close(uri: string): Promise<void> {
    return this.notify("textDocument/didClose", { textDocument: { uri } });
  }

  /** Settles once `found` gives something. It is asked now, and after each message from the server. */
  until<Found>(found: () => Found | undefined | false): Promise<Found> {
    return new Promise((resolve) => {
      const hasEnded = (): boolean => {
        const value = found();
        if (value) resolve(value);
        return Boolean(value);
      };
      if (!hasEnded()) this.waiting.push(hasEnded);
    });
  }

  /** The final status and diagnostics of the latest version. */
  async settled(uri: string): Promise<ProofStatus & { diagnostics: Diagnostic[] }> {
    const status = await this.until(() => {
      const latest = this.statuses.findLast((sent) => sent.uri === uri);
      return latest?.done && latest.version === this.versions.get(uri) && latest;
    });
    return { ...status, diagnostics: this.published.get(uri)?.diagnostics ?? [] };
  }

  stop(): void {
    this.connection.dispose();
    this.child.kill("SIGKILL");
  }

  private wake(): void {
    this.waiting = this.waiting.filter((hasEnded) => !hasEnded());
  }

  private nextVersion(uri: string): number {
    return this.versions.set(uri, (this.versions.get(uri) ?? 0) + 1).get(uri) as number;
  }
}
