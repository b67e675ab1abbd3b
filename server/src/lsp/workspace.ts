import { type ClientCapabilities, type Connection, Emitter } from "vscode-languageserver";
import type { ReplayOptions } from "../replay/replay";
import type { Client } from "./client";
import { Files } from "./files";
import type { Host } from "./host";
import { OpenProof } from "./open-proof";
import { ProblemDiagnostics } from "./problem-diagnostics";
import type { Settings } from "./protocol";
import { publishFailure, publishing, withdrawVerdict } from "./publish";
import { Scheduler } from "./scheduler";
import { settingsFrom } from "./settings";
import { isUntitled, keyOf, problemCandidates } from "./uris";
import { Watches } from "./watches";

/** The server's state: the open proofs, and what the client has said of itself. */
export class Workspace implements Client {
  readonly files: Files;
  readonly scheduler: Scheduler;
  readonly watches = new Watches(this);
  settings: Settings = settingsFrom(undefined);
  capabilities: ClientCapabilities = {};
  private readonly proofs = new Map<string, OpenProof>();
  private readonly problemDiagnostics = new ProblemDiagnostics(this);
  private readonly settingsChanges = new Emitter<undefined>();
  readonly onSettings = this.settingsChanges.event;

  constructor(
    readonly connection: Connection,
    readonly host: Host,
  ) {
    this.files = new Files(connection, host);
    this.scheduler = new Scheduler(host, (error, owner) => this.recover(error, owner));
  }

  readonly logError = (error: unknown): void =>
    this.connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));

  get isAletheClient(): boolean {
    return this.files.isAletheClient;
  }

  get replayOptions(): ReplayOptions {
    return { strict: this.settings.strict, isEditable: true, onInternalError: this.logError };
  }

  proofAt(uri: string): OpenProof | undefined {
    return this.proofs.get(keyOf(uri));
  }

  candidatesFor(uri: string): string[] {
    return problemCandidates(uri, this.settings.problemFiles[keyOf(uri)]);
  }

  open(uri: string, version: number, text: string): void {
    this.drop(uri);
    const proof = new OpenProof(uri, version, text);
    this.proofs.set(keyOf(uri), proof);
    this.reload(proof);
  }

  close(uri: string): void {
    this.drop(uri);
    // The next new document will have the same name.
    if (isUntitled(uri)) this.settings.problemFiles[keyOf(uri)] = undefined;
  }

  closeAll(): void {
    for (const { uri } of [...this.proofs.values()]) this.drop(uri);
  }

  configure(settings: Settings): void {
    this.settings = settings;
    for (const proof of this.proofs.values()) this.reload(proof, true);
    this.settingsChanges.fire(undefined);
    this.refreshAnnotations();
  }

  /** Looks for the problem again and, unless nothing has changed, checks the proof afresh. */
  reload(proof: OpenProof, publishesAnyway: boolean = false): void {
    const isOpen = (): boolean => this.proofAt(proof.uri) === proof;
    proof.load(
      async () => {
        if (!isOpen()) return;
        const candidates = this.candidatesFor(proof.uri);
        await this.watches.set(proof, candidates, () => this.reload(proof));
        const search = await this.files.firstOf(candidates);
        if (!isOpen()) return;
        const isCurrent = proof.restsOn(search, this.replayOptions);
        if (isCurrent && !publishesAnyway) return;
        if (!isCurrent) {
          const hadResults = proof.replay !== undefined;
          // Another proof's work may come first, and until then the old verdict would stand.
          if (hadResults) withdrawVerdict(this, proof);
          this.scheduler.cancel(proof);
          proof.restart(search, this.replayOptions);
          if (hadResults) this.refreshAnnotations();
        }
        this.problemDiagnostics.update(this.proofs.values(), proof);
        this.check(proof);
      },
      (error) => this.recover(error, proof),
    );
  }

  check(proof: OpenProof): void {
    if (proof.replay) this.scheduler.start(proof, publishing(this, proof, proof.replay));
    else this.reload(proof);
  }

  private drop(uri: string): void {
    const proof = this.proofAt(uri);
    if (!proof) return;
    this.proofs.delete(keyOf(uri));
    this.scheduler.cancel(proof);
    this.watches.delete(proof);
    proof.close();
    void this.connection.sendDiagnostics({ uri: proof.uri, diagnostics: [] });
    this.problemDiagnostics.update(this.proofs.values());
  }

  /** A client asks again by itself only when the proof's own text changes. */
  private refreshAnnotations(): void {
    const { inlayHint, semanticTokens } = this.capabilities.workspace ?? {};
    const { languages } = this.connection;
    if (inlayHint?.refreshSupport) languages.inlayHint.refresh().catch(this.logError);
    if (semanticTokens?.refreshSupport) languages.semanticTokens.refresh().catch(this.logError);
  }

  /** After a fault in our own code the proof's state cannot be trusted, so the next edit starts afresh. */
  private recover(error: unknown, owner: object): void {
    this.logError(error);
    if (!(owner instanceof OpenProof)) return;
    owner.replay = undefined;
    publishFailure(this, owner, error);
  }
}
