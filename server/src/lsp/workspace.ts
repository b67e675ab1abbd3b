import type { ClientCapabilities, Connection } from "vscode-languageserver";
import type { Replay, ReplayOptions } from "../replay/replay";
import { Files, keyOf, problemCandidates } from "./files";
import type { Host } from "./host";
import { OpenProof } from "./open-proof";
import type { Settings } from "./protocol";
import { publishing } from "./publish";
import { Scheduler } from "./scheduler";
import { settingsFrom } from "./settings";

/** A request for one place waits for the reader if that has fewer characters to go, and otherwise only briefly. */
const WORTH_WAITING = 600_000;
const PATIENCE_MILLISECONDS = 5;

/** The server's state: the open proofs, and what the client has said of itself. */
export class Workspace {
  readonly proofs = new Map<string, OpenProof>();
  readonly files: Files;
  readonly scheduler: Scheduler;
  settings: Settings = settingsFrom(undefined);
  capabilities: ClientCapabilities = {};
  isAletheClient = false;

  constructor(
    readonly connection: Connection,
    readonly host: Host,
  ) {
    this.files = new Files(connection, host);
    this.scheduler = new Scheduler(host, (error, owner) => this.recover(error, owner));
  }

  readonly logError = (error: unknown): void =>
    this.connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));

  get replayOptions(): ReplayOptions {
    return { strict: this.settings.strict, isEditable: true, onInternalError: this.logError };
  }

  candidatesFor(uri: string): string[] {
    return problemCandidates(uri, this.settings.problemFiles[uri]);
  }

  open(uri: string, version: number, text: string): void {
    this.close(uri);
    const proof = new OpenProof(uri, version, text);
    this.proofs.set(uri, proof);
    this.reload(proof);
  }

  close(uri: string): void {
    const proof = this.proofs.get(uri);
    if (!proof) return;
    this.scheduler.cancel(proof);
    this.proofs.delete(uri);
    void this.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  /** Looks for the problem again and, unless nothing has changed, checks the proof afresh. */
  reload(proof: OpenProof, isForced: boolean = false): void {
    proof.loading = proof.loading
      .then(async () => {
        const problem = await this.files.firstOf(this.candidatesFor(proof.uri));
        const isSame =
          problem?.uri === proof.problem?.uri && (!problem || problem.source.equals(proof.problem?.source));
        if (this.proofs.get(proof.uri) !== proof || (proof.replay && isSame && !isForced)) return;
        proof.restart(problem, this.replayOptions);
        this.check(proof);
      })
      .catch(this.logError);
  }

  fileChanged(uri: string): void {
    for (const proof of this.proofs.values()) {
      if (this.candidatesFor(proof.uri).some((candidate) => keyOf(candidate) === keyOf(uri))) this.reload(proof);
    }
  }

  check(proof: OpenProof): void {
    if (proof.replay) this.scheduler.start(proof, publishing(this, proof, proof.replay));
    else this.reload(proof);
  }

  /** Answers a request about one place, or gives null if the reader is still far from there. */
  async at<T>(
    uri: string,
    offsetOf: (proof: OpenProof) => number,
    answer: (replay: Replay, offset: number, proof: OpenProof) => T,
  ): Promise<T | null> {
    const proof = this.proofs.get(uri);
    if (proof && !proof.replay) await proof.loading;
    if (!proof?.replay) return null;
    const offset = offsetOf(proof);
    const isNear = (proof.problem ? offset : proof.source.length) - proof.replay.proof.readEnd < WORTH_WAITING;
    const deadline = isNear ? Infinity : performance.now() + PATIENCE_MILLISECONDS;
    while (proof.replay.readToward(offset)) if (performance.now() > deadline) return null;
    return answer(proof.replay, offset, proof) ?? null;
  }

  /** Answers once the text has been read through `offset`. Other requests are served meanwhile. */
  async whenRead<T>(
    uri: string,
    answer: (replay: Replay, proof: OpenProof) => T,
    offsetOf: (proof: OpenProof) => number = () => Infinity,
  ): Promise<T | null> {
    const proof = this.proofs.get(uri);
    if (proof && !proof.replay) await proof.loading;
    const { proofs } = this;
    const task = function* (): Generator<undefined, T | null> {
      while (proof && proofs.get(uri) === proof && proof.replay?.readToward(offsetOf(proof))) yield;
      return proof?.replay && proofs.get(uri) === proof ? (answer(proof.replay, proof) ?? null) : null;
    };
    const running = task();
    const first = running.next();
    return first.done ? first.value : this.scheduler.run(running);
  }

  /** After a fault in our own code the proof's state cannot be trusted, so the next edit starts afresh. */
  private recover(error: unknown, owner: object): void {
    this.logError(error);
    if (!(owner instanceof OpenProof)) return;
    const { uri, version } = owner;
    owner.replay = undefined;
    const range = { start: { line: 0, character: 0 }, end: { line: 0, character: 1 } };
    void this.connection.sendDiagnostics({
      uri,
      version,
      diagnostics: [
        {
          range,
          severity: 2,
          source: "alethe",
          code: "internal-error",
          message: `The checker failed on this file: ${String(error)}`,
        },
      ],
    });
    const steps = { valid: 0, invalid: 0, unchecked: 0, pending: 0 };
    void this.connection.sendNotification("alethe/status", {
      uri,
      version,
      done: true,
      verdict: "holey",
      steps,
      decided: 0,
      progress: 1,
      problem: null,
    });
  }
}
