// The background task of one version of a proof: replay it, and tell the client.
import {
  type ClientCapabilities,
  type Connection,
  type Diagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
} from "vscode-languageserver";
import { notesFor } from "../features/explain/diagnostics";
import { runsOf } from "../features/explain/marks";
import { queryOf } from "../features/explain/report";
import type { Finding } from "../replay/finding";
import type { Replay } from "../replay/replay";
import { summarise, type Summary } from "../replay/summary";
import { diagnosticOf, type Located, rangeOf } from "./convert";
import type { Host } from "./host";
import type { OpenProof } from "./open-proof";
import type { ProofStatus, Settings } from "./protocol";

/** Who the results go to, and what it wants of them. */
export interface Client {
  connection: Connection;
  host: Host;
  settings: Settings;
  capabilities: ClientCapabilities;
  isAletheClient: boolean;
}

/** A quick replay reports once, at its end, so that nothing flickers. */
const FIRST_REPORT_MILLISECONDS = 40;
const REPORT_MILLISECONDS = 250;
const MOST_FADED = 250;

export function* diagnosticsFor(
  client: Client,
  located: Located,
  { proof }: Replay,
  findings: readonly Finding[],
): Generator<undefined, Diagnostic[]> {
  const diagnostics: Diagnostic[] = [];
  for (const note of notesFor(proof, findings, client.settings.maxErrors)) {
    diagnostics.push(diagnosticOf(located, note, client.capabilities, client.host.diagnosticsPage));
    yield;
  }
  return diagnostics;
}

/** Our own client fades through `alethe/marks`, which has no limit. */
function unusedSteps(
  { settings, capabilities, isAletheClient }: Client,
  open: OpenProof,
  { proof }: Replay,
): Diagnostic[] {
  const canFade = capabilities.textDocument?.publishDiagnostics?.tagSupport?.valueSet.includes(
    DiagnosticTag.Unnecessary,
  );
  if (!canFade || isAletheClient || !settings.fadeUnusedSteps) return [];
  return runsOf(proof, ({ index }) => !open.isNeeded(index), MOST_FADED).map((span) => ({
    range: rangeOf(open.source, span),
    severity: DiagnosticSeverity.Hint,
    tags: [DiagnosticTag.Unnecessary],
    source: "alethe",
    message: "The refutation does not use this.",
  }));
}

export function* publishing(client: Client, open: OpenProof, replay: Replay): Generator<undefined, void> {
  const { connection } = client;
  const { uri, version } = open;
  const sendStatus = ({ verdict, steps, decided, answers }: Summary, done: boolean): void => {
    const status: ProofStatus = {
      uri,
      version,
      done,
      verdict,
      steps,
      decided,
      progress: replay.progress,
      problem: open.problem?.uri ?? null,
      ...(answers.length > 0 && { queries: answers.map((answer) => queryOf(replay.proof, answer)) }),
    };
    void connection.sendNotification("alethe/status", status);
  };
  let nextReport = performance.now() + FIRST_REPORT_MILLISECONDS;
  let shownErrors = 0;
  while (!replay.isDone) {
    replay.work();
    // Indexing the lines as the reader passes them spares the first request a long pause.
    open.source.positionAt(replay.proof.readEnd);
    if (performance.now() > nextReport && !replay.isDone) {
      const summary = summarise(replay);
      const errors = Math.min(
        summary.findings.filter(({ fault }) => fault.severity === "invalid").length,
        client.settings.maxErrors,
      );
      if (errors > shownErrors) {
        void connection.sendDiagnostics({
          uri,
          version,
          diagnostics: yield* diagnosticsFor(client, open, replay, summary.findings),
        });
      }
      shownErrors = errors;
      sendStatus(summary, false);
      nextReport = performance.now() + REPORT_MILLISECONDS;
    }
    yield;
  }
  const summary = summarise(replay);
  const diagnostics = yield* diagnosticsFor(client, open, replay, summary.findings);
  void connection.sendDiagnostics({
    uri,
    version,
    diagnostics: [...diagnostics, ...unusedSteps(client, open, replay)],
  });
  sendStatus(summary, true);
}
